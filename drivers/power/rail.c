// SPDX-License-Identifier: GPL-2.0
/* One of the panel's supplies, and the time at which it last fell. */

#include <linux/device.h>
#include <linux/of.h>
#include <linux/regulator/consumer.h>
#include <linux/regulator/driver.h>

#include "board/board.h"
#include "board/findings.h"
#include "power/rail.h"
#include "power/timeline.h"

static int rail_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct pai_rail *rail = container_of(notifier, struct pai_rail, notifier);

	if (event & REGULATOR_EVENT_DISABLE)
		atomic64_set(&rail->fell_at, pai_now());

	return NOTIFY_OK;
}

ktime_t pai_rail_fell_at(const struct pai_rail *rail)
{
	return atomic64_read(&rail->fell_at);
}

/*
 * Asks the regulator-fixed that switches the rail for two things that no consumer call
 * tells. One is whether it is off, which is returned: a regulator that it feeds claims
 * to be on regardless. The other is its off-on-delay-us, and the edge that this counts
 * from. regulator_enable() would wait that out while some hosts already send video.
 */
static bool inspect_switch(struct pai_rail *rail, struct device_node *fixed)
{
	struct device *provider = fixed ? fixed->fwnode.dev : NULL;
	struct device *child = provider ? device_find_any_child(provider) : NULL;
	bool is_off = false;

	if (child && child->class && !strcmp(child->class->name, "regulator")) {
		const struct regulator_dev *rdev = container_of(child, struct regulator_dev, dev);

		rail->core_delay_us = rdev->desc->off_on_delay;
		rail->core_fell_at = rdev->last_off;
		is_off = rdev->ena_pin && !rdev->ena_gpio_state;
	}
	put_device(child);

	return is_off;
}

/* A rail that the board lacks is no error, and is always up. */
int pai_rail_get(struct pai_rail *rail, struct device *dev, const struct pai_supply *supply)
{
	struct regulator *regulator;

	if (!supply->name)
		return 0;

	rail->dev = dev;
	scnprintf(rail->property, sizeof(rail->property), "%s-supply", supply->name);

	regulator = devm_regulator_get_optional(dev, supply->name);
	if (IS_ERR(regulator))
		return dev_err_probe(dev, PTR_ERR(regulator), "%s is not ready\n", rail->property);

	rail->regulator = regulator;
	rail->uv = regulator_get_voltage(regulator);

	/* The core announces a fall even where there is nothing to switch. */
	if (!supply->switched)
		return 0;

	/* It may only just have fallen: at the regulator's probe, or at our own removal. */
	if (inspect_switch(rail, supply->fixed) || supply->left_off ||
	    regulator_is_enabled(regulator) <= 0) {
		rail->found_off_at = pai_now();
		atomic64_set(&rail->fell_at, rail->found_off_at);
	}

	rail->notifier.notifier_call = rail_event;
	return devm_regulator_register_notifier(regulator, &rail->notifier);
}

int pai_rail_on(struct pai_rail *rail)
{
	int err;

	if (!rail->regulator || rail->held)
		return 0;

	err = regulator_enable(rail->regulator);
	if (err)
		pai_switch_failed(rail->dev, rail->property, true, err);

	rail->held = !err;
	return err;
}

/* If the rail fails to go off, the reference is kept and the next call tries again. */
void pai_rail_off(struct pai_rail *rail)
{
	int err;

	if (!rail->held)
		return;

	err = regulator_disable(rail->regulator);
	if (err) {
		pai_switch_failed(rail->dev, rail->property, false, err);

		/* If it is off all the same, only its parent failed, and our reference is gone. */
		if (regulator_is_enabled(rail->regulator) && regulator_disable(rail->regulator))
			return;
	}

	rail->held = false;
}
