/* SPDX-License-Identifier: GPL-2.0 */
#ifndef GUEST_SHEETS_H
#define GUEST_SHEETS_H

#include <linux/media-bus-format.h>

#include "../../board/wires.h"
#include "verdict.h"

#define MAX_RULES 14

struct point {
	int wire;
	bool high;
};

/* When @to happens, @from must have been so for @min_ms. A slope counts on top of that. */
struct rule {
	const char *symbol;
	struct point from, to;
	double min_ms, max_ms;
};

struct timing {
	int khz, h[4], v[4];
};

/**
 * struct sheet - one datasheet, as the checker reads it
 * @compatible: the model
 * @width_mm: of the picture
 * @height_mm: likewise
 * @rgb_stripe: the subpixels are red, green and blue, from left to right
 * @bpc: bits per colour
 * @bus_format: the LVDS mapping
 * @rise_ms: longest rise of each rail
 * @fall_ms: longest fall
 * @rules: up to the first without a symbol
 * @startup: symbol of the rule for the start-up duty, or NULL
 * @floor_ms: the least that the rules allow for cold on, off and a mode change; for make bench
 * @edid: in hex, or NULL if the datasheet has none
 * @modes: active, front porch, sync and back porch; the preferred mode first
 */
struct sheet {
	const char *compatible;
	int width_mm, height_mm;
	bool rgb_stripe;
	int bpc;
	unsigned int bus_format;
	int rise_ms[NUM_WIRES];
	int fall_ms[NUM_WIRES];
	struct rule rules[MAX_RULES];
	const char *startup;
	int floor_ms[3];
	const char *edid;
	struct timing modes[2];
};

#define STARTUP_DUTY	(FULL_DUTY / 5)
#define STARTUP_HOLD_MS	50
#define LEAST_DUTY	(FULL_DUTY / 20)

/* Of the panel on the board. */
extern const struct sheet *sheet;

const struct sheet *find_sheet(const char *compatible);

#endif
