// SPDX-License-Identifier: GPL-2.0
/* The sequence behind mainline's bridges, and behind a host that sends video first. */

#include "guest.h"

#define SUITE "hosts"

#define ANY "lvds-edid-panel "

#define LDB_MAX_KHZ	80000

/* i.MX8MP's LDB_CTRL */
#define FIRST_LINK	0x001
#define SECOND_LINK	0x004
#define SPLIT		0x010
#define FIRST_24_BIT	0x020
#define FIRST_JEIDA	0x040
#define SECOND_24_BIT	0x080
#define SECOND_JEIDA	0x100

/* SN65DSI83 */
#define LVDS_FORMAT	0x18
#define ONE_LINK	0x10
#define A_24_BIT	0x08
#define B_24_BIT	0x04
#define BACK_PORCH	0x34

static bool has_two_links(void)
{
	return strstr(read_text(STATUS), "links: 2");
}

static long ldb_ctrl(void)
{
	return strtol(read_text(CONTROL "ldb_ctrl"), NULL, 16);
}

static void keep_every_rule(void)
{
	light();
	screen_change();
	expect_lit();
	check_eq(falls(WIRE_VDD), 0);
	suspend_and_resume();
	expect_lit();
	off_time_ms();
	expect_every_rule_seen();
}

BOARD_TEST(imx8mp_ldb_keeps_every_rule, "each IMX8MP_LDB arm")
{
	bool is_jeida = sheet->bus_format != MEDIA_BUS_FMT_RGB888_1X7X4_SPWG;
	long first = FIRST_LINK, second = SECOND_LINK | SPLIT;

	first |= (is_jeida ? FIRST_JEIDA : 0) | (sheet->bpc == 8 ? FIRST_24_BIT : 0);
	second |= (is_jeida ? SECOND_JEIDA : 0) | (sheet->bpc == 8 ? SECOND_24_BIT : 0);

	start();
	if (sheet->modes[0].khz > (has_two_links() ? 2 : 1) * LDB_MAX_KHZ)
		skip("fsl-ldb refuses this model's clock");
	keep_every_rule();
	check_eq(ldb_ctrl(), first | (has_two_links() ? second : 0));
}

BOARD_TEST(imx8mp_ldb_takes_the_mapping, ANY "IMX8MP_LDB TIMING=72000000 MAPPING=vesa-24 arm")
{
	start();
	light();
	check_eq(ldb_ctrl(), FIRST_LINK | FIRST_24_BIT);
}

static void expect_each_mode_in_the_bridge(void)
{
	const struct drm_mode_modeinfo *mode;
	int links = has_two_links() ? 2 : 1;
	int format = links == 1 ? ONE_LINK : 0;
	__u8 registers[256];

	if (sheet->bpc == 8)
		format |= A_24_BIT | (links == 2 ? B_24_BIT : 0);

	check(screen.num_modes > 0);
	for (mode = screen.modes; mode < screen.modes + screen.num_modes; mode++) {
		screen_set(mode);
		expect_lit();
		read_file(CONTROL "sn65dsi83", registers, sizeof(registers));
		check_eq(registers[BACK_PORCH] * links, mode->htotal - mode->hsync_end);
		check_eq(registers[LVDS_FORMAT] & (ONE_LINK | A_24_BIT | B_24_BIT), format);
	}
}

BOARD_TEST(sn65dsi8x_keeps_every_rule, "each SN65DSI8X")
{
	start();
	keep_every_rule();
	expect_each_mode_in_the_bridge();
}

BOARD_TEST(sn65dsi84_takes_a_fitted_mode, "auo,b156rw01-v0 SN65DSI8X CLOCK=144000000")
{
	start();
	expect_each_mode_in_the_bridge();
}

BOARD_TEST(sn65dsi84_takes_an_edids_modes, ANY "SN65DSI8X EDID_ON_VEDID PANEL_LINKS=2")
{
	__u8 edid[EDID_SIZE];

	datasheet_edid(edid, EDID_B156RW01_V1);
	start_with_edid(edid);
	check_eq(screen.num_modes, 2);
	expect_each_mode_in_the_bridge();
}

/* As in the released CM4 overlay. Where a mode change no longer fits into 50 ms, VDD is cycled. */
BOARD_TEST(sn65dsi83_behind_a_slow_dsi_host, "SN65DSI8X PREPARE_MS=0")
{
	int us, gap_us;

	start();
	for (us = 0; us <= 12000; us += 500) {
		write_number(CONTROL "display/start_us", us);
		cycle();
		light();
		screen_change();
		for (gap_us = 0; gap_us < 4000; gap_us += 500) {
			screen_off();
			sleep_us(gap_us);
			light();
		}
		screen_off();
		expect_off();
		expect_broken("");
	}
}

BOARD_TEST(slow_dsi_host_without_a_stated_start_is_named, "SN65DSI8X")
{
	start();
	write_number(CONTROL "display/start_us", 12000);
	light();
	expect_broken("T2");
	expect_finding("host-start-understated", "host-start-delay-ms");
}

/* This host's video meets VDD's edge and rise, which breaks T2, but never the off time. */
static void expect_video_only_just_first(void)
{
	light();
	check(longest_video_without_vdd() < MS);
	expect_broken("T2");
}

BOARD_TEST(video_first_at_boot, "each VIDEO_FIRST")
{
	start();
	expect_video_only_just_first();
	screen_change();
	screen_off();
	expect_off();
}

BOARD_TEST(video_first_after_an_edid_read, ANY "VIDEO_FIRST EDID_ON_VDD")
{
	__u8 edid[EDID_SIZE];

	unknown_edid(edid, EDID_B156XW02_V7);
	start_with_edid(edid);
	expect_video_only_just_first();
}

/* Loaded just after the regulator, so the core has its whole delay still to wait. */
BOARD_TEST(video_first_while_the_core_counts, "VIDEO_FIRST OFF_ON_DELAY=800000 LEFT_ON_UNCLAIMED")
{
	start();
	expect_video_only_just_first();
}

BOARD_TEST(video_first_meets_the_off_time_when_unblanked, "VIDEO_FIRST")
{
	start();
	expect_video_only_just_first();
	check(off_time_ms() >= 510);
	check(longest_video_without_vdd() > 400 * MS);
	expect_broken("T2");
}

BOARD_TEST(stated_video_first_keeps_vdd_on_while_blank, "VIDEO_FIRST KEEP_VDD")
{
	int ms;

	start();
	expect_finding("video-first");
	expect_video_only_just_first();
	for (ms = 0; ms < 800; ms += 40) {
		screen_blank(true);
		sleep_ms(ms);
		check(!level(WIRE_LED_EN) && !level(WIRE_VLED));
		screen_blank(false);
	}
	expect_broken("T5");

	suspend_and_resume();
	expect_lit();
	check(longest_video_without_vdd() < MS);
}
