/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_RAIL_H
#define PAI_RAIL_H

#include <linux/atomic.h>
#include <linux/ktime.h>
#include <linux/notifier.h>

struct device;
struct regulator;

/**
 * struct pai_rail - a supply, on which the driver holds at most one reference
 * @dev: the consumer
 * @property: names it in the device tree
 * @regulator: NULL if the board has no such supply
 * @startup_us: how long enabling it waits after the switch, as far as its node tells
 * @held: the driver holds its reference
 * @fell_at: when the rail last went off, at whichever consumer's request; 0 if it never has
 * @notifier: keeps @fell_at
 */
struct pai_rail {
	struct device *dev;
	char property[16];
	struct regulator *regulator;
	u32 startup_us;
	bool held;
	atomic64_t fell_at;
	struct notifier_block notifier;
};

static inline ktime_t pai_rail_fell_at(const struct pai_rail *rail)
{
	return atomic64_read(&rail->fell_at);
}

/* On at probe and ever since: left so by the bootloader, always on, or shared. */
static inline bool pai_rail_stayed_up(const struct pai_rail *rail)
{
	return !pai_rail_fell_at(rail);
}

int pai_rail_get(struct pai_rail *rail, struct device *dev, const char *name);
int pai_rail_on(struct pai_rail *rail);
void pai_rail_off(struct pai_rail *rail);

#endif
