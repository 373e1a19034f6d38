// SPDX-License-Identifier: GPL-2.0
/* Fitting a mode to a board's clock, and judging a board's timing. */

#include <linux/math64.h>

#include <video/display_timing.h>

#include "fakes.h"
#include "modes.h"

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

static struct timing_entry sum(struct timing_entry active, struct timing_entry front,
			       struct timing_entry sync, struct timing_entry back)
{
	return (struct timing_entry){ active.min + front.min + sync.min + back.min,
				      active.typ + front.typ + sync.typ + back.typ,
				      active.max + front.max + sync.max + back.max };
}

static void timing_ranges_add_up_to_the_limits(struct kunit *test)
{
	const struct reach *reach = test->param_value;
	const struct panel_desc *desc = find_model(test, reach->name);
	struct timing_entry htotal, vtotal;
	struct display_timing timing;

	pai_timing_ranges(&timing, desc->modes, &desc->limits);
	htotal = sum(timing.hactive, timing.hfront_porch, timing.hsync_len, timing.hback_porch);
	vtotal = sum(timing.vactive, timing.vfront_porch, timing.vsync_len, timing.vback_porch);

	KUNIT_EXPECT_EQ(test, timing.pixelclock.max, reach->max_khz * 1000);
	KUNIT_EXPECT_EQ(test, htotal.min, reach->min_htotal);
	KUNIT_EXPECT_EQ(test, htotal.typ, desc->modes->htotal);
	KUNIT_EXPECT_EQ(test, htotal.max, reach->max_htotal);
	KUNIT_EXPECT_EQ(test, vtotal.min, reach->min_vtotal);
	KUNIT_EXPECT_EQ(test, vtotal.max, reach->max_vtotal);
}

static const struct board_timing {
	const char *name, *model;
	u32 khz, hdisplay, htotal, vtotal;
	bool allowed;
} board_timings[] = {
	{ "least of all", "auo,b156xw02-v7", 65000, 1366, 1396, 776, true },
	{ "line too short", "auo,b156xw02-v7", 65000, 1366, 1395, 776, false },
	{ "frame too short", "auo,b156xw02-v7", 65000, 1366, 1396, 775, false },
	{ "frame too large", "auo,b156xw02-v7", 80000, 1366, 1600, 840, false },
	{ "another size", "auo,b156xw02-v7", 71800, 1360, 1526, 784, false },
	{ "50 Hz", "auo,b156rw01-v0", 92100, 1600, 2018, 912, true },
	{ "under 50 Hz", "auo,b156rw01-v0", 92000, 1600, 2018, 912, false },
	{ "odd line on two links", "auo,b156rw01-v0", 110500, 1600, 2017, 912, false },
};

NAMED_CASES(board_timings);

static void limits_judge_a_boards_timing(struct kunit *test)
{
	const struct board_timing *board = test->param_value;
	const struct panel_desc *desc = find_model(test, board->model);
	u16 vdisplay = desc->modes->vdisplay;
	struct drm_display_mode mode = {
		DRM_MODE("", 0, board->khz, board->hdisplay, board->hdisplay + 2,
			 board->hdisplay + 4, board->htotal, 0, vdisplay, vdisplay + 1,
			 vdisplay + 2, board->vtotal, 0, 0)
	};

	KUNIT_EXPECT_EQ(test, pai_mode_within(&mode, desc), board->allowed);
}

static struct kunit_case modes_cases[] = {
	KUNIT_CASE_PARAM(every_clock_in_reach_fits, reaches_gen_params),
	KUNIT_CASE_PARAM(clocks_out_of_reach_do_not_fit, reaches_gen_params),
	KUNIT_CASE_PARAM(timing_ranges_add_up_to_the_limits, reaches_gen_params),
	KUNIT_CASE_PARAM(limits_judge_a_boards_timing, board_timings_gen_params),
	{ }
};

static struct kunit_suite modes_suite = { .name = "pai_modes", .test_cases = modes_cases };

kunit_test_suite(modes_suite);
