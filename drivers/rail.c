// SPDX-License-Identifier: GPL-2.0

#include <linux/device.h>
#include <linux/of.h>
#include <linux/regulator/consumer.h>

#include "findings.h"
#include "rail.h"
#include "timeline.h"

static int rail_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct pai_rail *rail = container_of(notifier, struct pai_rail, notifier);

	if (event & REGULATOR_EVENT_DISABLE)
		atomic64_set(&rail->fell_at, pai_now());

	return NOTIFY_OK;
}

/* An absent supply is no error here. */
int pai_rail_get(struct pai_rail *rail, struct device *dev, const char *name)
{
	struct regulator *regulator;
	struct device_node *node;

	rail->dev = dev;
	snprintf(rail->property, sizeof(rail->property), "%s-supply", name);

	/* The core would fall back on any regulator that the board happens to call "vled". */
	if (dev->of_node && !of_find_property(dev->of_node, rail->property, NULL))
		return 0;

	regulator = devm_regulator_get_optional(dev, name);
	if (regulator == ERR_PTR(-ENODEV))
		return 0;
	if (IS_ERR(regulator))
		return dev_err_probe(dev, PTR_ERR(regulator), "%s is not ready\n", rail->property);

	rail->regulator = regulator;

	node = of_parse_phandle(dev->of_node, rail->property, 0);
	if (of_property_read_u32(node, "regulator-enable-ramp-delay", &rail->startup_us))
		of_property_read_u32(node, "startup-delay-us", &rail->startup_us);
	of_node_put(node);

	/* It may only just have fallen: at the regulator's probe, or at our own removal. */
	if (regulator_is_enabled(regulator) <= 0)
		atomic64_set(&rail->fell_at, pai_now());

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

/* If the rail sticks, the reference is kept and the next call tries again. */
void pai_rail_off(struct pai_rail *rail)
{
	int err;

	if (!rail->held)
		return;

	err = regulator_disable(rail->regulator);
	if (err) {
		pai_switch_failed(rail->dev, rail->property, false, err);

		/* If it is off, its parent failed, and the core has taken our reference. */
		if (regulator_is_enabled(rail->regulator) && regulator_disable(rail->regulator))
			return;
	}

	rail->held = false;
}
