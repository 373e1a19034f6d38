// SPDX-License-Identifier: GPL-2.0
/* Time: sleeping to a deadline, and tracing and measuring the steps of the sequence. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/seq_file.h>

#include "power/timeline.h"

#define CREATE_TRACE_POINTS
#include "power/trace.h"

#define SLEEP_SLACK_US 50

static const char step_names[][sizeof("video-off")] = {
	[PAI_VDD_ON] = "vdd-on",
	[PAI_PREPARED] = "prepared",
	[PAI_VIDEO_ON] = "video-on",
	[PAI_VLED_ON] = "vled-on",
	[PAI_PWM_ON] = "pwm-on",
	[PAI_LED_ON] = "led-on",
	[PAI_LED_OFF] = "led-off",
	[PAI_PWM_OFF] = "pwm-off",
	[PAI_VLED_OFF] = "vled-off",
	[PAI_VIDEO_OFF] = "video-off",
	[PAI_VDD_OFF] = "vdd-off",
};

/* An interval's minimum is a delay, plus the slope of the rail that starts it. */
static const struct interval {
	u8 from, to;
	u8 delay, slope;
	bool without_video;
} intervals[PAI_NUM_INTERVALS] = {
	[PAI_SPAN_OFF_TIME] = { PAI_VDD_OFF, PAI_VDD_ON, PAI_VDD_OFF_TIME, PAI_VDD_FALL },
	[PAI_SPAN_VDD_TO_VIDEO] = { PAI_VDD_ON, PAI_VIDEO_ON, PAI_VDD_TO_HOST, PAI_NO_DELAY, true },
	[PAI_SPAN_HOST_START] = { PAI_PREPARED, PAI_VIDEO_ON },
	[PAI_SPAN_VIDEO_TO_VLED] = { PAI_VIDEO_ON, PAI_VLED_ON, PAI_VIDEO_TO_VLED },
	[PAI_SPAN_VLED_TO_PWM] = { PAI_VLED_ON, PAI_PWM_ON, PAI_VLED_TO_PWM, PAI_VLED_RISE },
	[PAI_SPAN_PWM_TO_LED] = { PAI_PWM_ON, PAI_LED_ON, PAI_PWM_TO_LED },
	[PAI_SPAN_VIDEO_TO_LED] = { PAI_VIDEO_ON, PAI_LED_ON, PAI_VIDEO_TO_LED },
	[PAI_SPAN_PWM_OFF_TO_VLED_OFF] = { PAI_PWM_OFF, PAI_VLED_OFF, PAI_PWM_OFF_TO_VLED_OFF },
	[PAI_SPAN_VLED_OFF_TO_VIDEO_OFF] = { PAI_VLED_OFF, PAI_VIDEO_OFF,
					     PAI_VLED_OFF_TO_VIDEO_OFF, PAI_VLED_FALL },
	[PAI_SPAN_LED_OFF_TO_VIDEO_OFF] = { PAI_LED_OFF, PAI_VIDEO_OFF, PAI_LED_OFF_TO_VIDEO_OFF },
	[PAI_SPAN_VIDEO_OFF_TO_VDD_OFF] = { PAI_VIDEO_OFF, PAI_VDD_OFF, PAI_VIDEO_OFF_TO_VDD_OFF,
					    PAI_NO_DELAY, true },
	[PAI_SPAN_VIDEO_GAP] = { PAI_VIDEO_OFF, PAI_VIDEO_ON, PAI_NO_DELAY, PAI_NO_DELAY, true },
};

/* Rounded up, and no less than 0. */
u32 pai_us_between(ktime_t from, ktime_t to)
{
	if (to <= from)
		return 0;

	return min_t(u64, DIV_ROUND_UP_ULL(ktime_sub(to, from), NSEC_PER_USEC), U32_MAX);
}

ktime_t pai_after(const struct panel_desc *desc, ktime_t edge, enum pai_delay delay)
{
	return ktime_add_us(edge, desc->delay_us[delay]);
}

/* On a high-resolution timer: msleep() would overshoot by up to an eighth. */
void pai_sleep_until(ktime_t deadline)
{
	u32 left_us = pai_us_between(pai_now(), deadline);

	if (left_us)
		usleep_range(left_us, left_us + SLEEP_SLACK_US);
}

void pai_timeline_init(struct pai_timeline *timeline, struct device *dev)
{
	timeline->dev = dev;
	mutex_init(&timeline->lock);
}

void pai_mark_at(struct pai_timeline *timeline, enum pai_step step, ktime_t when)
{
	unsigned int i;

	trace_panel_auo_innolux_step(dev_name(timeline->dev), step_names[step]);

	mutex_lock(&timeline->lock);
	for (i = 0; i < PAI_NUM_INTERVALS; i++) {
		ktime_t *started = &timeline->started[i];

		if (intervals[i].to == step && *started)
			timeline->measured_us[i] = pai_us_between(*started, when);

		if (intervals[i].from == step)
			*started = when;
		else if (intervals[i].to == step || step == PAI_VDD_OFF || step == PAI_VIDEO_ON)
			*started = 0;
	}
	mutex_unlock(&timeline->lock);
}

ktime_t pai_mark(struct pai_timeline *timeline, enum pai_step step)
{
	ktime_t now = pai_now();

	pai_mark_at(timeline, step, now);
	return now;
}

static void show_ms(struct seq_file *m, const char *label, u32 us)
{
	seq_printf(m, "%s%5u.%u ms", label, us / 1000, us % 1000 / 100);
}

void pai_timeline_show(struct pai_timeline *timeline, const struct panel_desc *desc,
		       struct seq_file *m)
{
	unsigned int i;

	mutex_lock(&timeline->lock);
	for (i = 0; i < PAI_NUM_INTERVALS; i++) {
		const struct interval *interval = &intervals[i];
		u32 min_us = desc->delay_us[interval->delay] + desc->delay_us[interval->slope];
		bool capped = interval->without_video &&
			      !(i == PAI_SPAN_VDD_TO_VIDEO && desc->waits_for_video);
		u32 us = timeline->measured_us[i];

		if (!us)
			continue;

		seq_printf(m, "  %-9s -> %-9s", step_names[interval->from],
			   step_names[interval->to]);
		show_ms(m, " ", us);
		if (min_us)
			show_ms(m, "  min", min_us);
		if (capped)
			show_ms(m, "  max", PAI_MAX_US_WITHOUT_VIDEO);
		if (i == PAI_SPAN_HOST_START)
			seq_puts(m, "  (the host starting video)");
		if (us < min_us || (capped && us > PAI_MAX_US_WITHOUT_VIDEO))
			seq_puts(m, "  BROKEN");
		seq_putc(m, '\n');
	}
	mutex_unlock(&timeline->lock);
}
