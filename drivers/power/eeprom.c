// SPDX-License-Identifier: GPL-2.0
/* Power for the EDID's EEPROM, from its own rail or from VDD, and what a read may change. */

#include "board/board.h"
#include "board/findings.h"
#include "power/states.h"

static int vedid_on(struct pai_power *power)
{
	bool allowed = !pai_sequence_is_inhibited(&power->sequence);

	/* The lock is taken only for detect-gpios, so that a read can overlap the sequence. */
	if (pai_pin_exists(&power->detect)) {
		mutex_lock(&power->lock);
		allowed = pai_may_switch_on(power);
		mutex_unlock(&power->lock);
	}

	return allowed ? pai_rail_on(&power->vedid) : -ENXIO;
}

static int begin_pulse(struct pai_power *power)
{
	int err;

	if (!pai_may_switch_on(power))
		return -ENXIO;

	err = pai_vdd_begin_pulse(&power->vdd) ?: pai_vdd_feed_eeprom(&power->vdd);
	if (err)
		pai_vdd_end_pulse(&power->vdd);

	return err;
}

static int vdd_on(struct pai_power *power, bool may_pulse)
{
	int err;

	mutex_lock(&power->lock);
	if (power->asleep || (!may_pulse && !pai_power_has_video(power)))
		err = -EBUSY;
	else if (power->state == PAI_OFF)
		err = begin_pulse(power);
	else
		err = pai_vdd_feed_eeprom(&power->vdd);
	mutex_unlock(&power->lock);

	return err;
}

/*
 * Without @may_pulse, an EEPROM on VDD is read only under video. The caller need not log
 * a failure: either it is in the log already, or it only means that this is not the time.
 */
int pai_power_eeprom_on(struct pai_power *power, bool may_pulse)
{
	const struct pai_board *board = power->board;
	int err = board->eeprom_on_vdd ? vdd_on(power, may_pulse) : vedid_on(power);

	/* No datasheet gives VEDID's rise, but it is a rail like VDD. */
	if (!err && board->vedid.switched &&
	    pai_switch_node(&board->vedid) != pai_switch_node(&board->vdd))
		pai_sleep_until(ktime_add_us(pai_now(),
					     power->wired->desc.delay_us.prepare.vdd_rise));

	return err;
}

/* A picture matters more than VDD's 50 ms, so a slow read was not cut short. */
static void check_read_time(struct pai_power *power)
{
	u32 ms = pai_vdd_overdue_ms(&power->vdd, pai_now());

	if (!ms || pai_is_reported(power->findings, PAI_FINDING_SLOW_EDID_READ))
		return;

	pai_report(power->findings, PAI_FINDING_SLOW_EDID_READ,
		   "ddc-i2c-bus: VDD was on for %u ms to read the EDID, and the known models allow %d ms without video; vedid-supply avoids that, if pin 4 can have power without VDD",
		   ms, PAI_MAX_US_WITHOUT_VIDEO / 1000);
}

static int end_pulse(struct pai_power *power, bool modeset_may_follow)
{
	if (!pai_vdd_is_on(&power->vdd))
		return -ETIMEDOUT;

	/* Only a host whose start-up time is stated can be trusted to keep the 50 ms. */
	if (modeset_may_follow && power->board->host_start_ms.property)
		pai_vdd_keep_for_modeset(&power->vdd,
					 pai_host_start_likely_us(&power->host_start));
	else
		pai_vdd_end_pulse(&power->vdd);

	check_read_time(power);
	return 0;
}

/* Returns -ETIMEDOUT if the read took so long that VDD went off under it. */
int pai_power_eeprom_off(struct pai_power *power, bool modeset_may_follow)
{
	int err = 0;

	if (!power->board->eeprom_on_vdd) {
		pai_rail_off(&power->vedid);
		return 0;
	}

	mutex_lock(&power->lock);
	/* A host may have had VDD all along, or have claimed it meanwhile. */
	if (power->vdd.unclaimed && !power->asleep)
		err = end_pulse(power, modeset_may_follow);
	mutex_unlock(&power->lock);

	return err;
}

/* Switches the panel off for good, because what is plugged in has other signals on these pins. */
void pai_power_inhibit(struct pai_power *power)
{
	/* This comes before the lock is taken, to stop a sequence that is under way. */
	pai_sequence_inhibit(&power->sequence);

	mutex_lock(&power->lock);
	pai_switch_off(power);
	mutex_unlock(&power->lock);
}
