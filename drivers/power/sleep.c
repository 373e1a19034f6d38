// SPDX-License-Identifier: GPL-2.0
/* System sleep and shutdown. By host.c's links, the display driver has usually had its turn. */

#include "power/power.h"
#include "power/sleep.h"

/* Nobody is left to end a splash screen or a self test, so those do not come back. */
static enum pai_state asleep(enum pai_state state)
{
	if (pai_is_asleep(state))
		return state;
	if (state == PAI_ON)
		return PAI_ASLEEP_ON;

	return state == PAI_POWERED ? PAI_ASLEEP_POWERED : PAI_ASLEEP_OFF;
}

/* VDD goes off even under video: any later, its switch may be asleep behind an expander. */
void pai_suspend(struct pai_power *power)
{
	mutex_lock(&power->lock);
	pai_power_switch_off(power, asleep(power->state));
	mutex_unlock(&power->lock);
}

/* A display driver that slept through suspend, or woke first, expects the panel as it left it. */
void pai_resume(struct pai_power *power)
{
	mutex_lock(&power->lock);
	if (power->state == PAI_ASLEEP_OFF || pai_power_vdd_on(power)) {
		power->state = PAI_OFF;
		/* After a short sleep, before any host can send video. */
		pai_vdd_wait_out_off_time(&power->seq.vdd);
	} else if (power->state == PAI_ASLEEP_POWERED) {
		power->state = PAI_POWERED;
	} else {
		power->state = PAI_ON;
		pai_sequence_light_on(&power->seq, pai_now());
	}
	mutex_unlock(&power->lock);
}

/* The kernel that loaded the hibernation image may have had the panel on until just now. */
void pai_restore(struct pai_power *power)
{
	pai_vdd_may_have_fallen(&power->seq.vdd);
	pai_resume(power);
}

void pai_shut_down(struct pai_power *power)
{
	mutex_lock(&power->lock);
	if (power->state == PAI_ON || power->state == PAI_SPLASH) {
		/* VDD stays until the display driver, or else the reset, stops the video. */
		pai_power_end_video(power);
		power->state = PAI_ASLEEP_ON;
	} else {
		pai_power_switch_off(power, PAI_ASLEEP_OFF);
	}
	mutex_unlock(&power->lock);
}
