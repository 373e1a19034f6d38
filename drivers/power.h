/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_POWER_H
#define PAI_POWER_H

#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "light.h"
#include "rail.h"
#include "timeline.h"

struct gpio_desc;
struct pai_findings;

/* Who has asked for the panel to be on. */
enum pai_owner {
	PAI_NOBODY,
	PAI_BOOTLOADER,
	PAI_HOST,
	PAI_SELF_TEST,
};

/**
 * struct pai_power - the power sequence of one panel
 * @dev: the panel
 * @desc: its rules
 * @findings: where to report a fault of the board
 * @vdd: the logic supply
 * @vled: the LED supply
 * @light: the backlight
 * @bist: self-test pin, or NULL
 * @detect: plug-detection loop, or NULL
 * @lock: held through each step and its waits; protects the rails and all below
 * @owner: who needs VDD
 * @video: the owner sends video
 * @lit: the backlight is the user's to control
 * @self_test: @bist is high
 * @asleep: the system is suspending or shutting down: no light, and no lingering
 * @unplugged: @detect was open when last read
 * @slow_host_reported: to say it once
 * @video_needed_until: earliest end of video, after the light went off
 * @no_video_since: since when VDD has been on without video
 * @vdd_expires: when VDD goes off unless someone claims it; 0 if it is off or claimed
 * @vdd_expiry: sees to that
 * @timeline: the measured intervals
 */
struct pai_power {
	struct device *dev;
	const struct panel_desc *desc;
	struct pai_findings *findings;
	struct pai_rail vdd;
	struct pai_rail vled;
	struct pai_light light;
	struct gpio_desc *bist;
	struct gpio_desc *detect;

	struct mutex lock; /* see above */
	enum pai_owner owner;
	bool video;
	bool lit;
	bool self_test;
	bool asleep;
	bool unplugged;
	bool slow_host_reported;
	ktime_t video_needed_until;
	ktime_t no_video_since;
	ktime_t vdd_expires;
	struct work_struct vdd_expiry;
	struct pai_timeline timeline;
};

/* The members above @lock are the caller's to fill in first. */
void pai_power_start(struct pai_power *power);
void pai_power_stop(struct pai_power *power);

void pai_power_prepare(struct pai_power *power);
void pai_power_enable(struct pai_power *power);
void pai_power_disable(struct pai_power *power);
void pai_power_unprepare(struct pai_power *power);

void pai_power_suspend(struct pai_power *power);
void pai_power_suspend_late(struct pai_power *power);
void pai_power_resume_early(struct pai_power *power);
void pai_power_resume(struct pai_power *power);
void pai_power_shutdown(struct pai_power *power);

bool pai_power_plugged_in(struct pai_power *power);
bool pai_power_has_video(struct pai_power *power);
int pai_power_borrow_vdd(struct pai_power *power);
void pai_power_return_vdd(struct pai_power *power);
int pai_power_self_test(struct pai_power *power, bool run);

#endif
