// SPDX-License-Identifier: GPL-2.0
/* An EDID override that names no connector, and was meant for a monitor. */

#include <sys/stat.h>

#include "guest.h"

#define SUITE "edid"

#define EVERY_CONNECTOR	"drm.edid_firmware=monitor.bin "
#define TIMED		"lvds-edid-panel TIMING=72000000 " EVERY_CONNECTOR

static __u8 edid[EDID_SIZE];

static void make_it_1080p(void)
{
	static const __u8 timing[] = {
		0x02, 0x3a, 0x80, 0x18, 0x71, 0x38, 0x2d, 0x40, 0x58, 0x2c, 0x45, 0x00
	};

	memcpy(edid + FIRST_TIMING, timing, sizeof(timing));
	fix_checksum(edid);
}

/* The panel's own EEPROM, if it is wired, gives 71800 kHz. */
static void start_with_override(void)
{
	mkdir("/lib", 0755);
	mkdir("/lib/firmware", 0755);
	write_file("/lib/firmware/monitor.bin", edid, sizeof(edid));
	unknown_edid(edid, EDID_B156XW02_V7);
	start_with_edid(edid);
}

static void expect_override_refused(unsigned int khz)
{
	make_it_1080p();
	start_with_override();
	check_eq(screen.modes[0].hdisplay, 1366);
	light_with_finding("override-refused", "1920x1080", "1366x768");
	screen_list_modes();
	expect_only_mode(khz);
}

BOARD_TEST(stray_override_leaves_the_timing, TIMED)
{
	unknown_edid(edid, EDID_B156XW02_V7);
	expect_override_refused(72000);
}

BOARD_TEST(stray_override_leaves_the_eeprom, TIMED "EDID_ON_VEDID")
{
	unknown_edid(edid, EDID_B156XW02_V7);
	expect_override_refused(71800);
}

BOARD_TEST(stray_override_for_displayport_bars_nothing, TIMED)
{
	edp_edid(edid);
	expect_override_refused(72000);
}

BOARD_TEST(stray_override_of_the_panels_size_bars_nothing, TIMED)
{
	edp_edid(edid);
	start_with_override();
	light();
	check_eq(screen.modes[0].hdisplay, 1366);
}

BOARD_TEST(stray_override_leaves_a_named_model, EVERY_CONNECTOR)
{
	edp_edid(edid);
	make_it_1080p();
	start_with_override();
	expect_only_mode(71800);
}

BOARD_TEST(override_of_the_timings_size_is_used, TIMED)
{
	unknown_edid(edid, EDID_BT156GW01_V6);
	start_with_override();
	expect_only_mode(71100);
}
