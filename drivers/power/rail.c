// SPDX-License-Identifier: GPL-2.0
/*
 * One of the panel's supplies. The driver has a handle of its own on each regulator that can
 * switch the rail, and enables them one by one, from the top. Left to the regulator core, the
 * whole chain would switch in one call, and that hides too much:
 *
 * - A regulator without an enable line claims to be on regardless, and its consumers are
 *   not told when the switch above it goes on or off.
 * - The time of the rail's own edge is lost among its parents' start-up delays.
 * - If a parent fails to go off, the core keeps a reference on it that no consumer can drop.
 *
 * Most boards have a chain of one regulator, and so one handle.
 */

#include <linux/device.h>
#include <linux/of.h>
#include <linux/regulator/consumer.h>
#include <linux/regulator/driver.h>

#include "power/rail.h"
#include "power/timeline.h"

static const struct pai_regulator *tree_entry(const struct pai_stage *stage)
{
	return &stage->rail->supply->chain[stage - stage->rail->stages];
}

static void report_other_holder(struct pai_rail *rail)
{
	if (rail->if_held_on == PAI_FINDING_VLED_SUPPLY_HELD_ON)
		pai_report(rail->findings, rail->if_held_on,
			   "%s was on while the panel was off, which this model allows",
			   rail->property);
	else if (rail->if_held_on != PAI_MAY_BE_SHARED)
		pai_report(rail->findings, rail->if_held_on,
			   "%s was on while the panel was off: unless %s cuts it, give the panel a switch of its own; debugfs's regulator_summary shows the switch's other consumers, and a regulator-boot-on regulator below the switch keeps it on for good",
			   rail->property, rail->if_held_on == PAI_FINDING_VDD_SUPPLY_HELD_ON ?
			   "enable-gpios" : "something else");
}

static int stage_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct pai_stage *stage = container_of(notifier, struct pai_stage, notifier);
	struct pai_rail *rail = stage->rail;

	if (event & REGULATOR_EVENT_DISABLE)
		atomic64_set(&stage->fell_at, pai_now());
	if (event & REGULATOR_EVENT_ENABLE && stage == rail->its_switch && !READ_ONCE(rail->wanted))
		report_other_holder(rail);

	return NOTIFY_OK;
}

/* If the switch has been off ever since probe, the time of probe stands in for its edge. */
ktime_t pai_rail_fell_at(const struct pai_rail *rail)
{
	/* The core announces a fall even where there is nothing to switch. */
	if (!rail->its_switch)
		return 0;

	return atomic64_read(&rail->its_switch->fell_at) ?: rail->found_off_at;
}

static bool switch_is_on(const struct pai_rail *rail)
{
	return rail->its_switch && regulator_is_enabled(rail->its_switch->regulator) > 0;
}

/* Gives the device that provides a regulator, or NULL unless that has a driver. */
static struct device *provider_of(const struct device_node *node)
{
	struct device *provider = node ? node->fwnode.dev : NULL;

	return provider && READ_ONCE(provider->driver) ? provider : NULL;
}

/*
 * Gives the time from which the core counts a regulator's off-on-delay-us. No consumer call
 * tells that, so this reads the core's own record.
 */
static ktime_t read_last_off(const struct device_node *node)
{
	struct device *provider = provider_of(node);
	struct device *child = provider ? device_find_any_child(provider) : NULL;
	ktime_t last_off = pai_now();

	if (child && child->class && !strcmp(child->class->name, "regulator")) {
		const struct regulator_dev *record = container_of(child, struct regulator_dev, dev);

		/* The core's lock is not ours to take. A torn time must not lie in the future. */
		last_off = min(last_off, data_race(record->last_off));
	}
	put_device(child);

	return last_off;
}

static void put_stages(void *data)
{
	struct pai_rail *rail = data;

	while (rail->num_stages) {
		struct pai_stage *stage = &rail->stages[--rail->num_stages];

		regulator_unregister_notifier(stage->regulator, &stage->notifier);
		regulator_put(stage->regulator);
	}
}

static int add_stage(struct pai_rail *rail, struct regulator *regulator)
{
	struct pai_stage *stage = &rail->stages[rail->num_stages++];
	const struct pai_regulator *entry;
	struct device *provider;

	stage->rail = rail;
	stage->regulator = regulator;
	entry = tree_entry(stage);
	if (entry->off_on_delay_us)
		stage->fell_before_probe = read_last_off(entry->node);

	/*
	 * A handle is not safe to use once its regulator has gone, so the panel must be unbound
	 * first. fw_devlink makes the same link, unless it is off or permissive. A PMIC's
	 * regulator has no device of its own, and is left to fw_devlink.
	 */
	provider = provider_of(entry->node);
	if (provider)
		device_link_add(rail->findings->dev, provider, DL_FLAG_AUTOPROBE_CONSUMER);

	stage->notifier.notifier_call = stage_event;
	return regulator_register_notifier(regulator, &stage->notifier);
}

/*
 * The core gives a regulator only to a device whose node names it, so each handle after the
 * first is got in the name of the regulator below. The chain ends early at a regulator that has
 * no device of its own, such as a PMIC's, and the core then switches the rest.
 */
static int add_upper_stages(struct pai_rail *rail)
{
	int err = 0;

	while (!err && rail->num_stages < rail->supply->length) {
		struct device *below = provider_of(rail->supply->chain[rail->num_stages - 1].node);
		struct regulator *regulator = below ? regulator_get_optional(below, "vin") : NULL;

		if (IS_ERR_OR_NULL(regulator))
			break;
		err = add_stage(rail, regulator);
	}

	return err;
}

/* A rail that the board lacks is no error, and is always up. */
int pai_rail_get(struct pai_rail *rail, const struct pai_supply *supply,
		 enum pai_finding if_held_on, struct pai_findings *findings)
{
	struct regulator *regulator;
	int err;

	rail->supply = supply;
	rail->findings = findings;
	rail->if_held_on = if_held_on;
	if (!supply->name)
		return 0;

	scnprintf(rail->property, sizeof(rail->property), "%s-supply", supply->name);
	err = devm_add_action(findings->dev, put_stages, rail);
	if (err)
		return err;

	regulator = regulator_get_optional(findings->dev, supply->name);
	if (IS_ERR(regulator))
		return dev_err_probe(findings->dev, PTR_ERR(regulator), "%s is not ready\n",
				     rail->property);

	rail->uv = regulator_get_voltage(regulator);
	err = add_stage(rail, regulator) ?: add_upper_stages(rail);
	if (err || !supply->switched)
		return err;

	rail->its_switch = &rail->stages[min(supply->switch_index, rail->num_stages - 1)];
	/* The rail may only just have fallen: at its regulator's probe, or at our own removal. */
	if (!switch_is_on(rail))
		rail->found_off_at = pai_now();

	return 0;
}

/*
 * Waits until no parent's off-on-delay-us can delay the rail. pai_rail_on() would wait
 * for that too, but some hosts send video by then.
 */
void pai_rail_await_parents(const struct pai_rail *rail)
{
	unsigned int i;

	for (i = rail->supply->switch_index + 1; i < rail->num_stages; i++) {
		const struct pai_stage *parent = &rail->stages[i];
		ktime_t fell_at = atomic64_read(&parent->fell_at) ?: parent->fell_before_probe;

		pai_sleep_until(ktime_add_us(fell_at, tree_entry(parent)->off_on_delay_us));
	}
}

/* The host sends video whatever comes of this, so a failure gets a second try. */
static int enable_stage(struct pai_stage *stage)
{
	int err = regulator_enable(stage->regulator);
	ktime_t failed_at = pai_now();

	if (!err)
		return 0;

	pai_switch_failed(stage->rail->findings, stage->rail->property, true, err);
	err = regulator_enable(stage->regulator);

	/*
	 * A write can reach the chip and still be reported as failed. The regulator is then on,
	 * but the core has neither counted a reference nor waited for the start-up delay.
	 */
	if (err && regulator_is_enabled(stage->regulator) > 0) {
		failed_at = pai_now();
		err = regulator_enable(stage->regulator);
	}
	if (!err)
		pai_sleep_until(ktime_add_us(failed_at, tree_entry(stage)->startup_us));

	return err;
}

static int disable_stage(struct pai_stage *stage)
{
	ktime_t called = pai_now();
	int err = regulator_disable(stage->regulator);

	if (err)
		pai_switch_failed(stage->rail->findings, stage->rail->property, false, err);

	/* If this regulator did go off, a regulator above it failed, and the reference is gone. */
	stage->held = err && atomic64_read(&stage->fell_at) < called;
	return err;
}

/*
 * After a failure the core keeps the driver's reference, whether or not the write has reached
 * the chip, so the driver tries again. If that fails too, the next call makes another try.
 */
void pai_rail_off(struct pai_rail *rail)
{
	struct pai_stage *stage;

	if (!rail->wanted)
		return;

	for (stage = rail->stages; stage < rail->stages + rail->num_stages; stage++) {
		if (stage->held && disable_stage(stage) && stage->held)
			disable_stage(stage);

		rail->stuck = stage->held;
		if (rail->stuck)
			return;
	}

	WRITE_ONCE(rail->wanted, false);
	if (switch_is_on(rail))
		report_other_holder(rail);
}

/*
 * A regulator that was reported as failing to go off may be off all the same. The core does
 * not switch a regulator on while it counts a reference on it, so that reference must go first.
 */
int pai_rail_recover(struct pai_rail *rail)
{
	const struct pai_stage *stage = rail->stages;

	if (!rail->stuck)
		return 0;

	while (!stage->held)
		stage++;
	if (regulator_is_enabled(stage->regulator) > 0)
		return 0;

	pai_rail_off(rail);
	return rail->stuck ? -EIO : 0;
}

int pai_rail_on(struct pai_rail *rail)
{
	unsigned int i = rail->num_stages;
	int err = pai_rail_recover(rail);

	if (err)
		return err;

	rail->stuck = false;
	WRITE_ONCE(rail->wanted, true);
	rail->asked_at = pai_now();

	while (i-- && !err) {
		struct pai_stage *stage = &rail->stages[i];

		if (stage == rail->its_switch)
			rail->asked_at = pai_now();
		err = stage->held ? 0 : enable_stage(stage);
		stage->held = !err;
	}

	if (err)
		pai_rail_off(rail);
	return err;
}

/* Takes a rail that someone else has on, so that it cannot fall while the driver waits. */
void pai_rail_keep_on(struct pai_rail *rail)
{
	if (!pai_rail_recover(rail) && switch_is_on(rail))
		pai_rail_on(rail);
}
