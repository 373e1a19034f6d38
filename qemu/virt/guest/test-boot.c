// SPDX-License-Identifier: GPL-2.0
/* The first off time: waited from the real edge where the regulator core knows it. */

#include "guest.h"

#define SUITE "boot"

#define COVERED "OFF_ON_DELAY=510000 "

/* Returns for how long VDD stayed off after the driver was loaded. */
static long long first_wait_ms(void)
{
	long long loaded = now();

	load_driver();
	light();
	return (changed_at(WIRE_VDD) - loaded) / MS;
}

static long long first_wait_after_ms(long ms)
{
	board_up();
	sleep_ms(ms);
	return first_wait_ms();
}

BOARD_TEST(off_time_that_is_over_is_not_waited_again, "each " COVERED)
{
	check(first_wait_after_ms(3000) < 50);
	check_file_lacks(STATUS, "boot:");
}

BOARD_TEST(status_advises_a_missing_off_on_delay, "")
{
	check(first_wait_after_ms(3000) >= 510);
	check_file_has(STATUS, "boot: waited 50");
	check_file_has(STATUS, "off-on-delay-us = <510000> to /vdd\n");
}

BOARD_TEST(short_off_on_delay_is_not_trusted, "OFF_ON_DELAY=400000")
{
	check(first_wait_after_ms(3000) >= 510);
	check_file_has(STATUS, "off-on-delay-us = <510000>");
}

BOARD_TEST(enable_pin_needs_a_regulator_for_off_on_delay, "PIN_IS_VDD=0")
{
	check(first_wait_after_ms(3000) >= 510);
	check_file_has(STATUS, "to a regulator-fixed as power-supply");
}

BOARD_TEST(off_on_delay_may_be_on_a_switch_further_up, COVERED "SWITCH_IN_PARENT")
{
	check(first_wait_after_ms(3000) < 50);
	check(off_time_ms() >= 510);
}

/* This off-on-delay-us is the datasheet's off time, so the driver must add VDD's fall. */
BOARD_TEST(rail_dropped_just_before_gets_the_rest, "OFF_ON_DELAY=500000 LEFT_ON_UNCLAIMED")
{
	long long ms = first_wait_after_ms(200);

	check_eq(falls(WIRE_VDD), 1);
	check(ms > 250 && ms < 320);
}

/* Unloads the driver under a lit panel, and loads it again 200 ms later. */
static long long wait_after_reload_ms(void)
{
	first_wait_after_ms(3000);
	screen_close();
	unbind_hosts();
	check_eq(unload_module(MODULE), 0);
	sleep_ms(200);
	return first_wait_ms();
}

BOARD_TEST(reload_counts_from_the_real_edge, COVERED)
{
	long long ms = wait_after_reload_ms();

	check(ms > 200 && ms < 320);
}

/* Only regulator-fixed's driver reads off-on-delay-us, so the core has no record of the edge. */
BOARD_TEST(off_on_delay_on_a_gpio_regulator_is_not_trusted, COVERED "GPIO_REGULATOR")
{
	check(wait_after_reload_ms() >= 510);
	check_file_has(STATUS, "to a regulator-fixed as power-supply");
}

BOARD_TEST(off_time_counts_from_when_a_neighbour_dropped_the_rail, COVERED "SHARED_VDD")
{
	long long ms;

	board_up();
	/* The neighbour's probe is deferred until the regulator's is over. */
	sleep_ms(1000);
	write_number(CONTROL "neighbour", 1);
	sleep_ms(3000);
	write_number(CONTROL "neighbour", 0);
	sleep_ms(200);
	ms = first_wait_ms();
	check(ms > 250 && ms < 320);
}

BOARD_TEST(unknown_panel_needs_the_longer_delay, "lvds-edid-panel EDID_ON_VEDID " COVERED)
{
	__u8 edid[EDID_SIZE];

	unknown_edid(edid, EDID_B156XW02_V7);
	board_up();
	program_eeprom(edid, sizeof(edid));
	sleep_ms(3000);
	check(first_wait_ms() >= 1010);
	check_file_has(STATUS, "off-on-delay-us = <1010000>");
}

BOARD_TEST(panel_recognised_after_probe_needs_the_longer_delay,
	   "lvds-edid-panel EDID_ON_VDD " COVERED)
{
	__u8 edid[EDID_SIZE];

	datasheet_edid(edid, EDID_B156XW02_V7);
	start_with_edid(edid);
	check_file_has(STATUS, "off-on-delay-us = <1010000>");
}

BOARD_TEST(read_on_vedid_starts_at_probe, "lvds-edid-panel EDID_ON_VEDID OFF_ON_DELAY=1010000")
{
	__u8 edid[EDID_SIZE];

	unknown_edid(edid, EDID_B156XW02_V7);
	board_up();
	program_eeprom(edid, sizeof(edid));
	load_module(DRIVER);
	sleep_ms(1100);
	check_eq(rises(EVENT_READ), 1);

	screen_open();
	expect_only_mode(71800);
	check_eq(rises(EVENT_READ), 1);
	check_file_lacks(STATUS, "boot:");
}

/* The child regulator always reads as on, and the switch above it has regulator-boot-on. */
BOARD_TEST(reload_sees_a_switch_further_up_off, "SWITCH_IN_PARENT LEFT_DARK")
{
	int raised;

	start();
	cycle();
	screen_close();
	unbind_hosts();
	check_eq(unload_module(MODULE), 0);
	raised = rises(WIRE_VDD);
	load_module(DRIVER);
	check_eq(rises(WIRE_VDD), raised);
}
