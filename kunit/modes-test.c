// SPDX-License-Identifier: GPL-2.0
/* Fitting a mode to a board's clock, and judging a board's timing. */

#include <linux/math64.h>

#include <video/display_timing.h>

#include "board/board.h"
#include "fakes.h"
#include "findings.h"
#include "model/modes.h"

/* The clocks that give 60 Hz within 0.2 Hz, and the bounds of the totals. */
static const struct reach {
	const char *name;
	u32 min_khz, max_khz;
	u32 min_htotal, max_htotal, min_vtotal, max_vtotal;
} reaches[] = {
	{ "auo,b156rw01-v0", 90136, 144000, 1660, 4094, 908, 2047 },
	{ "auo,b156rw01-v1", 90136, 144000, 1660, 4094, 908, 2047 },
	{ "auo,b156xtn03-2", 66516, 80000, 1426, 1709, 780, 935 },
	{ "auo,b156xw02-v7", 65000, 80000, 1396, 1718, 776, 955 },
	{ "innolux,bt156gw01-v6", 65303, 85000, 1400, 1800, 780, 900 },
};

NAMED_CASES(reaches);

static void expect_fit(struct kunit *test, const struct reach *reach, u32 khz)
{
	const struct panel_desc *desc = find_model(test, reach->name);
	struct drm_display_mode mode = {};
	u32 millihz;

	KUNIT_ASSERT_TRUE_MSG(test, pai_mode_fit(&mode, khz * 1000, desc), "%u kHz", khz);
	millihz = div_u64(khz * 1000000ULL, mode.htotal * mode.vtotal);

	KUNIT_ASSERT_EQ(test, mode.clock, khz);
	KUNIT_ASSERT_TRUE(test, millihz >= 59800 && millihz <= 60200);
	KUNIT_ASSERT_TRUE(test, mode.htotal >= reach->min_htotal);
	KUNIT_ASSERT_TRUE(test, mode.htotal <= reach->max_htotal);
	KUNIT_ASSERT_TRUE(test, mode.vtotal >= reach->min_vtotal);
	KUNIT_ASSERT_TRUE(test, mode.vtotal <= reach->max_vtotal);
	KUNIT_ASSERT_TRUE(test, mode.hdisplay < mode.hsync_start && mode.hsync_end < mode.htotal);
	KUNIT_ASSERT_TRUE(test, mode.vdisplay < mode.vsync_start && mode.vsync_end < mode.vtotal);
	KUNIT_ASSERT_LE(test, mode.htotal - mode.hsync_end, 255 * desc->links);
	if (desc->links == 2)
		KUNIT_ASSERT_EQ(test, (mode.hsync_start | mode.hsync_end | mode.htotal) & 1, 0);
}

static void every_clock_in_reach_fits(struct kunit *test)
{
	const struct reach *reach = test->param_value;
	u32 khz;

	for (khz = reach->min_khz; khz < reach->max_khz; khz += 37)
		expect_fit(test, reach, khz);
	expect_fit(test, reach, reach->max_khz);
}

static void clocks_out_of_reach_do_not_fit(struct kunit *test)
{
	const struct reach *reach = test->param_value;
	const u32 clocks[] = { 0, (reach->min_khz - 5) * 1000, reach->max_khz * 1000 + 1, U32_MAX };
	struct drm_display_mode mode = {};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(clocks); i++)
		KUNIT_EXPECT_FALSE(test, pai_mode_fit(&mode, clocks[i],
						      find_model(test, reach->name)));
	KUNIT_EXPECT_EQ(test, mode.clock, 0);
}

static void clock_range_ends_where_the_limits_do(struct kunit *test)
{
	const struct reach *reach = test->param_value;
	const struct panel_desc *desc = find_model(test, reach->name);
	struct pai_range khz = pai_mode_clock_range(desc->modes, &desc->limits);
	struct drm_display_mode mode = {};

	KUNIT_EXPECT_EQ(test, khz.max, reach->max_khz);

	drm_mode_copy(&mode, desc->modes);
	mode.clock = khz.min;
	KUNIT_EXPECT_TRUE(test, pai_mode_within(&mode, desc));
	mode.clock--;
	KUNIT_EXPECT_FALSE(test, pai_mode_within(&mode, desc));
}

/* A NULL model is an unknown panel. The blanking is all back porch. */
static const struct board_timing {
	const char *name, *model;
	u32 khz, hdisplay, htotal, vtotal;
	const char *refusal;
} board_timings[] = {
	{ "least of all", "auo,b156xw02-v7", 65000, 1366, 1396, 776 },
	{ "too slow", "auo,b156xw02-v7", 64999, 1366, 1396, 776, "clock in kHz is 64999" },
	{ "line too short", "auo,b156xw02-v7", 65000, 1366, 1395, 776, "htotal is 1395" },
	{ "frame too short", "auo,b156xw02-v7", 65000, 1366, 1396, 775, "vtotal is 775" },
	{ "frame too large", "auo,b156xw02-v7", 80000, 1366, 1600, 840, "vtotal is 1344000" },
	{ "another size", "auo,b156xw02-v7", 71800, 1360, 1526, 784, "hactive is 1360" },
	{ "50 Hz", "auo,b156rw01-v0", 92100, 1600, 2018, 912 },
	{ "under 50 Hz", "auo,b156rw01-v0", 92000, 1600, 2018, 912, "frame rate is 49" },
	{ "odd line on two links", "auo,b156rw01-v0", 110500, 1600, 2017, 912, "needs 2018" },
	{ "any size", NULL, 51200, 1024, 1344, 790 },
	{ "least blanking", NULL, 51200, 1024, 1027, 771 },
	{ "150.2 Hz", NULL, 159477, 1024, 1344, 790 },
	{ "151 Hz", NULL, 160326, 1024, 1344, 790, "frame rate is 151" },
	{ "no blanking", NULL, 51200, 1024, 1024, 790, "htotal is 1024" },
	{ "no size", NULL, 51200, 0, 0, 790, "hactive is 0" },
	{ "clock in kHz", NULL, 51, 1024, 1344, 790, "clock in kHz is 51" },
	{ "wider than a mode", NULL, 51200, 1024, 0x10540, 790, "htotal is 66880" },
};

NAMED_CASES(board_timings);

static void expect_porches_and_sync(struct kunit *test, u16 active, u16 start, u16 end, u16 total)
{
	KUNIT_EXPECT_TRUE(test, active < start && start < end && end < total);
}

static void limits_judge_a_boards_timing(struct kunit *test)
{
	static const struct panel_desc unknown = { .name = "panel", .links = 1 };
	const struct board_timing *row = test->param_value;
	const struct panel_desc *desc = row->model ? find_model(test, row->model) : &unknown;
	struct pai_modes *modes = kunit_kzalloc(test, sizeof(*modes), GFP_KERNEL);
	struct pai_findings *findings = fake_findings(test);
	u32 vdisplay = row->model ? desc->modes->vdisplay : 768;
	const struct drm_display_mode *mode = modes->mode;
	struct pai_board board = {
		.timing_source = "panel-timing",
		.timing = {
			.pixelclock = row->khz * 1000,
			.hactive = row->hdisplay,
			.hback_porch = row->htotal - row->hdisplay,
			.vactive = vdisplay,
			.vback_porch = row->vtotal - vdisplay,
		},
	};

	KUNIT_ASSERT_EQ(test, pai_modes_use_timing(modes, desc, &board, findings), !row->refusal);
	if (row->refusal) {
		expect_finding(test, findings, "timing-refused", row->refusal);
		return;
	}

	KUNIT_EXPECT_TRUE(test, pai_mode_is_sound(mode));
	KUNIT_EXPECT_TRUE(test, mode->htotal == row->htotal && mode->vtotal == row->vtotal);
	KUNIT_EXPECT_LE(test, mode->htotal - mode->hsync_end, 255 * desc->links);
	expect_porches_and_sync(test, mode->hdisplay, mode->hsync_start, mode->hsync_end,
				mode->htotal);
	expect_porches_and_sync(test, mode->vdisplay, mode->vsync_start, mode->vsync_end,
				mode->vtotal);
}

static void interlaced_timing_is_refused(struct kunit *test)
{
	const struct panel_desc *desc = find_model(test, "auo,b156xw02-v7");
	struct pai_modes *modes = kunit_kzalloc(test, sizeof(*modes), GFP_KERNEL);
	struct pai_board board = { .timing_source = "panel-timing" };
	struct pai_findings *findings = fake_findings(test);

	drm_display_mode_to_videomode(desc->modes, &board.timing);
	KUNIT_EXPECT_TRUE(test, pai_modes_use_timing(modes, desc, &board, findings));

	board.timing.flags |= DISPLAY_FLAGS_INTERLACED;
	KUNIT_EXPECT_FALSE(test, pai_modes_use_timing(modes, desc, &board, findings));
	expect_finding(test, findings, "timing-refused", "interlaced");
}

static struct kunit_case modes_cases[] = {
	KUNIT_CASE_PARAM(every_clock_in_reach_fits, reaches_gen_params),
	KUNIT_CASE_PARAM(clocks_out_of_reach_do_not_fit, reaches_gen_params),
	KUNIT_CASE_PARAM(clock_range_ends_where_the_limits_do, reaches_gen_params),
	KUNIT_CASE_PARAM(limits_judge_a_boards_timing, board_timings_gen_params),
	KUNIT_CASE(interlaced_timing_is_refused),
	{ }
};

static struct kunit_suite modes_suite = { .name = "pai_modes", .test_cases = modes_cases };

kunit_test_suite(modes_suite);
