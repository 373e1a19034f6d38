// SPDX-License-Identifier: GPL-2.0
/* The PWM duty that a brightness gives. The backlight core lacks it, so it is worked out here. */

#include <linux/math64.h>
#include <linux/minmax.h>

#include "board/board.h"
#include "board/duty.h"

/* Without brightness-levels, pwm-backlight spaces its levels evenly in CIE 1931 lightness. */
static unsigned int lightness_to_permille(unsigned int lightness_permille)
{
	u64 root = lightness_permille + 160;

	if (lightness_permille <= 80)
		return lightness_permille * 10 / 90;

	return div_u64(root * root * root * 1000, 1160 * 1160 * 1160);
}

static u32 table_entry(const struct pai_backlight *backlight, unsigned int index)
{
	return backlight->levels[min(index, backlight->num_levels - 1)];
}

/* A brightness-levels table that runs from high to low is written for an inverter on the board. */
static bool has_falling_levels(const struct pai_backlight *backlight)
{
	return backlight->num_levels && backlight->levels[0] > table_entry(backlight, UINT_MAX);
}

/* Tells whether the panel sees full duty while the PWM's output is low. */
bool pai_duty_is_inverted(const struct pai_backlight *backlight)
{
	return backlight->inverted_polarity != has_falling_levels(backlight);
}

/* @max_level is the device's highest brightness. The result is rounded down. */
unsigned int pai_duty_permille(const struct pai_backlight *backlight, unsigned int max_level,
			       unsigned int level)
{
	unsigned int i, linear = div_u64(level * 1000ULL, max(max_level, 1U));
	u32 steps = max(backlight->steps, 1U), full = max(backlight->full_level, 1U);
	s64 below, above, entry;

	if (!backlight->num_levels)
		return backlight->is_pwm ? lightness_to_permille(linear) : linear;

	for (i = 0; i < backlight->num_levels; i++)
		full = max(full, backlight->levels[i]);

	below = table_entry(backlight, level / steps);
	above = table_entry(backlight, level / steps + 1);
	entry = below + div_s64((above - below) * (level % steps), steps);

	if (has_falling_levels(backlight))
		entry = full - entry;

	return div_u64(entry * 1000, full);
}

/* Gives the lowest brightness with a duty over @permille, or @max_level if there is none. */
unsigned int pai_lowest_level_above(const struct pai_backlight *backlight, unsigned int max_level,
				    unsigned int permille)
{
	unsigned int low = 1, high = max_level;

	while (low < high) {
		unsigned int middle = low + (high - low) / 2;

		if (pai_duty_permille(backlight, max_level, middle) > permille)
			high = middle;
		else
			low = middle + 1;
	}

	return high;
}
