// SPDX-License-Identifier: GPL-2.0
/* reset-gpios, as panel-lvds and as Rockchip's driver mean it. RESET_PIN=1 is active low. */

#include "guest.h"

#define SUITE "nodes"

#define AS_PANEL_LVDS	"lvds-edid-panel TIMING=72000000 AS_FOR_PANEL_LVDS "
#define AS_ROCKCHIP	"RESET_MS=12 INIT_MS=8 "

static void expect_released_in_order(int reset_ms, int init_ms)
{
	expect_lit();
	check(ms_between(WIRE_VDD, WIRE_RESET) >= sheet->rise_ms[WIRE_VDD] + reset_ms);
	check(changed_at(WIRE_VIDEO) - changed_at(WIRE_RESET) >= init_ms * MS);
}

static void follow_vdd(int reset_ms, int init_ms)
{
	/* After an EDID read, the panel is held in reset again. */
	int pulses = falls(WIRE_VDD) - falls(WIRE_RESET);

	expect_off();
	screen_on();
	expect_released_in_order(reset_ms, init_ms);

	screen_change();
	expect_lit();
	check_eq(falls(WIRE_RESET), falls(WIRE_VDD) - pulses);

	suspend_and_resume();
	check(falls(WIRE_RESET) > 0);
	expect_released_in_order(reset_ms, init_ms);

	screen_off();
	expect_off();
	check(changed_at(WIRE_VIDEO) <= changed_at(WIRE_RESET));
	check(changed_at(WIRE_RESET) <= changed_at(WIRE_VDD));
	check_file_lacks(STATUS, "[unknown-property]");
}

BOARD_TEST(reset_as_for_panel_lvds, AS_PANEL_LVDS "RESET_PIN=0 EXPANDER")
{
	start();
	follow_vdd(0, 0);
}

BOARD_TEST(reset_as_for_rockchip, AS_ROCKCHIP "RESET_PIN=1 EXPANDER")
{
	start();
	follow_vdd(12, 8);
}

BOARD_TEST(reset_delay_alone_means_rockchip, "RESET_MS=12 RESET_PIN=1")
{
	start();
	follow_vdd(12, 0);
}

BOARD_TEST(reset_with_init_delay_alone_means_rockchip, "INIT_MS=8 RESET_PIN=1")
{
	start();
	follow_vdd(0, 8);
}

BOARD_TEST(reset_otherwise_runs_high, "RESET_PIN=0")
{
	start();
	follow_vdd(0, 0);
}

static void overrule_the_flag(int reset_ms)
{
	start();
	expect_finding("reset-level-guessed", "is high", "prepare-delay-ms", "init-delay-ms");
	follow_vdd(reset_ms, 0);
}

BOARD_TEST(reset_flagged_active_low_runs_high_and_says_so, "RESET_PIN=1")
{
	overrule_the_flag(0);
}

BOARD_TEST(reset_that_prepare_delay_inverts_is_named, AS_PANEL_LVDS "RESET_PIN=1 PREPARE_MS=20")
{
	overrule_the_flag(0);
}

BOARD_TEST(reset_that_reset_delay_inverts_is_named, AS_PANEL_LVDS "RESET_PIN=1 RESET_MS=12")
{
	overrule_the_flag(12);
}

/* These two nodes state the level, as the hint reset-level-guessed advises. */
BOARD_TEST(reset_can_be_stated_to_run_high, AS_PANEL_LVDS "RESET_PIN=1 PREPARE_MS=10 INIT_MS=0")
{
	start();
	follow_vdd(0, 0);
}

BOARD_TEST(reset_can_be_stated_to_run_low,
	   AS_PANEL_LVDS "RESET_PIN=0 PREPARE_MS=10 INIT_MS=0 RUNS_LOW")
{
	start();
	follow_vdd(0, 0);
}

BOARD_TEST(reset_that_runs_low_for_panel_lvds_is_named, AS_PANEL_LVDS "RESET_PIN=1 RUNS_LOW")
{
	start();
	expect_finding("reset-level-guessed", "is low");
	follow_vdd(0, 0);
}

BOARD_TEST(reset_may_run_low_as_for_rockchip, AS_ROCKCHIP "RESET_PIN=0 RUNS_LOW")
{
	start();
	follow_vdd(12, 8);
}

BOARD_TEST(reset_is_released_after_an_edid_read, "lvds-edid-panel EDID_ON_VDD RESET_PIN=0")
{
	__u8 edid[EDID_SIZE];

	unknown_edid(edid, EDID_B156XW02_V7);
	start_with_edid(edid);
	follow_vdd(0, 0);
}

BOARD_TEST(reset_is_released_on_a_fixed_vdd, "FIXED_VDD RESET_PIN=0")
{
	start();
	expect_finding("no-vdd-switch");
	light();
	suspend_and_resume();
	expect_lit();
}

static void light_without_the_line(const char *finding)
{
	start();
	check_file_lacks(STATUS, "remove");
	light_with_finding(finding, "reset-gpios");
}

BOARD_TEST(reset_line_may_be_hogged, "RESET_PIN=0 HOGGED_RESET")
{
	light_without_the_line("reset-unavailable");
}

BOARD_TEST(reset_provider_may_be_disabled, "RESET_ON_DISABLED_CHIP")
{
	light_without_the_line("supplier-disabled");
}

static void leave_a_splash_screen_running(void)
{
	start();
	expect_lit();
	light();
	check_eq(falls(WIRE_RESET) + falls(WIRE_VDD) + falls(WIRE_LED_EN), 0);
	screen_off();
	expect_off();
	light();
}

BOARD_TEST(reset_spares_a_splash_screen, AS_PANEL_LVDS "SPLASH RESET_PIN=0")
{
	leave_a_splash_screen_running();
}

BOARD_TEST(reset_spares_a_splash_screen_on_rockchip, AS_ROCKCHIP "SPLASH RESET_PIN=1")
{
	leave_a_splash_screen_running();
}

BOARD_TEST(reset_spares_a_splash_screen_that_nothing_else_shows,
	   "SPLASH RESET_PIN=0 FIXED_VDD FIXED_VLED NO_BACKLIGHT")
{
	start();
	drop_messages();
	light();
	check_eq(falls(WIRE_RESET), 0);
}

/* panel-lvds takes this node and ignores the delay, which alone would mean logical 0. */
BOARD_TEST(reset_that_may_be_for_either_driver_is_high, AS_PANEL_LVDS "RESET_MS=12 RESET_PIN=0")
{
	start();
	follow_vdd(12, 0);
}
