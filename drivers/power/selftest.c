// SPDX-License-Identifier: GPL-2.0
/* The panel's own test pattern. On a panel that is off, it stands in for video. */

#include "board/board.h"
#include "power/power.h"
#include "power/selftest.h"

static bool is_blank_with_vdd(const struct pai_power *power)
{
	return power->state == PAI_POWERED && power->board->video_first && !power->prepared_at;
}

static int start(struct pai_power *power)
{
	int err;

	if (pai_has_video(power->state))
		return pai_pin_set(&power->bist, true);
	if (power->state != PAI_OFF && !is_blank_with_vdd(power))
		return -EBUSY;

	err = pai_power_vdd_on(power) ?: pai_pin_set(&power->bist, true);
	if (err) {
		pai_power_switch_off(power, PAI_OFF);
		return err;
	}

	power->state = PAI_SELF_TEST;
	pai_sequence_light_on(&power->seq, pai_mark(&power->seq.timeline, PAI_VIDEO_ON));
	return 0;
}

int pai_self_test(struct pai_power *power, bool run)
{
	int err = 0;

	mutex_lock(&power->lock);
	if (run)
		err = start(power);
	else if (power->state == PAI_SELF_TEST)
		pai_power_switch_off(power, PAI_OFF);
	else
		err = pai_pin_set(&power->bist, false);
	mutex_unlock(&power->lock);

	return err;
}
