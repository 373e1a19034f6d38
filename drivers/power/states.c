// SPDX-License-Identifier: GPL-2.0
/*
 * The host's calls, as changes of state. Each may come without its pair, or twice:
 * Linux 6.1 passes doubled calls on.
 */

#include <linux/device.h>

#include "board/board.h"
#include "board/findings.h"
#include "power/states.h"

/* Reads detect-gpios, logs a loop that has just opened, and tells if the rails may come on. */
bool pai_may_switch_on(struct pai_power *power)
{
	bool open = pai_pin_exists(&power->detect) && !pai_pin_read(&power->detect);

	if (open && !power->unplugged)
		dev_warn(power->dev,
			 "detect-gpios: the loop is open, so the rails stay off; check the cable, and the GPIO's polarity\n");

	power->unplugged = open;
	return !open && !pai_sequence_is_inhibited(&power->sequence);
}

/* Returns once the panel can take video. */
int pai_switch_vdd_on(struct pai_power *power)
{
	return pai_may_switch_on(power) ? pai_vdd_claim(&power->vdd, 0) : -ENXIO;
}

/* Switches the light off, and returns once video may stop. The caller sets the state. */
void pai_end_video(struct pai_power *power)
{
	if (!pai_has_video(power->state))
		return;

	pai_sequence_light_off(&power->sequence);
	pai_sequence_await_video_off(&power->sequence);
	if (power->bist.active)
		pai_pin_set(&power->bist, false);
	pai_vdd_note_video_off(&power->vdd, pai_mark(&power->timeline, PAI_VIDEO_OFF));
}

/* Switches everything off from any state, and does not keep VDD on for a next modeset. */
void pai_switch_off(struct pai_power *power, enum pai_state state)
{
	pai_end_video(power);
	pai_sequence_retry_vled_off(&power->sequence);
	pai_vdd_off(&power->vdd);
	power->state = state;
}

static void release(struct pai_power *power)
{
	pai_end_video(power);
	pai_vdd_linger(&power->vdd, pai_host_start_likely_us(&power->host_start));
	power->state = PAI_OFF;
}

/*
 * Some hosts send video before they prepare the panel. An off time that is left
 * from probe or from an EDID read is best spent here, where no video runs yet.
 */
void pai_power_before_modeset(struct pai_power *power)
{
	if (!pai_sequence_is_inhibited(&power->sequence))
		pai_vdd_await_first_off_time(&power->vdd);
}

/* The host will send video @host_start_us from now. */
static void give_vdd_to_host(struct pai_power *power, u32 host_start_us)
{
	if (power->state == PAI_SELF_TEST)
		release(power);

	if (power->state == PAI_OFF || power->state == PAI_POWERED) {
		if (pai_may_switch_on(power) && !pai_vdd_claim(&power->vdd, host_start_us))
			power->state = PAI_POWERED;
		else
			pai_switch_off(power, PAI_OFF);
	} else if (power->state == PAI_ASLEEP_OFF || power->state == PAI_ASLEEP_POWERED) {
		if (!pai_switch_vdd_on(power))
			power->state = PAI_ASLEEP_POWERED;
	}
}

void pai_power_prepare(struct pai_power *power)
{
	struct pai_host_start *host_start = &power->host_start;

	mutex_lock(&power->lock);
	power->prepared = true;
	give_vdd_to_host(power, pai_host_start_expected_us(host_start));
	if (power->state == PAI_POWERED || power->state == PAI_SPLASH)
		pai_host_start_begin(host_start, pai_mark(&power->timeline, PAI_PREPARED));
	mutex_unlock(&power->lock);
}

/* A host that skips prepare skips unprepare too, so VDD stays on from here. */
static void make_up_for_prepare(struct pai_power *power)
{
	if (!power->reported_no_prepare)
		pai_report(power->findings,
			   "the host enables the panel without preparing it, so video comes before VDD, and VDD stays on while the screen is blank; only the host's driver can mend that");
	power->reported_no_prepare = true;

	give_vdd_to_host(power, 0);
}

static void start_video(struct pai_power *power)
{
	ktime_t video_on = pai_mark(&power->timeline, PAI_VIDEO_ON);

	if (pai_vdd_await(&power->vdd)) {
		pai_switch_off(power, PAI_OFF);
		return;
	}

	/* Under a splash screen VDD has had video all along, so there is only the host to time. */
	if (pai_host_start_end(&power->host_start, video_on) && power->state != PAI_SPLASH)
		pai_host_start_check(&power->host_start, video_on, &power->vdd);

	/* Video that came before VDD only counts from when the panel could take it. */
	power->video_since = max(video_on, pai_vdd_ready_at(&power->vdd));
	power->state = PAI_ON;
}

void pai_power_enable(struct pai_power *power)
{
	mutex_lock(&power->lock);
	if (!power->prepared)
		make_up_for_prepare(power);

	if (power->state == PAI_POWERED || power->state == PAI_SPLASH)
		start_video(power);
	else if (power->state == PAI_ASLEEP_POWERED || power->state == PAI_ASLEEP_SPLASH)
		power->state = PAI_ASLEEP_ON;

	/*
	 * The light is asked for even if it seems to be on, since some backlights claim
	 * that while they are dark. One that really is on does not blink.
	 */
	if (power->state == PAI_ON)
		pai_sequence_light_on(&power->sequence, power->video_since);
	mutex_unlock(&power->lock);
}

void pai_power_disable(struct pai_power *power)
{
	mutex_lock(&power->lock);
	if (power->state == PAI_ON || power->state == PAI_SPLASH) {
		pai_end_video(power);
		power->state = PAI_POWERED;
	} else if (power->state == PAI_ASLEEP_ON || power->state == PAI_ASLEEP_SPLASH) {
		power->state = PAI_ASLEEP_POWERED;
	}
	mutex_unlock(&power->lock);
}

void pai_power_unprepare(struct pai_power *power)
{
	mutex_lock(&power->lock);
	power->prepared = false;
	pai_host_start_cancel(&power->host_start);

	if (pai_is_asleep(power->state)) {
		pai_switch_off(power, PAI_ASLEEP_OFF);
	} else if (power->state != PAI_OFF && power->board->video_first) {
		/* VDD stays on, or such a host might send video all through the off time. */
		pai_end_video(power);
		power->state = PAI_POWERED;
	} else if (power->state != PAI_OFF) {
		release(power);
	}
	mutex_unlock(&power->lock);
}

/* This takes no lock, so that it does not wait for a step. The answer may soon be stale. */
bool pai_power_has_video(struct pai_power *power)
{
	return pai_has_video(READ_ONCE(power->state));
}
