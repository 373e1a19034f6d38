// SPDX-License-Identifier: GPL-2.0
/*
 * What may break a rule. Each breach needs a cause that is on the board and was at work just
 * then, and status must show the finding that names the cause. Only a host that sends video
 * first, without the property that says so, has no finding.
 */

#include "bench.h"

#define VLED_RULES (BIT(VIDEO_TO_VLED) | BIT(VLED_TO_PWM) | BIT(PWM_TO_VLED) | BIT(VLED_TO_VIDEO))
#define VDD_HELD   (BIT(VDD_WITHOUT_VIDEO) | BIT(VDD_IN_SLEEP))

/* On any wiring, the longest time from VDD's edge until the panel can take video. */
#define VDD_READY_MS	(2 * SLOW_SWITCH_MS + 10)
/* This is enough for VEDID's rise and two reads of the EEPROM. */
#define READ_MS		37
/* VLED that a backlight switches is at least this far from the edges of video. */
#define LIGHT_MS	180

/* Whether a cause is on the board */

static bool shares_vdd(void)
{
	return has(W(SHARED_SUPPLY) | W(SHARED_SWITCH)) ||
	       (has(W(SHARED_VEDID)) && has(ANY_FROM_VDD));
}

static bool supply_can_be_held_on(void)
{
	return shares_vdd() || has(W(BOOT_ON_CHILD));
}

static bool has_no_enable_pin(void)
{
	return has(W(NO_ENABLE));
}

static bool enable_pin_is_a_signal(void)
{
	return has(W(ENABLE_IS_SIGNAL));
}

static bool is_edid_panel(void)
{
	return has(W(EDID_PANEL));
}

static bool has_an_eeprom(void)
{
	return !has(W(NO_EEPROM));
}

static bool vled_is_the_light_switch(void)
{
	return has(W(NO_BACKLIGHT)) && has(W(LED_EN_TIED));
}

static bool has_no_light_switch(void)
{
	return vled_is_the_light_switch() && has(W(VLED_HARD_WIRED));
}

static bool shares_vled(void)
{
	return has(W(SHARED_VLED));
}

static bool shares_the_light_switch(void)
{
	return vled_is_the_light_switch() && shares_vled();
}

static bool needs_vled_off(void)
{
	return has(W(B156RW01_V1) | W(EDID_PANEL)) || vled_is_the_light_switch();
}

static bool may_have_vled_on(void)
{
	return !needs_vled_off();
}

/* The switch's start-up delay and the wait after the enable pin nearly fill the 50 ms. */
static bool has_slow_vdd(void)
{
	return has(W(SLOW_SWITCH)) && !has(W(NO_ENABLE));
}

/* VDD must rise in prepare, since a neighbour or a parent could delay a later rise. */
static bool cannot_raise_vdd_late(void)
{
	return has(ANY_SLOW_HOST) && (shares_vdd() || has(W(PARENT_OFF_DELAY)));
}

static bool pulses_vdd(void)
{
	return has(W(EDID_PANEL)) && has(W(EEPROM_ON_VDD) | ANY_FROM_VDD);
}

static bool reads_behind_a_slow_vdd(void)
{
	return pulses_vdd() && has(W(SLOW_SWITCH));
}

static bool pulses_vdd_for_a_late_bus(void)
{
	return pulses_vdd() && has(W(LATE_BUS));
}

static bool neighbour_restarts_off_time(void)
{
	return shares_vdd() || (has(W(SHARED_PARENT)) && has(W(PARENT_OFF_DELAY)));
}

static bool shares_the_gpio(void)
{
	return has(W(SHARED_GPIO));
}

static bool supplier_has_failed(void)
{
	return bench.active_until[SUPPLIER_FAILS];
}

static bool cpu_has_been_busy(void)
{
	return bench.active_until[CPU_IS_BUSY];
}

static bool cpu_has_stalled(void)
{
	return bench.active_until[CPU_STALLS];
}

/* Whether a cause was at work during a breach, which lasted from @from to @to */

static bool during(enum activity activity, ktime_t from)
{
	return READ_ONCE(bench.active_until[activity]) >= from;
}

static bool neighbour_held(ktime_t from, ktime_t to)
{
	return during(NEIGHBOUR_HOLDS, from);
}

/* The neighbour made the edge that ends the interval, or still holds the rail. */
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

static bool host_starts_on_a_busy_cpu(ktime_t from, ktime_t to)
{
	return host_starts(from, to) && during(CPU_IS_BUSY, from) &&
	       lasts_at_most(from, to, BUSY_START_MS + VDD_READY_MS);
}

static bool cpu_stalled(ktime_t from, ktime_t to)
{
	return during(CPU_STALLS, from) && lasts_at_most(from, to, STALL_MS + 5);
}

static bool eeprom_was_read(ktime_t from, ktime_t to)
{
	return during(EEPROM_IS_READ, from) && lasts_at_most(from, to, VDD_READY_MS + READ_MS);
}

/* The wait would have been within the 50 ms if VDD had risen at the end of its start-up. */
static bool is_over_by_the_start_up(ktime_t from, ktime_t to)
{
	return (host_starts(from, to) || during(EEPROM_IS_READ, from)) &&
	       lasts_at_most(from, to, 50 + SLOW_SWITCH_MS + 10);
}

/* Until the host or the self test has had the panel, there is no reason to keep VDD on. */
static bool screen_was_blanked(ktime_t from, ktime_t to)
{
	return bench.active_until[HOST_STOPS] || bench.active_until[SELF_TEST_STOPS];
}

static bool vdd_never_fell(ktime_t from, ktime_t to)
{
	return !bench.vdd_has_fallen;
}

static bool has_no_video(ktime_t from, ktime_t to)
{
	return !bench.host_is_on && !bench.lines[LINE_BIST];
}

/* pwm-backlight moves VLED on the wrong side of the PWM, or too near to the edge of video. */
static bool backlight_switches_vled(ktime_t from, ktime_t to)
{
	bool has_video = bench.lines[LINE_VIDEO] || bench.lines[LINE_BIST];

	return from == to ? has_video : !lasts_at_most(from, to, LIGHT_MS);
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

static bool host_starts_after_the_bus_came(ktime_t from, ktime_t to)
{
	return host_starts_after(EEPROM_IS_READ, from, to) && bench.starts == 1;
}

/* The twin is the neighbour's regulator, which has the same GPIO as VDD's switch. */
static bool twin_falls_as_the_host_starts(ktime_t from, ktime_t to)
{
	return host_starts(from, to) && current == bench.in_neighbour;
}

/**
 * struct cause - one way in which a board can give up a rule, or get a finding
 * @finding: the finding that names it; NO_FINDING if no driver could see it
 * @choices: a board with the cause has one of these choices; 0 to leave that to @is_on_board
 * @is_on_board: tells whether the board has the cause; NULL to leave that to @choices
 * @rules: the rules that it may break; 0 for none
 * @was_at_work: tells whether it explains a breach that lasted from one time to another
 */
struct cause {
	enum finding finding;
	u64 choices;
	bool (*is_on_board)(void);
	u32 rules;
	bool (*was_at_work)(ktime_t from, ktime_t to);
};

static const struct cause causes[] = {
	/* Only these hosts can get video into an unpowered panel: they send it unasked. */
	{ FINDING_VIDEO_FIRST, W(VIDEO_FIRST_STATED), NULL, BIT(EARLY_VIDEO), host_starts_first },
	{ FINDING_VIDEO_FIRST, W(VIDEO_FIRST_STATED), neighbour_restarts_off_time,
	  BIT(UNPOWERED_VIDEO), host_starts_in_a_neighbours_off_time },
	{ NO_FINDING, W(VIDEO_FIRST), NULL, BIT(EARLY_VIDEO), host_starts },
	{ NO_FINDING, W(VIDEO_FIRST), NULL, BIT(UNPOWERED_VIDEO), host_starts_in_its_off_time },
	{ NO_FINDING, W(VIDEO_FIRST), neighbour_restarts_off_time, BIT(UNPOWERED_VIDEO),
	  host_starts_in_a_neighbours_off_time },
	{ NO_FINDING, W(VIDEO_FIRST), pulses_vdd_for_a_late_bus, BIT(UNPOWERED_VIDEO),
	  host_starts_after_the_bus_came },
	{ FINDING_GPIO_SHARED, ANY_VIDEO_FIRST, shares_the_gpio,
	  BIT(UNPOWERED_VIDEO) | BIT(VIDEO_TO_VDD), twin_falls_as_the_host_starts },
	{ FINDING_HOST_START_OVERSTATED, W(HOST_QUICKER_THAN_STATED), NULL, BIT(EARLY_VIDEO),
	  host_starts_early_for_once },
	{ FINDING_VDD_HELD_UP, W(SLOW_HOST_STATED), cpu_has_stalled, BIT(EARLY_VIDEO),
	  host_starts_early_for_once },

	/* Only on these boards can the light be on without VDD: the driver cannot switch it. */
	{ FINDING_NO_LIGHT_SWITCH, 0, has_no_light_switch, BIT(UNPOWERED_LIGHT), has_no_video },
	{ FINDING_VLED_HELD_ON, 0, shares_the_light_switch,
	  BIT(UNPOWERED_LIGHT) | BIT(VIDEO_TO_LED) | BIT(LED_TO_VIDEO), neighbour_held },

	/* VDD waits for video for too long. */
	{ FINDING_VIDEO_FIRST, W(VIDEO_FIRST_STATED), NULL, BIT(VDD_WITHOUT_VIDEO),
	  screen_was_blanked },
	{ FINDING_HOST_START_OVERSTATED, W(HOST_QUICKER_THAN_STATED), NULL, BIT(VDD_WITHOUT_VIDEO),
	  host_starts_slowly },
	{ FINDING_VDD_HELD_UP, W(SLOW_HOST_STATED), cpu_has_stalled, BIT(VDD_WITHOUT_VIDEO),
	  host_starts_slowly },
	{ FINDING_HOST_START_UNDERSTATED, W(SLOW_HOST), NULL, BIT(VDD_WITHOUT_VIDEO),
	  host_starts_slowly },
	{ FINDING_LATE_HOST_START, 0, cpu_has_been_busy, BIT(VDD_WITHOUT_VIDEO),
	  host_starts_on_a_busy_cpu },
	{ FINDING_VDD_CANNOT_WAIT, 0, cannot_raise_vdd_late, BIT(VDD_WITHOUT_VIDEO),
	  host_starts_slowly },
	{ FINDING_SLOW_VDD_START, 0, has_slow_vdd, BIT(VDD_WITHOUT_VIDEO), host_starts_slowly },
	{ FINDING_VDD_MAY_WAIT, W(SLOW_SWITCH), NULL, BIT(VDD_WITHOUT_VIDEO),
	  is_over_by_the_start_up },
	{ FINDING_SLOW_UNPREPARE, W(HOST_UNPREPARES_LATE), NULL, BIT(VDD_WITHOUT_VIDEO),
	  host_stopped_slowly },
	{ FINDING_VDD_OFF_LATE, 0, cpu_has_stalled, BIT(VDD_WITHOUT_VIDEO), cpu_stalled },
	{ FINDING_SLOW_EDID_READ, 0, reads_behind_a_slow_vdd, BIT(VDD_WITHOUT_VIDEO),
	  eeprom_was_read },

	/* Something else has VDD on. Beside an enable pin, the driver cannot be sure of that. */
	{ FINDING_NO_VDD_SWITCH, W(VDD_ALWAYS_ON), has_no_enable_pin, VDD_HELD, vdd_never_fell },
	{ FINDING_VDD_HELD_ON, W(BOOT_ON_CHILD), has_no_enable_pin, VDD_HELD, vdd_never_fell },
	{ FINDING_VDD_HELD_ON, W(NO_ENABLE), shares_vdd, VDD_HELD, neighbour_held },
	{ FINDING_VDD_HELD_ON, W(NO_ENABLE), shares_vdd, BIT(OFF_TIME), neighbour_holds },
	{ FINDING_VDD_SUPPLY_HELD_ON, W(BOOT_ON_CHILD), enable_pin_is_a_signal, VDD_HELD,
	  vdd_never_fell },
	{ FINDING_VDD_SUPPLY_HELD_ON, W(ENABLE_IS_SIGNAL), shares_vdd, VDD_HELD, neighbour_held },
	{ FINDING_VDD_SUPPLY_HELD_ON, W(ENABLE_IS_SIGNAL), shares_vdd, BIT(OFF_TIME),
	  neighbour_holds },
	{ FINDING_GPIO_SHARED, W(NO_ENABLE) | W(ENABLE_IS_SIGNAL), shares_the_gpio,
	  VDD_HELD | BIT(OFF_TIME), neighbour_held },

	/* Something else switches VLED. */
	{ FINDING_VLED_HELD_ON, W(SHARED_VLED), needs_vled_off, VLED_RULES | BIT(VLED_LEFT_ON),
	  neighbour_held },
	{ FINDING_VLED_SUPPLY_HELD_ON, W(SHARED_VLED), may_have_vled_on, BIT(VLED_LEFT_ON),
	  neighbour_held },
	{ FINDING_VLED_ORDER, W(VLED_BY_BACKLIGHT), NULL, VLED_RULES, backlight_switches_vled },
	{ FINDING_UNUSUAL_VLED_ORDER, W(VLED_BY_BACKLIGHT), is_edid_panel, VLED_RULES,
	  backlight_switches_vled },
	/* The driver has no handle on this VLED, so it cannot hear of the neighbour. */
	{ NO_FINDING, W(VLED_BY_BACKLIGHT), shares_vled, BIT(VLED_LEFT_ON), neighbour_holds },
	{ FINDING_VLED_ORDER, W(VLED_BY_BACKLIGHT), shares_vled, VLED_RULES, neighbour_held },
	{ FINDING_UNUSUAL_VLED_ORDER, W(VLED_BY_BACKLIGHT), shares_vled, VLED_RULES,
	  neighbour_held },

	/* These findings are true, but excuse nothing. */
	{ FINDING_SWITCH_FAILED, 0, supplier_has_failed },
	{ FINDING_VDD_SUPPLY_HELD_ON, W(ENABLE_CUTS_VDD), supply_can_be_held_on },
	{ FINDING_GPIO_SHARED, W(ENABLE_CUTS_VDD), shares_the_gpio },
	{ FINDING_EDID_UNREADABLE, W(CORRUPT_EEPROM) | W(LATE_BUS), has_an_eeprom },
	{ FINDING_WRONG_MODEL, W(B156RW01_V0), has_an_eeprom },
	{ FINDING_NO_MODE, W(CORRUPT_EEPROM), is_edid_panel },
	{ FINDING_ONE_PORT_TWO_LINKS, W(B156RW01_V0) | W(B156RW01_V1) },
	{ FINDING_MAPPING_ASSUMED, W(EDID_PANEL) },
};

static_assert(ARRAY_SIZE(causes) <= BITS_PER_TYPE(u64));

/* For each rule, the first breach in this step whose finding status has not shown yet. */
static struct breach {
	bool is_open;
	u64 causes;
	s64 us;
} breaches[NUM_RULES];
static DEFINE_MUTEX(lock);
/* Sets of causes: those whose finding status has shown, and those that have broken a rule. */
static u64 named, harmful;
/* The rules that have failed the case. */
static u32 failed;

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
		    causes[i].was_at_work(from, to))
			possible |= BIT_ULL(i);

	guard(mutex)(&lock);
	bench.broken_in_step[rule] = bench.steps;
	bench.early_videos += rule == EARLY_VIDEO;
	bench.has_news |= !(possible & named);
	harmful |= possible;
	if (!(possible & named) && (!breaches[rule].is_open || !possible))
		breaches[rule] = (struct breach){ true, possible, ktime_us_delta(to, from) };
}

/* A breach needs its finding by the end of the event. Each rule fails a case only once. */
void account_for_breaches(void)
{
	enum rule rule;
	unsigned int i;

	guard(mutex)(&lock);
	for (i = 0; i < ARRAY_SIZE(causes); i++)
		if (causes[i].finding == NO_FINDING || was_shown(causes[i].finding))
			named |= BIT_ULL(i);

	for (rule = 0; rule < NUM_RULES; rule++) {
		struct breach *breach = &breaches[rule];

		if (breach->is_open && !(breach->causes & named) && !(failed & BIT(rule))) {
			failed |= BIT(rule);
			bench_fail("%s is broken (%lld us), and %s", rule_names[rule], breach->us,
				   breach->causes ? "no finding says why" :
						    "the board is not the cause");
		}
		breach->is_open = false;
	}
}

/* Gives the set of causes on this board that @finding names. */
static u64 causes_of(enum finding finding)
{
	unsigned int i;
	u64 found = 0;

	for (i = 0; i < ARRAY_SIZE(causes); i++)
		if (causes[i].finding == finding && is_on_board(&causes[i]))
			found |= BIT_ULL(i);

	return found;
}

bool has_cause(enum finding finding)
{
	return causes_of(finding);
}

/* Tells whether @finding names something on this board that can break one of @rules. */
bool can_break(enum finding finding, u32 rules)
{
	u64 found;

	for (found = causes_of(finding); found; found &= found - 1)
		if (causes[__ffs64(found)].rules & rules)
			return true;

	return false;
}

/* A chip that fails, or a panel without a mode, is at fault even though no rule is broken. */
bool has_done_harm(enum finding finding)
{
	return causes_of(finding) & harmful || !can_break(finding, U32_MAX);
}

void causes_start(void)
{
	memset(breaches, 0, sizeof(breaches));
	named = 0;
	harmful = 0;
	failed = 0;
}
