/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_RAIL_H
#define PAI_RAIL_H

#include <linux/atomic.h>
#include <linux/ktime.h>
#include <linux/notifier.h>

struct device;
struct pai_supply;
struct regulator;

/**
 * struct pai_rail - a supply, on which the driver holds at most one reference
 * @dev: the consumer
 * @property: names it in the device tree
 * @regulator: NULL if the board has no such supply
 * @uv: its voltage at probe; 0 or less if that is not known
 * @held: the driver holds its reference
 * @fell_at: when the rail last went off, at whichever consumer's request; 0 if it never has
 * @found_off_at: the first @fell_at, if that only says that the rail was off at probe
 * @core_delay_us: the off time that the regulator core enforces, or 0
 * @core_fell_at: the edge that the core was counting it from at probe
 * @notifier: keeps @fell_at
 */
struct pai_rail {
	struct device *dev;
	char property[16];
	struct regulator *regulator;
	int uv;
	bool held;
	atomic64_t fell_at;
	ktime_t found_off_at;
	u32 core_delay_us;
	ktime_t core_fell_at;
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

int pai_rail_get(struct pai_rail *rail, struct device *dev, const struct pai_supply *supply);
int pai_rail_on(struct pai_rail *rail);
void pai_rail_off(struct pai_rail *rail);

#endif
