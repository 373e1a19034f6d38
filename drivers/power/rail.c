// SPDX-License-Identifier: GPL-2.0
/*
 * One of the panel's supplies. Every question about it goes to its switch: a regulator
 * below that claims to be on regardless, and the core does not tell it of an edge.
 */

#include <linux/device.h>
#include <linux/of.h>
#include <linux/regulator/consumer.h>
#include <linux/regulator/driver.h>

#include "board/board.h"
#include "board/findings.h"
#include "power/rail.h"
#include "power/timeline.h"

static void report_other_holder(struct pai_rail *rail)
{
	if (rail->use != PAI_MAY_BE_SHARED)
		pai_report(rail->findings,
			   rail->use == PAI_VDD_RAIL ? PAI_FINDING_VDD_HELD_ON :
						       PAI_FINDING_VLED_HELD_ON,
			   "%s was on while the panel was off: unless something else cuts it, give the panel a switch of its own; debugfs's regulator_summary shows its other consumers, and regulator-boot-on below the switch holds that for good",
			   rail->property);
}

static int switch_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct pai_rail *rail = container_of(notifier, struct pai_rail, notifier);

	if (event & REGULATOR_EVENT_DISABLE)
		atomic64_set(&rail->fell_at, pai_now());
	if (event & REGULATOR_EVENT_ENABLE && !READ_ONCE(rail->wanted))
		report_other_holder(rail);

	return NOTIFY_OK;
}

ktime_t pai_rail_fell_at(const struct pai_rail *rail)
{
	return atomic64_read(&rail->fell_at);
}

static bool switch_is_on(const struct pai_rail *rail)
{
	return rail->its_switch && regulator_is_enabled(rail->its_switch) > 0;
}

/*
 * Gives the core's own record of a regulator-fixed, for what no consumer call tells, or
 * NULL. The record lasts for as long as the driver has a regulator that this one feeds.
 */
static const struct regulator_dev *find_fixed(const struct device_node *node)
{
	struct device *device;

	if (!node || !node->fwnode.dev || !of_device_is_compatible(node, "regulator-fixed"))
		return NULL;

	device = device_find_any_child(node->fwnode.dev);
	put_device(device);
	if (!device || !device->class || strcmp(device->class->name, "regulator"))
		return NULL;

	return container_of(device, struct regulator_dev, dev);
}

static void stop_watching(void *data)
{
	struct pai_rail *rail = data;

	regulator_unregister_notifier(rail->its_switch, &rail->notifier);
}

static int watch_switch(struct pai_rail *rail, const struct pai_supply *supply)
{
	const struct regulator_dev *below = find_fixed(supply->below_switch);
	const struct regulator_dev *fixed = find_fixed(supply->switch_node);
	int err;

	rail->its_switch = below && below->supply ? below->supply : rail->regulator;
	rail->resting_parent = find_fixed(supply->resting_parent);
	if (fixed) {
		rail->core_delay_us = fixed->desc->off_on_delay;
		rail->core_fell_at = fixed->last_off;
	}

	rail->notifier.notifier_call = switch_event;
	err = regulator_register_notifier(rail->its_switch, &rail->notifier);
	if (err)
		return err;

	/* It may only just have fallen: at the regulator's probe, or at our own removal. */
	if (!switch_is_on(rail)) {
		rail->found_off_at = pai_now();
		atomic64_set(&rail->fell_at, rail->found_off_at);
	}

	return devm_add_action_or_reset(rail->findings->dev, stop_watching, rail);
}

/* A rail that the board lacks is no error, and is always up. */
int pai_rail_get(struct pai_rail *rail, const struct pai_supply *supply, enum pai_rail_use use,
		 struct pai_findings *findings)
{
	struct regulator *regulator;

	if (!supply->name)
		return 0;

	rail->findings = findings;
	rail->use = use;
	scnprintf(rail->property, sizeof(rail->property), "%s-supply", supply->name);

	regulator = devm_regulator_get_optional(findings->dev, supply->name);
	if (IS_ERR(regulator))
		return dev_err_probe(findings->dev, PTR_ERR(regulator), "%s is not ready\n",
				     rail->property);

	rail->regulator = regulator;
	rail->uv = regulator_get_voltage(regulator);

	/* The core announces a fall even where there is nothing to switch. */
	return supply->switched ? watch_switch(rail, supply) : 0;
}

/* pai_rail_on() would wait for this too, but some hosts send video by then. */
void pai_rail_await_parent(const struct pai_rail *rail)
{
	const struct regulator_dev *parent = rail->resting_parent;
	ktime_t fell_at;

	if (!parent)
		return;

	/* The core's lock is not ours to take, so a torn time must do no harm. */
	fell_at = data_race(parent->last_off);
	pai_sleep_until(ktime_add_us(min(fell_at, pai_now()), parent->desc->off_on_delay));
}

/* The host sends video whatever comes of this, so a failure gets a second try. */
int pai_rail_on(struct pai_rail *rail)
{
	int err;

	if (rail->held == rail->regulator)
		return 0;

	WRITE_ONCE(rail->wanted, true);
	err = regulator_enable(rail->regulator);
	if (err) {
		pai_switch_failed(rail->findings, rail->property, true, err);
		err = regulator_enable(rail->regulator);
	}

	/* A reference that is left on the switch is now one too many. */
	if (!err && rail->held)
		regulator_disable(rail->held);
	if (!err)
		rail->held = rail->regulator;
	WRITE_ONCE(rail->wanted, rail->held);

	return err;
}

/* Takes a rail that someone else has on, so that it cannot fall while the driver waits. */
void pai_rail_keep_on(struct pai_rail *rail)
{
	if (switch_is_on(rail))
		pai_rail_on(rail);
}

/* A chip that cannot be written to may not answer either. */
static bool may_be_on(const struct pai_rail *rail)
{
	return rail->its_switch && regulator_is_enabled(rail->its_switch);
}

/* If the rail fails to go off, the reference is kept and the next call tries again. */
void pai_rail_off(struct pai_rail *rail)
{
	int err;

	if (!rail->held)
		return;

	err = regulator_disable(rail->held);
	if (err) {
		pai_switch_failed(rail->findings, rail->property, false, err);

		/* The core has dropped each reference below the regulator that failed. */
		rail->held = rail->its_switch;
		if (may_be_on(rail) && regulator_disable(rail->held) && may_be_on(rail))
			return;
	}

	rail->held = NULL;
	WRITE_ONCE(rail->wanted, false);
	if (switch_is_on(rail))
		report_other_holder(rail);
}
