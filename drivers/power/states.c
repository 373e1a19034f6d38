// SPDX-License-Identifier: GPL-2.0
/*
 * The host's calls, as changes of state. Each may come without its pair, or twice:
 * Linux 6.1 passes doubled calls on.
 */

#include <linux/sched/clock.h>

#include "board/board.h"
#include "board/findings.h"
#include "power/states.h"

/* This takes no lock, so that it does not wait for a step. The answer may soon be stale. */
bool pai_power_has_video(struct pai_power *power)
{
	enum pai_state state = READ_ONCE(power->state);

	return !READ_ONCE(power->asleep) &&
	       (state == PAI_ON || state == PAI_SPLASH || state == PAI_SELF_TEST);
}

/* Reads detect-gpios, and reports an open loop, or takes the report back. */
bool pai_is_unplugged(struct pai_power *power)
{
	if (!pai_pin_exists(&power->detect))
		return false;

	if (pai_pin_read(&power->detect))
		pai_retract(power->findings, PAI_FINDING_PANEL_UNPLUGGED);
	else
		pai_report(power->findings, PAI_FINDING_PANEL_UNPLUGGED,
			   "detect-gpios: the loop is open, so the rails will not come on; check the cable, and the GPIO's polarity");

	return !power->detect.active;
}

bool pai_may_switch_on(struct pai_power *power)
{
	return !pai_is_unplugged(power) && !pai_sequence_is_inhibited(&power->sequence);
}

/* Returns once the panel can take video. */
int pai_switch_vdd_on(struct pai_power *power)
{
	return pai_may_switch_on(power) ? pai_vdd_claim(&power->vdd, 0) : -ENXIO;
}

/* Switches the light off, and returns once video may stop. The caller sets the state. */
void pai_end_video(struct pai_power *power)
{
	if (!pai_power_has_video(power))
		return;

	pai_sequence_light_off(&power->sequence);
	pai_sequence_await_video_off(&power->sequence);
	if (power->bist.active)
		pai_pin_set(&power->bist, false);
	pai_vdd_note_video_off(&power->vdd, pai_mark(&power->timeline, PAI_VIDEO_OFF));
}

/* Switches everything off from any state, and does not keep VDD on for a next modeset. */
void pai_switch_off(struct pai_power *power)
{
	pai_end_video(power);
	/* VLED is still held only if its regulator failed when the light went off. */
	pai_rail_off(&power->sequence.vled);
	pai_vdd_off(&power->vdd);
	power->state = PAI_OFF;
}

/*
 * Reports a host that kept VDD for too long after its video ended. VDD's time without video
 * has just ended too, at @until or by VDD's fall.
 */
void pai_check_stop_time(struct pai_power *power, ktime_t until)
{
	u32 ms = pai_vdd_overdue_ms(&power->vdd, until);

	if (ms && !pai_is_reported(power->findings, PAI_FINDING_SLOW_UNPREPARE))
		pai_report(power->findings, PAI_FINDING_SLOW_UNPREPARE,
			   "the host took %u ms to unprepare the panel, and the known models allow VDD %d ms without video: unless the host keeps its video running until unprepare, its driver needs mending",
			   ms, PAI_MAX_US_WITHOUT_VIDEO / 1000);
}

/* The host, or the self test, no longer needs the panel. */
void pai_release(struct pai_power *power)
{
	bool had_vdd = pai_vdd_is_on(&power->vdd);

	pai_end_video(power);

	/* VDD stays on, since this host would send its next video all through the off time. */
	if (power->board->video_first) {
		power->state = PAI_POWERED;
		return;
	}

	pai_vdd_linger(&power->vdd, pai_host_start_likely_us(&power->host_start));
	if (had_vdd)
		pai_check_stop_time(power, pai_now());
	power->state = PAI_OFF;
}

/*
 * Some hosts send video before they prepare the panel. So an off time that is left from probe
 * or from an EDID read is best waited for here, in get_modes, where no video runs yet. The off
 * time that follows a host's own unprepare is left to prepare: clients list the modes of a
 * blank screen without lighting it, and should not have to wait.
 */
void pai_power_before_modeset(struct pai_power *power)
{
	if (!pai_sequence_is_inhibited(&power->sequence) && READ_ONCE(power->vdd.unclaimed))
		pai_vdd_await_off_time(&power->vdd);
}

/* The host will send video @host_start_us from now. */
static void give_vdd_to_host(struct pai_power *power, u32 host_start_us)
{
	if (power->state == PAI_SELF_TEST)
		pai_release(power);
	if (power->state != PAI_OFF && power->state != PAI_POWERED)
		return;

	/* VDD cannot be left to rise late while the system is suspending or resuming. */
	if (pai_may_switch_on(power) &&
	    !pai_vdd_claim(&power->vdd, power->asleep ? 0 : host_start_us))
		power->state = PAI_POWERED;
	else
		pai_switch_off(power);
}

void pai_power_prepare(struct pai_power *power)
{
	u64 called_ns = local_clock();

	mutex_lock(&power->lock);
	power->modeset_began_ns = called_ns;
	power->prepared = true;
	give_vdd_to_host(power, power->host_start.expected_us);
	if (!power->asleep && (power->state == PAI_POWERED || power->state == PAI_SPLASH))
		power->host_start.began_at = pai_mark(&power->timeline, PAI_PREPARED);
	mutex_unlock(&power->lock);
}

/* A host that skips prepare skips unprepare too, so VDD stays on from here. */
static void make_up_for_prepare(struct pai_power *power)
{
	power->modeset_began_ns = local_clock();
	pai_report(power->findings, PAI_FINDING_HOST_SKIPS_PREPARE,
		   "the host enables the panel without preparing it, so video comes before VDD, and VDD stays on while the screen is blank; only the host's driver can mend that");
	give_vdd_to_host(power, 0);
}

static void start_video(struct pai_power *power)
{
	ktime_t video_on = pai_mark(&power->timeline, PAI_VIDEO_ON);

	if (pai_vdd_await(&power->vdd)) {
		pai_switch_off(power);
		return;
	}

	/* Under a splash screen VDD has had video all along, so there is only the host to time. */
	if (pai_host_start_end(&power->host_start, video_on)) {
		if (power->state != PAI_SPLASH)
			pai_host_start_check(&power->host_start, video_on, &power->vdd);
	} else if (power->prepared && power->state != PAI_SPLASH && !power->board->video_first) {
		/* The host has disabled the panel and enabled it again, with no unprepare. */
		pai_check_stop_time(power, video_on);
	}

	/* Video that came before VDD only counts from when the panel could take it. */
	power->video_since = max(video_on, power->vdd.ready_at);
	power->state = PAI_ON;
}

void pai_power_enable(struct pai_power *power)
{
	mutex_lock(&power->lock);
	if (!power->prepared)
		make_up_for_prepare(power);

	if (power->state == PAI_POWERED || power->state == PAI_SPLASH) {
		if (power->asleep)
			power->state = PAI_ON;
		else
			start_video(power);
	}

	/*
	 * The light is asked for even if it seems to be on, since some backlights claim
	 * that while they are dark. A backlight that really is on does not blink.
	 */
	if (power->state == PAI_ON && !power->asleep)
		pai_sequence_light_on(&power->sequence, power->video_since);
	mutex_unlock(&power->lock);
}

void pai_power_disable(struct pai_power *power)
{
	mutex_lock(&power->lock);
	if (power->state == PAI_ON || power->state == PAI_SPLASH) {
		pai_end_video(power);
		power->state = PAI_POWERED;
	}
	mutex_unlock(&power->lock);
}

void pai_power_unprepare(struct pai_power *power)
{
	mutex_lock(&power->lock);
	power->prepared = false;
	power->host_start.began_at = 0;

	if (power->asleep)
		pai_switch_off(power);
	else if (power->state != PAI_OFF)
		pai_release(power);
	mutex_unlock(&power->lock);
}
