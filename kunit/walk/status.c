// SPDX-License-Identifier: GPL-2.0
/*
 * Holds the driver's status file against the wires. An interval is BROKEN only if the wires
 * have just broken it, and then comes with a fault or a limit that explains it. Each finding has
 * its cause on the board, and the cause of a fault has broken a rule.
 */

#include <linux/bitmap.h>

#include "bench.h"

enum weight { FAULT, LIMIT, HINT };

static const struct {
	const char *name;
	enum weight weight;
} findings[NUM_FINDINGS] = {
	[NO_FINDING] = { "", HINT },
#define DRIVER_FINDING(symbol, name, weight) { name, weight },
#define TOOL_FINDING(symbol, name, weight)
#include "../../drivers/board/finding-list.h"
#undef DRIVER_FINDING
#undef TOOL_FINDING
};

/* How each interval's line starts, and the rules that the wires can break in that interval. */
static const struct {
	const char *steps;
	u32 rules;
} intervals[] = {
	{ "  vdd-off   -> vdd-on ", BIT(OFF_TIME) },
	{ "  vdd-on    -> video-on ", BIT(EARLY_VIDEO) | BIT(VDD_WITHOUT_VIDEO) },
	{ "  video-on  -> vled-on ", BIT(VIDEO_TO_VLED) },
	{ "  vled-on   -> pwm-on ", BIT(VLED_TO_PWM) },
	{ "  pwm-on    -> led-on ", BIT(PWM_TO_LED) },
	{ "  video-on  -> led-on ", BIT(VIDEO_TO_LED) },
	{ "  pwm-off   -> vled-off ", BIT(PWM_TO_VLED) },
	{ "  vled-off  -> video-off ", BIT(VLED_TO_VIDEO) },
	{ "  led-off   -> video-off ", BIT(LED_TO_VIDEO) },
	{ "  video-off -> vdd-off ", BIT(VIDEO_TO_VDD) | BIT(VDD_WITHOUT_VIDEO) },
	{ "  video-off -> video-on ", BIT(VDD_WITHOUT_VIDEO) },
};

/* The findings in status now, and those that have been there at any time in this case. */
static DECLARE_BITMAP(shown, NUM_FINDINGS);
static DECLARE_BITMAP(ever_shown, NUM_FINDINGS);
/* Each interval's line when it was last BROKEN. It stays in status until it is measured again. */
static char broken_lines[ARRAY_SIZE(intervals)][80];
/* The intervals whose line has failed the case already. */
static u32 failed_lines;

const char *finding_name(enum finding finding)
{
	return findings[finding].name;
}

bool is_shown(enum finding finding)
{
	return test_bit(finding, shown);
}

bool was_shown(enum finding finding)
{
	return test_bit(finding, ever_shown);
}

/* @name is @length bytes long. */
static void note_finding(const char *name, size_t length)
{
	enum finding finding;

	for (finding = NO_FINDING + 1; finding < NUM_FINDINGS; finding++)
		if (*findings[finding].name == *name && strlen(findings[finding].name) == length &&
		    !memcmp(findings[finding].name, name, length))
			break;
	KUNIT_ASSERT_LT_MSG(bench.test, finding, NUM_FINDINGS, "%.*s", (int)length, name);

	__set_bit(finding, shown);
	if (!__test_and_set_bit(finding, ever_shown) && !has_cause(finding))
		bench_fail("%s has no cause", findings[finding].name);
}

/* The driver's thread may end an interval just after a step has been judged. */
static bool has_just_broken(u32 rules)
{
	enum rule rule;

	for (rule = 0; rule < NUM_RULES; rule++)
		if (rules & BIT(rule) && bench.broken_in_step[rule] &&
		    bench.broken_in_step[rule] + 1 >= bench.steps)
			return true;

	return false;
}

static bool is_explained(u32 rules)
{
	unsigned int finding;

	for_each_set_bit(finding, shown, NUM_FINDINGS)
		if (findings[finding].weight != HINT && can_break(finding, rules))
			return true;

	return false;
}

static void judge_broken_line(const char *line, int length)
{
	unsigned int i = 0;
	bool is_new;

	while (i < ARRAY_SIZE(intervals) && !strstarts(line, intervals[i].steps))
		i++;
	KUNIT_ASSERT_LT_MSG(bench.test, i, ARRAY_SIZE(intervals), "%.*s", length, line);

	is_new = strncmp(broken_lines[i], line, length);
	snprintf(broken_lines[i], sizeof(broken_lines[i]), "%.*s", length, line);

	if (!is_new && failed_lines & BIT(i))
		return;

	failed_lines |= BIT(i);
	if (is_new && !has_just_broken(intervals[i].rules))
		bench_fail("the wires kept the rule of%.*s", length, line);
	else if (!is_explained(intervals[i].rules))
		bench_fail("no fault or limit explains%.*s", length, line);
	else
		failed_lines &= ~BIT(i);
}

/* This comes after each event that has news. A finding's line ends in its name. */
void judge_status(void)
{
	const char *status, *line, *end;

	bench.has_news = false;
	status = bench_status();
	bitmap_zero(shown, NUM_FINDINGS);
	for (line = status; (end = strchr(line, '\n')); line = end + 1) {
		const char *name = end - 1;

		if (*name != ']')
			continue;
		while (name > line && name[-1] != '[')
			name--;
		note_finding(name, end - 1 - name);
	}

	for (line = status; (end = strchr(line, '\n')); line = end + 1)
		if (end - line > strlen("BROKEN") && strstarts(end - strlen("BROKEN"), "BROKEN"))
			judge_broken_line(line, end - line);

	account_for_breaches();
}

/* This comes at the end of a case, once the panel has been lit and switched off again. */
void judge_faults(void)
{
	unsigned int finding;

	for_each_set_bit(finding, ever_shown, NUM_FINDINGS)
		if (findings[finding].weight == FAULT && !has_done_harm(finding))
			bench_fail("%s is a fault, but has broken no rule", findings[finding].name);
}

void status_start(void)
{
	bitmap_zero(ever_shown, NUM_FINDINGS);
	memset(broken_lines, 0, sizeof(broken_lines));
	failed_lines = 0;
}
