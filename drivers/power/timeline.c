// SPDX-License-Identifier: GPL-2.0
/* Sleeps until a deadline, and traces and measures the steps of the sequence. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/seq_file.h>

#include "board/board.h"
#include "model/wired.h"
#include "power/timeline.h"

#define CREATE_TRACE_POINTS
#include "power/trace.h"

#define SLEEP_SLACK_US 50

static const char * const step_names[] = {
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

static const struct interval {
	enum pai_step from, to;
} intervals[PAI_NUM_INTERVALS] = {
	[PAI_SPAN_OFF_TIME] = { PAI_VDD_OFF, PAI_VDD_ON },
	[PAI_SPAN_VDD_TO_VIDEO] = { PAI_VDD_ON, PAI_VIDEO_ON },
	[PAI_SPAN_HOST_START] = { PAI_PREPARED, PAI_VIDEO_ON },
	[PAI_SPAN_VIDEO_TO_VLED] = { PAI_VIDEO_ON, PAI_VLED_ON },
	[PAI_SPAN_VLED_TO_PWM] = { PAI_VLED_ON, PAI_PWM_ON },
	[PAI_SPAN_PWM_TO_LED] = { PAI_PWM_ON, PAI_LED_ON },
	[PAI_SPAN_VIDEO_TO_LED] = { PAI_VIDEO_ON, PAI_LED_ON },
	[PAI_SPAN_PWM_TO_VLED] = { PAI_PWM_OFF, PAI_VLED_OFF },
	[PAI_SPAN_VLED_TO_VIDEO] = { PAI_VLED_OFF, PAI_VIDEO_OFF },
	[PAI_SPAN_LED_TO_VIDEO] = { PAI_LED_OFF, PAI_VIDEO_OFF },
	[PAI_SPAN_VIDEO_TO_VDD] = { PAI_VIDEO_OFF, PAI_VDD_OFF },
	[PAI_SPAN_VIDEO_GAP] = { PAI_VIDEO_OFF, PAI_VIDEO_ON },
};

/* The result is rounded up, and is 0 if @to comes first. */
u32 pai_us_between(ktime_t from, ktime_t to)
{
	if (to <= from)
		return 0;

	return min_t(u64, DIV_ROUND_UP_ULL(ktime_sub(to, from), NSEC_PER_USEC), U32_MAX);
}

/* This uses a high-resolution timer, since msleep() would overshoot by up to an eighth. */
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

void pai_mark_edge(struct pai_timeline *timeline, enum pai_step step, struct pai_edge edge)
{
	unsigned int i;

	trace_panel_auo_innolux_step(dev_name(timeline->dev), step_names[step]);

	mutex_lock(&timeline->lock);
	for (i = 0; i < PAI_NUM_INTERVALS; i++) {
		struct pai_edge *started = &timeline->started[i];

		if (intervals[i].to == step && started->latest)
			timeline->measured_us[i] = (struct pai_range){
				.min = pai_us_between(started->latest, edge.earliest),
				.max = pai_us_between(started->earliest, edge.latest),
			};

		/* No interval reaches across the start or the end of video, or the end of VDD. */
		if (intervals[i].from == step)
			*started = edge;
		else if (intervals[i].to == step || step == PAI_VDD_OFF || step == PAI_VIDEO_ON ||
			 step == PAI_VIDEO_OFF)
			started->latest = 0;
	}
	mutex_unlock(&timeline->lock);
}

void pai_mark_at(struct pai_timeline *timeline, enum pai_step step, ktime_t when)
{
	pai_mark_edge(timeline, step, (struct pai_edge){ when, when });
}

ktime_t pai_mark(struct pai_timeline *timeline, enum pai_step step)
{
	ktime_t now = pai_now();

	pai_mark_at(timeline, step, now);
	return now;
}

/* Gives up the intervals that began at @step, since the driver may not see their end. */
void pai_timeline_abandon(struct pai_timeline *timeline, enum pai_step step)
{
	unsigned int i;

	mutex_lock(&timeline->lock);
	for (i = 0; i < PAI_NUM_INTERVALS; i++)
		if (intervals[i].from == step)
			timeline->started[i].latest = 0;
	mutex_unlock(&timeline->lock);
}

/* Gives the least that an interval can have taken last time. */
u32 pai_timeline_least_us(struct pai_timeline *timeline, enum pai_interval which)
{
	u32 us;

	mutex_lock(&timeline->lock);
	us = timeline->measured_us[which].min;
	mutex_unlock(&timeline->lock);

	return us;
}

static void show_ms(struct seq_file *m, const char *label, u32 us)
{
	seq_printf(m, "%s%5u.%u ms", label, us / 1000, us % 1000 / 100);
}

/*
 * @limit has 0 for a bound that the interval lacks. An interval is BROKEN only if it is so
 * wherever within the driver's calls its two edges lay. The line gives the most that it can have
 * taken if @most_is_likelier, or else the least; but never a time that contradicts the verdict.
 */
static void show_interval(struct seq_file *m, enum pai_interval which, struct pai_range measured,
			  struct pai_range limit, bool most_is_likelier)
{
	bool may_be_short = measured.min < limit.min;
	bool is_in_doubt = measured.min <= limit.max && measured.max > limit.max;
	u32 us = may_be_short || (most_is_likelier && !is_in_doubt) ? measured.max : measured.min;

	seq_printf(m, "  %-9s -> %-9s", step_names[intervals[which].from],
		   step_names[intervals[which].to]);
	show_ms(m, " ", us);
	if (limit.min)
		show_ms(m, "  min", limit.min);
	if (limit.max)
		show_ms(m, "  max", limit.max);
	if (which == PAI_SPAN_HOST_START)
		seq_puts(m, "  (the host starting video)");
	if (measured.max < limit.min || (limit.max && measured.min > limit.max))
		seq_puts(m, "  BROKEN");
	seq_putc(m, '\n');
}

/*
 * Where one signal switches the light, there is no interval from the PWM to LED_EN. Where the
 * backlight's node sets that interval, an unknown panel's own datasheet may well allow it.
 */
static u32 least_pwm_to_led_us(const struct pai_board *board, const struct pai_wired *wired)
{
	bool is_judged = board->has_led_en ||
			 (board->backlight.has_led_en && !board->backlight.is_gpio && wired->known);

	return is_judged ? wired->desc.delay_us.enable.pwm_to_led : 0;
}

void pai_timeline_show(struct pai_timeline *timeline, const struct pai_board *board,
		       const struct pai_wired *wired, struct seq_file *m)
{
	const struct panel_delays *us = &wired->desc.delay_us;
	u32 max_to_video = wired->may_wait_for_video ? 0 : PAI_MAX_US_WITHOUT_VIDEO;
	/* A minimum includes the slope of the rail that starts the interval. */
	const struct pai_range limits[PAI_NUM_INTERVALS] = {
		[PAI_SPAN_OFF_TIME] = { us->prepare.vdd_fall + us->prepare.vdd_off },
		[PAI_SPAN_VDD_TO_VIDEO] = { wired->vdd_settle_us, max_to_video },
		[PAI_SPAN_VIDEO_TO_VLED] = { us->enable.video_to_vled },
		[PAI_SPAN_VLED_TO_PWM] = { us->enable.vled_rise + us->enable.vled_to_pwm },
		[PAI_SPAN_PWM_TO_LED] = { least_pwm_to_led_us(board, wired) },
		[PAI_SPAN_VIDEO_TO_LED] = { us->enable.video_to_led },
		[PAI_SPAN_PWM_TO_VLED] = { us->disable.pwm_to_vled },
		[PAI_SPAN_VLED_TO_VIDEO] = { us->disable.vled_fall + us->disable.vled_to_video },
		[PAI_SPAN_LED_TO_VIDEO] = { us->disable.led_to_video },
		[PAI_SPAN_VIDEO_TO_VDD] = { us->unprepare.video_to_vdd, PAI_MAX_US_WITHOUT_VIDEO },
		[PAI_SPAN_VIDEO_GAP] = { 0, PAI_MAX_US_WITHOUT_VIDEO },
	};
	unsigned int i;

	/* A regulator switches before its start-up delay, but an enable pin follows that delay. */
	mutex_lock(&timeline->lock);
	for (i = 0; i < PAI_NUM_INTERVALS; i++)
		if (timeline->measured_us[i].max)
			show_interval(m, i, timeline->measured_us[i], limits[i],
				      i == PAI_SPAN_VDD_TO_VIDEO && !board->has_enable);
	mutex_unlock(&timeline->lock);
}
