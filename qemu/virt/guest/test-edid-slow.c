// SPDX-License-Identifier: GPL-2.0
/* An EEPROM on VDD that takes longer to read than VDD may be on without video. */

#include "guest.h"

#define SUITE "edid"

#define ON_VDD "lvds-edid-panel EDID_ON_VDD "

/* With its address twice, and the offset. */
#define BYTES_PER_READ	(EDID_SIZE + 3)
#define US_PER_BYTE(khz) (9000 / (khz))

static void board_with_bus(int us_per_byte)
{
	__u8 edid[EDID_SIZE];

	board_up();
	unknown_edid(edid, EDID_B156XW02_V7);
	program_eeprom(edid, sizeof(edid));
	write_number(CONTROL "eeprom/us_per_byte", us_per_byte);
}

static void expect_lit_after_a_long_read(void)
{
	check_eq(screen.num_modes, 1);
	expect_broken("T2");
	expect_finding("slow-edid-read", "vedid-supply");
	check_status_has("slow-edid-read", "50 ms");
	expect_only_mode(71800);
	check(rises(WIRE_VDD) <= 2);

	screen_off();
	expect_off();
	screen_list_modes();
	light();
}

static void read_slowly(int us_per_byte)
{
	board_with_bus(us_per_byte);
	load_driver();
	expect_lit_after_a_long_read();
}

/* With VDD's rise, this takes just under the 50 ms. */
BOARD_TEST(slow_read_at_30_khz_lights, ON_VDD)
{
	board_with_bus(US_PER_BYTE(30));
	load_driver();
	expect_only_mode(71800);
}

BOARD_TEST(slow_read_at_10_khz_lights, ON_VDD "also-debug")
{
	read_slowly(US_PER_BYTE(10));
}

BOARD_TEST(slow_read_of_a_second_lights, ON_VDD)
{
	read_slowly(1000000 / BYTES_PER_READ);
}

BOARD_TEST(slow_read_among_busy_tasks_lights, ON_VDD)
{
	board_with_bus(US_PER_BYTE(100));
	write_number(CONTROL "eeprom/per_byte", 1);
	start_busy_tasks(6);
	load_driver();
	stop_busy_tasks();

	/* How far they slow the read down is up to the kernel's scheduler. */
	if (*broken_rules())
		expect_finding("slow-edid-read", "vedid-supply");
	expect_only_mode(71800);
}

BOARD_TEST(slow_read_on_vedid_costs_no_rule, "lvds-edid-panel EDID_ON_VEDID")
{
	board_with_bus(US_PER_BYTE(10));
	load_driver();
	check_eq(rises(WIRE_VDD), 0);
	expect_only_mode(71800);
}

static void expect_no_loop_of_pulses(void)
{
	int pulses;

	load_driver();
	expect_finding("no-mode", "does not answer");
	pulses = rises(WIRE_VDD);
	check_eq(pulses, 1);
	sleep_ms(60000);
	check_eq(rises(WIRE_VDD), pulses);
	expect_off();
}

BOARD_TEST(dead_eeprom_costs_one_pulse, ON_VDD)
{
	board_with_bus(US_PER_BYTE(100));
	write_number(CONTROL "eeprom/fail_after", 0);
	expect_no_loop_of_pulses();
}

BOARD_TEST(dead_eeprom_on_a_slow_bus_costs_one_pulse, ON_VDD)
{
	board_with_bus(US_PER_BYTE(10));
	write_number(CONTROL "eeprom/fail_after", 0);
	expect_no_loop_of_pulses();
}

BOARD_TEST(slow_read_that_never_ends_loses_vdd, ON_VDD)
{
	long long rose_at;

	board_with_bus(US_PER_BYTE(100));
	write_number(CONTROL "eeprom/stall_ms", 5000);
	load_module(DRIVER);
	if (!fork()) {
		screen_open();
		_exit(0);
	}

	while (!level(WIRE_VDD))
		sleep_ms(10);
	rose_at = changed_at(WIRE_VDD);
	sleep_ms(60000);
	check_eq(rises(WIRE_VDD), 1);
	expect_off();
	check(changed_at(WIRE_VDD) - rose_at <= (sheet->rise_ms[WIRE_VDD] + 1501) * MS);

	/* Until the read is overdue, nothing tells it from a slow one. */
	expect_broken("T2");
	drop_messages();
	check_status_has("no-mode");
}
