// SPDX-License-Identifier: GPL-2.0
/* The host's calls, as changes of state. Each may come twice, or without its pair. */

#include <linux/device.h>

#include "board/board.h"
#include "board/findings.h"
#include "power/power.h"

bool pai_power_may_switch_on(struct pai_power *power)
{
	bool open = power->detect.gpio && !pai_pin_read(&power->detect);

	if (open && !power->unplugged)
		dev_warn(power->findings->dev,
			 "detect-gpios: the loop is open, so the rails stay off; check the cable, and the GPIO's polarity\n");

	power->unplugged = open;
	return !open && !power->seq.barred;
}

int pai_power_vdd_on(struct pai_power *power)
{
	return pai_power_may_switch_on(power) ? pai_sequence_vdd_on(&power->seq) : -ENXIO;
}

/* Returns once video may stop. The caller sets the state. */
void pai_power_end_video(struct pai_power *power)
{
	if (!pai_has_video(power->state))
		return;

	pai_sequence_light_off(&power->seq);
	pai_sequence_await_video_off(&power->seq);
	if (power->bist.active)
		pai_pin_set(&power->bist, false);
	power->seq.vdd.no_video_since = pai_mark(&power->seq.timeline, PAI_VIDEO_OFF);
}

/* From any state to all off, without lingering. */
void pai_power_switch_off(struct pai_power *power, enum pai_state state)
{
	pai_power_end_video(power);
	pai_rail_off(&power->seq.vled);	/* if it stuck before */
	pai_vdd_off(&power->seq.vdd);
	power->state = state;
}

static void release(struct pai_power *power)
{
	pai_power_end_video(power);
	pai_vdd_linger(&power->seq.vdd, power->host_start_us);
	power->state = PAI_OFF;
}

/*
 * Some hosts send video before they prepare the panel, so an off time that is left
 * from probe or from an EDID read is best spent here, where none can run yet.
 */
void pai_power_before_modeset(struct pai_power *power)
{
	if (READ_ONCE(power->seq.vdd.unclaimed) && !READ_ONCE(power->seq.barred))
		pai_vdd_wait_out_off_time(&power->seq.vdd);
}

void pai_power_prepare(struct pai_power *power)
{
	mutex_lock(&power->lock);
	if (power->state == PAI_SELF_TEST)
		release(power);

	switch (power->state) {
	case PAI_SPLASH:
		power->state = PAI_ON;
		break;
	case PAI_OFF:
	case PAI_POWERED:
		if (pai_power_vdd_on(power)) {
			pai_power_switch_off(power, PAI_OFF);
			goto unlock;
		}
		power->state = PAI_POWERED;
		break;
	case PAI_ASLEEP_OFF:
	case PAI_ASLEEP_POWERED:
		if (!pai_power_vdd_on(power))
			power->state = PAI_ASLEEP_POWERED;
		goto unlock;
	default:
		goto unlock;
	}

	power->prepared_at = pai_mark(&power->seq.timeline, PAI_PREPARED);
unlock:
	mutex_unlock(&power->lock);
}

static void check_time_without_video(struct pai_power *power, ktime_t video_on)
{
	const struct pai_vdd *vdd = &power->seq.vdd;
	u32 us = pai_us_between(vdd->no_video_since, video_on);

	if (us <= PAI_MAX_US_WITHOUT_VIDEO || power->slow_host_reported || pai_vdd_stayed_up(vdd) ||
	    vdd->desc->waits_for_video || power->board->video_first)
		return;

	pai_report(power->findings,
		   "VDD was on for %u ms before video, and the known models allow %d: shorten prepare-delay-ms, power-supply's start-up delay or the display driver's",
		   us / 1000, PAI_MAX_US_WITHOUT_VIDEO / 1000);
	power->slow_host_reported = true;
}

void pai_power_enable(struct pai_power *power)
{
	ktime_t video_on;

	mutex_lock(&power->lock);
	if (power->state == PAI_ASLEEP_POWERED)
		power->state = PAI_ASLEEP_ON;

	/* Over the bootloader's video, this still times the host. */
	if (power->state == PAI_POWERED || (power->state == PAI_ON && power->prepared_at)) {
		video_on = pai_mark(&power->seq.timeline, PAI_VIDEO_ON);
		if (power->prepared_at)
			power->host_start_us = pai_us_between(power->prepared_at, video_on);
		power->prepared_at = 0;

		if (power->state == PAI_POWERED) {
			check_time_without_video(power, video_on);
			power->state = PAI_ON;
			pai_sequence_light_on(&power->seq, video_on);
		}
	}
	mutex_unlock(&power->lock);
}

void pai_power_disable(struct pai_power *power)
{
	mutex_lock(&power->lock);
	if (power->state == PAI_ON || power->state == PAI_SPLASH) {
		pai_power_end_video(power);
		power->state = PAI_POWERED;
	} else if (power->state == PAI_ASLEEP_ON) {
		power->state = PAI_ASLEEP_POWERED;
	}
	mutex_unlock(&power->lock);
}

void pai_power_unprepare(struct pai_power *power)
{
	mutex_lock(&power->lock);
	if (pai_is_asleep(power->state)) {
		pai_power_switch_off(power, PAI_ASLEEP_OFF);
	} else if (power->state != PAI_OFF && power->board->video_first) {
		/* The lesser harm: such a host would send video all through the off time. */
		pai_power_end_video(power);
		power->state = PAI_POWERED;
	} else if (power->state != PAI_OFF) {
		release(power);
	}
	mutex_unlock(&power->lock);
}

/* For good: what is plugged in has other signals on these pins. */
void pai_power_bar(struct pai_power *power)
{
	WRITE_ONCE(power->seq.barred, true);

	mutex_lock(&power->lock);
	pai_power_switch_off(power, pai_is_asleep(power->state) ? PAI_ASLEEP_OFF : PAI_OFF);
	mutex_unlock(&power->lock);
}
