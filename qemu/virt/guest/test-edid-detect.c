// SPDX-License-Identifier: GPL-2.0
/* Overriding an EDID, reading the EEPROM again, and finding an eDP panel. */

#include <sys/stat.h>

#include "guest.h"

#define SUITE "edid"

#define ANY		"lvds-edid-panel "
#define FIRMWARE	"drm.edid_firmware=LVDS-1:panel.bin "
#define OVERRIDE	"/sys/kernel/debug/dri/0/LVDS-1/edid_override"
#define DETECT		"/sys/class/drm/card0-LVDS-1/status"

static __u8 edid[EDID_SIZE];

static void light_from_firmware(void)
{
	mkdir("/lib", 0755);
	mkdir("/lib/firmware", 0755);
	unknown_edid(edid, EDID_BT156GW01_V6);
	write_file("/lib/firmware/panel.bin", edid, sizeof(edid));

	start();
	check_eq(rises(WIRE_VDD), 0);
	check(screen.width_mm == 344);
	expect_only_mode(71100);
	check_eq(lines_logged(), 1);
}

BOARD_TEST(firmware_needs_no_bus, ANY FIRMWARE)
{
	light_from_firmware();
}

BOARD_TEST(firmware_stands_in_for_a_dead_eeprom, ANY FIRMWARE "EDID_ON_VEDID")
{
	light_from_firmware();
}

BOARD_TEST(firmware_spares_the_pulse_of_vdd, ANY FIRMWARE "EDID_ON_VDD")
{
	light_from_firmware();
}

static void override(void)
{
	write_file(OVERRIDE, edid, sizeof(edid));
	screen_list_modes();
}

BOARD_TEST(override_comes_and_goes, ANY "EDID_ON_VEDID also-debug")
{
	datasheet_edid(edid, EDID_B156XW02_V7);
	start_with_edid(edid);

	/* A monitor's EDID is accepted as an override, since the user chose it. */
	unknown_edid(edid, EDID_BT156GW01_V6);
	edid[INPUT] = 0x0e;
	fix_checksum(edid);
	override();
	expect_only_mode(71100);

	memset(edid + FIRST_TIMING + 2, 0, 6);
	fix_checksum(edid);
	override();
	expect_finding("override-unusable");

	write_text(OVERRIDE, "reset");
	screen_list_modes();
	expect_only_mode(71800);
	check_file_has(STATUS, "findings:\n  none\n");
}

BOARD_TEST(override_needs_no_bus, ANY)
{
	start();
	expect_finding("no-mode");
	datasheet_edid(edid, EDID_B156XW02_V7);
	override();
	expect_only_mode(71800);
}

static void read_again_when_asked(const char *finding)
{
	int reads;

	start();
	sleep_ms(100);
	expect_finding(finding, "blank");
	write_text(DETECT, "detect");
	sleep_ms(100);
	expect_silence();

	reads = rises(EVENT_READ);
	datasheet_edid(edid, EDID_B156XW02_V7);
	program_eeprom(edid, sizeof(edid));
	sleep_ms(60000);
	check_eq(rises(EVENT_READ), reads);

	write_text(DETECT, "detect");
	sleep_ms(100);
	check_file_has(STATUS, "edid: AUO27EC");
	check_file_has(STATUS, "findings:\n  none\n");
	screen_list_modes();
	expect_only_mode(71800);
	check_eq(rises(EVENT_READ), reads + 1);
}

BOARD_TEST(failed_read_is_tried_again, ANY "auo,b156xw02-v7 EDID_ON_VEDID")
{
	read_again_when_asked(sheet->modes[0].khz ? "edid-unreadable" : "no-mode");
}

BOARD_TEST(failed_read_on_vdd_is_tried_again, ANY "EDID_ON_VDD")
{
	read_again_when_asked("no-mode");
}

BOARD_TEST(failed_read_is_tried_again_despite_a_fallback_timing, ANY "EDID_ON_VDD TIMING=72000000")
{
	read_again_when_asked("edid-unreadable");
}

BOARD_TEST(clients_that_start_up_cost_one_pulse, ANY "EDID_ON_VDD TIMING=72000000")
{
	start();
	expect_finding("edid-unreadable", "blank", "panel-timing");
	screen_list_modes();
	screen_list_modes();
	check_eq(rises(WIRE_VDD), 1);
}

static int rails_raised(void)
{
	return rises(WIRE_VDD) + rises(WIRE_VLED) + rises(WIRE_VEDID) + rises(WIRE_PWM) +
	       rises(WIRE_LED_EN);
}

static void expect_barred(void)
{
	int raised;

	sleep_ms(400);
	expect_finding("edp-panel");
	raised = rails_raised();
	check(!level(WIRE_VDD) && !level(WIRE_VLED) && !level(WIRE_LED_EN));
	check_file_has(STATUS, "state: off, not an LVDS panel");

	screen_on();
	screen_change();
	suspend_and_resume();
	datasheet_edid(edid, EDID_B156XW02_V7);
	program_eeprom(edid, sizeof(edid));
	override();
	screen_change();
	write_number(BACKLIGHT "bl_power", 0);
	check(try_write(PANEL_DEBUGFS "self_test", "1"));
	check_eq(rails_raised(), raised);

	/* The host's video is out of the driver's hands. */
	forgive();
}

BOARD_TEST(edp_panel_stays_off_under_a_forced_mode,
	   ANY "EDID_ON_VDD TEST_PINS video=LVDS-1:1366x768@60")
{
	edp_edid(edid);
	start_with_edid(edid);
	expect_barred();
}

BOARD_TEST(edp_panel_stays_off_as_a_named_model, "EDID_ON_VEDID")
{
	edp_edid(edid);
	start_with_edid(edid);
	expect_barred();
	check_eq(rises(WIRE_VDD), 0);
}

BOARD_TEST(edp_panel_is_found_in_mid_sequence, "EDID_ON_VEDID OFF_ON_DELAY=510000")
{
	edp_edid(edid);
	board_up();
	program_eeprom(edid, sizeof(edid));
	sleep_ms(1000);
	load_driver();
	screen_on();
	expect_barred();
	check(rises(WIRE_VDD) && !rises(WIRE_LED_EN));
}

BOARD_TEST(edp_panel_is_switched_off_once_read, "EDID_ON_VDD")
{
	edp_edid(edid);
	start_with_edid(edid);
	screen_on();
	expect_barred();
}
