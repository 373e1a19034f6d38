// SPDX-License-Identifier: GPL-2.0
/* An I2C driver that loads after fbdev has lit the panel with its panel-timing. */

#include <sys/ioctl.h>

#include "guest.h"

#define SUITE "edid"

#define FALLBACK_KHZ	72000
#define LATE		"lvds-edid-panel MUXED_DDC TIMING=72000000 FBDEV "

static __u8 edid[EDID_SIZE];

/* No client lists the modes from here on, unless the driver tells fbdev to. */
static void light_without_the_bus(void)
{
	board_up();
	program_eeprom(edid, sizeof(edid));
	write_text(PLATFORM "drivers/i2c-mux-gpio/unbind", "mux");
	load_module(DRIVER);
	sleep_ms(2000);
	write_number(FB_BLANK, 0);
	expect_lit();
	expect_finding("edid-unreadable", "the bus is not there", "panel-timing");
}

static void bring_the_bus(void)
{
	bind_device("mux");
	sleep_ms(3000);
}

static unsigned int khz_on_the_wire(void)
{
	struct drm_mode_crtc crtc = {};

	screen_open_blind();
	crtc.crtc_id = screen.crtc;
	check(!ioctl(screen.fd, DRM_IOCTL_MODE_GETCRTC, &crtc));
	return crtc.mode.clock;
}

static void expect_edp_panel_off(void)
{
	expect_finding("edp-panel");
	check(!level(WIRE_VDD) && !level(WIRE_VLED) && !level(WIRE_PWM) && !level(WIRE_LED_EN));
	check_file_has(STATUS, "state: off, not an LVDS panel");

	/* The host's video is out of the driver's hands. */
	forgive();
}

static void find_edp_panel(void)
{
	edp_edid(edid);
	light_without_the_bus();
	bring_the_bus();
	expect_edp_panel_off();
}

BOARD_TEST(late_bus_switches_an_edp_panel_off, LATE "EDID_ON_VDD also-debug")
{
	find_edp_panel();
}

BOARD_TEST(late_bus_switches_an_edp_panel_off_with_vedid, LATE "EDID_ON_VEDID")
{
	find_edp_panel();
}

BOARD_TEST(late_bus_finds_an_edp_panel_while_blank, LATE "EDID_ON_VDD")
{
	edp_edid(edid);
	light_without_the_bus();
	write_number(FB_BLANK, 4);
	expect_off();
	bring_the_bus();
	write_number(FB_BLANK, 0);
	expect_edp_panel_off();
	check_eq(rises(WIRE_LED_EN), 1);
}

static void find_720p_panel(void)
{
	/* 1280x720 at 71.8 MHz, with the blanking of 1366x768. */
	unknown_edid(edid, EDID_B156XW02_V7);
	edid[FIRST_TIMING + 2] = 1280 & 0xff;
	edid[FIRST_TIMING + 5] = 720 & 0xff;
	edid[FIRST_TIMING + 7] = 720 >> 8 << 4;
	fix_checksum(edid);

	light_without_the_bus();
	bring_the_bus();
	expect_lit();
	check_file_has(STATUS, "mode: 1280x720");
	check_file_has(STATUS, "findings:\n  none\n");
	check_eq(khz_on_the_wire(), 71800);
}

BOARD_TEST(late_bus_gives_fbdev_the_edids_mode, LATE "EDID_ON_VDD also-debug")
{
	find_720p_panel();
}

BOARD_TEST(late_bus_gives_fbdev_the_edids_mode_with_vedid, LATE "EDID_ON_VEDID")
{
	find_720p_panel();
}

BOARD_TEST(late_bus_with_a_dead_eeprom_does_not_blink, LATE "EDID_ON_VDD")
{
	light_without_the_bus();
	write_number(CONTROL "eeprom/fail_after", 0);
	bring_the_bus();
	expect_finding("edid-unreadable", "does not answer", "panel-timing");
	expect_lit();
	check_eq(rises(WIRE_LED_EN), 1);
	check_eq(khz_on_the_wire(), FALLBACK_KHZ);
}

BOARD_TEST(late_bus_outlasts_a_blanking_under_its_read, LATE "EDID_ON_VDD")
{
	datasheet_edid(edid, EDID_B156XW02_V7);
	light_without_the_bus();
	write_number(CONTROL "eeprom/stall_ms", 800);
	bind_device("mux");
	write_number(FB_BLANK, 4);
	sleep_ms(3000);
	expect_silence();

	write_number(CONTROL "eeprom/stall_ms", 0);
	write_number(FB_BLANK, 0);
	sleep_ms(3000);
	expect_lit();
	check_eq(khz_on_the_wire(), 71800);
}

BOARD_TEST(late_bus_finds_the_display_gone, LATE "EDID_ON_VEDID also-debug")
{
	datasheet_edid(edid, EDID_B156XW02_V7);
	light_without_the_bus();
	unbind_hosts();
	bring_the_bus();
	check_file_has(STATUS, "edid: AUO27EC");
	expect_off();
}

BOARD_TEST(bus_that_never_comes_ends_lit, LATE "EDID_ON_VDD")
{
	light_without_the_bus();
	sleep_ms(60000);
	expect_lit();
	check_eq(rises(WIRE_VDD), 1);
	check_eq(khz_on_the_wire(), FALLBACK_KHZ);
}
