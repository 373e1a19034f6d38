/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_PIN_H
#define PAI_PIN_H

#include "board/board.h"

struct gpio_desc;

enum pai_pin_use {
	PAI_INPUT,
	PAI_OUTPUT,
	/* If another driver has the line, the panel goes without the pin. */
	PAI_OUTPUT_IF_FREE,
};

/**
 * struct pai_pin - one of the panel's GPIOs
 * @findings: where to report a failure
 * @property: names it in the device tree
 * @gpio: NULL if the board has no such pin
 * @active: its level as it was found, or last set or read
 */
struct pai_pin {
	struct pai_findings *findings;
	char property[24];
	struct gpio_desc *gpio;
	bool active;
};

int pai_pin_get(struct pai_pin *pin, const char *name, enum pai_pin_use use,
		struct pai_findings *findings);
int pai_pin_get_reset(struct pai_pin *pin, enum pai_reset meaning, struct pai_findings *findings);
int pai_pin_set(struct pai_pin *pin, bool active);
bool pai_pin_read(struct pai_pin *pin);

static inline bool pai_pin_exists(const struct pai_pin *pin)
{
	return pin->gpio;
}

/* A pin that the board lacks is tied to its active level. */
static inline bool pai_pin_is_off(const struct pai_pin *pin)
{
	return pin->gpio && !pin->active;
}

#endif
