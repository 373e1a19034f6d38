// SPDX-License-Identifier: GPL-2.0
/* Panel nodes as people write them for panel-lvds, panel-simple and vendors' kernels. */

#include "guest.h"

#define SUITE "nodes"

#define ANY "lvds-edid-panel "

static void light_without_waiting_for_vdd(void)
{
	start();
	expect_finding("no-vdd-switch");
	check(now() < 400 * MS);
	cycle();
	light();
	check(ms_between(WIRE_VIDEO, WIRE_LED_EN) == 200 && now() < 1100 * MS);
}

BOARD_TEST(vdd_may_be_absent, "FIXED_VDD NO_VDD_SUPPLY")
{
	light_without_waiting_for_vdd();
}

BOARD_TEST(vdd_may_be_always_on, "FIXED_VDD")
{
	light_without_waiting_for_vdd();
}

/* The regulator core announces that such a supply goes off, although it stays on. */
BOARD_TEST(vdd_may_have_no_switch, "FIXED_VDD SWITCHLESS_SUPPLY")
{
	light_without_waiting_for_vdd();
}

BOARD_TEST(enable_pin_may_be_the_only_switch, "PIN_IS_VDD=1 NO_VDD_SUPPLY")
{
	start();
	light();
	screen_change();
	check_eq(falls(WIRE_VDD), 0);
	check(off_time_ms() >= 510);
	suspend_and_resume();
	screen_off();
	expect_off();
	expect_every_rule_seen();
}

BOARD_TEST(edid_is_read_behind_the_enable_pin, ANY "PIN_IS_VDD=0 EDID_ON_VDD")
{
	__u8 edid[EDID_SIZE];

	unknown_edid(edid, EDID_B156XW02_V7);
	start_with_edid(edid);
	check_eq(falls(WIRE_VDD), 1);
	expect_only_mode(71800);
}

static void follow_vdd(void)
{
	start();
	light();
	check(level(WIRE_ENABLE));
	check(changed_at(WIRE_ENABLE) > changed_at(WIRE_VDD) && !ms_between(WIRE_VDD, WIRE_ENABLE));
	screen_off();
	expect_off();
	check(changed_at(WIRE_ENABLE) < changed_at(WIRE_VDD) && !ms_between(WIRE_ENABLE, WIRE_VDD));
}

BOARD_TEST(enable_pin_goes_with_a_switched_supply, "PIN_BESIDE_VDD=0")
{
	follow_vdd();
}

BOARD_TEST(active_low_enable_pin_goes_with_a_switched_supply, "PIN_BESIDE_VDD=1")
{
	follow_vdd();
}

BOARD_TEST(enable_pin_that_fails_gives_no_light, "PIN_BESIDE_VDD=0")
{
	start();
	write_number(CONTROL "stuck_lines", 1 << WIRE_ENABLE);
	screen_on();
	expect_finding("switch-failed", "enable-gpios", "on (-5)");
	check(!level(WIRE_VDD) && !rises(WIRE_VLED));
	screen_off();
	forgive();
	write_number(CONTROL "stuck_lines", 0);
	light();
}

BOARD_TEST(timing_may_have_no_syncs, ANY "auo,b156xw02-v7 DE_ONLY_TIMING")
{
	const struct drm_mode_modeinfo *mode = screen.modes;

	start();
	expect_only_mode(70000);
	check(mode->htotal == 1440 && mode->vtotal == 808);
	check(mode->hsync_start < mode->hsync_end && mode->vsync_start < mode->vsync_end);
	check_eq(screen.width_mm, 344);
	/* A model has its own size. */
	check_eq(screen.height_mm, sheet->modes[0].khz ? 194 : 193);
}

BOARD_TEST(vendors_timing_and_waits,
	   ANY "VENDOR_TIMINGS PREPARE_MS=60 ENABLE_MS=450 DISABLE_MS=300 OFF_MS=600 NO_T2_LIMIT")
{
	start();
	expect_only_mode(71100);
	check(screen.modes[0].htotal == 1440 && screen.modes[0].vtotal == 823);
	check_eq(ms_between(WIRE_VDD, WIRE_VIDEO), 60);
	check_eq(ms_between(WIRE_VIDEO, WIRE_LED_EN), 450);
	screen_off();
	check_eq(ms_between(WIRE_LED_EN, WIRE_VIDEO), 300);
	light();
	check_eq(off_time_ms(), 610);
	check_file_lacks(STATUS, "BROKEN");
}

BOARD_TEST(native_mode_is_chosen, ANY "VENDOR_TIMINGS NATIVE_MODE")
{
	start();
	expect_only_mode(68900);
	check_file_has(STATUS, "from display-timings");
}

BOARD_TEST(misspelt_native_mode_is_named, ANY "VENDOR_TIMINGS NATIVE_SLIP")
{
	start();
	light_with_finding("unknown-property", "native_mode");
}

/* The kernel's reader refuses the whole list, although the first entry is the one to be used. */
BOARD_TEST(malformed_second_timing_leaves_no_mode, ANY "VENDOR_TIMINGS MALFORMED_TIMING")
{
	start();
	expect_finding("timing-malformed", "display-timings");
	expect_finding("no-mode");
	check_eq(screen.num_modes, 0);
}

BOARD_TEST(another_panels_timing_is_refused, "VENDOR_TIMINGS")
{
	start();
	light_with_finding("timing-refused", "display-timings", "hactive", "1280", "B156XW02 V7",
			   "1366");
}

BOARD_TEST(delays_lengthen_a_models, "PREPARE_MS=30 ENABLE_MS=300 DISABLE_MS=250 OFF_MS=700")
{
	start();
	light();
	check_eq(ms_between(WIRE_VDD, WIRE_VIDEO), 30);
	check_eq(ms_between(WIRE_VIDEO, WIRE_LED_EN), 300);
	screen_off();
	check_eq(ms_between(WIRE_LED_EN, WIRE_VIDEO), 250);
	light();
	check_eq(off_time_ms(), 710);
}

BOARD_TEST(delays_cannot_break_a_datasheet, "PREPARE_MS=60 ENABLE_MS=20 DISABLE_MS=0 OFF_MS=499")
{
	start();
	expect_finding("delay-too-long", "prepare-delay-ms = <60>", " 10:");
	expect_finding("delay-too-short", "enable-delay-ms = <20>", " 200");
	expect_finding("delay-too-short", "disable-delay-ms = <0>", " 200");
	expect_finding("delay-too-short", "unprepare-delay-ms = <499>", " 500");
	cycle();
	cycle();
}

BOARD_TEST(unknown_panels_off_time_has_a_floor, ANY "VENDOR_TIMINGS OFF_MS=100")
{
	start();
	light_with_finding("delay-too-short", "unprepare-delay-ms = <100>", " 500");
	check_eq(off_time_ms(), 510);
}

BOARD_TEST(absurd_delay_is_refused, ANY "VENDOR_TIMINGS ENABLE_MS=200000")
{
	start();
	light_with_finding("delay-not-in-ms", "enable-delay-ms = <200000>", " 10000");
	check_eq(ms_between(WIRE_VDD, WIRE_LED_EN), sheet->floor_ms[0]);
}

BOARD_TEST(link_is_as_the_node_says, ANY "VENDOR_TIMINGS BUS_FORMAT=0x1011 MIRRORED")
{
	start();
	check_file_has(LINK, "format 0x1011 bpc 8 flags 0x22\n");
}

BOARD_TEST(parallel_bus_format_is_named, "BUS_FORMAT=0x100a")
{
	start();
	light_with_finding("mapping-unknown", "bus-format = <0x100a>", "data-mapping");
	check_file_has(LINK, "format 0x1010 ");
}

BOARD_TEST(data_mapping_overrules_bus_format, "BUS_FORMAT=0x1010 MAPPING=jeida-24")
{
	start();
	light_with_finding("mapping-given-twice");
	check_file_has(LINK, "format 0x1012 ");
}

BOARD_TEST(host_may_point_at_the_panel, "NO_PORT POINTS_AT_PANEL")
{
	start();
	cycle();
}

BOARD_TEST(panel_that_nothing_leads_to, "NO_PORT")
{
	board_up();
	load_module(DRIVER);
	expect_finding("port-missing");
}

BOARD_TEST(touch_screen_that_follows_the_panel_is_no_host, "NO_PORT FOLLOWERS")
{
	board_up();
	load_module(DRIVER);
	expect_finding("port-missing");
}

BOARD_TEST(unknown_supply_that_is_always_on_is_no_fault, "SPARE_SUPPLY")
{
	start();
	light_with_finding("unknown-property", "vddio-supply");
	check_file_has(STATUS, "findings:\n  none\n");
}

BOARD_TEST(slips_are_named, "SLIPS")
{
	start();
	expect_finding("unknown-supply", "vled_supply", "vled-supply");
	expect_finding("unknown-delay", "acme,power-delay", "prepare-delay-ms");
	expect_finding("unknown-property", "panel-timings");
	expect_finding("not-a-number", "enable-delay-ms");
}

BOARD_TEST(vendors_names_say_what_goes_undone, "VENDORS_NAMES")
{
	start();
	expect_finding("delay-misnamed", "post-prepare-delay-ms", " prepare-delay-ms [");
	expect_finding("delay-misnamed", "post-unprepare-delay-ms", " unprepare-delay-ms [");
	expect_finding("unknown-gpio", "standby-gpios", "enable-gpios");
	light_with_finding("reset-delay-unused", "init-delay-ms", "prepare-delay-ms");
	check_file_lacks(STATUS, "remove");
}

BOARD_TEST(ports_need_no_reg, "auo,b156rw01-v1 PORTS_WITHOUT_REG")
{
	start();
	check_file_has(STATUS, "links: 2");
	light();
}

BOARD_TEST(unmarked_ports_get_one_line, ANY "PANEL_LINKS=2 UNMARKED_PORTS TIMING=72000000")
{
	start();
	light_with_finding("ports-unmarked", "dual-lvds-odd-pixels");
	check_file_has(STATUS, "links: 1");
}

BOARD_TEST(assumed_mapping_is_hinted_at, ANY "TIMING=72000000")
{
	start();
	check_status_has("mapping-assumed", "jeida-18");
}

BOARD_TEST(standard_properties_are_not_named, "STANDARD_PROPERTIES")
{
	start();
	check_eq(lines_logged(), 1);
}

BOARD_TEST(unknown_panel_gets_hints_not_orders, ANY "EDID_ON_VEDID VDD_12V PWM_NS=40000")
{
	__u8 edid[EDID_SIZE];

	unknown_edid(edid, EDID_B156XW02_V7);
	start_with_edid(edid);
	expect_silence();
	check_file_has(STATUS, "findings:\n  none\nhints");
	check_status_has("unusual-voltage", "12000 mV", "3000-3600 mV");
	check_status_has("unusual-pwm-frequency", "25000 Hz");

	/* A recognised model's own ratings are known, so the hints become faults. */
	datasheet_edid(edid, EDID_B156XW02_V7);
	swap_panel(edid, sizeof(edid));
	expect_finding("supply-voltage", "power-supply", "12000 mV", "3000-3600 mV");
	expect_finding("pwm-frequency", "25000 Hz", "100000-5000000 ns");
	check_file_lacks(STATUS, "hints");
}
