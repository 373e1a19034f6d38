// SPDX-License-Identifier: GPL-2.0
/* The steps that tests share, on the board as a whole. */

#include "checker.h"
#include "log.h"
#include "rig.h"
#include "screen.h"
#include "sheets.h"
#include "system.h"

/* What the stock drivers do to the wires as they probe is no panel driver's doing. */
void board_up(void)
{
	load_module("drm_shmem_helper");
	load_module("test-board");
	forgive();
}

void load_driver(void)
{
	if (board_is("PEER_"))
		load_module(board_is("PEER_LVDS") ? "panel-lvds" : "panel-simple");
	else
		load_module(DRIVER);
	screen_open();
}

void start(void)
{
	board_up();
	load_driver();
}

void start_with_edid(const __u8 edid[EDID_SIZE])
{
	board_up();
	program_eeprom(edid, EDID_SIZE);
	load_driver();
}

/* Another panel on a board that starts afresh, without the cost of a boot. */
void swap_panel(const __u8 *edid, size_t size)
{
	screen_close();
	program_eeprom(edid, size);
	write_number(CONTROL "reprobe", 1);
	screen_open();
}

void unbind_hosts(void)
{
	write_text(PLATFORM "drivers/test-display/unbind", "display");
	if (!access(PLATFORM "devices/encoder/driver", F_OK))
		write_text(PLATFORM "drivers/lvds-codec/unbind", "encoder");
}

void suspend_and_resume(void)
{
	int sleeps = rises(EVENT_ASLEEP);

	/* Without this, a hang would print nothing. */
	write_text("/sys/module/printk/parameters/console_suspend", "N");
	write_text("/sys/class/rtc/rtc0/wakealarm", "+2");
	write_text("/sys/power/state", "freeze");
	check_eq(rises(EVENT_ASLEEP), sleeps + 1);
}

void light(void)
{
	screen_on();
	expect_lit();
}

void cycle(void)
{
	light();
	screen_off();
	expect_off();
}

long long off_time_ms(void)
{
	long long off_at;

	screen_off();
	expect_off();
	off_at = changed_at(WIRE_VDD);
	light();

	return (changed_at(WIRE_VDD) - off_at) / MS;
}

/* From the latest edge of one wire to that of another, rounded down. */
long long ms_between(int first, int second)
{
	return (changed_at(second) - changed_at(first)) / MS;
}

/* The finding is logged once, kept in debugfs, and the panel still lights. */
void light_despite(const char * const *finding)
{
	expect_logged(finding);
	check_listed(finding);
	light();
}

/* The connector asks the host for the datasheet's mapping, with DE active high. */
void check_link_format(void)
{
	char format[40];

	sprintf(format, "format %#x bpc %d flags 0x2\n", sheet->bus_format, sheet->bpc);
	check_file_has(LINK, format);
}

void expect_only_mode(unsigned int khz)
{
	check_eq(screen.num_modes, 1);
	check_eq(screen_preferred_modes(), 1);
	check_eq(screen.modes[0].clock, khz);
	light();
}
