// SPDX-License-Identifier: GPL-2.0
/* What a board's device tree asks for, and what the driver says of it. */

#include "guest.h"

#define SUITE "board"

#define SELF_TEST PANEL_DEBUGFS "self_test"

static void expect_60_hz(void)
{
	const struct drm_mode_modeinfo *mode = screen.modes;
	double hz = mode->clock * 1000.0 / mode->htotal / mode->vtotal;

	check(hz > 59.8 && hz < 60.2);
}

BOARD_TEST(clock_is_fitted, "auo,b156xtn03-2 CLOCK=74250000")
{
	start();
	expect_only_mode(74250);
	expect_60_hz();
	check_file_has(STATUS, "from clock-frequency, preferred");
}

BOARD_TEST(clock_is_fitted_on_two_links, "auo,b156rw01-v1 CLOCK=130000000")
{
	const struct drm_mode_modeinfo *mode = screen.modes;

	start();
	expect_only_mode(130000);
	expect_60_hz();
	check_eq((mode->hsync_start | mode->hsync_end | mode->htotal) & 1, 0);
}

BOARD_TEST(clock_out_of_range, "CLOCK=74250")
{
	start();
	light_with_finding("clock-refused", "<74250>", "65000000-80000000 Hz");
	expect_only_mode(71800);
}

BOARD_TEST(panel_timing_is_used, "TIMING=72000000")
{
	start();
	expect_only_mode(72000);
	check(screen.modes[0].htotal == 1500 && screen.modes[0].vtotal == 800);
}

BOARD_TEST(panel_timing_overrules_clock_frequency,
	   "auo,b156xw02-v7 lvds-edid-panel TIMING=72000000 CLOCK=74250000")
{
	start();
	light_with_finding("clock-given-twice", "panel-timing");
	expect_only_mode(72000);
}

BOARD_TEST(panel_timing_out_of_range, "TIMING=81000000")
{
	start();
	light_with_finding("timing-refused", "panel-timing", "81000", "B156XW02 V7", "65000-80000");
	expect_only_mode(71800);
}

/* As on Allwinner boards, where udev loads both drivers. */
BOARD_TEST(panel_lvds_does_not_take_the_panel, "ALSO_PANEL_LVDS CLOCK=72000000")
{
	board_up();
	load_module("panel-lvds");
	load_module(DRIVER);
	screen_open();
	expect_only_mode(72000);
}

BOARD_TEST(rotation_reaches_the_connector, "ROTATION=180 NO_ENCODER")
{
	start();
	check_eq(screen_property("panel orientation"), 1);
}

BOARD_TEST(rotation_is_no_right_angle, "ROTATION=45")
{
	start();
	light_with_finding("bad-rotation");
}

BOARD_TEST(jeida_24_is_accepted, "MAPPING=jeida-24")
{
	start();
	check_file_has(LINK, "format 0x1012 bpc 6 ");
}

BOARD_TEST(vesa_24_is_corrected, "MAPPING=vesa-24")
{
	start();
	light_with_finding("wrong-mapping", "data-mapping", "jeida-24");
	check_file_has(LINK, "format 0x1010 ");
}

BOARD_TEST(misspelt_mapping_is_corrected, "MAPPING=jieda-18")
{
	start();
	light_with_finding("mapping-unknown", "data-mapping");
	check_file_has(LINK, "format 0x1010 ");
}

BOARD_TEST(pwm_too_fast, "innolux,bt156gw01-v6 PWM_NS=50000")
{
	start();
	light_with_finding("pwm-frequency", "20000 Hz", "500000-5555555 ns");
}

BOARD_TEST(default_levels_are_too_dim, "auo,b156rw01-v0 NO_LEVELS")
{
	start();
	light_with_finding("least-duty", "brightness-levels");
}

BOARD_TEST(backlight_delays_too_short, "NO_DELAYS LED_EN_ON_BACKLIGHT")
{
	start();
	expect_finding("led-en-delay", "post-pwm-on-delay-ms", " 10 ");
	light_with_finding("led-en-delay", "pwm-off-delay-ms", " 10 ");
	screen_off();
	/* Both waits between the PWM and LED_EN are broken, but the wait after video is kept. */
	expect_broken("T9 T10");
}

BOARD_TEST(backlight_that_wins_led_en_needs_its_delays,
	   "NO_DELAYS LED_EN_ON_BACKLIGHT LED_EN_ON_BOTH=WIRE_LED_EN")
{
	start();
	expect_finding("led-en-given-twice");
	expect_finding("led-en-delay", "post-pwm-on-delay-ms");
	expect_finding("led-en-delay", "pwm-off-delay-ms");
}

BOARD_TEST(led_rail_on_the_backlight, "VLED_ON_BACKLIGHT LED_EN_ON_BACKLIGHT")
{
	start();
	light_with_finding("vled-order", "/lvds-backlight", "vled-supply");
	forgive();
}

BOARD_TEST(vdd_on_the_backlight_is_not_taken_for_vled, "VDD_ON_BACKLIGHT FIXED_VLED")
{
	start();
	check_file_lacks(STATUS, "vled-order]");
	drop_messages();
	forgive();
}

BOARD_TEST(voltages_out_of_range, "WRONG_VOLTAGES EDID_ON_VEDID")
{
	__u8 edid[EDID_SIZE];

	datasheet_edid(edid, EDID_B156XW02_V7);
	start_with_edid(edid);
	expect_finding("supply-voltage", "power-supply", "5000 mV", "3000-3600 mV");
	expect_finding("supply-voltage", "vedid-supply", "1800 mV", "3000-3600 mV");
	light_with_finding("supply-voltage", "vled-supply", "24000 mV", "6000-21000 mV");
}

BOARD_TEST(two_links_on_one_port, "auo,b156rw01-v0 HOST_HAS_ONE_PORT")
{
	start();
	light_with_finding("one-port-two-links", "B156RW01 V0");
	/* Such a host has its own property for two links, which the driver cannot know. */
	check_file_has(STATUS, "findings:\n  none\n");
}

BOARD_TEST(both_ports_odd, "auo,b156rw01-v0 BOTH_ODD")
{
	start();
	light_with_finding("ports-unmarked", "dual-lvds-even-pixels");
}

BOARD_TEST(test_pins_on_another_model, "TEST_PINS")
{
	start();
	expect_finding("no-such-pin", "bist-gpios");
	light_with_finding("no-such-pin", "detect-gpios");
}

BOARD_TEST(disabled_backlight_is_not_waited_for, "DISABLED_BACKLIGHT")
{
	start();
	expect_finding("supplier-disabled", "backlight");
}

BOARD_TEST(led_that_is_too_dim_is_named, "LED_BACKLIGHT DIM_LEVELS")
{
	start();
	expect_finding("least-duty", "3.9%", "brightness-levels");
}

BOARD_TEST(status_shows_the_last_sequence, "NO_ENCODER")
{
	start();
	check_file_has(STATUS, "model: B156XW02 V7\n");
	check_file_has(STATUS, "mode: 1366x768@60, 71800 kHz, h 48/32/80, v 3/6/7");
	check_file_has(STATUS, "clock: 65000-80000 kHz allowed\n");
	check_file_has(STATUS, "state: off\n");

	write_number(CONTROL "display/start_us", 17000);
	screen_on();
	check_file_has(STATUS, "state: on\n");
	check_file_has(STATUS, "prepared  -> video-on     17.");
	screen_off();
	expect_off();
	check_file_has(STATUS, "led-off   -> video-off   200.");
	check_file_has(STATUS, "findings:\n  none\n");
	check_file_lacks(STATUS, "BROKEN");
	printf("%s", read_text(STATUS));

	write_number(CONTROL "display/start_us", 70000);
	screen_on();
	expect_broken("T2");
	expect_finding("late-host-start", "before video");
	/* The host can start in 17 ms, so a stated 70 could let video meet a rising VDD. */
	check_file_has(STATUS, "host-start-delay-ms = <17>");
	check(!strstr(read_text(STATUS), "<70>"));
	check_file_has(STATUS, "max   50.0 ms  BROKEN");
}

BOARD_TEST(tracepoints_mark_each_step, "")
{
	static const char * const steps[] = {
		": vdd-on", ": prepared", ": video-on", ": vled-on", ": pwm-on", ": led-on",
		": led-off", ": pwm-off", ": vled-off", ": video-off", ": vdd-off",
	};
	const char *trace;
	size_t i;

	start();
	write_number(TRACING "events/panel_auo_innolux/enable", 1);
	screen_on();
	screen_off();
	expect_off();

	trace = read_text(TRACING "trace");
	for (i = 0; i < COUNT(steps); i++) {
		trace = strstr(trace, steps[i]);
		if (!trace)
			fail("no step%s in its place", steps[i]);
	}
}

BOARD_TEST(self_test_runs_without_a_host, "innolux,bt156gw01-v6 TEST_PINS")
{
	start();
	screen_on();
	screen_off();
	check_eq(rises(WIRE_BIST), 0);

	expect_off();
	write_number(SELF_TEST, 1);
	check(level(WIRE_BIST));
	expect_lit();
	check_file_has(STATUS, "state: self test");
	write_number(SELF_TEST, 0);
	expect_off();
	check_eq(try_write(SELF_TEST, "2"), EINVAL);

	/* A modeset ends the self test, and the self test can replace the host's picture. */
	write_number(SELF_TEST, 1);
	screen_on();
	check(!level(WIRE_BIST));
	write_number(SELF_TEST, 1);
	check(level(WIRE_BIST));
	screen_off();
	expect_off();
}

BOARD_TEST(open_loop_keeps_the_rails_off, "innolux,bt156gw01-v6 TEST_PINS")
{
	start();
	write_number(CONTROL "detect", 0);
	check_status_has("panel-unplugged", "detect-gpios");
	screen_on();
	screen_change();
	check_eq(rises(WIRE_VDD) + rises(WIRE_VLED) + rises(WIRE_LED_EN), 0);
	expect_finding("panel-unplugged");
	check_file_has(STATUS, "loop open");
	/* The host sends its video regardless, to no panel. */
	expect_broken("T2");

	write_number(CONTROL "detect", 1);
	check_file_has(STATUS, "findings:\n  none\n");
	screen_change();
	expect_lit();
}
