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
	GENMASK_ULL(ENABLE_IS_SIGNAL, NO_ENABLE),
	GENMASK_ULL(RESTING_PARENT, NO_DELAY),
	GENMASK_ULL(SHARED_GPIO, VDD_ALONE),
	GENMASK_ULL(VLED_BY_BACKLIGHT, VLED_BY_GPIO),
	GENMASK_ULL(SHARED_VLED, VLED_ALONE),
	GENMASK_ULL(VEDID_BY_GPIO_BELOW_VDD, NO_EEPROM),
	GENMASK_ULL(SHARED_VEDID, VEDID_ALONE),
	GENMASK_ULL(NO_BACKLIGHT, PWM_BACKLIGHT),
	GENMASK_ULL(LED_EN_TIED, LED_EN_BY_PANEL),
	GENMASK_ULL(RESET_PIN, NO_RESET),
	GENMASK_ULL(TEST_PINS, NO_TEST_PINS),
	GENMASK_ULL(VIDEO_FIRST_STATED, PROMPT_HOST),
};

/* No board has both a choice on the left and one on the right. */
static const u64 conflicts[][2] = {
	{ W(VDD_ALWAYS_ON), W(ENABLE_IS_SIGNAL) | ANY_FROM_VDD |
			    GENMASK_ULL(RESTING_PARENT, SLOW_SWITCH) |
			    GENMASK_ULL(SHARED_GPIO, SHARED_SUPPLY) },
	{ ANY_PMIC_VDD, W(RESTING_SWITCH) | W(SHARED_GPIO) },
	{ W(VDD_BY_GPIO) | W(VDD_BY_PMIC), W(SHARED_SWITCH) },
	{ W(VLED_HARD_WIRED), W(SHARED_VLED) },
	{ W(NO_EEPROM) | W(EEPROM_ON_VDD), W(SHARED_VEDID) },
	{ W(GPIO_BACKLIGHT), W(VLED_BY_BACKLIGHT) | W(LED_EN_BY_PANEL) | W(LED_EN_TIED) },
	{ W(LED_BACKLIGHT) | W(NO_BACKLIGHT), W(VLED_BY_BACKLIGHT) | W(LED_EN_BY_BACKLIGHT) },
	{ GENMASK_ULL(B156XTN03, B156XW02), W(TEST_PINS) },
};

/* The plainest choices go without saying, except for the model. */
static const char * const names[] = {
	NAMED(B156XW02), NAMED(B156RW01_V0), NAMED(B156RW01_V1), NAMED(B156XTN03),
	NAMED(BT156GW01), NAMED(EDID_PANEL), NAMED(VDD_BY_PMIC), NAMED(VDD_CHILD_OF_GPIO),
	NAMED(VDD_CHILD_OF_PMIC), NAMED(VDD_BOOT_ON_CHILD), NAMED(VDD_ALWAYS_ON),
	NAMED(ENABLE_CUTS_VDD), NAMED(ENABLE_IS_SIGNAL), NAMED(SLOW_SWITCH), NAMED(RESTING_SWITCH),
	NAMED(SLOW_PARENT), NAMED(RESTING_PARENT), NAMED(SHARED_SUPPLY), NAMED(SHARED_SWITCH),
	NAMED(SHARED_PARENT), NAMED(SHARED_GPIO), NAMED(VLED_CHILD_OF_PMIC),
	NAMED(VLED_HARD_WIRED), NAMED(VLED_BY_BACKLIGHT), NAMED(SHARED_VLED), NAMED(EEPROM_ON_VDD),
	NAMED(VEDID_BY_GPIO), NAMED(VEDID_CHILD_OF_VDD), NAMED(VEDID_BY_GPIO_BELOW_VDD),
	NAMED(SHARED_VEDID), NAMED(GPIO_BACKLIGHT), NAMED(LED_BACKLIGHT), NAMED(NO_BACKLIGHT),
	NAMED(LED_EN_BY_BACKLIGHT), NAMED(LED_EN_TIED), NAMED(RESET_PIN), NAMED(TEST_PINS),
	NAMED(SLOW_HOST), NAMED(SLOW_HOST_STATED), NAMED(HOST_QUICKER_THAN_STATED),
	NAMED(HOST_STOPS_LATE), NAMED(HOST_UNPREPARES_LATE), NAMED(VIDEO_FIRST),
	NAMED(VIDEO_FIRST_STATED), NAMED(HOST_SPINS),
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

/* For each choice, those that no wiring has paired it with yet. */
static u64 unpaired[NUM_CHOICES];
static struct rnd_state dice;

/* Of choices that make as many new pairs, the plainest wins, since it hides the least. */
static u64 add_best_choice(u64 wiring, u64 part, unsigned int *new_pairs)
{
	int choice, gain, best = 0, best_gain = -1;

	for (choice = __ffs64(part); part & W(choice); choice++) {
		gain = hweight64(unpaired[choice] & wiring);
		if (gain > best_gain && wiring_is_possible(wiring | W(choice))) {
			best = choice;
			best_gain = gain;
		}
	}

	*new_pairs += best_gain;
	return wiring | W(best);
}

static u64 best_wiring_with(u64 pair)
{
	unsigned int try, new_pairs, most_pairs = 0;
	u64 wiring, part, best = 0;

	for (try = 0; try < TRIES; try++) {
		for (wiring = pair, new_pairs = 1; hweight64(wiring) < ARRAY_SIZE(parts);) {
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

/* Returns how many wirings it took. Each @seed gives another table. */
unsigned int cover_every_pair(u64 wirings[MAX_WIRINGS], unsigned int seed)
{
	unsigned int a, b, count = 0;
	u64 wiring;

	prandom_seed_state(&dice, seed);
	for (a = 0; a < NUM_CHOICES; a++)
		for (b = 0; b < NUM_CHOICES; b++)
			if (a != b && wiring_is_possible(W(a) | W(b)))
				unpaired[a] |= W(b);

	/* The hosts come last in the list, and are the hardest to pair, being the most. */
	for (a = NUM_CHOICES; a--;) {
		while (unpaired[a] && count < MAX_WIRINGS) {
			wiring = best_wiring_with(W(a) | W(__ffs64(unpaired[a])));
			wirings[count++] = wiring;
			for (b = 0; b < NUM_CHOICES; b++)
				if (wiring & W(b))
					unpaired[b] &= ~wiring;
		}
	}

	return count;
}
