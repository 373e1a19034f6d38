// SPDX-License-Identifier: GPL-2.0
/* VDD's two rules: a least time off, and at most 50 ms on without video. */

#include "board/board.h"
#include "power/timeline.h"
#include "power/vdd.h"

/* How long VDD waits for video to come back, which spares a mode change the off time. */
#define LINGER_US		25000
/* A host's time to start video may vary by this much from one modeset to the next. */
#define HOST_JITTER_US		2000
/* What a loan leaves of the 50 ms, for the worker that ends it to be scheduled. */
#define LOAN_US			(PAI_MAX_US_WITHOUT_VIDEO - 5000)
/* The regulator core may sleep for a start-up delay in whole ticks. */
#define STARTUP_OVERSHOOT_US	10000

bool pai_vdd_stayed_up(const struct pai_vdd *vdd)
{
	return pai_rail_stayed_up(&vdd->rail) && !vdd->dropped_at;
}

static void switch_off(struct pai_vdd *vdd)
{
	bool was_on = vdd->on;

	vdd->expires = 0;
	vdd->on = false;

	if (vdd->enable.active && !pai_pin_set(&vdd->enable, false) && was_on)
		vdd->dropped_at = pai_now();
	pai_rail_off(&vdd->rail);

	if (was_on && max(pai_rail_fell_at(&vdd->rail), vdd->dropped_at) > vdd->no_video_since)
		pai_mark(vdd->timeline, PAI_VDD_OFF);
}

static void wait_out_off_time(struct pai_vdd *vdd)
{
	const struct pai_rail *rail = &vdd->rail;
	ktime_t seen, fell_at, deadline;

	/* Another consumer may cycle a shared rail while we sleep. */
	do {
		seen = pai_rail_fell_at(rail);
		fell_at = max(seen, vdd->dropped_at);
		if (!fell_at || vdd->on)
			return;

		if (fell_at == rail->found_off_at &&
		    rail->core_delay_us >= vdd->desc->delay_us[PAI_VDD_OFF_TIME])
			fell_at = rail->core_fell_at;

		deadline = pai_after(vdd->desc, pai_after(vdd->desc, fell_at, PAI_VDD_FALL),
				     PAI_VDD_OFF_TIME);
		deadline = max(deadline, ktime_add_us(fell_at, rail->core_delay_us));
		if (fell_at == vdd->found_off_at && deadline > pai_now()) {
			vdd->guessed_us += pai_us_between(pai_now(), deadline);
			vdd->guessed_of_us = pai_us_between(fell_at, deadline);
		}
		pai_sleep_until(deadline);
	} while (seen != pai_rail_fell_at(rail));
}

/* Returns with VDD on, and @settle over since its edge. */
static int switch_on(struct pai_vdd *vdd, enum pai_delay settle)
{
	ktime_t called, switched;
	int err;

	/* The worker may be late; the deadline decides, not who takes the lock first. */
	if (vdd->expires && pai_now() >= vdd->expires)
		switch_off(vdd);

	vdd->expires = 0;
	if (vdd->on)
		return 0;

	wait_out_off_time(vdd);

	called = pai_now();
	err = pai_rail_on(&vdd->rail) ?: pai_pin_set(&vdd->enable, true);
	if (err) {
		switch_off(vdd);
		return err;
	}

	/*
	 * The call waits for a parent rail before it switches, and for the start-up
	 * delay after, unless the rail was up. The rise counts from the latest edge
	 * possible, the 50 ms from the earliest.
	 */
	switched = ktime_sub_us(pai_now(), vdd->startup_us);
	if (switched < called)
		switched = pai_now();
	vdd->no_video_since = max(called, ktime_sub_us(switched, STARTUP_OVERSHOOT_US));
	vdd->on = true;

	if (!pai_vdd_stayed_up(vdd)) {
		pai_mark_at(vdd->timeline, PAI_VDD_ON, vdd->no_video_since);
		pai_sleep_until(pai_after(vdd->desc, switched, settle));
	}

	return 0;
}

/* A sleeping worker, since a delayed one would be late by up to two ticks. */
static void expiry_work(struct work_struct *work)
{
	struct pai_vdd *vdd = container_of(work, struct pai_vdd, expiry);

	mutex_lock(&vdd->lock);
	while (vdd->expires > pai_now()) {
		ktime_t deadline = vdd->expires;

		mutex_unlock(&vdd->lock);
		pai_sleep_until(deadline);
		mutex_lock(&vdd->lock);
	}
	if (vdd->expires)
		switch_off(vdd);
	mutex_unlock(&vdd->lock);
}

static void expire_at(struct pai_vdd *vdd, ktime_t deadline)
{
	vdd->expires = deadline;
	queue_work(system_highpri_wq, &vdd->expiry);
}

/* Video has ended by now, at the latest. */
static void switch_off_after_video(struct pai_vdd *vdd)
{
	if (vdd->on)
		pai_sleep_until(pai_after(vdd->desc, pai_now(), PAI_VIDEO_OFF_TO_VDD_OFF));
	switch_off(vdd);
}

void pai_vdd_wait_out_off_time(struct pai_vdd *vdd)
{
	mutex_lock(&vdd->lock);
	wait_out_off_time(vdd);
	mutex_unlock(&vdd->lock);
}

/* Returns once the host may start. */
int pai_vdd_claim(struct pai_vdd *vdd)
{
	int err;

	mutex_lock(&vdd->lock);
	err = switch_on(vdd, PAI_VDD_TO_HOST);
	vdd->unclaimed = false;
	mutex_unlock(&vdd->lock);

	return err;
}

/* Powers an EEPROM that hangs on VDD. If the read hangs, VDD goes off under it, on time. */
int pai_vdd_lend(struct pai_vdd *vdd)
{
	/* Where the 50 ms do not apply or are lost already, cutting the read would gain nothing. */
	bool unlimited = vdd->desc->waits_for_video || vdd->startup_us >= PAI_MAX_US_WITHOUT_VIDEO;
	int err;

	mutex_lock(&vdd->lock);
	err = switch_on(vdd, vdd->desc->waits_for_video ? PAI_VDD_TO_HOST : PAI_VDD_RISE);
	if (!err)
		expire_at(vdd, ktime_add_us(unlimited ? pai_now() : vdd->no_video_since, LOAN_US));
	vdd->unclaimed = true;
	mutex_unlock(&vdd->lock);

	return err;
}

/* Ends a claim. A new one at the last moment must still leave the host its time to start video. */
void pai_vdd_linger(struct pai_vdd *vdd, u32 host_start_us)
{
	s64 spare_us = PAI_MAX_US_WITHOUT_VIDEO - HOST_JITTER_US - (s64)host_start_us;
	ktime_t deadline;

	mutex_lock(&vdd->lock);
	deadline = ktime_add_us(vdd->no_video_since, clamp_t(s64, spare_us, 0, LINGER_US));
	if (vdd->on && deadline > pai_after(vdd->desc, pai_now(), PAI_VIDEO_OFF_TO_VDD_OFF))
		expire_at(vdd, deadline);
	else
		switch_off_after_video(vdd);
	mutex_unlock(&vdd->lock);
}

/* Leaves no work behind. */
void pai_vdd_off(struct pai_vdd *vdd)
{
	mutex_lock(&vdd->lock);
	switch_off_after_video(vdd);
	mutex_unlock(&vdd->lock);

	cancel_work_sync(&vdd->expiry);
}

/* Another kernel has had the board. */
void pai_vdd_may_have_fallen(struct pai_vdd *vdd)
{
	mutex_lock(&vdd->lock);
	if (!pai_vdd_stayed_up(vdd))
		vdd->dropped_at = pai_now();
	mutex_unlock(&vdd->lock);
}

/* Takes VDD as it is. @vdd->rail and @vdd->enable are the caller's to get first. */
void pai_vdd_start(struct pai_vdd *vdd, const struct pai_board *board,
		   const struct panel_desc *desc, struct pai_timeline *timeline)
{
	vdd->desc = desc;
	vdd->timeline = timeline;
	vdd->startup_us = board->vdd.startup_us;
	vdd->found_off_at = vdd->rail.found_off_at;
	vdd->unclaimed = true;
	mutex_init(&vdd->lock);
	INIT_WORK(&vdd->expiry, expiry_work);

	/* A rail can be switched off, or saved from the regulator core, only once it is held. */
	if (pai_rail_stayed_up(&vdd->rail) && !pai_rail_on(&vdd->rail)) {
		vdd->on = !pai_pin_is_off(&vdd->enable);
		if (!vdd->on) {
			vdd->dropped_at = pai_now();
			vdd->found_off_at = vdd->dropped_at;
		}
	}

	pai_pin_set(&vdd->enable, vdd->on);
}
