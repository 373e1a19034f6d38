/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_VDD_H
#define PAI_VDD_H

#include <linux/rtmutex.h>

#include "power/alarm.h"
#include "power/off-time.h"
#include "power/pin.h"
#include "power/rail.h"
#include "power/timeline.h"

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
 * @findings: where to report that it was on for too long
 * @alarm: carries @plan out, at its time
 * @lock: held to change the members below, but not to report them. It lends the priority
 *	of @alarm's thread to its holder, so that busy tasks cannot delay @alarm through the lock.
 * @rail: power-supply
 * @vedid: the EEPROM's rail if that is fed from @rail, and so may be on only with it; else unused
 * @enable: enable-gpios, which goes on and off with @rail; it is VDD's switch if @rail has none
 * @run: reset-gpios, with its polarity set so that it is active while the panel runs
 * @off_time: when VDD may come on again
 * @on: the driver has switched it on
 * @ready_at: from when the panel could take video; 0 while it cannot yet
 * @unclaimed: no host has claimed VDD since probe, or since VDD was last pulsed for a read
 * @rises_late: the latest claim left its rise to @alarm
 * @rose: when it last came on
 * @no_video_since: when its time without video began: at its rise, or at the end of video
 * @switched_off_at: when it last went off, at the earliest
 * @plan: what @alarm does, unless another call comes first
 * @claim_by: while @plan is to switch off, the last moment at which a host may still take VDD
 *	as it is. A later host could not send video within the 50 ms.
 */
struct pai_vdd {
	const struct pai_board *board;
	const struct pai_wired *wired;
	struct pai_timeline *timeline;
	struct pai_findings *findings;
	struct pai_alarm alarm;

	struct rt_mutex lock;
	struct pai_rail rail;
	struct pai_rail vedid;
	struct pai_pin enable;
	struct pai_pin run;
	struct pai_off_time off_time;
	bool on;
	ktime_t ready_at;
	bool unclaimed;
	bool rises_late;
	struct pai_edge rose;
	struct pai_edge no_video_since;
	ktime_t switched_off_at;
	enum pai_vdd_plan plan;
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
bool pai_vdd_leaves_time_for(const struct pai_vdd *vdd, u32 host_start_us);
bool pai_vdd_can_be_timed(const struct pai_vdd *vdd);
const struct device_node *pai_vdd_may_be_held_up_by(const struct pai_vdd *vdd);
u32 pai_vdd_overdue_ms(const struct pai_vdd *vdd, ktime_t until);

#endif
