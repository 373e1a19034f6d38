// SPDX-License-Identifier: GPL-2.0
/* Reading the EDID: for a named model, and for lvds-edid-panel. */

#include "guest.h"

#define SUITE "edid"

#define ANY		"lvds-edid-panel "

static __u8 edid[EDID_SIZE];

static void start_with(const char *hex)
{
	datasheet_edid(edid, hex);
	start_with_edid(edid);
}

/* A named model's EDID is read in the background. */
static void wait_for_read(void)
{
	sleep_ms(50);
	screen_list_modes();
}

static void expect_edid_shown(void)
{
	__u8 shown[EDID_SIZE];

	check_eq(screen_edid(shown, sizeof(shown)), sizeof(shown));
	check(!memcmp(shown, edid, sizeof(edid)));
	memset(shown, 0, sizeof(shown));
	read_file(PANEL_DEBUGFS "edid", shown, sizeof(shown));
	check(!memcmp(shown, edid, sizeof(edid)));
}

static void expect_no_more_reads(void)
{
	int cycles, reads = rises(EVENT_READ);

	screen_off();
	expect_off();
	cycles = rises(WIRE_VDD) + rises(WIRE_VEDID);
	screen_list_modes();
	check_eq(rises(WIRE_VDD) + rises(WIRE_VEDID), cycles);
	light();
	wait_for_read();
	check_eq(rises(EVENT_READ), reads);
}

BOARD_TEST(named_model_is_read_without_vdd, "EDID_ON_VEDID")
{
	start_with(EDID_B156XW02_V7);
	wait_for_read();
	expect_edid_shown();
	check_eq(rises(WIRE_VDD), 0);
	check_eq(screen.num_modes, 1);
	check(screen.width_mm == 344 && screen.height_mm == 194);
	check_file_has(CONTROL "display/link", "format 0x1010 bpc 6 ");
	expect_no_more_reads();
	check_eq(lines_logged(), 1);
}

BOARD_TEST(named_model_is_read_once_lit, "EDID_ON_VDD")
{
	int uevents;

	start_with(EDID_B156XW02_V7);
	wait_for_read();
	check_eq(rises(WIRE_VDD), 0);
	uevents = atoi(read_text("/sys/kernel/uevent_seqnum"));
	light();
	wait_for_read();
	check(changed_at(EVENT_READ) >= changed_at(WIRE_LED_EN));
	check_eq(atoi(read_text("/sys/kernel/uevent_seqnum")), uevents + 1);
	expect_edid_shown();
	expect_no_more_reads();
}

static void expect_lit_despite(const char *fault)
{
	swap_panel(edid, sizeof(edid));
	light();
	wait_for_read();
	expect_finding("edid-unreadable", fault);
	screen_off();
	expect_off();
	light();
	wait_for_read();
	expect_silence();
}

BOARD_TEST(named_model_survives_a_bad_eeprom, "EDID_ON_VDD")
{
	start_with(EDID_B156XW02_V7);
	edid[PART_NUMBER]++;
	expect_lit_despite("checksum");
	memset(edid, 0xff, sizeof(edid));
	expect_lit_despite("blank");
	write_number(CONTROL "eeprom/fail_after", 0);
	expect_lit_despite("does not answer");
}

BOARD_TEST(another_model_is_named, "EDID_ON_VEDID")
{
	start_with(EDID_B156RW01_V1);
	wait_for_read();
	expect_finding("wrong-model", "LEN40B1 \"B156RW01 V1\", 1600x900", "\"auo,b156rw01-v1\"");
	check_eq(screen.modes[0].hdisplay, 1366);
	light();
}

/* The rows of five-models.tsv that a compatible fits. */
static const char * const units[][2] = {
	{ "AUO10EE-024A", "auo,b156rw01-v0" }, { "AUO01EE-4AD0", "auo,b156rw01-v1" },
	{ "AUO11EE-9C34", "auo,b156rw01-v1" }, { "LEN40B1-B373", "auo,b156rw01-v1" },
	{ "AUO27EC-1B1C", "auo,b156xw02-v7" }, { "AUO32EC-089C", "auo,b156xtn03-2" },
	{ "AUO32EC-5591", "auo,b156xtn03-2" }, { "AUO32EC-816A", "auo,b156xtn03-2" },
	{ "AUO32EC-9556", "auo,b156xtn03-2" }, { "AUO32EC-C106", "auo,b156xtn03-2" },
	{ "AUO11EE-0D14", "auo,b156rw01-v1" }, { "INL0005-95AC", "innolux,bt156gw01-v6" },
};

static const char *model_of(const struct panel_row *row)
{
	size_t i;

	for (i = 0; i < COUNT(units); i++)
		if (strstr(row->name, units[i][0]))
			return units[i][1];

	return NULL;
}

BOARD_TEST(real_units_are_told_from_lookalikes, "each EDID_ON_VEDID")
{
	FILE *collection = open_collection("five-models");
	struct panel_row row;
	int own = 0, listed = 0;
	size_t i;

	start();
	sleep_ms(50);
	drop_messages();

	while (next_row(collection, &row)) {
		const char *model = model_of(&row);

		printf("%s\n", row.name);
		swap_panel(row.edid, sizeof(row.edid));
		wait_for_read();
		if (model && !strcmp(model, sheet->compatible))
			own++;
		else if ((row.edid[INPUT] & 0x0f) == 5)
			expect_finding("edp-panel");
		else
			expect_finding("wrong-model", model ?: "\"lvds-edid-panel\"");
		expect_silence();
	}

	for (i = 0; i < COUNT(units); i++)
		listed += !strcmp(units[i][1], sheet->compatible);
	check_eq(own, listed);
}

BOARD_TEST(unknown_panel_gets_the_strictest_rules, ANY "EDID_ON_VDD")
{
	unknown_edid(edid, EDID_B156XW02_V7);
	start_with_edid(edid);
	check_eq(level(WIRE_VDD), 0);
	check(screen.num_modes == 1 && screen.modes[0].clock == 71800);
	check(screen.width_mm == 344 && screen.height_mm == 193);
	check_file_has(CONTROL "display/link", "format 0x1010 bpc 6 ");
	expect_edid_shown();

	write_number(BACKLIGHT "brightness", 1);
	light();
	check(off_time_ms() >= 1010);
	expect_every_rule_seen();
	expect_no_more_reads();
	check_eq(lines_logged(), 1);
}

BOARD_TEST(known_panel_gets_a_shorter_off_time, ANY "EDID_ON_VEDID")
{
	start_with(EDID_B156XTN03_2);
	check_eq(rises(WIRE_VDD), 0);
	check_eq(screen.num_modes, 2);
	check_eq(screen_preferred_modes(), 1);
	light();
	check(off_time_ms() < 1000);
}

BOARD_TEST(board_amends_an_edid_panel, ANY "EDID_ON_VEDID MAPPING=vesa-24 CLOCK=74250000")
{
	start_with(EDID_B156XW02_V7);
	expect_finding("wrong-mapping", "vesa-24", "B156XW02", "jeida-18");
	check_file_has(CONTROL "display/link", "format 0x1011 bpc 8 ");
	check(screen.num_modes == 1 && screen.modes[0].clock == 74250);
}

BOARD_TEST(fast_clock_suggests_two_links, ANY "EDID_ON_VEDID")
{
	start_with(EDID_B156RW01_V1);
	expect_finding("one-port-two-links", "106000 kHz");
	light();
}

BOARD_TEST(slow_clock_suggests_one_link, ANY "EDID_ON_VEDID PANEL_LINKS=2")
{
	start_with(EDID_B156XW02_V7);
	expect_finding("two-ports-slow-clock", "71800 kHz");
	swap_panel(edid, 0);
	expect_finding("no-mode", "blank");
	check_eq(screen.num_modes, 0);
}

BOARD_TEST(panel_timing_stands_in, ANY "EDID_ON_VEDID TIMING=72000000")
{
	start();
	expect_finding("edid-unreadable", "blank", "panel-timing");
	check(screen.num_modes == 1 && screen.modes[0].clock == 72000);
	light();

	/* The tree's timing does not stand in for an eDP panel's. */
	edp_edid(edid);
	swap_panel(edid, sizeof(edid));
	expect_finding("edp-panel");
	check_eq(screen.num_modes, 0);
}

BOARD_TEST(no_bus_and_no_timing, ANY)
{
	start();
	expect_finding("no-mode", "ddc-i2c-bus", "panel-timing");
	check_eq(screen.num_modes, 0);
}

BOARD_TEST(stalled_bus_does_not_hold_vdd, ANY "EDID_ON_VDD")
{
	board_up();
	write_number(CONTROL "eeprom/stall_ms", 5000);
	load_module(DRIVER);
	screen_open();
	expect_finding("no-mode", "the read hung");
	check_eq(falls(WIRE_VDD), 1);
	check(ms_between(EVENT_READ, WIRE_VDD) <= 1500);
	expect_broken("T2");
}

BOARD_TEST(slow_vdd_does_not_cut_the_read, ANY "EDID_ON_VDD SLOW_RAILS=40000")
{
	start_with(EDID_B156XW02_V7);
	expect_finding("slow-edid-read", "50 ms", "vedid-supply");
	expect_broken("T2");
	expect_only_mode(71800);
}

BOARD_TEST(read_waits_for_a_slow_parent, ANY "EDID_ON_VDD SLOW_PARENT")
{
	start_with(EDID_B156XW02_V7);
	light();
}

BOARD_TEST(bus_may_be_behind_a_mux_that_comes_and_goes, ANY "EDID_ON_VEDID MUXED_DDC also-debug")
{
	start_with(EDID_B156XW02_V7);
	light();
	write_text(PLATFORM "drivers/i2c-mux-gpio/unbind", "mux");
	expect_lit();
	bind_device("mux");
	screen_list_modes();
	expect_only_mode(71800);
}

/* As on the CM4, whose bridge is on the same channel and sleeps as it probes. */
BOARD_TEST(mux_is_linked_even_if_the_bus_is_found_while_it_probes,
	   ANY "EDID_ON_VEDID MUXED_DDC SLOW_MUX_CHILD")
{
	datasheet_edid(edid, EDID_B156XW02_V7);
	board_up();
	program_eeprom(edid, sizeof(edid));
	sleep_ms(200);
	write_text(PLATFORM "drivers/i2c-mux-gpio/unbind", "mux");
	load_module(DRIVER);
	if (!fork()) {
		bind_device("mux");
		_exit(0);
	}
	sleep_ms(3);
	bind_device("lvds-panel");
	sleep_ms(1000);
	check(!access(PLATFORM "devices/lvds-panel/supplier:platform:mux", F_OK));
}

static void light_before_the_bus_comes(void)
{
	datasheet_edid(edid, EDID_B156XW02_V7);
	board_up();
	program_eeprom(edid, sizeof(edid));
	write_text(PLATFORM "drivers/i2c-mux-gpio/unbind", "mux");
	load_driver();
	light();
	light_with_finding("edid-unreadable", "the bus is not there");

	bind_device("mux");
	sleep_ms(100);
	check_file_has(STATUS, "findings:\n  none\n");
	screen_list_modes();
	check_file_has(STATUS, "edid: AUO27EC");
	expect_only_mode(71800);
}

BOARD_TEST(named_model_does_not_wait_for_its_bus, "EDID_ON_VEDID MUXED_DDC also-debug")
{
	light_before_the_bus_comes();
}

BOARD_TEST(panel_timing_does_not_wait_for_the_bus, ANY "EDID_ON_VDD MUXED_DDC TIMING=72000000")
{
	light_before_the_bus_comes();
}

/* As on Tegra tablets, whose regulator alone outlasts the 50 ms. */
BOARD_TEST(very_slow_vdd_still_gives_the_edid, ANY "EDID_ON_VDD SLOW_RAILS=300000 NO_T2_LIMIT")
{
	start_with(EDID_B156XW02_V7);
	expect_finding("slow-vdd-start", " 300 ms");
	expect_finding("slow-edid-read", "vedid-supply");
	expect_only_mode(71800);
	expect_finding("slow-vdd-start");
}

BOARD_TEST(debugfs_cannot_change_the_edid, ANY "EDID_ON_VEDID")
{
	__u8 shown[EDID_SIZE];

	start_with(EDID_B156XW02_V7);
	try_write(PANEL_DEBUGFS "edid", "not an EDID");
	screen_list_modes();
	check_eq(screen_edid(shown, sizeof(shown)), sizeof(shown));
	check(!memcmp(shown, edid, sizeof(edid)));
}

static void expect_modes_of(const struct panel_row *row)
{
	const struct drm_mode_modeinfo *mode = screen.modes, *other;

	if (!screen.num_modes || screen_preferred_modes() != 1 ||
	    (int)mode->clock != row->clock_khz || mode->htotal != row->htotal ||
	    mode->vtotal != row->vtotal || !screen.width_mm || !screen.height_mm)
		fail("%s: %d modes, the first at %u kHz with totals %ux%u, %dx%d mm", row->name,
		     screen.num_modes, mode->clock, mode->htotal, mode->vtotal, screen.width_mm,
		     screen.height_mm);

	for (; mode < screen.modes + screen.num_modes; mode++) {
		if (mode->hdisplay != row->hactive || mode->vdisplay != row->vactive)
			fail("%s: offers %s", row->name, mode->name);
		for (other = screen.modes; other < mode; other++)
			check(other->clock != mode->clock || other->htotal != mode->htotal ||
			      other->vtotal != mode->vtotal);
	}
}

BOARD_TEST(every_real_panel_gives_its_mode, ANY "EDID_ON_VEDID loglevel=4")
{
	FILE *collection = open_collection("lvds-laptop-panels");
	int panels = 0, lit = 0;
	struct panel_row row;
	const char *message;

	start();
	drop_messages();

	while (next_row(collection, &row)) {
		swap_panel(row.edid, sizeof(row.edid));
		expect_modes_of(&row);
		message = next_message();
		check(!message || is_finding(message, "one-port-two-links"));

		if (panels++ % 20 == 0) {
			light();
			screen_change();
			lit++;
		}
		expect_broken("");
	}

	check(panels > 0);
	printf("%d panels, %d of them lit\n", panels, lit);
}

BOARD_TEST(edp_panels_and_monitors_get_no_mode, ANY "EDID_ON_VEDID")
{
	FILE *collection = open_collection("edp-panels-and-monitors");
	struct panel_row row;

	start();
	drop_messages();

	while (next_row(collection, &row)) {
		const char *message;

		printf("%s\n", row.name);
		swap_panel(row.edid, sizeof(row.edid));
		message = next_message();
		check(is_finding(message, "edp-panel") || is_finding(message, "edid-of-monitor"));
		expect_silence();
		check_eq(screen.num_modes, 0);
	}

	check_eq(rises(WIRE_VDD), 0);
}

/* Returns how much of the EDID the EEPROM is to hold. */
static size_t corrupt(int kind)
{
	size_t size = EDID_SIZE;
	int i;

	switch (kind) {
	case 0:
		size = random_below(EDID_SIZE);
		break;
	case 1:
		edid[EXTENSIONS] = 255;
		break;
	case 2:
		memset(edid + FIRST_TIMING + random_below(8), random_below(2) ? 0xff : 0,
		       1 + random_below(8));
		break;
	case 3:
		for (i = 0; i < 3; i++)
			edid[PART_NUMBER + random_below(13)] = random_below(32);
		break;
	case 4:
		write_number(CONTROL "eeprom/fail_after", random_below(EDID_SIZE));
		break;
	default:
		for (i = 0; i < 12; i++)
			edid[8 + random_below(EDID_SIZE - 8)] = random_below(256);
	}

	fix_checksum(edid);
	return size;
}

static void survive_corruption(int rounds)
{
	static const char * const originals[] = {
		EDID_B156RW01_V1, EDID_B156XW02_V7, EDID_B156XTN03_2, EDID_BT156GW01_V6,
	};
	int round, lit = 0;

	start();
	for (round = 0; round < rounds; round++) {
		write_number(CONTROL "eeprom/fail_after", EDID_SIZE);
		datasheet_edid(edid, originals[random_below(COUNT(originals))]);
		swap_panel(edid, corrupt(round % 6));
		wait_for_read();
		expect_off();

		check_eq(screen_preferred_modes(), !!screen.num_modes);
		if (screen.num_modes && !random_below(4)) {
			light();
			lit++;
		}
		check(*read_text(PANEL_DEBUGFS "status"));
		drop_messages();
	}

	check(lit > 0);
}

BOARD_TEST(corrupt_edids_on_any_panel, ANY "EDID_ON_VDD debug loglevel=4")
{
	survive_corruption(120);
}

BOARD_TEST(corrupt_edids_on_a_named_model, "EDID_ON_VEDID debug loglevel=4")
{
	survive_corruption(30);
}
