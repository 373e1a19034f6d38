// SPDX-License-Identifier: GPL-2.0
/*
 * System sleep and shutdown. The device links of host/host.c usually make the display
 * driver switch the panel off before these calls, and on again after them.
 */

#include "board/board.h"
#include "power/states.h"

/* VDD goes off now even under video, since its switch may be on a chip that suspends next. */
void pai_power_suspend(struct pai_power *power)
{
	enum pai_state state;
	bool awaits_unprepare;

	mutex_lock(&power->lock);
	state = power->state;
	awaits_unprepare = state == PAI_POWERED && power->prepared && !power->board->video_first &&
			   pai_vdd_is_on(&power->vdd);
	power->host_start.began_at = 0;
	pai_switch_off(power);
	if (awaits_unprepare)
		pai_check_stop_time(power, pai_now());
	power->asleep = true;

	/* A self test is not resumed, since nobody might be there to end it. */
	if (state != PAI_SELF_TEST)
		power->state = state;
	mutex_unlock(&power->lock);
}

/* A display driver that slept through suspend, or woke first, expects the panel as it left it. */
void pai_power_resume(struct pai_power *power)
{
	mutex_lock(&power->lock);
	if (power->state == PAI_OFF || pai_switch_vdd_on(power)) {
		power->state = PAI_OFF;
		/* The rest of the off time is best spent now, before a host can send video. */
		pai_vdd_await_off_time(&power->vdd);
	} else if (power->state != PAI_POWERED) {
		power->video_since = pai_now();
		pai_sequence_light_on(&power->sequence, power->video_since);
	}
	power->asleep = false;
	mutex_unlock(&power->lock);
}

/* The kernel that loaded the hibernation image may have had the panel on until just now. */
void pai_power_restore(struct pai_power *power)
{
	pai_vdd_restart_off_time(&power->vdd);
	pai_power_resume(power);
}

void pai_power_shut_down(struct pai_power *power)
{
	mutex_lock(&power->lock);
	/* Under video, VDD stays on until the host stops the video, or the board resets. */
	if (power->state == PAI_ON || power->state == PAI_SPLASH)
		pai_end_video(power);
	else
		pai_switch_off(power);
	power->asleep = true;
	mutex_unlock(&power->lock);
}
