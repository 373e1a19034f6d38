/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_VDD_H
#define PAI_VDD_H

#include <linux/mutex.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "power/off-time.h"
#include "power/pin.h"
#include "power/rail.h"

struct pai_board;
struct pai_findings;
struct pai_timeline;
struct pai_wired;

enum pai_vdd_plan {
	PAI_VDD_STAY,
	PAI_VDD_SWITCH_ON,
	PAI_VDD_SWITCH_OFF,
};

/**
 * struct pai_vdd - the panel's logic supply, and the pins that go with it
 * @board: what the device tree says
 * @wired: the rules
 * @timeline: where its edges are marked
 * @worker: carries @plan out
 * @replanned: wakes @worker when @planned_at changes
 * @lock: held to change the members below; those who only report them do not take it
 * @rail: power-supply
 * @vedid: the EEPROM's rail if that is fed from @rail, and so may be on only with it; else unused
 * @enable: goes on and off with @rail, and is the switch where that has none
 * @run: reset-gpios, with its polarity set so that it is active while the panel runs
 * @off_time: when VDD may come on again
 * @on: the driver has switched it on
 * @ready_at: from when the panel could take video; 0 while it cannot yet
 * @unclaimed: no host has had it since probe, or since its last pulse
 * @rises_late: the latest claim left its rise to @worker
 * @switched_at: when it last came on, at the latest
 * @no_video_since: since when it has been on without video, at the earliest
 * @plan: what happens at @planned_at, unless another call comes first
 * @planned_at: 0 while @plan is to stay
 * @claim_by: while @plan is to switch off, a later claim could not have video in time
 */
struct pai_vdd {
	const struct pai_board *board;
	const struct pai_wired *wired;
	struct pai_timeline *timeline;
	struct work_struct worker;
	wait_queue_head_t replanned;

	struct mutex lock; /* see above */
	struct pai_rail rail;
	struct pai_rail vedid;
	struct pai_pin enable;
	struct pai_pin run;
	struct pai_off_time off_time;
	bool on;
	ktime_t ready_at;
	bool unclaimed;
	bool rises_late;
	ktime_t switched_at;
	ktime_t no_video_since;
	enum pai_vdd_plan plan;
	ktime_t planned_at;
	ktime_t claim_by;
};

/* Probe */
int pai_vdd_init(struct pai_vdd *vdd, const struct pai_board *board, const struct pai_wired *wired,
		 struct pai_timeline *timeline, struct pai_findings *findings);
bool pai_vdd_take_over(struct pai_vdd *vdd);

/* For video */
int pai_vdd_claim(struct pai_vdd *vdd, u32 host_start_us);
int pai_vdd_await(struct pai_vdd *vdd);
void pai_vdd_note_video_off(struct pai_vdd *vdd, ktime_t when);
void pai_vdd_linger(struct pai_vdd *vdd, u32 host_start_us);
void pai_vdd_off(struct pai_vdd *vdd);

/* For an EDID read */
int pai_vdd_begin_pulse(struct pai_vdd *vdd);
int pai_vdd_feed_eeprom(struct pai_vdd *vdd);
void pai_vdd_end_pulse(struct pai_vdd *vdd);
void pai_vdd_keep_for_modeset(struct pai_vdd *vdd, u32 host_start_us);

/* The off time */
void pai_vdd_await_off_time(struct pai_vdd *vdd);
void pai_vdd_restart_off_time(struct pai_vdd *vdd);

/* Questions */
bool pai_vdd_is_on(const struct pai_vdd *vdd);
bool pai_vdd_can_be_timed(const struct pai_vdd *vdd);
const struct device_node *pai_vdd_may_be_held_up_by(const struct pai_vdd *vdd);
u32 pai_vdd_limited_wait_us(const struct pai_vdd *vdd, ktime_t until);

#endif
