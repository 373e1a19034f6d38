// SPDX-License-Identifier: GPL-2.0
/* Each kind of backlight and each way to wire LED_EN, against all that users can write. */

#include "guest.h"

#define SUITE "backlight"

static void poke_backlight(void)
{
	int lit = rises(WIRE_PWM) + rises(WIRE_LED_EN);

	write_number(BACKLIGHT "bl_power", 0);
	write_number(BACKLIGHT "brightness", atoi(read_text(BACKLIGHT "max_brightness")));
	write_number(BACKLIGHT "bl_power", 4);
	write_number(BACKLIGHT "bl_power", 0);
	sleep_ms(10);
	check_eq(rises(WIRE_PWM) + rises(WIRE_LED_EN), lit);
}

static void stay_dark_without_video(void)
{
	start();
	poke_backlight();
	light();
	suspend_and_resume();
	expect_lit();

	screen_off();
	poke_backlight();
	suspend_and_resume();
	poke_backlight();
	expect_off();
	cycle();
	expect_every_rule_seen();
}

BOARD_TEST(pwm_backlight, "")
{
	stay_dark_without_video();
}

BOARD_TEST(pwm_backlight_with_led_en, "LED_EN_ON_BACKLIGHT")
{
	stay_dark_without_video();
}

/* The backlight core lights this kind itself as it resumes. */
BOARD_TEST(gpio_backlight, "GPIO_BACKLIGHT TIED_PWM")
{
	stay_dark_without_video();
}

BOARD_TEST(backlight_stays_dark_without_video_after_resume, "GPIO_BACKLIGHT TIED_PWM FBDEV")
{
	start();
	cycle();
	suspend_and_resume();
	write_number(FB_BLANK, 4);
	write_number(FB_BLANK, 0);
	poke_backlight();
	expect_off();
}

BOARD_TEST(led_backlight, "LED_BACKLIGHT")
{
	stay_dark_without_video();
}

BOARD_TEST(fbdev_blanking_keeps_the_rules, "FBDEV")
{
	int lit;

	/* While a KMS client has the screen, unblanking fbdev reaches only the backlight. */
	start();
	screen_on();
	screen_off();
	lit = rises(WIRE_PWM);
	write_number(FB_BLANK, 4);
	write_number(FB_BLANK, 0);
	poke_backlight();
	check_eq(rises(WIRE_PWM), lit);

	screen_close();
	write_number(FB_BLANK, 4);
	expect_off();
	write_number(FB_BLANK, 0);
	expect_lit();
	write_number(FB_BLANK, 4);
	expect_off();
}

static void start_dim(void)
{
	start();
	write_number(BACKLIGHT "brightness", 1);
	light();
	check(level(WIRE_PWM) < STARTUP_DUTY / 3);
	check_file_has(BACKLIGHT "brightness", "1\n");

	write_number(BACKLIGHT "brightness", 0);
	check(!level(WIRE_LED_EN));
	write_number(BACKLIGHT "brightness", 1);
	write_number(BACKLIGHT "bl_power", 4);
	check(!level(WIRE_LED_EN));
	write_number(BACKLIGHT "bl_power", 0);
	expect_lit();
	check(level(WIRE_PWM) < STARTUP_DUTY / 3);
}

BOARD_TEST(dim_panel_starts_bright_enough, "auo,b156rw01-v0")
{
	start_dim();
}

BOARD_TEST(dim_panel_starts_bright_enough_with_led_en_on_the_backlight,
	   "auo,b156rw01-v0 LED_EN_ON_BACKLIGHT")
{
	start_dim();
}

BOARD_TEST(brightness_zero_stays_dark, "auo,b156rw01-v0 auo,b156xw02-v7")
{
	start();
	write_number(BACKLIGHT "brightness", 0);
	screen_on();
	check_eq(rises(WIRE_LED_EN), 0);
	write_number(BACKLIGHT "brightness", 64);
	expect_lit();
	write_number(BACKLIGHT "brightness", 0);
	screen_off();
	expect_off();
}

BOARD_TEST(led_en_on_both_nodes, "LED_EN_ON_BACKLIGHT LED_EN_ON_BOTH=WIRE_LED_EN")
{
	start();
	light_with_finding("led-en-given-twice", "/lvds-backlight", "backlight's enable-gpios");
	screen_off();
	expect_off();
}

BOARD_TEST(gpio_backlight_keeps_its_line, "GPIO_BACKLIGHT TIED_PWM LED_EN_ON_BOTH=WIRE_LED_EN")
{
	start();
	light_with_finding("led-en-given-twice", "/lvds-backlight", "remove led-enable-gpios");
}

BOARD_TEST(another_line_on_each_node, "LED_EN_ON_BACKLIGHT LED_EN_ON_BOTH=WIRE_ENABLE")
{
	start();
	light_with_finding("led-en-given-twice", "/lvds-backlight", "backlight's enable-gpios");
	check(level(WIRE_ENABLE));
	screen_off();
	expect_off();
}

BOARD_TEST(led_en_that_fails_is_named, "")
{
	start();
	write_number(CONTROL "stuck_lines", 1 << WIRE_LED_EN);
	screen_on();
	expect_finding("switch-failed", "led-enable-gpios", "on (-5)");
	check_file_has(STATUS, "state: video, but no light");
	check(!level(WIRE_PWM) && !level(WIRE_VLED));
	write_number(CONTROL "stuck_lines", 0);
	screen_change();
	expect_lit();
}

BOARD_TEST(two_panels_may_share_a_backlight, "SECOND_PANEL also-debug")
{
	start();
	check(!access(PLATFORM "devices/second/driver", F_OK));
	poke_backlight();
	cycle();

	/* Once the driver has gone, the backlight obeys sysfs again. */
	screen_close();
	unbind_hosts();
	check_eq(unload_module(MODULE), 0);
	write_number(BACKLIGHT "brightness", 40);
	load_driver();
	light();
}
