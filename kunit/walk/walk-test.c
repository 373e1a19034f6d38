// SPDX-License-Identifier: GPL-2.0
/* Every order of events on every wiring, and the shortest way to each fault that was known. */

#include <linux/math.h>
#include <linux/module.h>

#include "../../qemu/virt/board/compat.h"
#include "bench.h"

#define MAX_ORDER 5
/* KUnit gives a case 300 s, even in virtual time, so a long walk goes in legs. */
#define STEPS_PER_LEG 250

static unsigned int order = 3, seed = 1, share, shares = 1;
module_param(order, uint, 0);
MODULE_PARM_DESC(order, "Play every order of this many events");
module_param(seed, uint, 0);
MODULE_PARM_DESC(seed, "Chooses the table of wirings");
module_param(shares, uint, 0);
MODULE_PARM_DESC(shares, "The wirings and the stories are divided among this many runs");
module_param(share, uint, 0);
MODULE_PARM_DESC(share, "This run's share, from 0");

static u64 wirings[MAX_WIRINGS];
static unsigned int num_wirings;

static unsigned int list_events(u64 wiring, u8 events[NUM_EVENTS])
{
	unsigned int event, count = 0;

	for (event = ON; event < NUM_ORDERED_EVENTS; event++)
		if (event_applies(wiring, event))
			events[count++] = event;

	return count;
}

/*
 * Gives a de Bruijn sequence of @kinds symbols: a ring in which each string of @order
 * of them is once. It joins, in their order, the Lyndon words whose length divides that.
 */
static u8 *every_order(struct kunit *test, unsigned int kinds)
{
	u8 *ring = kunit_kzalloc(test, int_pow(kinds, order), GFP_KERNEL), *next = ring;
	u8 word[MAX_ORDER] = {};
	unsigned int i, length = 1;

	KUNIT_ASSERT_NOT_NULL(test, ring);
	while (length) {
		for (i = 0; i < length && !(order % length); i++)
			*next++ = word[i];
		for (i = length; i < order; i++)
			word[i] = word[i - length];

		for (length = order; length && word[length - 1] == kinds - 1;)
			length--;
		if (length)
			word[length - 1]++;
	}

	return ring;
}

/* Where a pair can keep VDD's 50 ms, it must be on a wiring that is held to them. */
static void wirings_have_every_pair_of_choices(struct kunit *test)
{
	unsigned int a, b, i;

	for (a = 0; a < NUM_CHOICES; a++) {
		for (b = 0; b < a; b++) {
			u64 pair = W(a) | W(b);
			bool found = false;

			for (i = 0; i < num_wirings; i++)
				found |= (wirings[i] & pair) == pair &&
					 can_keep_50_ms(wirings[i]) == can_keep_50_ms(pair);
			KUNIT_EXPECT_EQ_MSG(test, found, wiring_is_possible(pair), "%u, %u", a, b);
		}
	}
}

static void the_sequence_has_every_order(struct kunit *test)
{
	unsigned int kinds = NUM_ORDERED_EVENTS - ON, length = int_pow(kinds, order);
	unsigned int start, i, number;
	bool *seen = kunit_kzalloc(test, length, GFP_KERNEL);
	const u8 *ring = every_order(test, kinds);

	KUNIT_ASSERT_NOT_NULL(test, seen);
	for (start = 0; start < length; start++) {
		for (i = 0, number = 0; i < order; i++)
			number = number * kinds + ring[(start + i) % length];
		KUNIT_ASSERT_FALSE(test, seen[number]);
		seen[number] = true;
	}
}

/* Defines next_of_TABLE(), which gives this run's share of a table's rows, and at least one. */
#define SHARED_CASES(table)								\
	static const void *next_of_##table(PARAMS_TEST const void *previous, char *name)\
	{										\
		size_t i = previous ? (typeof(&(table)[0]))previous - (table) + shares :\
				      share % ARRAY_SIZE(table);			\
											\
		if (i < ARRAY_SIZE(table))						\
			strscpy(name, (table)[i].name, KUNIT_PARAM_DESC_SIZE);		\
		return i < ARRAY_SIZE(table) ? &(table)[i] : NULL;			\
	}

#define VIDEO_LATE	W(SLOW_HOST_STATED)

/* A story's @absent finding must not be in status after its last event. */
static const struct story {
	const char *name;
	u64 choices;
	u8 events[10];
	enum finding absent;
} stories[] = {
	{ "a neighbour goes off as a slow host starts", VIDEO_LATE | W(SHARED_SUPPLY),
	  { LONG_WAIT, NEIGHBOUR_BLIP, ON } },
	{ "a parent has an off delay as a slow host starts", VIDEO_LATE | W(PARENT_OFF_DELAY),
	  { ON, ON } },
	{ "a parent has an off delay as video comes first",
	  W(VIDEO_FIRST_STATED) | W(PARENT_OFF_DELAY), { ON, SUSPEND } },
	{ "an enable pin rises late behind a rail that a neighbour holds",
	  VIDEO_LATE | W(SHARED_SUPPLY) | W(ENABLE_CUTS_VDD),
	  { NEIGHBOUR_ON, ON, ON }, FINDING_VDD_CANNOT_WAIT },
	{ "a slow host spins", VIDEO_LATE, { SPINNING_START, SPINNING_START } },
	{ "a neighbour lets the switch go last", W(PLAIN_CHILD) | W(SHARED_SWITCH),
	  { ON, NEIGHBOUR_ON, OFF, LONG_WAIT, NEIGHBOUR_OFF, ON } },
	{ "a neighbour lets the GPIO go last", W(SHARED_GPIO),
	  { ON, NEIGHBOUR_ON, OFF, LONG_WAIT, NEIGHBOUR_OFF, ON } },
	{ "the EEPROM's rail is fed from VDD", W(VEDID_CHILD_OF_VDD),
	  { LIST_MODES, SHORT_WAIT, LIST_MODES, SHORT_WAIT, ON } },
	{ "a slow parent does not count as VDD's time",
	  W(EDID_PANEL) | W(SLOW_PARENT) | W(VEDID_BY_GPIO_BELOW_VDD), { LIST_MODES } },
	{ "a boot-on child holds the switch", W(BOOT_ON_CHILD), { ON, OFF, LONG_WAIT } },
	{ "the enable pin follows a slow supply", W(ENABLE_CUTS_VDD) | W(SLOW_SWITCH), { ON } },
	{ "video outlasts unprepare", W(HOST_STOPS_LATE), { ON, OFF } },
	{ "unprepare comes late", W(HOST_UNPREPARES_LATE), { ON, OFF } },
	{ "a self test ends before video comes first",
	  W(BT156GW01) | W(TEST_PINS) | W(VIDEO_FIRST_STATED),
	  { ON, OFF, SELF_TEST, SELF_TEST, ON } },
	{ "a slow PMIC keeps the off time", W(VDD_BY_PMIC) | W(SLOW_CHIPS), { ON, SUSPEND } },
	{ "the PMIC above the switch is slow", W(SHARED_PARENT) | W(SLOW_CHIPS), { ON, SUSPEND } },
	{ "a selector is no switch", W(SELECTOR_CHILD), { ON, SUSPEND } },
	{ "an always-on child does not hide the switch", W(ALWAYS_ON_CHILD), { ON, SUSPEND } },
	{ "a neighbour cycles the rail during the off time", W(SHARED_SUPPLY),
	  { NEIGHBOUR_ON, NEIGHBOUR_LATE_BLIP, ON } },
	{ "a neighbour ends VDD's wait for video", W(SHARED_SUPPLY),
	  { ON, OFF, NEIGHBOUR_ON, LONG_WAIT, NEIGHBOUR_OFF, LONG_WAIT, ON } },
	{ "the first start is on a busy CPU", VIDEO_LATE, { BUSY_START },
	  FINDING_HOST_START_UNDERSTATED },
	{ "a start in time follows a busy one", VIDEO_LATE, { ON, BUSY_START, ON },
	  FINDING_LATE_HOST_START },
	{ "a quick host starts once on a busy CPU", 0, { ON, OFF, LONG_WAIT, BUSY_START } },
	{ "the kernel stalls while VDD lingers", 0, { ON, OFF, STALL, SHORT_WAIT } },
	{ "a modeset follows a read at once", KEPT_AFTER_READ, { ON } },
	{ "no modeset follows a read", KEPT_AFTER_READ, { LONG_WAIT } },
	{ "suspend follows a read", KEPT_AFTER_READ, { SUSPEND } },
	{ "the bus comes under video", W(EDID_PANEL) | W(EEPROM_ON_VDD) | W(LATE_BUS),
	  { ON, BUS_COMES, LONG_WAIT } },
	{ "the bus comes just before video does",
	  W(EDID_PANEL) | W(EEPROM_ON_VDD) | W(LATE_BUS) | W(VIDEO_FIRST_STATED),
	  { LONG_WAIT, BUS_COMES, SHORT_WAIT, SHORT_WAIT, ON } },
};

SHARED_CASES(stories);

static void known_faults_stay_mended(struct kunit *test)
{
	const struct story *story = test->param_value;
	const u8 *event;

	bench_start(test, wiring_with(story->choices));
	for (event = story->events; *event != END; event++)
		play(*event);
	judge_status();
	if (is_shown(story->absent))
		bench_fail("there is no need for %s", finding_name(story->absent));
	events_finish();
}

/* In the walk, chance decides which write fails, and how. On these boards, each has its turn. */
static const struct failing_board {
	const char *name;
	u64 choices;
} failing_boards[] = {
	{ "a PMIC", W(VDD_BY_PMIC) | W(SLOW_SWITCH) },
	{ "children of PMICs", W(VDD_BY_PMIC) | W(PLAIN_CHILD) | W(VLED_CHILD_OF_PMIC) },
	{ "a PMIC above the switch", W(PLAIN_CHILD) | W(SLOW_PARENT) },
	{ "pins", W(ENABLE_CUTS_VDD) | W(RESET_PIN) },
};

SHARED_CASES(failing_boards);

/* Returns false if switching the panel on and off takes fewer than @write writes. */
static bool fail_write(unsigned int write, enum event how)
{
	play(how);
	atomic_set(&bench.fail_in, write);
	play(ON);
	play(OFF);
	play(LONG_WAIT);

	return !atomic_xchg(&bench.fail_in, 0);
}

static void each_write_may_fail(struct kunit *test)
{
	const struct failing_board *board = test->param_value;
	unsigned int write = 1;

	bench_start(test, wiring_with(board->choices));
	while (fail_write(write, FAIL_BEFORE_ACTING) && fail_write(write, FAIL_AFTER_ACTING))
		write++;
	/* LED_EN and one more line each go on and off. */
	KUNIT_EXPECT_GT(test, write, 4);
	events_finish();
}

/* One case of the walk. */
static struct leg {
	unsigned int wiring, first_step;
} leg;

static const void *next_leg(PARAMS_TEST const void *previous, char *name)
{
	u8 events[NUM_EVENTS];

	leg.first_step += STEPS_PER_LEG;
	if (!previous)
		leg = (struct leg){ share };
	else if (leg.first_step >= int_pow(list_events(wirings[leg.wiring], events), order))
		leg = (struct leg){ leg.wiring + shares };

	snprintf(name, KUNIT_PARAM_DESC_SIZE, "wiring %u from step %u", leg.wiring, leg.first_step);
	return leg.wiring < num_wirings ? &leg : NULL;
}

static void no_order_of_events_breaks_a_rule(struct kunit *test)
{
	u8 events[NUM_EVENTS];
	unsigned int kinds = list_events(wirings[leg.wiring], events);
	unsigned int step, length = int_pow(kinds, order);
	/* Legs overlap, so that no order is lost between two. */
	unsigned int end = min(leg.first_step + STEPS_PER_LEG, length) + order - 1;
	/* A late bus comes once in a leg, after another number of events in each. */
	unsigned int bus_step = leg.first_step + (leg.wiring + leg.first_step / STEPS_PER_LEG) % 8;
	const u8 *ring = every_order(test, kinds);

	bench_start(test, wirings[leg.wiring]);
	for (step = leg.first_step; step < end; step++) {
		if (step == bus_step && bench.bus_is_missing)
			play(BUS_COMES);
		play(events[ring[step % length]]);
	}
	events_finish();
}

static struct kunit_case walk_cases[] = {
	KUNIT_CASE(wirings_have_every_pair_of_choices),
	KUNIT_CASE(the_sequence_has_every_order),
	KUNIT_CASE_PARAM_ATTR(known_faults_stay_mended, next_of_stories,
			      { .speed = KUNIT_SPEED_SLOW }),
	KUNIT_CASE_PARAM_ATTR(each_write_may_fail, next_of_failing_boards,
			      { .speed = KUNIT_SPEED_SLOW }),
	KUNIT_CASE_PARAM_ATTR(no_order_of_events_breaks_a_rule, next_leg,
			      { .speed = KUNIT_SPEED_SLOW }),
	{ }
};

static int walk_init(struct kunit_suite *suite)
{
	if (!order || order > MAX_ORDER || share >= shares) {
		kunit_err(suite, "order is 1 to %d, and share is under shares\n", MAX_ORDER);
		return -EINVAL;
	}

	num_wirings = cover_every_pair(wirings, seed);
	kunit_info(suite, "%u wirings, orders of %u\n", num_wirings, order);
	return parts_register(suite);
}

static struct kunit_suite walk_suite = {
	.name = "pai_walk",
	.suite_init = walk_init,
	.suite_exit = parts_unregister,
	.test_cases = walk_cases,
};

kunit_test_suite(walk_suite);

MODULE_DESCRIPTION("KUnit walk of panel-auo-innolux through every wiring and order of events");
MODULE_LICENSE("GPL");
