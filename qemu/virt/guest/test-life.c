// SPDX-License-Identifier: GPL-2.0
/* A board's life: hand-over, suspend, shutdown, and drivers that come and go. */

#include <sys/reboot.h>

#include "guest.h"

#define SUITE "life"

static void expect_nothing_dropped(void)
{
	expect_lit();
	check_eq(falls(WIRE_VDD) + falls(WIRE_VLED) + falls(WIRE_LED_EN), 0);
}

static void adopt_splash_screen(void)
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

BOARD_TEST(splash_screen_is_adopted, "each SPLASH")
{
	adopt_splash_screen();
}

BOARD_TEST(splash_screen_with_led_en_on_the_backlight, "SPLASH LED_EN_ON_BACKLIGHT")
{
	adopt_splash_screen();
}

BOARD_TEST(splash_screen_on_an_enable_pin, "SPLASH PIN_IS_VDD=1")
{
	adopt_splash_screen();
}

BOARD_TEST(splash_screen_on_a_gpio_backlight, "SPLASH GPIO_BACKLIGHT TIED_PWM")
{
	adopt_splash_screen();
}

BOARD_TEST(rails_without_switches_are_no_splash_screen, "FIXED_VDD FIXED_VLED NO_BACKLIGHT")
{
	start();
	expect_finding("no-vdd-switch");
	expect_finding("no-light-switch");
	check_file_has(STATUS, "state: off\n");
}

BOARD_TEST(splash_screen_goes_off_with_the_module, "SPLASH")
{
	start();
	screen_close();
	unbind_hosts();
	expect_nothing_dropped();
	check_eq(unload_module(MODULE), 0);
	check(!level(WIRE_LED_EN) && !level(WIRE_VLED) && !level(WIRE_VDD));
	/* This host never stops a video that it did not start. */
	expect_broken("T5");
}

BOARD_TEST(splash_screen_goes_off_for_suspend_and_returns, "SPLASH EXPANDER")
{
	start();
	suspend_and_resume();
	expect_lit();
	check_file_has(STATUS, "state: on, as the bootloader left it");
	/* Nothing stops the bootloader's video meanwhile. */
	expect_broken("T5");
	sleep_ms(1000);
	cycle();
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

/* The display can only come second if the panel depends on it. */
static void start_in_order(bool panel_first)
{
	board_up();
	if (panel_first)
		write_number(CONTROL "panel_needs_display", 1);
	load_driver();
}

static void suspend_on_and_off(void)
{
	start();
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

BOARD_TEST(suspend, "auo,b156rw01-v1 auo,b156xw02-v7 EXPANDER also-debug")
{
	suspend_on_and_off();
}

BOARD_TEST(suspend_with_led_en_on_the_backlight, "LED_EN_ON_BACKLIGHT EXPANDER also-debug")
{
	suspend_on_and_off();
}

BOARD_TEST(expander_cannot_sleep_before_the_display, "EXPANDER LED_EN_ON_BACKLIGHT")
{
	int err;

	start();
	light();
	err = try_write(CONTROL "panel_first", "1");
	suspend_and_resume();
	expect_broken("");
	expect_lit();
	check_eq(err, ELOOP);
}

BOARD_TEST(suspend_before_the_display, "auo,b156rw01-v1 EXPANDER")
{
	start_in_order(true);
	light();
	suspend_and_resume();
	expect_lit();
	/* VDD could not wait for the video to stop, but was off in time. */
	expect_broken("T11");
}

BOARD_TEST(hibernation_keeps_the_off_time, "LED_EN_ON_BACKLIGHT")
{
	start();
	cycle();
	write_number(CONTROL "hibernate", 1);
	light();
}

BOARD_TEST(suspend_under_a_forgetful_display, "FORGETFUL EXPANDER also-debug")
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
	start_in_order(panel_first);
	screen_on();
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
	unbind_hosts();
	check_eq(unload_module(MODULE), 0);
	check_eq(level(WIRE_VDD), 0);
	check_eq(rail_users("vdd") + rail_users("vled"), 0);
	off_at = changed_at(WIRE_VDD);

	load_module(DRIVER);
	check(now() - off_at < 400 * MS);
	screen_open();
	light();
}

BOARD_TEST(removal_is_refused_while_held, "")
{
	start();
	screen_on();
	check_eq(unload_module(MODULE), EWOULDBLOCK);
	check(try_write(PLATFORM "drivers/" DRIVER "/unbind", "lvds-panel"));
	expect_lit();

	/* A client may still come back to a dark one. */
	screen_off();
	check_eq(unload_module(MODULE), EWOULDBLOCK);
}

BOARD_TEST(removal_is_refused_if_nobody_listed_the_modes, "")
{
	const struct drm_mode_modeinfo mode = {
		71800, 1366, 1414, 1446, 1526, 0, 768, 771, 777, 784
	};

	board_up();
	load_module(DRIVER);
	screen_open_blind();
	check_eq(unload_module(MODULE), EWOULDBLOCK);
	screen_set(&mode);
	expect_lit();
	unbind_hosts();
	check_eq(unload_module(MODULE), EWOULDBLOCK);
}

BOARD_TEST(removal_is_refused_under_a_splash_screen, "SPLASH")
{
	board_up();
	load_module(DRIVER);
	sleep_ms(100);
	check_eq(unload_module(MODULE), EWOULDBLOCK);
	expect_lit();
}

/* Closing the card still walks the panel's bridge. */
BOARD_TEST(removal_is_refused_until_the_card_is_closed, "NO_ENCODER also-debug")
{
	start();
	light();
	unbind_hosts();
	check_eq(unload_module(MODULE), EWOULDBLOCK);
	screen_close();
	sleep_ms(100);
	check_eq(unload_module(MODULE), 0);
}

static void lose_and_regain(const char *driver, const char *device)
{
	char unbind[96];

	sprintf(unbind, PLATFORM "drivers/%s/unbind", driver);
	write_text(unbind, device);
	expect_off();
	check(access(PLATFORM "devices/display/driver", F_OK));

	bind_device(device);
	screen_open();
	light();
	screen_close();
}

/* Lit by fbdev, since DRM itself cannot lose a bridge under an open file. */
BOARD_TEST(picture_returns_with_a_supplier, "FBDEV also-debug")
{
	start();
	screen_close();
	write_number(FB_BLANK, 0);
	expect_lit();
	lose_and_regain("reg-fixed-voltage", "vled");
	lose_and_regain("pwm-backlight", "lvds-backlight");
	lose_and_regain("reg-fixed-voltage", "vdd");
}

/* Without fw_devlink's own links, only the driver can keep a regulator from going under it. */
BOARD_TEST(child_regulator_may_go_first, "SWITCH_IN_PARENT FBDEV fw_devlink=permissive")
{
	/* Without fw_devlink the child probes before its supply, and gets a device on this bus. */
	if (!access("/sys/bus/regulator", F_OK))
		skip("this kernel warns whenever such a regulator is unbound, whoever uses it");

	start();
	screen_close();
	write_number(FB_BLANK, 0);
	expect_lit();
	write_text(PLATFORM "drivers/reg-fixed-voltage/unbind", "branch");
	write_text(PLATFORM "drivers/pwm-backlight/unbind", "lvds-backlight");
	expect_off();
	check_eq(rail_users("vdd"), 0);
	check(access(PLATFORM "devices/lvds-panel/driver", F_OK));
}

BOARD_TEST(display_that_never_listed_modes_lets_go_too, "also-debug")
{
	board_up();
	load_module(DRIVER);
	sleep_ms(100);
	check(!access(PLATFORM "devices/display/driver", F_OK));
	lose_and_regain("reg-fixed-voltage", "vled");
	lose_and_regain("reg-fixed-voltage", "vled");
}
