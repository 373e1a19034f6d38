// SPDX-License-Identifier: GPL-2.0
/* Whatever the driver makes of what the bootloader left, a modeset ends with the light on. */

#include "guest.h"

#define SUITE "life"

#define LAZY	"LAZY_BACKLIGHT FIXED_VLED TIED_LED_EN "
#define LIT_LED	"SPLASH LED_BACKLIGHT "

static int all_falls(void)
{
	return falls(WIRE_VDD) + falls(WIRE_VLED) + falls(WIRE_PWM) + falls(WIRE_LED_EN);
}

static void modeset_after_bl_power(void)
{
	start();
	write_number(BACKLIGHT "bl_power", 4);
	sleep_ms(100);
	check(!level(WIRE_PWM) && !level(WIRE_LED_EN));
	light();
	check_eq(falls(WIRE_VDD), 0);
	check_file_has(BACKLIGHT "bl_power", "0\n");
}

BOARD_TEST(modeset_relights_a_splash_screen, "each SPLASH")
{
	modeset_after_bl_power();
}

BOARD_TEST(modeset_relights_with_led_en_on_the_backlight, "SPLASH LED_EN_ON_BACKLIGHT")
{
	modeset_after_bl_power();
}

/* VLED's regulator drops it as it probes, but the bootloader's video runs on. */
BOARD_TEST(vdd_stays_under_a_splash_screen_that_lost_vled, "each SPLASH VLED_NOT_BOOT_ON")
{
	start();
	expect_finding("vled-not-boot-on", "/vled");
	check(!level(WIRE_VLED) && !level(WIRE_PWM) && !level(WIRE_LED_EN));
	light();
	check_eq(falls(WIRE_VDD), 0);
}

/* The checker holds the light to its 200 ms after video. */
static void light_lazy_backlight(void)
{
	start();
	if (board_is("FIXED_VDD"))
		expect_finding("no-vdd-switch");
	check_eq(level(WIRE_PWM), 0);
	cycle();
	light();
}

/* As on the ZII RDU2. */
BOARD_TEST(lazy_backlight_lights_on_a_fixed_vdd, LAZY "FIXED_VDD")
{
	light_lazy_backlight();
}

BOARD_TEST(lazy_backlight_lights_on_a_vdd_left_on, LAZY "LEFT_DARK")
{
	light_lazy_backlight();
}

BOARD_TEST(lazy_backlight_lights_from_cold, LAZY)
{
	light_lazy_backlight();
}

/* pwm-backlight's own probe may drop the PWM for an instant, so this counts from after it. */
static void adopt_without_a_blink(void)
{
	int before;

	board_up();
	before = all_falls();
	load_driver();
	check_file_has(STATUS, "state: on, as the bootloader left it");
	light();
	sleep_ms(1000);
	check_eq(all_falls(), before);
	screen_off();
	expect_off();
	light();
}

BOARD_TEST(real_splash_screen_does_not_blink, "auo,b156rw01-v0 auo,b156xw02-v7 SPLASH")
{
	adopt_without_a_blink();
}

BOARD_TEST(lazy_backlight_that_is_lit_does_not_blink, "SPLASH LAZY_BACKLIGHT")
{
	adopt_without_a_blink();
}

BOARD_TEST(lit_led_backlight_is_adopted, LIT_LED)
{
	adopt_without_a_blink();
}

BOARD_TEST(lit_led_backlight_is_adopted_without_led_en, LIT_LED "TIED_LED_EN")
{
	adopt_without_a_blink();
}

/* led-backlight switches off only what it has switched on itself. */
BOARD_TEST(lit_led_backlight_goes_off_for_suspend, LIT_LED "TIED_LED_EN")
{
	start();
	suspend_and_resume();
	check(falls(WIRE_PWM) && falls(WIRE_VLED) && falls(WIRE_VDD));
	expect_lit();
	/* This host never stops a video that it did not start. */
	expect_broken("T5");
}

BOARD_TEST(lit_led_backlight_goes_off_when_blanked, LIT_LED "TIED_LED_EN")
{
	start();
	light();
	screen_blank(true);
	expect_off();
	screen_blank(false);
	expect_lit();
}

BOARD_TEST(dark_led_backlight_is_no_splash_screen, "LEFT_DARK LED_BACKLIGHT FIXED_VLED TIED_LED_EN")
{
	start();
	check_eq(level(WIRE_VDD), 0);
	cycle();
}
