// SPDX-License-Identifier: GPL-2.0
/* A board's life: hand-over, suspend, shutdown, and drivers that come and go. */

#include <sys/reboot.h>

#include "guest.h"

#define SUITE "life"

#define MODULE		"panel_auo_innolux"
#define FB_BLANK	"/sys/class/graphics/fb0/blank"

static void expect_nothing_dropped(void)
{
	expect_lit();
	check_eq(falls(WIRE_VDD) + falls(WIRE_VLED) + falls(WIRE_LED_EN), 0);
}

BOARD_TEST(splash_screen_is_adopted, "each SPLASH")
{
	start();
	expect_nothing_dropped();
	check_file_has(PANEL_DEBUGFS "status", "state: on, as the bootloader left it");
	sleep_ms(40000);
	expect_nothing_dropped();
	screen_on();
	expect_nothing_dropped();
	screen_off();
	expect_off();
	screen_on();
	expect_lit();
}

BOARD_TEST(splash_screen_goes_off_with_the_module, "SPLASH")
{
	start();
	screen_close();
	write_text(PLATFORM "drivers/test-display/unbind", "display");
	expect_nothing_dropped();
	check_eq(unload_module(MODULE), 0);
	check(!level(WIRE_LED_EN) && !level(WIRE_VLED) && !level(WIRE_VDD));
	/* This host never stops a video that it did not start. */
	expect_broken("T5");
}

BOARD_TEST(splash_screen_goes_off_for_suspend, "SPLASH EXPANDER")
{
	start();
	suspend_and_resume();
	expect_broken("T5");
}

BOARD_TEST(splash_screen_on_a_slow_host, "SPLASH")
{
	start();
	write_number(CONTROL "display/start_us", 34000);
	screen_on();
	screen_off();
	sleep_ms(22);
	screen_on();
	expect_lit();
}

BOARD_TEST(vdd_left_on_without_light_is_cycled, "LEFT_DARK")
{
	start();
	check_eq(level(WIRE_VDD), 0);
	screen_on();
	expect_lit();
}

static void suspend_on_and_off(bool panel_first)
{
	start();
	write_number(CONTROL "panel_first", panel_first);
	screen_on();
	suspend_and_resume();
	expect_lit();

	/* With VDD still lingering. */
	screen_off();
	suspend_and_resume();
	expect_off();
	screen_on();
	expect_lit();
}

BOARD_TEST(suspend_display_first, "auo,b156rw01-v1 auo,b156xw02-v7")
{
	suspend_on_and_off(false);
}

BOARD_TEST(suspend_panel_first, "auo,b156rw01-v1 auo,b156xw02-v7")
{
	suspend_on_and_off(true);
}

BOARD_TEST(suspend_under_a_forgetful_display, "FORGETFUL")
{
	start();
	screen_on();
	suspend_and_resume();
	expect_lit();
	/* VDD must be off in suspend, and only the host could have stopped the video. */
	expect_broken("T5");
}

/* Devices shut down under a running guest, and the last of them waits for the verdict. */
static void shut_down(int command, bool panel_first)
{
	start();
	screen_on();
	write_number(CONTROL "panel_first", panel_first);
	if (!fork())
		reboot(command);

	while (!rises(EVENT_HALTED))
		sleep_ms(10);

	check(!level(WIRE_LED_EN) && !level(WIRE_PWM) && !level(WIRE_VLED));
	if (board_is("FORGETFUL"))
		check(changed_at(EVENT_HALTED) - changed_at(WIRE_LED_EN) >= 200 * MS);
	else
		check(!level(WIRE_VIDEO) && !level(WIRE_VDD));

	if (panel_first)
		check(changed_at(WIRE_VLED) < changed_at(EVENT_HOST_DOWN));
	else
		check(changed_at(WIRE_LED_EN) >= changed_at(EVENT_HOST_DOWN));
}

BOARD_TEST(reboot_display_first, "auo,b156rw01-v1")
{
	shut_down(RB_AUTOBOOT, false);
}

BOARD_TEST(reboot_panel_first, "auo,b156rw01-v1")
{
	shut_down(RB_AUTOBOOT, true);
}

BOARD_TEST(power_off_display_first, "")
{
	shut_down(RB_POWER_OFF, false);
}

BOARD_TEST(power_off_panel_first, "")
{
	shut_down(RB_POWER_OFF, true);
}

BOARD_TEST(power_off_under_a_forgetful_display, "FORGETFUL")
{
	shut_down(RB_POWER_OFF, false);
}

BOARD_TEST(reload_keeps_the_off_time, "also-debug")
{
	long long off_at;

	start();
	screen_on();
	screen_close();
	write_text(PLATFORM "drivers/test-display/unbind", "display");
	write_text(PLATFORM "drivers/lvds-codec/unbind", "encoder");
	check_eq(unload_module(MODULE), 0);
	check_eq(level(WIRE_VDD), 0);
	check_eq(rail_users("vdd") + rail_users("vled"), 0);
	off_at = changed_at(WIRE_VDD);

	load_module(DRIVER);
	bind_device("encoder");
	bind_device("display");
	screen_open();
	check(now() - off_at < 400 * MS);
	screen_on();
	expect_lit();
}

BOARD_TEST(removal_is_refused_while_held, "")
{
	start();
	screen_on();
	check_eq(unload_module(MODULE), EWOULDBLOCK);
	check(try_write(PLATFORM "drivers/" DRIVER "/unbind", "lvds-panel"));
	expect_lit();

	/* The encoder holds the panel as well. */
	screen_close();
	write_text(PLATFORM "drivers/test-display/unbind", "display");
	check_eq(unload_module(MODULE), EWOULDBLOCK);
}

/* Lit by fbdev, since DRM itself cannot lose a bridge under an open file. */
BOARD_TEST(unbinding_a_supplier_switches_off, "FBDEV also-debug")
{
	start();
	screen_close();
	write_number(FB_BLANK, 0);
	expect_lit();
	write_text(PLATFORM "drivers/reg-fixed-voltage/unbind", "vled");
	expect_off();

	bind_device("vled");
	bind_device("lvds-panel");
	bind_device("encoder");
	bind_device("display");
	screen_open();
	screen_on();
	expect_lit();
}

static void poke_backlight(void)
{
	int lit = rises(WIRE_PWM);

	write_number(BACKLIGHT "bl_power", 0);
	write_number(BACKLIGHT "brightness", 60);
	write_number(BACKLIGHT "bl_power", 4);
	write_number(BACKLIGHT "bl_power", 0);
	check_eq(rises(WIRE_PWM), lit);
}

BOARD_TEST(sysfs_cannot_light_a_dark_panel, "")
{
	start();
	poke_backlight();
	screen_on();
	expect_lit();
	screen_off();
	poke_backlight();
	suspend_and_resume();
	poke_backlight();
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
