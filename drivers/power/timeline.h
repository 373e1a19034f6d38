/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_TIMELINE_H
#define PAI_TIMELINE_H

#include <linux/ktime.h>
#include <linux/mutex.h>

#include "model/models.h"

struct device;
struct seq_file;

/* The steps of the sequence, in order. */
enum pai_step {
	PAI_VDD_ON,
	PAI_PREPARED,
	PAI_VIDEO_ON,
	PAI_VLED_ON,
	PAI_PWM_ON,
	PAI_LED_ON,
	PAI_LED_OFF,
	PAI_PWM_OFF,
	PAI_VLED_OFF,
	PAI_VIDEO_OFF,
	PAI_VDD_OFF,
};

enum pai_interval {
	PAI_SPAN_OFF_TIME,
	PAI_SPAN_VDD_TO_VIDEO,
	PAI_SPAN_HOST_START,
	PAI_SPAN_VIDEO_TO_VLED,
	PAI_SPAN_VLED_TO_PWM,
	PAI_SPAN_PWM_TO_LED,
	PAI_SPAN_VIDEO_TO_LED,
	PAI_SPAN_PWM_OFF_TO_VLED_OFF,
	PAI_SPAN_VLED_OFF_TO_VIDEO_OFF,
	PAI_SPAN_LED_OFF_TO_VIDEO_OFF,
	PAI_SPAN_VIDEO_OFF_TO_VDD_OFF,
	PAI_SPAN_VIDEO_GAP,
	PAI_NUM_INTERVALS
};

/* The latest measurement of each interval; 0 before the first. */
struct pai_timeline {
	struct device *dev;
	struct mutex lock; /* protects the rest: a write to the backlight takes steps too */
	ktime_t started[PAI_NUM_INTERVALS];
	u32 measured_us[PAI_NUM_INTERVALS];
};

/* Time spent suspended counts towards the off time. */
static inline ktime_t pai_now(void)
{
	return ktime_get_boottime();
}

u32 pai_us_between(ktime_t from, ktime_t to);
ktime_t pai_after(const struct panel_desc *desc, ktime_t edge, enum pai_delay delay);
void pai_sleep_until(ktime_t deadline);

void pai_timeline_init(struct pai_timeline *timeline, struct device *dev);
void pai_mark_at(struct pai_timeline *timeline, enum pai_step step, ktime_t when);
ktime_t pai_mark(struct pai_timeline *timeline, enum pai_step step);
void pai_timeline_show(struct pai_timeline *timeline, const struct panel_desc *desc,
		       struct seq_file *m);

#endif
