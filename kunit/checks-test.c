// SPDX-License-Identifier: GPL-2.0
/* Amending and checking, as functions of a board's data. */

#include "board/board.h"
#include "board/duty.h"
#include "compat.h"
#include "fakes.h"
#include "findings.h"
#include "model/checks.h"
#include "model/wired.h"

#define MS(number) { "delay", number }

/* In ms. A NULL model is lvds-edid-panel, which may be recognised as one. */
static const struct delay_case {
	const char *name, *model, *recognised;
	struct pai_option prepare, unprepare;
	u32 to_host, off_time;
	bool lifted;
	const char *finding;
} delay_cases[] = {
	{ "a model's own", "auo,b156rw01-v0", NULL, {}, {}, 10, 400 },
	{ "no rise", "auo,b156rw01-v0", NULL, MS(0), MS(400), 0, 400 },
	{ "just in time", "auo,b156rw01-v0", NULL, MS(49), MS(401), 49, 401 },
	{ "too late", "auo,b156rw01-v0", NULL, MS(50), {}, 10, 400, false, "delay-too-long" },
	{ "too short", "auo,b156rw01-v0", NULL, {}, MS(399), 10, 400, false, "delay-too-short" },
	{ "unknown", NULL, NULL, {}, {}, 10, 1000 },
	{ "unknown, within the limit", NULL, NULL, MS(40), MS(500), 40, 500 },
	{ "unknown, lifting it", NULL, NULL, MS(41), MS(2000), 41, 2000, true },
	{ "unknown, too short", NULL, NULL, {}, MS(499), 10, 500, false, "delay-too-short" },
	{ "recognised", NULL, "auo,b156rw01-v0", {}, {}, 10, 500 },
	{ "recognised, too late", NULL, "auo,b156rw01-v0", MS(60), MS(700), 10, 700, false,
	  "delay-too-long" },
};

NAMED_CASES(delay_cases);

static void delays_keep_to_the_datasheet(struct kunit *test)
{
	const struct delay_case *row = test->param_value;
	struct pai_board board = { .prepare_ms = row->prepare, .unprepare_ms = row->unprepare };
	struct pai_findings *findings = fake_findings(test);
	struct pai_wired wired = {};

	pai_wired_init(&wired, row->model ? find_model(test, row->model) : NULL, &board, findings);
	if (row->recognised)
		pai_wired_set_model(&wired, find_model(test, row->recognised), &board, findings);

	KUNIT_EXPECT_EQ(test, wired.vdd_settle_us, row->to_host * 1000);
	KUNIT_EXPECT_EQ(test, wired.desc.delay_us.prepare.vdd_off, row->off_time * 1000);
	KUNIT_EXPECT_EQ(test, wired.may_wait_for_video, row->lifted);
	expect_finding(test, findings, row->finding, "");
}

static void boards_size_is_the_last_resort(struct kunit *test)
{
	struct pai_board board = { .width_mm = 217, .height_mm = 136 };
	struct drm_display_mode mode = { .width_mm = 344, .height_mm = 193 };
	struct pai_wired wired = {};

	pai_wired_set_mode(&wired, &mode, &board);
	KUNIT_EXPECT_TRUE(test, wired.desc.width_mm == 344 && wired.desc.height_mm == 193);
	mode.height_mm = 0;
	pai_wired_set_mode(&wired, &mode, &board);
	KUNIT_EXPECT_TRUE(test, wired.desc.width_mm == 217 && wired.desc.height_mm == 136);
}

static void only_a_known_panel_is_told_its_ratings(struct kunit *test)
{
	struct pai_board board = { .vdd.name = "power" };
	struct pai_provided provided = { .vdd_uv = 12000000 };
	struct pai_findings *findings = fake_findings(test);
	struct pai_wired wired = {};

	pai_wired_init(&wired, NULL, &board, findings);
	pai_check_ratings(&board, &provided, &wired, findings);
	expect_finding(test, findings, "unusual-voltage",
		       "12000 mV: the known models need 3000-3600 mV");

	pai_wired_init(&wired, find_model(test, "auo,b156xw02-v7"), &board, findings);
	pai_check_ratings(&board, &provided, &wired, findings);
	expect_finding(test, findings, "supply-voltage", "12000 mV: use 3000-3600 mV");
}

static void falling_levels_are_for_an_inverter(struct kunit *test)
{
	u32 rising[] = { 0, 4, 50, 100 }, falling[] = { 100, 96, 50, 0 };
	struct pai_backlight backlight = { .is_pwm = true, .num_levels = 4 };

	backlight.levels = rising;
	KUNIT_EXPECT_EQ(test, pai_duty_permille(&backlight, 3, 1), 40);
	KUNIT_EXPECT_EQ(test, pai_lowest_level_above(&backlight, 3, 200), 2);
	backlight.levels = falling;
	KUNIT_EXPECT_EQ(test, pai_duty_permille(&backlight, 3, 1), 40);
	KUNIT_EXPECT_EQ(test, pai_lowest_level_above(&backlight, 3, 200), 2);

	KUNIT_EXPECT_TRUE(test, pai_duty_is_inverted(&backlight));
	backlight.inverted_polarity = true;
	KUNIT_EXPECT_FALSE(test, pai_duty_is_inverted(&backlight));
}

static void only_jeida_suits_a_panel_with_fewer_bits(struct kunit *test)
{
	struct pai_board board = { .bus_format = { "name", MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG } };
	const struct panel_desc *model = find_model(test, "auo,b156xw02-v7");
	struct pai_findings *findings = fake_findings(test);
	struct pai_wired wired = {};

	pai_wired_init(&wired, NULL, &board, findings);
	KUNIT_EXPECT_EQ(test, wired.desc.bus_format, MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG);
	KUNIT_EXPECT_EQ(test, wired.desc.bpc, 10);

	pai_wired_init(&wired, model, &board, findings);
	KUNIT_EXPECT_EQ(test, wired.desc.bus_format, MEDIA_BUS_FMT_RGB666_1X7X3_SPWG);
	expect_finding(test, findings, "wrong-mapping", "vesa-30");

	board.bus_format.value = MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA;
	pai_wired_init(&wired, model, &board, findings);
	KUNIT_EXPECT_EQ(test, wired.desc.bus_format, MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA);
	KUNIT_EXPECT_EQ(test, wired.desc.bpc, 6);
}

#define JEIDA_18	MEDIA_BUS_FMT_RGB666_1X7X3_SPWG
#define JEIDA_24	MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA
#define JEIDA_30	MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA
#define VESA_24		MEDIA_BUS_FMT_RGB888_1X7X4_SPWG
#define VESA_30		MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG

/* @stated is the tree's mapping, or 0. @advice is NULL where the model can take that. */
static const struct mapping_case {
	const char *name;
	u32 own, stated, sent;
	const char *advice;
} mapping_cases[] = {
	{ "vesa-24 by default", VESA_24, 0, VESA_24 },
	{ "vesa-24 as stated", VESA_24, VESA_24, VESA_24 },
	{ "jeida-18 to vesa-24", VESA_24, JEIDA_18, VESA_24, "= \"vesa-24\" [" },
	{ "jeida-24 to vesa-24", VESA_24, JEIDA_24, VESA_24, "= \"vesa-24\" [" },
	{ "vesa-30 to vesa-24", VESA_24, VESA_30, VESA_24, "= \"vesa-24\" [" },
	{ "jeida-24 by default", JEIDA_24, 0, JEIDA_24 },
	{ "jeida-30 to jeida-24", JEIDA_24, JEIDA_30, JEIDA_30 },
	{ "jeida-18 to jeida-24", JEIDA_24, JEIDA_18, JEIDA_24, "= \"jeida-24\" [" },
	{ "vesa-24 to jeida-24", JEIDA_24, VESA_24, JEIDA_24, "= \"jeida-24\" [" },
};

NAMED_CASES(mapping_cases);

static struct panel_desc eight_bit_model(struct kunit *test, u32 bus_format)
{
	struct panel_desc model = *find_model(test, "auo,b156xw02-v7");

	model.bpc = 8;
	model.bus_format = bus_format;
	return model;
}

static void eight_bit_model_is_judged_by_its_own_mapping(struct kunit *test)
{
	const struct mapping_case *row = test->param_value;
	struct pai_board board = { .bus_format = { row->stated ? "name" : NULL, row->stated } };
	struct panel_desc model = eight_bit_model(test, row->own);
	struct pai_findings *findings = fake_findings(test);
	struct pai_wired wired = {};

	pai_wired_init(&wired, &model, &board, findings);
	KUNIT_EXPECT_EQ(test, wired.desc.bus_format, row->sent);
	KUNIT_EXPECT_EQ(test, wired.desc.bpc, 8);
	expect_finding(test, findings, row->advice ? "wrong-mapping" : NULL, row->advice);
}

static void assumed_mapping_is_wrong_for_a_recognised_eight_bit_model(struct kunit *test)
{
	struct panel_desc model = eight_bit_model(test, VESA_24);
	struct pai_findings *findings = fake_findings(test);
	struct pai_board board = {};
	struct pai_wired wired = {};

	pai_wired_init(&wired, NULL, &board, findings);
	pai_wired_set_model(&wired, &model, &board, findings);
	KUNIT_EXPECT_EQ(test, wired.desc.bus_format, JEIDA_18);
	expect_finding(test, findings, "wrong-mapping", "= \"vesa-24\" [");
}

static void vled_order_is_a_fault_only_where_the_model_has_one(struct kunit *test)
{
	struct pai_board board = {
		.backlight = { .switches_vled = true, .supply_has_voltage = true },
	};
	struct pai_findings *findings = fake_findings(test);
	struct pai_provided provided = {};
	struct pai_wired wired = {};

	pai_wired_init(&wired, find_model(test, "innolux,bt156gw01-v6"), &board, findings);
	pai_check_ratings(&board, &provided, &wired, findings);
	expect_finding(test, findings, NULL, NULL);

	pai_wired_init(&wired, find_model(test, "auo,b156rw01-v0"), &board, findings);
	pai_check_ratings(&board, &provided, &wired, findings);
	expect_finding(test, findings, "vled-order", "vled-supply");

	/* Without a voltage, the rail need not be VLED. */
	pai_findings_clear(findings);
	board.backlight.supply_has_voltage = false;
	pai_check_ratings(&board, &provided, &wired, findings);
	expect_finding(test, findings, "unusual-vled-order", "vled-supply");
	KUNIT_EXPECT_FALSE(test, pai_findings_exist(findings, PAI_FAULT));
}

/* In ms. @foretold is NULL where the delays leave the host some of VDD's 50 ms. */
static const struct start_case {
	const char *name, *model;
	u32 startup, reset, init;
	bool has_enable;
	const char *foretold;
} start_cases[] = {
	{ "start-up within the limit", "auo,b156xw02-v7", 49 },
	{ "slow start-up", "auo,b156xw02-v7", 60, 0, 0, false, " 60 ms" },
	{ "slow start-up before the enable pin", "auo,b156xw02-v7", 100, 0, 0, true },
	{ "reset within the start-up", "auo,b156xw02-v7", 40, 30, 9 },
	{ "long reset", "auo,b156xw02-v7", 0, 30, 20, true, " 60 ms" },
	{ "long reset of an unknown panel", NULL, 0, 30, 20 },
	{ "slow start-up of an unknown panel", NULL, 300, 0, 0, false, " 300 ms" },
};

NAMED_CASES(start_cases);

static void delays_foretell_a_slow_start(struct kunit *test)
{
	const struct start_case *row = test->param_value;
	struct pai_findings *findings = fake_findings(test);
	struct pai_wired wired = {};
	struct pai_board board = {
		.vdd = { .switched = true, .chain[0].startup_us = row->startup * 1000 },
		.has_enable = row->has_enable,
		.has_led_en = true,
		.reset_ms = MS(row->reset),
		.init_ms = MS(row->init),
	};

	pai_wired_init(&wired, row->model ? find_model(test, row->model) : NULL, &board, findings);
	pai_check_wiring(&board, &wired, findings);
	expect_finding(test, findings, row->foretold ? "slow-vdd-start" : NULL, row->foretold);
}

static struct kunit_case checks_cases[] = {
	KUNIT_CASE_PARAM(delays_keep_to_the_datasheet, delay_cases_gen_params),
	KUNIT_CASE(falling_levels_are_for_an_inverter),
	KUNIT_CASE(only_jeida_suits_a_panel_with_fewer_bits),
	KUNIT_CASE_PARAM(eight_bit_model_is_judged_by_its_own_mapping, mapping_cases_gen_params),
	KUNIT_CASE(assumed_mapping_is_wrong_for_a_recognised_eight_bit_model),
	KUNIT_CASE(vled_order_is_a_fault_only_where_the_model_has_one),
	KUNIT_CASE_PARAM(delays_foretell_a_slow_start, start_cases_gen_params),
	KUNIT_CASE(boards_size_is_the_last_resort),
	KUNIT_CASE(only_a_known_panel_is_told_its_ratings),
	{ }
};

static struct kunit_suite checks_suite = { .name = "pai_checks", .test_cases = checks_cases };

kunit_test_suite(checks_suite);
