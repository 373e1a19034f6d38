/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_VDD_H
#define PAI_VDD_H

#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "power/pin.h"
#include "power/rail.h"

struct pai_board;
struct pai_timeline;
struct panel_desc;

/**
 * struct pai_vdd - the panel's logic supply
 * @desc: its rules
 * @timeline: where its edges are marked
 * @rail: power-supply
 * @enable: goes with @rail, and is the switch where that has none
 * @startup_us: how long enabling @rail waits after its switch
 * @found_off_at: when probe found it off, or 0
 * @lock: protects the rail, the pin and all below
 * @on: the driver has asked for it
 * @unclaimed: no host has had it since probe, or since it was last lent
 * @dropped_at: when it last fell unseen by @rail, at the latest; 0 if it never has
 * @no_video_since: since when it has been on without video
 * @expires: when it goes off unless someone claims it; 0 if it is off or claimed
 * @expiry: sees to that
 * @guessed_us: time spent on an off time that counted from @found_off_at, for want of its edge
 * @guessed_of_us: that whole off time, with the fall
 */
struct pai_vdd {
	const struct panel_desc *desc;
	struct pai_timeline *timeline;
	struct pai_rail rail;
	struct pai_pin enable;
	u32 startup_us;
	ktime_t found_off_at;

	struct mutex lock; /* see above */
	bool on;
	bool unclaimed;
	ktime_t dropped_at;
	ktime_t no_video_since;
	ktime_t expires;
	struct work_struct expiry;
	u32 guessed_us;
	u32 guessed_of_us;
};

void pai_vdd_start(struct pai_vdd *vdd, const struct pai_board *board,
		   const struct panel_desc *desc, struct pai_timeline *timeline);
bool pai_vdd_stayed_up(const struct pai_vdd *vdd);

void pai_vdd_wait_out_off_time(struct pai_vdd *vdd);
int pai_vdd_claim(struct pai_vdd *vdd);
int pai_vdd_lend(struct pai_vdd *vdd);
void pai_vdd_linger(struct pai_vdd *vdd, u32 host_start_us);
void pai_vdd_off(struct pai_vdd *vdd);
void pai_vdd_may_have_fallen(struct pai_vdd *vdd);

#endif
