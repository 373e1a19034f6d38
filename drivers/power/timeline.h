/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_TIMELINE_H
#define PAI_TIMELINE_H

#include <linux/ktime.h>
#include <linux/mutex.h>

#include "model/models.h"

struct device;
struct pai_board;
struct pai_wired;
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
	PAI_SPAN_PWM_TO_VLED,
	PAI_SPAN_VLED_TO_VIDEO,
	PAI_SPAN_LED_TO_VIDEO,
	PAI_SPAN_VIDEO_TO_VDD,
	PAI_SPAN_VIDEO_GAP,
	PAI_NUM_INTERVALS
};

/**
 * struct pai_edge - when a wire moved, which the driver can only tell from its own calls
 * @earliest: it did not move before this
 * @latest: it had moved by this
 */
struct pai_edge {
	ktime_t earliest;
	ktime_t latest;
};

/**
 * struct pai_timeline - the intervals between the steps, as the driver measures them
 * @dev: the panel
 * @lock: protects all below. A write to the backlight takes steps without the power's lock.
 * @started: when each interval began; 0 if it is not under way
 * @measured_us: the least and the most that each can have taken last time; 0 before that
 */
struct pai_timeline {
	struct device *dev;
	struct mutex lock; /* see above */
	struct pai_edge started[PAI_NUM_INTERVALS];
	struct pai_range measured_us[PAI_NUM_INTERVALS];
};

/* Time spent suspended counts towards the off time. */
static inline ktime_t pai_now(void)
{
	return ktime_get_boottime();
}

u32 pai_us_between(ktime_t from, ktime_t to);
void pai_sleep_until(ktime_t deadline);

void pai_timeline_init(struct pai_timeline *timeline, struct device *dev);
void pai_mark_edge(struct pai_timeline *timeline, enum pai_step step, struct pai_edge edge);
void pai_mark_at(struct pai_timeline *timeline, enum pai_step step, ktime_t when);
ktime_t pai_mark(struct pai_timeline *timeline, enum pai_step step);
void pai_timeline_abandon(struct pai_timeline *timeline, enum pai_step step);
u32 pai_timeline_least_us(struct pai_timeline *timeline, enum pai_interval which);
void pai_timeline_show(struct pai_timeline *timeline, const struct pai_board *board,
		       const struct pai_wired *wired, struct seq_file *m);

#endif
