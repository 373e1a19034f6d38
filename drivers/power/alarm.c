// SPDX-License-Identifier: GPL-2.0
/*
 * VDD's planned edges have only a few milliseconds to spare. A delayed work item would be late
 * by up to two ticks, and then wait its turn among the CPU's busy tasks. So the alarm has a
 * real-time thread of its own, as DRM's vblank work does, which sleeps on a high-resolution timer.
 */

#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/sched.h>

#include "power/alarm.h"
#include "power/timeline.h"

static int watch_alarm(void *data)
{
	struct pai_alarm *alarm = data;
	ktime_t due_at, left;

	for (;;) {
		/* The state is set first, so that a wake-up from pai_alarm_set() cannot be lost. */
		set_current_state(TASK_IDLE);
		if (kthread_should_stop())
			break;

		due_at = READ_ONCE(alarm->due_at);
		left = ktime_sub(due_at, pai_now());
		if (!due_at) {
			schedule();
		} else if (left > 0) {
			schedule_hrtimeout(&left, HRTIMER_MODE_REL);
		} else {
			__set_current_state(TASK_RUNNING);
			alarm->ring(alarm);
		}
	}

	__set_current_state(TASK_RUNNING);
	return 0;
}

/* A @due_at of 0 cancels the alarm. */
void pai_alarm_set(struct pai_alarm *alarm, ktime_t due_at)
{
	WRITE_ONCE(alarm->due_at, due_at);
	if (due_at)
		wake_up_process(alarm->thread);
}

static void stop_alarm(void *thread)
{
	kthread_stop(thread);
}

/* The thread lasts until @dev is unbound. */
int pai_alarm_init(struct pai_alarm *alarm, struct device *dev,
		   void (*ring)(struct pai_alarm *alarm))
{
	alarm->ring = ring;
	alarm->thread = kthread_run(watch_alarm, alarm, "panel-vdd");
	if (IS_ERR(alarm->thread))
		return PTR_ERR(alarm->thread);

	sched_set_fifo(alarm->thread);
	return devm_add_action_or_reset(dev, stop_alarm, alarm->thread);
}
