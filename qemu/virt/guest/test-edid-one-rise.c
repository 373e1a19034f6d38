// SPDX-License-Identifier: GPL-2.0
/* With host-start-delay-ms, the VDD that powered the EEPROM may wait for the first modeset. */

#include "guest.h"

#define SUITE "edid"

#define ON_VDD "lvds-edid-panel EDID_ON_VDD OFF_ON_DELAY=1010000 "

static __u8 edid[EDID_SIZE];

/* Returns when the driver was loaded. */
static long long start_after_the_off_time(void)
{
	long long loaded;

	unknown_edid(edid, EDID_B156XW02_V7);
	board_up();
	program_eeprom(edid, sizeof(edid));
	sleep_ms(3000);
	loaded = now();
	load_driver();

	return loaded;
}

BOARD_TEST(one_rise_serves_the_read_and_the_picture, ON_VDD "HOST_START_MS=0")
{
	long long loaded = start_after_the_off_time();

	light();
	check_eq(rises(WIRE_VDD), 1);
	printf("note: load to light %lld ms\n", (changed_at(WIRE_LED_EN) - loaded) / MS);
	check(changed_at(WIRE_LED_EN) - loaded <= 280 * MS);
}

BOARD_TEST(one_rise_needs_the_property, ON_VDD)
{
	start_after_the_off_time();
	check_eq(level(WIRE_VDD), 0);
	light();
	check_eq(rises(WIRE_VDD), 2);
}

BOARD_TEST(one_rise_needs_a_good_read, ON_VDD "HOST_START_MS=0")
{
	start();
	expect_finding("no-mode", "blank");
	check_eq(level(WIRE_VDD), 0);
}

BOARD_TEST(one_rise_ends_if_no_modeset_comes, ON_VDD "HOST_START_MS=0")
{
	start_after_the_off_time();
	check(level(WIRE_VDD));
	expect_off();
}

BOARD_TEST(one_rise_ends_for_suspend, ON_VDD "HOST_START_MS=0 EXPANDER")
{
	start_after_the_off_time();
	suspend_and_resume();
	expect_off();
	light();
}

BOARD_TEST(one_rise_is_not_for_a_video_first_host, ON_VDD "HOST_START_MS=0 VIDEO_FIRST KEEP_VDD")
{
	start_after_the_off_time();
	drop_messages();
	check_eq(level(WIRE_VDD), 0);
	sleep_ms(60);
	light();
	check(longest_video_without_vdd() < MS);
	expect_broken("T2");
}

/* From listing the modes to the modeset. Returns how often VDD rose. */
static int light_after_gap(long us)
{
	int before;

	screen_off();
	expect_off();
	before = rises(WIRE_VDD);
	swap_panel(edid, sizeof(edid));
	sleep_us(us);
	light();
	expect_broken("");

	return rises(WIRE_VDD) - before;
}

/* Returns the first gap that costs a second rise. */
static long try_every_gap(void)
{
	long us, too_late_us = -1;

	start_after_the_off_time();
	for (us = 0; us <= 100000; us += 1000)
		if (light_after_gap(us) > 1 && too_late_us < 0)
			too_late_us = us;

	/* The race is where VDD stops waiting. */
	for (us = too_late_us - 1100; us > 0 && us <= too_late_us + 100; us += 50)
		light_after_gap(us);

	printf("note: VDD rises twice from a gap of %ld us\n", too_late_us);
	check(too_late_us >= 0);
	return too_late_us;
}

/* The rise and the read take 22 of the 50 ms. */
BOARD_TEST(one_rise_breaks_no_rule_at_any_gap, ON_VDD "HOST_START_MS=0 loglevel=4")
{
	check(try_every_gap() >= 20000);
}

BOARD_TEST(one_rise_leaves_the_host_its_time, ON_VDD "START_US=15000 HOST_START_MS=15 loglevel=4")
{
	check(try_every_gap() >= 5000);
}

/* These hosts cannot start in what the read leaves. */
BOARD_TEST(one_rise_is_given_up_behind_an_sn65dsi83, ON_VDD "SN65DSI8X HOST_START_MS=35 loglevel=4")
{
	check_eq(try_every_gap(), 0);
}

BOARD_TEST(one_rise_is_given_up_behind_a_tc358775, ON_VDD "TC358775 HOST_START_MS=90")
{
	start_after_the_off_time();
	light();
	check_eq(rises(WIRE_VDD), 2);
}
