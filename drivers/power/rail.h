/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_RAIL_H
#define PAI_RAIL_H

#include <linux/atomic.h>
#include <linux/ktime.h>
#include <linux/notifier.h>

struct pai_findings;
struct pai_supply;
struct regulator;
struct regulator_dev;

/* VDD and VLED must be off while the panel is. */
enum pai_rail_use {
	PAI_MAY_BE_SHARED,
	PAI_VDD_RAIL,
	PAI_VLED_RAIL,
};

/**
 * struct pai_rail - a supply, on which the driver holds at most one reference
 * @findings: where to report a failure
 * @property: names it in the device tree
 * @regulator: NULL if the board has no such supply
 * @its_switch: @regulator, or the one above it that switches it; NULL if none does
 * @held: the one of those two on which the driver holds its reference, or NULL
 * @use: which finding to report, if any, when another consumer has the rail on
 * @wanted: the driver holds its reference, or is about to
 * @uv: its voltage at probe; 0 or less if that is not known
 * @fell_at: when the switch last went off, at whichever consumer's request; 0 if it never has
 * @found_off_at: the first @fell_at, if that only says that the rail was off at probe
 * @core_delay_us: the off time that the regulator core enforces on the switch, or 0
 * @core_fell_at: the edge that the core was counting it from at probe
 * @resting_parent: a regulator above the switch on which the core enforces one, or NULL
 * @notifier: hears of the switch's edges
 */
struct pai_rail {
	struct pai_findings *findings;
	char property[16];
	struct regulator *regulator;
	struct regulator *its_switch;
	struct regulator *held;
	enum pai_rail_use use;
	bool wanted;
	int uv;
	atomic64_t fell_at;
	ktime_t found_off_at;
	u32 core_delay_us;
	ktime_t core_fell_at;
	const struct regulator_dev *resting_parent;
	struct notifier_block notifier;
};

ktime_t pai_rail_fell_at(const struct pai_rail *rail);

/*
 * Tells whether the rail has been on ever since probe. It may be absent, have no
 * switch, have been left on by the bootloader, or be held by another consumer.
 */
static inline bool pai_rail_stayed_up(const struct pai_rail *rail)
{
	return !pai_rail_fell_at(rail);
}

int pai_rail_get(struct pai_rail *rail, const struct pai_supply *supply, enum pai_rail_use use,
		 struct pai_findings *findings);
void pai_rail_await_parent(const struct pai_rail *rail);
int pai_rail_on(struct pai_rail *rail);
void pai_rail_keep_on(struct pai_rail *rail);
void pai_rail_off(struct pai_rail *rail);

#endif
