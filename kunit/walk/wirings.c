// SPDX-License-Identifier: GPL-2.0
/* The choices that a board can make, and a table of wirings that has every pair of them. */

#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/prandom.h>
#include <linux/string.h>

#include "wirings.h"

#define TRIES 8

static const u64 parts[] = {
	GENMASK_ULL(EDID_PANEL, B156XW02),
	GENMASK_ULL(VDD_ALWAYS_ON, VDD_BY_GPIO),
	GENMASK_ULL(SELECTOR_CHILD, NO_CHILD),
	GENMASK_ULL(ENABLE_IS_SIGNAL, NO_ENABLE),
	GENMASK_ULL(PARENT_OFF_DELAY, NO_DELAY),
	GENMASK_ULL(SLOW_CHIPS, QUICK_CHIPS),
	GENMASK_ULL(SHARED_GPIO, VDD_ALONE),
	GENMASK_ULL(VLED_BY_BACKLIGHT, VLED_BY_GPIO),
	GENMASK_ULL(SHARED_VLED, VLED_ALONE),
	GENMASK_ULL(VEDID_BY_GPIO_BELOW_VDD, NO_EEPROM),
	GENMASK_ULL(SHARED_VEDID, VEDID_ALONE),
	GENMASK_ULL(LATE_BUS, CORRUPT_EEPROM),
	GENMASK_ULL(NO_BACKLIGHT, PWM_BACKLIGHT),
	GENMASK_ULL(LED_EN_TIED, LED_EN_BY_PANEL),
	GENMASK_ULL(RESET_PIN, NO_RESET),
	GENMASK_ULL(TEST_PINS, NO_TEST_PINS),
	GENMASK_ULL(VIDEO_FIRST_STATED, PROMPT_HOST),
};

/* No board has both a choice on the left and one on the right. */
static const u64 conflicts[][2] = {
	{ W(VDD_ALWAYS_ON), ANY_CHILD | W(ENABLE_IS_SIGNAL) | ANY_FROM_VDD |
			    GENMASK_ULL(PARENT_OFF_DELAY, SLOW_SWITCH) |
			    GENMASK_ULL(SHARED_GPIO, SHARED_SUPPLY) },
	{ W(VDD_BY_PMIC), W(SWITCH_OFF_DELAY) | W(SHARED_GPIO) },
	{ W(NO_CHILD), W(SHARED_SWITCH) },
	{ W(VLED_HARD_WIRED), W(SHARED_VLED) },
	{ W(NO_EEPROM) | W(EEPROM_ON_VDD), W(SHARED_VEDID) },
	{ W(NO_EEPROM), W(SOUND_EEPROM) | W(LATE_BUS) },
	{ W(GPIO_BACKLIGHT), W(VLED_BY_BACKLIGHT) | W(LED_EN_BY_PANEL) | W(LED_EN_TIED) },
	{ W(LED_BACKLIGHT) | W(NO_BACKLIGHT), W(VLED_BY_BACKLIGHT) | W(LED_EN_BY_BACKLIGHT) },
	{ GENMASK_ULL(B156XTN03, B156XW02), W(TEST_PINS) },
};

/* Some of the driver's code runs only where more than two choices meet. */
static const u64 wanted_together[] = {
	KEPT_AFTER_READ,
	/* VDD is switched on for an EDID read that no client has asked for. */
	W(EDID_PANEL) | W(EEPROM_ON_VDD) | W(LATE_BUS),
};

/* The plainest choices go without saying, except for the model. */
static const char * const names[] = {
	NAMED(B156XW02), NAMED(B156RW01_V0), NAMED(B156RW01_V1), NAMED(B156XTN03),
	NAMED(BT156GW01), NAMED(EDID_PANEL), NAMED(VDD_BY_PMIC), NAMED(VDD_ALWAYS_ON),
	NAMED(PLAIN_CHILD), NAMED(BOOT_ON_CHILD), NAMED(ALWAYS_ON_CHILD), NAMED(SELECTOR_CHILD),
	NAMED(ENABLE_CUTS_VDD), NAMED(ENABLE_IS_SIGNAL), NAMED(SLOW_SWITCH),
	NAMED(SWITCH_OFF_DELAY), NAMED(SLOW_PARENT), NAMED(PARENT_OFF_DELAY), NAMED(SLOW_CHIPS),
	NAMED(SHARED_SUPPLY), NAMED(SHARED_SWITCH), NAMED(SHARED_PARENT), NAMED(SHARED_GPIO),
	NAMED(VLED_CHILD_OF_PMIC), NAMED(VLED_HARD_WIRED), NAMED(VLED_BY_BACKLIGHT),
	NAMED(SHARED_VLED), NAMED(EEPROM_ON_VDD), NAMED(VEDID_BY_GPIO), NAMED(VEDID_CHILD_OF_VDD),
	NAMED(VEDID_BY_GPIO_BELOW_VDD), NAMED(SHARED_VEDID), NAMED(SOUND_EEPROM), NAMED(LATE_BUS),
	NAMED(GPIO_BACKLIGHT), NAMED(LED_BACKLIGHT), NAMED(NO_BACKLIGHT),
	NAMED(LED_EN_BY_BACKLIGHT), NAMED(LED_EN_TIED), NAMED(RESET_PIN), NAMED(TEST_PINS),
	NAMED(SLOW_HOST), NAMED(SLOW_HOST_STATED), NAMED(HOST_QUICKER_THAN_STATED),
	NAMED(HOST_STOPS_LATE), NAMED(HOST_UNPREPARES_LATE), NAMED(VIDEO_FIRST),
	NAMED(VIDEO_FIRST_STATED),
};

void describe_wiring(u64 wiring, char *text, size_t size)
{
	unsigned int choice, used = 0;

	for (choice = 0; choice < ARRAY_SIZE(names); choice++)
		if (wiring & W(choice) && names[choice])
			used += scnprintf(text + used, size - used, "%s%s", used ? " " : "",
					  names[choice]);
}

/* Gives each part that @choices leaves open its plainest choice. */
u64 wiring_with(u64 choices)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(parts); i++)
		if (!(choices & parts[i]))
			choices |= W(__ffs64(parts[i]));

	return choices;
}

bool wiring_is_possible(u64 choices)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(parts); i++)
		if (hweight64(choices & parts[i]) > 1)
			return false;
	for (i = 0; i < ARRAY_SIZE(conflicts); i++)
		if (choices & conflicts[i][0] && choices & conflicts[i][1])
			return false;

	return true;
}

/*
 * Tells whether some wiring with these choices lets the driver keep VDD's 50 ms without video.
 * The other wirings are excused from that rule most of the time, so they prove little of it.
 */
bool can_keep_50_ms(u64 choices)
{
	return !(choices & W(VIDEO_FIRST_STATED)) &&
	       !(choices & (W(VDD_ALWAYS_ON) | W(BOOT_ON_CHILD)) &&
		 choices & (W(NO_ENABLE) | W(ENABLE_IS_SIGNAL)));
}

/* For each choice, the choices that no wiring has paired it with yet. */
static u64 unpaired[NUM_CHOICES];
static struct rnd_state dice;

/* A pair that can keep the 50 ms counts only on a wiring that can, too. */
static u64 new_partners(unsigned int choice, u64 wiring, bool keeps_50_ms)
{
	u64 partners = unpaired[choice] & wiring, rest;

	for (rest = partners; rest && !keeps_50_ms; rest &= rest - 1)
		if (can_keep_50_ms(W(choice) | W(__ffs64(rest))))
			partners &= ~W(__ffs64(rest));

	return partners;
}

/* Of choices that make as many new pairs, the plainest wins, since it hides the least. */
static u64 add_best_choice(u64 wiring, u64 part, unsigned int *new_pairs)
{
	int choice, gain, best = 0, best_gain = -1;
	bool keeps_50_ms = can_keep_50_ms(wiring);

	for (; part; part &= part - 1) {
		choice = __ffs64(part);
		gain = hweight64(new_partners(choice, wiring, keeps_50_ms));
		if (gain > best_gain && wiring_is_possible(wiring | W(choice)) &&
		    can_keep_50_ms(wiring | W(choice)) == keeps_50_ms) {
			best = choice;
			best_gain = gain;
		}
	}

	*new_pairs += best_gain;
	return wiring | W(best);
}

static u64 best_wiring_with(u64 choices)
{
	unsigned int try, new_pairs, most_pairs = 0;
	u64 wiring, part, best = 0;

	for (try = 0; try < TRIES; try++) {
		for (wiring = choices, new_pairs = 1; hweight64(wiring) < ARRAY_SIZE(parts);) {
			part = parts[prandom_u32_state(&dice) % ARRAY_SIZE(parts)];
			if (!(wiring & part))
				wiring = add_best_choice(wiring, part, &new_pairs);
		}

		if (new_pairs > most_pairs) {
			best = wiring;
			most_pairs = new_pairs;
		}
	}

	return best;
}

static u64 take_wiring_with(u64 choices)
{
	u64 wiring = best_wiring_with(choices);
	unsigned int choice;

	for (choice = 0; choice < NUM_CHOICES; choice++)
		if (wiring & W(choice))
			unpaired[choice] &= ~new_partners(choice, wiring, can_keep_50_ms(wiring));

	return wiring;
}

/* Returns how many wirings it took. Each @seed gives another table. */
unsigned int cover_every_pair(u64 wirings[MAX_WIRINGS], unsigned int seed)
{
	unsigned int a, b, count;

	prandom_seed_state(&dice, seed);
	for (a = 0; a < NUM_CHOICES; a++)
		for (b = 0; b < NUM_CHOICES; b++)
			if (a != b && wiring_is_possible(W(a) | W(b)))
				unpaired[a] |= W(b);

	for (count = 0; count < ARRAY_SIZE(wanted_together); count++)
		wirings[count] = take_wiring_with(wanted_together[count]);

	/* The hosts come last in the list, and are the hardest to pair, being the most. */
	for (a = NUM_CHOICES; a--;)
		while (unpaired[a] && count < MAX_WIRINGS)
			wirings[count++] = take_wiring_with(W(a) | W(__ffs64(unpaired[a])));

	return count;
}
