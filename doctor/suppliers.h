/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DOCTOR_SUPPLIERS_H
#define DOCTOR_SUPPLIERS_H

#include "tree.h"

enum kind {
	RAIL,
	PIN,
	LIGHT,		/* a backlight, or its LED */
	PWM,
	PART,		/* anything else that needs a driver */
	EARLY,		/* may be set up early, without a driver, as a fixed clock is */
	EDID_BUS,	/* a panel may light without it */
};

struct supplier {
	enum kind kind;
	const char *property;
	struct node *consumer;
	struct node *node;	/* NULL if the property points at none */
	const unsigned int *cells;
	size_t num_cells;
};

struct supplier **suppliers_of(struct node *consumer);

#endif
