/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DOCTOR_PINS_H
#define DOCTOR_PINS_H

#include "suppliers.h"

/* What a pin should be while the screen is lit. */
enum level { ACTIVE, HIGH, ANY_LEVEL };

void check_pin(const struct supplier *pin, enum level wanted);
void check_gpio_pad(const struct supplier *pin, const char *title, const char *chip_label,
		    unsigned int line);
void check_pwm_pad(const struct supplier *pwm, unsigned int channel, unsigned int num_channels);
void check_lvds_pads(struct node *output);
void check_backlight(struct node *backlight);
void check_pwm(const struct supplier *pwm, const struct node *backlight);

#endif
