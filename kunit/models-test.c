// SPDX-License-Identifier: GPL-2.0
/* The model table, against figures typed again in the datasheets' own terms. */

#include <linux/media-bus-format.h>

#include "board/board.h"
#include "fakes.h"
#include "findings.h"
#include "model/modes.h"
#include "model/wired.h"

#define COMMON_TO_156								\
	.width_mm = 344, .height_mm = 194, .max_vled_mv = 21000,		\
	.bpc = 6, .bus_format = MEDIA_BUS_FMT_RGB666_1X7X3_SPWG,		\
	.vdd_rise = 10, .vdd_fall = 10, .video_to_led = 200, .led_to_video = 200

#define B156X_POWER								\
	.min_pwm_hz = 200, .max_pwm_hz = 10000, .min_vled_mv = 6000,		\
	.off_time = 500, .vled_rise = 10, .vled_to_pwm = 10, .pwm_to_led = 10,	\
	.led_to_pwm = 10, .pwm_to_vled = 10

/* Clocks and horizontal values count per link, as the datasheets do; times are in ms. */
static const struct datasheet {
	const char *name;
	u32 links, width, height, width_mm, height_mm, bpc, bus_format;
	u32 khz, htotal, vtotal, second_hz;
	u32 max_mhz, min_htotal, min_vtotal;
	u32 min_pwm_hz, max_pwm_hz, min_vled_mv, max_vled_mv;
	u32 vdd_rise, vdd_fall, off_time, video_to_led, led_to_video;
	u32 video_to_vled, vled_rise, vled_to_pwm, pwm_to_led, duty_hold;
	u32 led_to_pwm, pwm_to_vled, vled_fall, vled_to_video, video_to_vdd_us;
} datasheets[] = {
	{
		.name = "auo,b156rw01-v0", .links = 2,
		.width = 800, .height = 900, COMMON_TO_156,
		.khz = 55250, .htotal = 1009, .vtotal = 912,
		.max_mhz = 72, .min_htotal = 830, .min_vtotal = 908,
		.min_pwm_hz = 100, .max_pwm_hz = 20000, .min_vled_mv = 7000,
		.off_time = 400, .vled_to_pwm = 10, .pwm_to_led = 10, .duty_hold = 50,
		.pwm_to_vled = 10,
	}, {
		.name = "auo,b156rw01-v1", .links = 2,
		.width = 800, .height = 900, COMMON_TO_156,
		.khz = 53000, .htotal = 965, .vtotal = 912, .second_hz = 50,
		.max_mhz = 72, .min_htotal = 830, .min_vtotal = 908,
		.min_pwm_hz = 100, .max_pwm_hz = 20000, .min_vled_mv = 7000,
		.off_time = 400, .video_to_vled = 200, .vled_rise = 10, .vled_to_pwm = 10,
		.pwm_to_led = 10, .pwm_to_vled = 10, .vled_fall = 10, .vled_to_video = 200,
		.video_to_vdd_us = 500,
	}, {
		.name = "auo,b156xtn03-2", .links = 1,
		.width = 1366, .height = 768, COMMON_TO_156,
		.khz = 76300, .htotal = 1558, .vtotal = 816, .second_hz = 40,
		.max_mhz = 80, .min_htotal = 1426, .min_vtotal = 780,
		B156X_POWER,
	}, {
		.name = "auo,b156xw02-v7", .links = 1,
		.width = 1366, .height = 768, COMMON_TO_156,
		.khz = 71800, .htotal = 1526, .vtotal = 784,
		.max_mhz = 80, .min_htotal = 1396, .min_vtotal = 776,
		B156X_POWER,
	}, {
		.name = "innolux,bt156gw01-v6", .links = 1,
		.width = 1366, .height = 768, COMMON_TO_156,
		.khz = 71100, .htotal = 1493, .vtotal = 793,
		.max_mhz = 85, .min_htotal = 1400, .min_vtotal = 780,
		.min_pwm_hz = 180, .max_pwm_hz = 2000, .min_vled_mv = 7500,
		.off_time = 400,
	},
};

NAMED_CASES(datasheets);

static void modes_match_the_datasheet(struct kunit *test)
{
	const struct datasheet *sheet = test->param_value;
	const struct panel_desc *desc = find_model(test, sheet->name);
	const struct drm_display_mode *mode = desc->modes;

	KUNIT_EXPECT_EQ(test, desc->links, sheet->links);
	KUNIT_EXPECT_EQ(test, mode->clock, sheet->khz * sheet->links);
	KUNIT_EXPECT_EQ(test, mode->hdisplay, sheet->width * sheet->links);
	KUNIT_EXPECT_EQ(test, mode->htotal, sheet->htotal * sheet->links);
	KUNIT_EXPECT_EQ(test, mode->vdisplay, sheet->height);
	KUNIT_EXPECT_EQ(test, mode->vtotal, sheet->vtotal);
	KUNIT_EXPECT_EQ(test, drm_mode_vrefresh(mode), 60);
	KUNIT_EXPECT_TRUE(test, pai_mode_within(mode, desc));

	KUNIT_ASSERT_EQ(test, desc->num_modes, sheet->second_hz ? 2 : 1);
	if (sheet->second_hz)
		KUNIT_EXPECT_EQ(test, drm_mode_vrefresh(mode + 1), sheet->second_hz);
}

static void limits_match_the_datasheet(struct kunit *test)
{
	const struct datasheet *sheet = test->param_value;
	const struct panel_desc *desc = find_model(test, sheet->name);

	KUNIT_EXPECT_EQ(test, desc->limits.clock_khz.max, sheet->max_mhz * 1000 * sheet->links);
	KUNIT_EXPECT_EQ(test, desc->limits.htotal.min, sheet->min_htotal * sheet->links);
	KUNIT_EXPECT_EQ(test, desc->limits.vtotal.min, sheet->min_vtotal);
	KUNIT_EXPECT_EQ(test, desc->pwm_hz.min, sheet->min_pwm_hz);
	KUNIT_EXPECT_EQ(test, desc->pwm_hz.max, sheet->max_pwm_hz);
	KUNIT_EXPECT_EQ(test, desc->vled_uv.min, sheet->min_vled_mv * 1000);
	KUNIT_EXPECT_EQ(test, desc->vled_uv.max, sheet->max_vled_mv * 1000);
	KUNIT_EXPECT_EQ(test, desc->bpc, sheet->bpc);
	KUNIT_EXPECT_EQ(test, desc->bus_format, sheet->bus_format);
	KUNIT_EXPECT_EQ(test, desc->width_mm, sheet->width_mm);
	KUNIT_EXPECT_EQ(test, desc->height_mm, sheet->height_mm);
}

static void delays_match_the_datasheet(struct kunit *test)
{
	const struct datasheet *sheet = test->param_value;
	const struct panel_delays *us = &find_model(test, sheet->name)->delay_us;

	KUNIT_EXPECT_EQ(test, us->prepare.vdd_rise, sheet->vdd_rise * 1000);
	KUNIT_EXPECT_EQ(test, us->prepare.vdd_fall, sheet->vdd_fall * 1000);
	KUNIT_EXPECT_EQ(test, us->enable.video_to_led, sheet->video_to_led * 1000);
	KUNIT_EXPECT_EQ(test, us->disable.led_to_video, sheet->led_to_video * 1000);
	KUNIT_EXPECT_EQ(test, us->prepare.vdd_off, sheet->off_time * 1000);
	KUNIT_EXPECT_EQ(test, us->enable.video_to_vled, sheet->video_to_vled * 1000);
	KUNIT_EXPECT_EQ(test, us->enable.vled_rise, sheet->vled_rise * 1000);
	KUNIT_EXPECT_EQ(test, us->enable.vled_to_pwm, sheet->vled_to_pwm * 1000);
	KUNIT_EXPECT_EQ(test, us->enable.pwm_to_led, sheet->pwm_to_led * 1000);
	KUNIT_EXPECT_EQ(test, us->enable.startup_duty, sheet->duty_hold * 1000);
	KUNIT_EXPECT_EQ(test, us->disable.led_to_pwm, sheet->led_to_pwm * 1000);
	KUNIT_EXPECT_EQ(test, us->disable.pwm_to_vled, sheet->pwm_to_vled * 1000);
	KUNIT_EXPECT_EQ(test, us->disable.vled_fall, sheet->vled_fall * 1000);
	KUNIT_EXPECT_EQ(test, us->disable.vled_to_video, sheet->vled_to_video * 1000);
	KUNIT_EXPECT_EQ(test, us->unprepare.video_to_vdd, sheet->video_to_vdd_us);
}

static void table_is_sorted_and_every_model_is_tested(struct kunit *test)
{
	const struct of_device_id *id;

	pai_for_each_model(id) {
		if (id != pai_of_match)
			KUNIT_EXPECT_LT(test, strcmp(id[-1].compatible, id->compatible), 0);
		KUNIT_EXPECT_LE(test, ((const struct panel_desc *)id->data)->num_modes,
				PAI_MAX_MODES);
	}

	KUNIT_EXPECT_STREQ(test, (const char *)id->compatible, "lvds-edid-panel");
	KUNIT_EXPECT_EQ(test, id - pai_of_match, ARRAY_SIZE(datasheets));
}

static void strictest_panel_takes_from_every_model(struct kunit *test)
{
	struct pai_board board = {};
	struct pai_wired wired = {};
	struct panel_desc desc;

	pai_wired_init(&wired, NULL, &board, fake_findings(test));
	desc = wired.desc;
	KUNIT_EXPECT_EQ(test, desc.delay_us.enable.startup_duty, 50000);
	KUNIT_EXPECT_EQ(test, desc.delay_us.enable.video_to_vled, 200000);
	KUNIT_EXPECT_EQ(test, desc.delay_us.disable.led_to_pwm, 10000);
	KUNIT_EXPECT_EQ(test, desc.startup_duty_permille, 200);
	KUNIT_EXPECT_EQ(test, desc.pwm_hz.min, 200);
	KUNIT_EXPECT_EQ(test, desc.pwm_hz.max, 2000);
	KUNIT_EXPECT_EQ(test, desc.vled_uv.min, 7500000);
}

static struct kunit_case models_cases[] = {
	KUNIT_CASE_PARAM(modes_match_the_datasheet, datasheets_gen_params),
	KUNIT_CASE_PARAM(limits_match_the_datasheet, datasheets_gen_params),
	KUNIT_CASE_PARAM(delays_match_the_datasheet, datasheets_gen_params),
	KUNIT_CASE(table_is_sorted_and_every_model_is_tested),
	KUNIT_CASE(strictest_panel_takes_from_every_model),
	{ }
};

static struct kunit_suite models_suite = { .name = "pai_models", .test_cases = models_cases };

kunit_test_suite(models_suite);
