// SPDX-License-Identifier: GPL-2.0
/* The panel's own test pattern. On a panel that is off, it stands in for video. */

#include "power/states.h"

static int start_self_test(struct pai_power *power)
{
	/* Behind a host that sends video first, a blank screen still has VDD. */
	bool is_blank = power->state == PAI_OFF ||
			(power->state == PAI_POWERED && !power->prepared);
	int err;

	if (pai_power_has_video(power))
		return pai_pin_set(&power->bist, true);
	if (!is_blank || power->asleep)
		return -EBUSY;

	err = pai_switch_vdd_on(power);
	if (err) {
		pai_switch_off(power);
		return err;
	}

	err = pai_pin_set(&power->bist, true);
	if (err) {
		pai_release(power);
		return err;
	}

	power->state = PAI_SELF_TEST;
	pai_sequence_light_on(&power->sequence, pai_mark(&power->timeline, PAI_VIDEO_ON));
	return 0;
}

bool pai_power_has_self_test(struct pai_power *power)
{
	return pai_pin_exists(&power->bist);
}

bool pai_power_self_test_runs(struct pai_power *power)
{
	return READ_ONCE(power->bist.active);
}

int pai_power_self_test(struct pai_power *power, bool run)
{
	int err = 0;

	mutex_lock(&power->lock);
	if (run)
		err = start_self_test(power);
	else if (power->state == PAI_SELF_TEST)
		pai_release(power);
	else
		err = pai_pin_set(&power->bist, false);
	mutex_unlock(&power->lock);

	return err;
}
