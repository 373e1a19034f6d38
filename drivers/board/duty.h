/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_DUTY_H
#define PAI_DUTY_H

#include <linux/types.h>

struct pai_backlight;

bool pai_duty_is_inverted(const struct pai_backlight *backlight);
unsigned int pai_duty_permille(const struct pai_backlight *backlight, unsigned int max_level,
			       unsigned int level);
unsigned int pai_lowest_level_above(const struct pai_backlight *backlight, unsigned int max_level,
				    unsigned int permille);

#endif
