/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_ALARM_H
#define PAI_ALARM_H

#include <linux/ktime.h>

struct device;
struct task_struct;

/**
 * struct pai_alarm - calls a function that may sleep, at a set time
 * @thread: makes the call
 * @ring: the function. It must take the lock under which the alarm is set, check that
 *	@due_at has still passed, and set the alarm anew or to 0.
 * @due_at: by pai_now(); 0 while the alarm is not set
 */
struct pai_alarm {
	struct task_struct *thread;
	void (*ring)(struct pai_alarm *alarm);
	ktime_t due_at;
};

int pai_alarm_init(struct pai_alarm *alarm, struct device *dev,
		   void (*ring)(struct pai_alarm *alarm));
void pai_alarm_set(struct pai_alarm *alarm, ktime_t due_at);

#endif
