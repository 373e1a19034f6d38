// SPDX-License-Identifier: GPL-2.0
/* Holds each edge on the connector against the datasheets. It shares no number with the driver. */

#include <linux/backlight.h>
#include <linux/delay.h>

#include "bench.h"

#define MS(ms)			((ktime_t)((ms) * NSEC_PER_MSEC))
#define LONG_AGO		MS(-1000000LL)
#define VDD_RISE_MS		10
#define MOST_MS_WITHOUT_VIDEO	50
#define STARTUP_PERCENT		20
#define STARTUP_MS		50
/* A driver that is asked for VDD under video can have it up in this time, on every wiring. */
#define AT_ONCE_MS		(SLOW_SWITCH_MS + 10)
/* led-backlight acts from a work item. */
#define LED_LAG_US		5000

/* The pins of the panel, as the lines feed them. RUN stands for its enable and reset pins. */
enum signal { VDD, RUN, VIDEO, VLED, PWM, LED_EN, NUM_SIGNALS };

#define NO_RULE -1

/* When the second edge comes, the first must be this many us old. Slopes are included. */
static const struct interval {
	enum rule rule;
	enum signal from;
	bool from_high;
	enum signal to;
	bool to_high;
	/* B156XW02, B156RW01 V0, B156RW01 V1, B156XTN03.2, BT156GW01, and the strictest of them */
	int us[EDID_PANEL + 1];
} intervals[] = {
	{ OFF_TIME, VDD, false, VDD, true, { 510000, 410000, 410000, 510000, 410000, 510000 } },
	{ VIDEO_TO_VLED, VIDEO, true, VLED, true,
	  { NO_RULE, NO_RULE, 200000, NO_RULE, NO_RULE, 200000 } },
	{ VLED_TO_PWM, VLED, true, PWM, true, { 20000, 10000, 20000, 20000, NO_RULE, 20000 } },
	{ PWM_TO_LED, PWM, true, LED_EN, true, { 10000, 10000, 10000, 10000, NO_RULE, 10000 } },
	{ VIDEO_TO_LED, VIDEO, true, LED_EN, true,
	  { 200000, 200000, 200000, 200000, 200000, 200000 } },
	/* Video that comes before VDD counts only from when VDD has risen. */
	{ VIDEO_TO_LED, VDD, true, LED_EN, true,
	  { 210000, 210000, 210000, 210000, 210000, 210000 } },
	{ LED_TO_PWM, LED_EN, false, PWM, false, { 10000, 0, 0, 10000, NO_RULE, 10000 } },
	{ PWM_TO_VLED, PWM, false, VLED, false, { 10000, 10000, 10000, 10000, NO_RULE, 10000 } },
	{ VLED_TO_VIDEO, VLED, false, VIDEO, false,
	  { NO_RULE, NO_RULE, 210000, NO_RULE, NO_RULE, 210000 } },
	{ LED_TO_VIDEO, LED_EN, false, VIDEO, false,
	  { 200000, 200000, 200000, 200000, 200000, 200000 } },
	{ VIDEO_TO_VDD, VIDEO, false, VDD, false, { 0, 0, 500, 0, 0, 500 } },
};

const char * const rule_names[NUM_RULES] = {
	NAMED(EARLY_VIDEO), NAMED(UNPOWERED_VIDEO), NAMED(UNPOWERED_LIGHT),
	NAMED(VDD_WITHOUT_VIDEO), NAMED(OFF_TIME), NAMED(VIDEO_TO_VDD), NAMED(VIDEO_TO_VLED),
	NAMED(VLED_TO_PWM), NAMED(PWM_TO_LED), NAMED(VIDEO_TO_LED), NAMED(STARTUP_DUTY),
	NAMED(LED_TO_PWM), NAMED(PWM_TO_VLED), NAMED(VLED_TO_VIDEO), NAMED(LED_TO_VIDEO),
	NAMED(VDD_IN_SLEEP), NAMED(VLED_LEFT_ON), NAMED(LIGHT_LEFT_ON), NAMED(PIN_LEFT_ON),
	NAMED(REFERENCE_KEPT), NAMED(LEFT_DARK),
};

/* Protects the lines and all below. */
static DEFINE_MUTEX(lock);
static bool judging;
static bool high[NUM_SIGNALS];
static ktime_t since[NUM_SIGNALS];
/* From when VDD's time without video is still to be judged. */
static ktime_t idle_from;
/* VDD is on, and its rise broke the off time. */
static bool rose_too_soon;
/* The regulators' use counts before the driver probed. */
static unsigned int references_at_start;

static bool is_tied(enum signal signal)
{
	return (signal == VLED && has(W(VLED_HARD_WIRED))) ||
	       (signal == PWM && has(W(GPIO_BACKLIGHT) | W(NO_BACKLIGHT))) ||
	       (signal == LED_EN && has(W(LED_EN_TIED)));
}

/* Where LED_EN is tied high, the last switch before it takes its place in the rules. */
static enum signal as_wired(enum signal signal)
{
	if (signal != LED_EN || !is_tied(LED_EN))
		return signal;

	return is_tied(PWM) ? VLED : PWM;
}

static bool switch_has_power(void)
{
	return has(W(VDD_ALWAYS_ON)) ||
	       (bench.lines[LINE_SWITCH] && (!has(ANY_PARENT) || bench.lines[LINE_PARENT]));
}

static bool level_of(enum signal signal)
{
	static const enum line own[] = { [VLED] = LINE_VLED, [PWM] = LINE_PWM,
					 [LED_EN] = LINE_LED_EN };
	const unsigned int *lines = bench.lines;

	switch (signal) {
	case VDD:
		return switch_has_power() && (!has(W(ENABLE_CUTS_VDD)) || lines[LINE_ENABLE]);
	case RUN:
		return (has(W(NO_ENABLE)) || lines[LINE_ENABLE]) &&
		       (has(W(NO_RESET)) || lines[LINE_RESET]);
	case VIDEO:
		/* The self test's pattern stands in for video. */
		return lines[LINE_VIDEO] || lines[LINE_BIST];
	default:
		return is_tied(signal) || lines[own[signal]];
	}
}

bool eeprom_has_power(void)
{
	if (has(W(EEPROM_ON_VDD)))
		return level_of(VDD);

	return (!has(ANY_FROM_VDD) || switch_has_power()) &&
	       (has(W(VEDID_CHILD_OF_VDD)) || bench.lines[LINE_VEDID]);
}

/* No datasheet gives the off time of a panel that no EDID has named, so it gets a second. */
static int least_us(const struct interval *rule)
{
	bool is_unknown = has(W(EDID_PANEL)) && !bench.edid_was_sound;

	return rule->rule == OFF_TIME && is_unknown ? 1010000 : rule->us[__ffs64(bench.wiring)];
}

static void judge_intervals(enum signal signal, ktime_t now)
{
	const struct interval *rule;

	for (rule = intervals; rule < intervals + ARRAY_SIZE(intervals); rule++) {
		enum signal from = as_wired(rule->from), to = as_wired(rule->to);
		int us = least_us(rule);

		if (to != signal || rule->to_high == high[to] || us == NO_RULE || is_tied(from) ||
		    (from == to && to != VDD))
			continue;

		if (high[from] != rule->from_high)
			note_breach(rule->rule, now, now);
		else if (now < ktime_add_us(since[from], us))
			note_breach(rule->rule, since[from], now);
	}
}

/* prepare-delay-ms counts from the last of the switch and the enable pin. */
static bool panel_is_ready(ktime_t now)
{
	int ms = has(W(SLOW_SWITCH)) ? SLOW_SWITCH_MS : VDD_RISE_MS;

	return high[VDD] && high[RUN] && now >= since[VDD] + MS(ms);
}

static void judge_video(enum signal signal, ktime_t now)
{
	ktime_t unpowered_from = max(since[VDD], since[VIDEO]);

	if (signal == VIDEO && !high[VIDEO] && !panel_is_ready(now))
		note_breach(EARLY_VIDEO, now, now);
	if (!high[VIDEO])
		return;

	if ((signal == VDD || signal == RUN) && high[signal])
		note_breach(UNPOWERED_VIDEO, now, now);
	else if ((signal == VDD || signal == VIDEO) && !high[VDD] &&
		 now > unpowered_from + MS(AT_ONCE_MS))
		note_breach(UNPOWERED_VIDEO, unpowered_from, now);
}

static void judge_idle_vdd(ktime_t now)
{
	if (high[VDD] && !high[VIDEO] && now > idle_from + MS(MOST_MS_WITHOUT_VIDEO)) {
		note_breach(VDD_WITHOUT_VIDEO, idle_from, now);
		idle_from = now;
	}
}

/* judge_idle_vdd() takes a long wait piece by piece, but status shows it when it has ended. */
static void end_idle_vdd(ktime_t now)
{
	judge_idle_vdd(now);
	if (high[VDD] && !high[VIDEO] &&
	    now > max(since[VDD], since[VIDEO]) + MS(MOST_MS_WITHOUT_VIDEO))
		bench.broken_in_step[VDD_WITHOUT_VIDEO] = bench.steps;
	idle_from = now;
}

static void judge_light(ktime_t now)
{
	unsigned int duty = bench.lines[LINE_PWM];
	enum signal last = as_wired(LED_EN);

	if (high[VLED] && high[PWM] && high[LED_EN] && !high[VDD])
		note_breach(UNPOWERED_LIGHT, now, now);

	/*
	 * A low duty is wrong just after LED_EN has risen, and before it rises. It is right on
	 * the way down, where the PWM has been running since before LED_EN fell.
	 */
	if (has(W(B156RW01_V0) | W(EDID_PANEL)) && duty && duty <= STARTUP_PERCENT &&
	    (high[last] ? now < since[last] + MS(STARTUP_MS) : since[PWM] > since[last]))
		note_breach(STARTUP_DUTY, now, now);
}

void set_line(enum line line, unsigned int level)
{
	enum signal signal;
	ktime_t now;

	guard(mutex)(&lock);
	now = ktime_get();
	bench.has_news |= bench.lines[line] != level;
	bench.lines[line] = level;

	for (signal = 0; judging && signal < NUM_SIGNALS; signal++) {
		if (level_of(signal) == high[signal])
			continue;

		judge_intervals(signal, now);
		judge_video(signal, now);
		if (signal == VDD || signal == VIDEO)
			end_idle_vdd(now);
		if (signal == VDD)
			rose_too_soon = !high[VDD] && bench.broken_in_step[OFF_TIME] == bench.steps;
		bench.vdd_has_fallen |= signal == VDD && high[VDD];
		high[signal] = !high[signal];
		since[signal] = now;
	}

	if (judging)
		judge_light(now);
}

static bool is_lit(void)
{
	return high[VDD] && high[RUN] && high[VLED] && high[PWM] && high[LED_EN];
}

static bool is_on(enum signal signal)
{
	return high[signal] && !is_tied(signal);
}

/* This comes after each event, since a driver that did nothing would break no interval. */
void judge_step(void)
{
	bool is_wanted = high[VIDEO] && (!bench.backlight || bench.backlight->props.brightness);
	ktime_t now;

	if (is_wanted && !is_lit() && has(W(LED_BACKLIGHT)))
		usleep_range(LED_LAG_US, LED_LAG_US + 1);

	guard(mutex)(&lock);
	now = ktime_get();
	judge_idle_vdd(now);
	judge_light(now);

	/* If a neighbour cut the off time short, status learns of it when the rail is taken. */
	if (rose_too_soon)
		bench.broken_in_step[OFF_TIME] = bench.steps;

	if (is_wanted && !is_lit())
		note_breach(LEFT_DARK, now, now);
	if (!high[VIDEO] && is_on(VLED))
		note_breach(VLED_LEFT_ON, now, now);
	if (!high[VIDEO] && (is_on(PWM) || is_on(LED_EN)))
		note_breach(LIGHT_LEFT_ON, now, now);
}

void judge_sleep(void)
{
	guard(mutex)(&lock);
	if (high[VDD])
		note_breach(VDD_IN_SLEEP, ktime_get(), ktime_get());
}

/* The panel has been off for long enough that the driver must have let everything go. */
void judge_rest(void)
{
	bool neighbour_holds = READ_ONCE(bench.active_until[NEIGHBOUR_HOLDS]) == KTIME_MAX;
	ktime_t now = ktime_get();

	if (bench.lines[LINE_ENABLE] || bench.lines[LINE_RESET] || bench.lines[LINE_LED_EN] ||
	    bench.lines[LINE_BIST])
		note_breach(PIN_LEFT_ON, now, now);
	if (!neighbour_holds && bench_count_references() > references_at_start)
		note_breach(REFERENCE_KEPT, now, now);
}

/* What the suppliers do as they probe is no panel driver's doing. */
void judge_start(void)
{
	enum signal signal;

	references_at_start = bench_count_references();

	guard(mutex)(&lock);
	for (signal = 0; signal < NUM_SIGNALS; signal++) {
		high[signal] = level_of(signal);
		since[signal] = LONG_AGO;
	}
	idle_from = ktime_get();
	rose_too_soon = false;
	judging = true;
}

void judge_stop(void)
{
	guard(mutex)(&lock);
	judging = false;
}
