// SPDX-License-Identifier: GPL-2.0
/* The power sequence, through the real regulator and backlight cores. */

#include <linux/backlight.h>
#include <linux/delay.h>

#include "board/board.h"
#include "board/findings.h"
#include "fakes.h"
#include "power/states.h"

struct bench {
	struct device *dev;
	struct fake_switch vdd, vled, light;
	struct pai_findings findings;
	struct pai_board board;
	struct pai_wired wired;
	struct backlight_device *backlight;
	struct pai_power *power;
};

static int bench_init(struct kunit *test)
{
	struct bench *bench = kunit_kzalloc(test, sizeof(*bench), GFP_KERNEL);

	if (!bench)
		return -ENOMEM;

	test->priv = bench;
	bench->dev = fake_device_create();
	return PTR_ERR_OR_ZERO(bench->dev);
}

/* Whatever a case has done, stopping leaves everything off. */
static void bench_exit(struct kunit *test)
{
	struct bench *bench = test->priv;

	if (!bench || IS_ERR(bench->dev))
		return;

	if (bench->power)
		pai_power_let_go(bench->power);
	KUNIT_EXPECT_FALSE(test, bench->vdd.level || bench->vled.level || bench->light.level);
	fake_device_destroy(bench->dev);
}

static struct pai_power *start(struct kunit *test, const char *model)
{
	struct bench *bench = test->priv;
	struct pai_board *board = &bench->board;
	struct pai_power *power;

	fake_rail(test, bench->dev, "power", &bench->vdd);
	fake_rail(test, bench->dev, "vled", &bench->vled);
	pai_findings_init(&bench->findings, bench->dev);
	board->vdd = (struct pai_supply){ .name = "power", .switched = true, .length = 1 };
	board->vled = (struct pai_supply){ .name = "vled", .switched = true, .length = 1 };
	bench->backlight = fake_backlight(test, bench->dev, &bench->light);
	pai_wired_init(&bench->wired, find_model(test, model), board, &bench->findings);

	power = pai_power_create(bench->dev, board, &bench->wired, bench->backlight,
				 &bench->findings);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, power);
	pai_power_take_over(power);
	bench->power = power;
	return power;
}

static void switch_on(struct pai_power *power)
{
	pai_power_prepare(power);
	pai_power_enable(power);
}

/* Returns once VDD has stopped lingering. */
static void unprepare(struct pai_power *power)
{
	pai_power_unprepare(power);
	msleep(50);
}

static void switch_off(struct pai_power *power)
{
	pai_power_disable(power);
	unprepare(power);
}

/* In ms, with the rails' slopes. */
static const struct least_times {
	const char *name;
	int off_time, video_to_vled, vled_to_light, light_to_vled, vled_to_video;
} least_times[] = {
	{ "auo,b156rw01-v0", 410, 0, 10, 10, 0 },
	{ "auo,b156rw01-v1", 410, 200, 20, 10, 210 },
	{ "auo,b156xtn03-2", 510, 0, 20, 10, 0 },
	{ "auo,b156xw02-v7", 510, 0, 20, 10, 0 },
	{ "innolux,bt156gw01-v6", 410, 0, 0, 0, 0 },
};

NAMED_CASES(least_times);

#define EXPECT_APART(test, from, to, ms) KUNIT_EXPECT_GE(test, ktime_ms_delta(to, from), ms)

static void steps_keep_their_order_and_distance(struct kunit *test)
{
	const struct least_times *least = test->param_value;
	struct pai_power *power = start(test, least->name);
	struct bench *bench = test->priv;
	ktime_t video;

	pai_power_prepare(power);
	video = pai_now();
	KUNIT_EXPECT_TRUE(test, bench->vdd.level && !bench->light.level);
	EXPECT_APART(test, bench->vdd.rose, video, 10);

	pai_power_enable(power);
	EXPECT_APART(test, video, bench->vled.rose, least->video_to_vled);
	EXPECT_APART(test, bench->vled.rose, bench->light.rose, least->vled_to_light);
	EXPECT_APART(test, video, bench->light.rose, 200);

	pai_power_disable(power);
	video = pai_now();
	KUNIT_EXPECT_TRUE(test, bench->vdd.level && !bench->vled.level && !bench->light.level);
	EXPECT_APART(test, bench->light.fell, bench->vled.fell, least->light_to_vled);
	EXPECT_APART(test, bench->vled.fell, video, least->vled_to_video);
	EXPECT_APART(test, bench->light.fell, video, 200);

	switch_off(power);
	KUNIT_EXPECT_FALSE(test, bench->vdd.level);
	pai_power_prepare(power);
	EXPECT_APART(test, bench->vdd.fell, bench->vdd.rose, least->off_time);
}

/* Tells whether the host is blamed for a suspend that comes @ms after disable. */
static bool suspend_before_unprepare(struct pai_power *power, unsigned int ms)
{
	switch_on(power);
	pai_power_disable(power);
	pai_sleep_until(ktime_add_ms(pai_now(), ms));
	pai_power_suspend(power);
	pai_power_unprepare(power);
	pai_power_resume(power);

	return pai_is_reported(power->findings, PAI_FINDING_SLOW_UNPREPARE);
}

static void suspend_tells_of_a_long_wait_for_unprepare(struct kunit *test)
{
	struct pai_power *power = start(test, "auo,b156xw02-v7");

	KUNIT_EXPECT_FALSE(test, suspend_before_unprepare(power, 0));
	KUNIT_EXPECT_TRUE(test, suspend_before_unprepare(power, 100));
}

/* Every string of four calls, so each doubled, missing, and out of turn. */
static void any_calls_leave_the_rails_balanced(struct kunit *test)
{
	static void (* const calls[])(struct pai_power *) = {
		pai_power_prepare, pai_power_enable, pai_power_disable, pai_power_unprepare,
	};
	struct pai_power *power = start(test, "auo,b156xw02-v7");
	struct bench *bench = test->priv;
	unsigned int string, i;

	bench->wired.desc.delay_us = (struct panel_delays){};
	bench->wired.vdd_settle_us = 0;

	for (string = 0; string < 256; string++) {
		for (i = 0; i < 8; i += 2) {
			calls[string >> i & 3](power);
			KUNIT_ASSERT_TRUE(test, !bench->light.level ||
					  (bench->vdd.level && bench->vled.level));
		}
		unprepare(power);
		KUNIT_ASSERT_EQ(test, bench->vdd.level + bench->vled.level + bench->light.level, 0);
	}

	KUNIT_EXPECT_GT(test, bench->light.rises, 0);
}

static void startup_duty_gives_way_to_the_users(struct kunit *test)
{
	struct pai_power *power = start(test, "auo,b156rw01-v0");
	struct bench *bench = test->priv;

	backlight_device_set_brightness(bench->backlight, 7);
	switch_on(power);
	KUNIT_EXPECT_EQ(test, bench->light.first_level, 21);
	KUNIT_EXPECT_EQ(test, bench->light.level, 7);
	EXPECT_APART(test, bench->light.rose, bench->light.changed, 50);
}

static void failed_vdd_gives_no_light(struct kunit *test)
{
	struct pai_power *power = start(test, "auo,b156xw02-v7");
	struct bench *bench = test->priv;

	bench->vdd.failures = 2;
	switch_on(power);
	KUNIT_EXPECT_EQ(test, bench->vled.rises + bench->light.rises, 0);
	switch_off(power);
	switch_on(power);
	KUNIT_EXPECT_EQ(test, bench->light.level, 50);
}

static void stuck_rail_is_tried_again(struct kunit *test)
{
	struct pai_power *power = start(test, "auo,b156xw02-v7");
	struct bench *bench = test->priv;

	switch_on(power);
	bench->vled.failures = 100;
	switch_off(power);
	KUNIT_EXPECT_TRUE(test, bench->vled.level && !bench->light.level && !bench->vdd.level);
	bench->vled.failures = 0;
	switch_on(power);
	switch_off(power);
	KUNIT_EXPECT_FALSE(test, bench->vled.level);
}

/* The walk has every single failure. Here the second try fails as well. */
static void rail_that_fell_unheard_comes_back(struct kunit *test)
{
	struct pai_power *power = start(test, "auo,b156rw01-v1");
	struct bench *bench = test->priv;

	switch_on(power);
	bench->vdd.lost_answers = 2;
	bench->vled.lost_answers = 3;
	switch_off(power);
	bench->vled.lost_answers = 0;
	KUNIT_EXPECT_EQ(test, bench->vdd.level + bench->vled.level, 0);

	switch_on(power);
	KUNIT_EXPECT_TRUE(test, bench->vdd.level && bench->vled.level && bench->light.level);
	EXPECT_APART(test, bench->vdd.fell, bench->vdd.rose, 410);
	EXPECT_APART(test, bench->vdd.rose, bench->vled.rose, 210);
	EXPECT_APART(test, bench->vled.rose, bench->light.rose, 20);
}

/* bench_exit() checks that VDD goes off again. */
static void rail_that_rose_unheard_is_not_left_on(struct kunit *test)
{
	struct pai_power *power = start(test, "auo,b156xw02-v7");
	struct bench *bench = test->priv;

	bench->vdd.failures = 1;
	bench->vdd.lost_answers = 1;
	switch_on(power);
	KUNIT_EXPECT_TRUE(test, bench->vdd.level && bench->light.level);
}

static void lit_panel_is_adopted(struct kunit *test)
{
	struct bench *bench = test->priv;

	bench->vdd.level = 1;
	bench->vled.level = 1;
	bench->light.level = 50;
	switch_on(start(test, "auo,b156rw01-v1"));
	KUNIT_EXPECT_EQ(test, bench->vdd.changed + bench->vled.changed + bench->light.changed, 0);
}

static struct kunit_case power_cases[] = {
	KUNIT_CASE_PARAM(steps_keep_their_order_and_distance, least_times_gen_params),
	KUNIT_CASE(suspend_tells_of_a_long_wait_for_unprepare),
	KUNIT_CASE(any_calls_leave_the_rails_balanced),
	KUNIT_CASE(startup_duty_gives_way_to_the_users),
	KUNIT_CASE(failed_vdd_gives_no_light),
	KUNIT_CASE(stuck_rail_is_tried_again),
	KUNIT_CASE(rail_that_fell_unheard_comes_back),
	KUNIT_CASE(rail_that_rose_unheard_is_not_left_on),
	KUNIT_CASE(lit_panel_is_adopted),
	{ }
};

static struct kunit_suite power_suite = {
	.name = "pai_power",
	.init = bench_init,
	.exit = bench_exit,
	.test_cases = power_cases,
};

kunit_test_suite(power_suite);
