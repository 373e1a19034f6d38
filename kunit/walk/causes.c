// SPDX-License-Identifier: GPL-2.0
/*
 * What may break a rule. A breach needs a cause that is on the board, and its finding in
 * status; a cause that comes and goes must have been at work just then. Only a host that
 * sends video first, unstated, has no finding. A finding in turn needs its cause.
 */

#include "bench.h"

#define VLED_RULES (BIT(VIDEO_TO_VLED) | BIT(VLED_TO_PWM) | BIT(PWM_TO_VLED) | BIT(VLED_TO_VIDEO))
#define VDD_HELD   (BIT(VDD_WITHOUT_VIDEO) | BIT(VDD_IN_SLEEP))

/* The longest from VDD's first edge until it is ready, and for VEDID's rise and two reads. */
#define VDD_READY_MS	(2 * SLOW_SWITCH_MS + 10)
#define READ_MS		35

static bool shares_vdd(void)
{
	return has(W(SHARED_SUPPLY) | W(SHARED_SWITCH)) ||
	       (has(W(SHARED_VEDID)) && has(ANY_FROM_VDD));
}

/* An enable pin that cuts VDD is the panel's own switch, whoever holds the rail. */
static bool has_no_own_switch(void)
{
	return !has(W(ENABLE_CUTS_VDD));
}

static bool shares_vdd_itself(void)
{
	return shares_vdd() && has_no_own_switch();
}

static bool has_an_eeprom(void)
{
	return !has(W(NO_EEPROM));
}

static bool has_no_vdd_switch(void)
{
	return has(W(VDD_ALWAYS_ON)) && has(W(NO_ENABLE));
}

static bool vled_is_the_light_switch(void)
{
	return has(W(NO_BACKLIGHT)) && has(W(LED_EN_TIED));
}

static bool has_no_light_switch(void)
{
	return vled_is_the_light_switch() && has(W(VLED_HARD_WIRED));
}

static bool shares_the_light_switch(void)
{
	return vled_is_the_light_switch() && has(W(SHARED_VLED));
}

/* Both waits are the board's own, and together they fill the 50 ms. */
static bool has_slow_vdd(void)
{
	return has(W(SLOW_SWITCH)) && !has(W(NO_ENABLE));
}

/* VDD must rise in prepare, since something could hold it up later. */
static bool cannot_raise_vdd_late(void)
{
	return has(ANY_SLOW_HOST) && (shares_vdd() || has(W(RESTING_PARENT)));
}

static bool reads_behind_a_slow_vdd(void)
{
	return has(W(EDID_PANEL)) && has(W(EEPROM_ON_VDD) | ANY_FROM_VDD) && has(W(SLOW_SWITCH));
}

static bool is_moving_vdds_rail(void)
{
	return shares_vdd() || (has(W(SHARED_PARENT)) && has(W(RESTING_PARENT)));
}

static bool has_a_pmic_below_a_slow_parent(void)
{
	return has(ANY_PMIC_VDD) && has(W(SLOW_PARENT) | W(RESTING_PARENT));
}

static bool has_a_twin(void)
{
	return has(W(SHARED_GPIO));
}

static bool has_failed(void)
{
	return bench.active_until[SUPPLIER_FAILS];
}

static bool during(enum activity activity, ktime_t from)
{
	return READ_ONCE(bench.active_until[activity]) >= from;
}

static bool neighbour_held(ktime_t from, ktime_t to)
{
	return during(NEIGHBOUR_HOLDS, from);
}

/* The edge that ends the interval is the neighbour's own. */
static bool neighbour_holds(ktime_t from, ktime_t to)
{
	return during(NEIGHBOUR_HOLDS, to);
}

static bool host_starts(ktime_t from, ktime_t to)
{
	return during(HOST_STARTS, to);
}

static bool lasts_at_most(ktime_t from, ktime_t to, int ms)
{
	return ktime_ms_delta(to, from) <= ms;
}

static bool host_starts_first(ktime_t from, ktime_t to)
{
	return host_starts(from, to) && bench.starts == 1;
}

static bool host_starts_early_for_once(ktime_t from, ktime_t to)
{
	return host_starts(from, to) && !bench.early_videos;
}

static bool host_starts_slowly(ktime_t from, ktime_t to)
{
	return host_starts(from, to) && lasts_at_most(from, to, STATED_START_MS + VDD_READY_MS);
}

static bool host_stopped_slowly(ktime_t from, ktime_t to)
{
	return during(HOST_STOPS, from) && lasts_at_most(from, to, LATE_UNPREPARE_MS + 5);
}

static bool host_listed(ktime_t from, ktime_t to)
{
	return during(HOST_LISTS, from) && lasts_at_most(from, to, VDD_READY_MS + READ_MS);
}

/* VDD was off under video for a while, and @activity came after the driver could last wait. */
static bool host_starts_after(enum activity activity, ktime_t from, ktime_t to)
{
	return from < to && host_starts(from, to) && during(activity, bench.could_wait_at);
}

static bool host_starts_in_its_off_time(ktime_t from, ktime_t to)
{
	return host_starts_after(HOST_STOPS, from, to) ||
	       host_starts_after(SELF_TEST_STOPS, from, to);
}

static bool host_starts_in_a_neighbours_off_time(ktime_t from, ktime_t to)
{
	return host_starts_after(NEIGHBOUR_HOLDS, from, to);
}

/* The core drops the parent of a switch that has failed, so the second try waits for that again. */
static bool host_starts_as_the_switch_fails(ktime_t from, ktime_t to)
{
	return host_starts(from, to) && during(SUPPLIER_FAILS, from) && from < to;
}

static bool twin_falls_as_the_host_starts(ktime_t from, ktime_t to)
{
	return host_starts(from, to) && current == bench.in_neighbour;
}

/**
 * struct cause - one way in which a board can be at fault
 * @finding: words of the finding that names it; NULL if no driver could see it
 * @choices: the board has it if it has any of these, or this is 0,
 * @is_on_board: and if this is true, or NULL
 * @rules: those that it may break
 * @was_at_work: tells whether it may have broken one just now; NULL for at any time
 */
struct cause {
	const char *finding;
	u64 choices;
	bool (*is_on_board)(void);
	u32 rules;
	bool (*was_at_work)(ktime_t from, ktime_t to);
};

static const struct cause causes[] = {
	/* Only these hosts can get video into an unpowered panel: they send it unasked. */
	{ "host-sends-video-first:", W(VIDEO_FIRST_STATED), NULL, BIT(EARLY_VIDEO),
	  host_starts_first },
	{ "host-sends-video-first:", W(VIDEO_FIRST_STATED), is_moving_vdds_rail,
	  BIT(UNPOWERED_VIDEO), host_starts_in_a_neighbours_off_time },
	{ NULL, W(VIDEO_FIRST), NULL, BIT(EARLY_VIDEO), host_starts },
	{ NULL, W(VIDEO_FIRST), NULL, BIT(UNPOWERED_VIDEO), host_starts_in_its_off_time },
	{ NULL, W(VIDEO_FIRST), is_moving_vdds_rail, BIT(UNPOWERED_VIDEO),
	  host_starts_in_a_neighbours_off_time },
	{ "does not switch on", ANY_VIDEO_FIRST, has_a_pmic_below_a_slow_parent,
	  BIT(UNPOWERED_VIDEO), host_starts_as_the_switch_fails },
	{ "has the same GPIO", ANY_VIDEO_FIRST, has_a_twin,
	  BIT(UNPOWERED_VIDEO) | BIT(VIDEO_TO_VDD), twin_falls_as_the_host_starts },
	{ "video came sooner", W(HOST_QUICKER_THAN_STATED), NULL, BIT(EARLY_VIDEO),
	  host_starts_early_for_once },
	{ "was held up", W(HOST_SPINS), NULL, BIT(EARLY_VIDEO), host_starts_early_for_once },

	/* Only these boards can get light into one: the driver has no switch of its own for it. */
	{ "the light has no switch", 0, has_no_light_switch, BIT(UNPOWERED_LIGHT) },
	{ "vled-supply was on", 0, shares_the_light_switch,
	  BIT(UNPOWERED_LIGHT) | BIT(VIDEO_TO_LED) | BIT(LED_TO_VIDEO), neighbour_held },

	{ "host-sends-video-first:", W(VIDEO_FIRST_STATED), NULL, BIT(VDD_WITHOUT_VIDEO) },
	{ "video came sooner", W(HOST_QUICKER_THAN_STATED), NULL, BIT(VDD_WITHOUT_VIDEO),
	  host_starts_slowly },
	{ "was held up", W(HOST_SPINS), NULL, BIT(VDD_WITHOUT_VIDEO), host_starts_slowly },
	{ "always this slow", W(SLOW_HOST), NULL, BIT(VDD_WITHOUT_VIDEO), host_starts_slowly },
	{ "cannot wait for a slow host", 0, cannot_raise_vdd_late, BIT(VDD_WITHOUT_VIDEO),
	  host_starts_slowly },
	{ "start-up delay", 0, has_slow_vdd, BIT(VDD_WITHOUT_VIDEO), host_starts_slowly },
	{ "to unprepare", W(HOST_UNPREPARES_LATE), NULL, BIT(VDD_WITHOUT_VIDEO),
	  host_stopped_slowly },
	{ "to read the EDID", 0, reads_behind_a_slow_vdd, BIT(VDD_WITHOUT_VIDEO), host_listed },

	{ "VDD has no switch", 0, has_no_vdd_switch, VDD_HELD },
	{ "power-supply was on", W(VDD_BOOT_ON_CHILD), has_no_own_switch, VDD_HELD },
	{ "power-supply was on", 0, shares_vdd_itself, VDD_HELD, neighbour_held },
	{ "power-supply was on", 0, shares_vdd_itself, BIT(OFF_TIME), neighbour_holds },
	{ "has the same GPIO", W(SHARED_GPIO), has_no_own_switch, VDD_HELD | BIT(OFF_TIME),
	  neighbour_held },
	{ "vled-supply was on", W(SHARED_VLED), NULL, VLED_RULES | BIT(VLED_LEFT_ON),
	  neighbour_held },
	{ "switches VLED out of order", W(VLED_BY_BACKLIGHT), NULL, VLED_RULES },
	{ "switches VLED out of order", W(VLED_BY_BACKLIGHT), NULL, BIT(VLED_LEFT_ON),
	  neighbour_holds },

	/* These break no rule, or none behind an enable pin that cuts VDD. */
	{ "does not switch", 0, has_failed },
	{ "power-supply was on", W(VDD_BOOT_ON_CHILD) },
	{ "power-supply was on", 0, shares_vdd },
	{ "has the same GPIO", W(SHARED_GPIO) },
	{ "checksum", 0, has_an_eeprom },
	{ "has two links", W(B156RW01_V0) | W(B156RW01_V1) },
};

static_assert(ARRAY_SIZE(causes) <= BITS_PER_TYPE(u64));

/* The first breach of each rule in this step that the findings seen so far do not cover. */
static struct breach {
	bool is_open;
	u64 causes;
	s64 us;
} breaches[NUM_RULES];
static DEFINE_MUTEX(lock);
/* The causes whose finding status has shown, and the rules that have failed the case. */
static u64 named;
static u32 failed;
static bool any_was_broken;

static bool is_on_board(const struct cause *cause)
{
	return (!cause->choices || has(cause->choices)) &&
	       (!cause->is_on_board || cause->is_on_board());
}

void note_breach(enum rule rule, ktime_t from, ktime_t to)
{
	u64 possible = 0;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(causes); i++)
		if (causes[i].rules & BIT(rule) && is_on_board(&causes[i]) &&
		    (!causes[i].was_at_work || causes[i].was_at_work(from, to)))
			possible |= BIT_ULL(i);
	any_was_broken = true;
	bench.early_videos += rule == EARLY_VIDEO;

	guard(mutex)(&lock);
	if (!(possible & named) && (!breaches[rule].is_open || !possible))
		breaches[rule] = (struct breach){ true, possible, ktime_us_delta(to, from) };
}

/* The hints count too, since they are all that an unknown panel gets. */
static const char *read_findings(void)
{
	const char *findings = strstr(bench_status(), "findings:\n");
	unsigned int i;

	KUNIT_ASSERT_NOT_NULL(bench.test, findings);
	for (i = 0; i < ARRAY_SIZE(causes); i++)
		if (!causes[i].finding || strstr(findings, causes[i].finding))
			named |= BIT_ULL(i);

	return findings;
}

/* By the end of the event that broke it. Each rule fails a case only once. */
void account_for_breaches(void)
{
	struct breach breach;
	enum rule rule;

	for (rule = 0; rule < NUM_RULES; rule++) {
		if (!READ_ONCE(breaches[rule].is_open) || failed & BIT(rule))
			continue;

		scoped_guard(mutex, &lock) {
			breach = breaches[rule];
			breaches[rule].is_open = false;
		}
		read_findings();
		if (breach.causes & named)
			continue;

		failed |= BIT(rule);
		bench_fail("%s is broken (%lld us), and %s", rule_names[rule], breach.us,
			   breach.causes ? "no finding says why" : "the board is not the cause");
	}
}

static bool has_its_cause(const char *finding, size_t length)
{
	const struct cause *cause;

	for (cause = causes; cause < causes + ARRAY_SIZE(causes); cause++)
		if (cause->finding && strnstr(finding, cause->finding, length) &&
		    is_on_board(cause))
			return true;

	return false;
}

/* Neither an interval nor a finding may cry wolf. Each finding is an indented line. */
void account_for_findings(void)
{
	const char *line;
	int length;

	/* Which edge is VDD's the driver cannot tell, so it counts from the first. */
	if (strstr(bench_status(), "BROKEN") && !any_was_broken && !has_slow_vdd())
		bench_fail("status has a BROKEN interval, but every rule was kept");

	line = strchr(read_findings(), '\n') + 1;
	for (; *line == ' ' && !strstarts(line, "  none\n"); line += length + 1) {
		length = strcspn(line, "\n");
		if (!has_its_cause(line, length))
			bench_fail("this finding has no cause:%.*s", length - 1, line + 1);
	}
}

void causes_start(void)
{
	memset(breaches, 0, sizeof(breaches));
	named = 0;
	failed = 0;
	any_was_broken = false;
}
