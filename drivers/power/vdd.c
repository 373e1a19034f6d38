// SPDX-License-Identifier: GPL-2.0
/*
 * VDD, which may be on for at most 50 ms without video. A host claims it for video,
 * and it is pulsed, or switched on for a moment, for an EEPROM that has no other power.
 *
 * To keep the 50 ms without needless power cycles, a worker switches VDD at a planned
 * time: on, late in a slow host's start, or off, once no modeset can come in time.
 */

#include "board/board.h"
#include "board/findings.h"
#include "model/wired.h"
#include "power/timeline.h"
#include "power/vdd.h"

/*
 * VDD lingers, or stays on after video, for this long. That spares a mode change the off
 * time, and covers a host whose video runs on for two frames after it has disabled the panel.
 */
#define LINGER_US		42000
/* A host's time to start video may vary by this much from one modeset to the next. */
#define HOST_JITTER_US		2000
/* An EDID read may take a second on a slow or busy bus. One that hangs must not hold VDD. */
#define PULSE_MAX_US		1500000
/* VDD is kept after a read for less than its 50 ms, since a busy system delays the worker. */
#define KEEP_US			45000
#define LONGEST_TICK_US		10000

/* The regulator core may sleep for a start-up delay with a timer that is a tick and 1/8 late. */
static u32 overshoot_us(u32 startup_us)
{
	return LONGEST_TICK_US + startup_us / 8;
}

/* VDD has no switch, or the bootloader left it on, and it has not been off since. */
static bool stayed_up(const struct pai_vdd *vdd)
{
	return !pai_off_time_began_at(&vdd->off_time);
}

/* Gives the time from the edge of VDD's supply until the panel can take video. */
static u32 readying_us(const struct pai_vdd *vdd)
{
	const struct pai_board *board = vdd->board;
	u32 held_us = vdd->wired->vdd_settle_us + board->reset_ms.value * 1000;
	u32 startup_us = board->vdd.startup_us;

	/* The enable pin follows the supply's start-up, and may be what really switches VDD. */
	return (board->has_enable ? startup_us + held_us : max(startup_us, held_us)) +
	       board->init_ms.value * 1000;
}

/* A supply that feeds VDD's may have to start up first, or another consumer may have it on. */
static u32 longest_readying_us(const struct pai_vdd *vdd)
{
	const struct pai_supply *supply = &vdd->board->vdd;
	u32 startups_us = supply->startup_us + supply->parents_startup_us;

	return readying_us(vdd) + supply->parents_startup_us +
	       min(startups_us, overshoot_us(startups_us));
}

static void set_plan(struct pai_vdd *vdd, enum pai_vdd_plan plan, ktime_t when)
{
	vdd->plan = plan;
	WRITE_ONCE(vdd->planned_at, when);
	vdd->claim_by = when;
	wake_up(&vdd->replanned);
	if (plan != PAI_VDD_STAY)
		queue_work(system_highpri_wq, &vdd->worker);
}

static void switch_off(struct pai_vdd *vdd)
{
	bool was_on = vdd->on;

	set_plan(vdd, PAI_VDD_STAY, 0);
	WRITE_ONCE(vdd->on, false);
	vdd->ready_at = 0;

	pai_rail_off(&vdd->vedid);
	pai_pin_set(&vdd->run, false);
	if (vdd->enable.active && !pai_pin_set(&vdd->enable, false) && was_on)
		pai_off_time_restart(&vdd->off_time);
	pai_rail_off(&vdd->rail);

	if (was_on && pai_off_time_began_at(&vdd->off_time) > vdd->no_video_since)
		pai_mark(vdd->timeline, PAI_VDD_OFF);
}

/* Returns just after VDD's edge. */
static int switch_on(struct pai_vdd *vdd)
{
	u32 startup_us = vdd->board->vdd.startup_us;
	ktime_t called;
	int err;

	if (vdd->on)
		return 0;

	pai_rail_keep_on(&vdd->rail);
	pai_off_time_await(&vdd->off_time);

	called = pai_now();
	err = pai_rail_on(&vdd->rail) ?: pai_pin_set(&vdd->enable, true);
	if (err) {
		switch_off(vdd);
		return err;
	}

	/*
	 * The call waits for a parent rail before it switches, and for the start-up
	 * delay after, unless the rail was up. The rise counts from the latest edge
	 * possible, which may be the enable pin's, and the 50 ms from the earliest.
	 */
	vdd->switched_at = ktime_sub_us(pai_now(), startup_us);
	if (vdd->switched_at < called)
		vdd->switched_at = pai_now();
	vdd->no_video_since = max(called, ktime_sub_us(vdd->switched_at, overshoot_us(startup_us)));
	/* Here all of the call's wait was the parent's. */
	if (!startup_us && vdd->board->vdd.parents_startup_us)
		vdd->no_video_since = vdd->switched_at;
	if (pai_pin_exists(&vdd->enable))
		vdd->switched_at = pai_now();
	WRITE_ONCE(vdd->on, true);

	if (!stayed_up(vdd))
		pai_mark_at(vdd->timeline, PAI_VDD_ON, vdd->no_video_since);
	return 0;
}

/* Gives the end of a wait that follows VDD's edge. A VDD that stayed up has no edge to wait for. */
static ktime_t after_edge(const struct pai_vdd *vdd, u32 us)
{
	return ktime_add_us(vdd->switched_at, stayed_up(vdd) ? 0 : us);
}

/* Returns once the panel can take video: VDD is on, it has settled, and the reset is over. */
static int make_ready(struct pai_vdd *vdd)
{
	const struct pai_wired *wired = vdd->wired;
	int err;

	set_plan(vdd, PAI_VDD_STAY, 0);
	if (vdd->ready_at)
		return 0;

	err = switch_on(vdd);
	if (err)
		return err;

	pai_sleep_until(ktime_add_ms(after_edge(vdd, wired->vdd_settle_us),
				     vdd->board->reset_ms.value));
	err = pai_pin_set(&vdd->run, true);
	if (err) {
		switch_off(vdd);
		return err;
	}
	pai_sleep_until(ktime_add_ms(pai_now(), vdd->board->init_ms.value));

	/* With a short prepare-delay-ms, VDD is still rising while the host starts. */
	vdd->ready_at = max(pai_now(), after_edge(vdd, wired->desc.delay_us.prepare.vdd_rise));
	return 0;
}

/* The worker sleeps by itself, since a delayed work item would be late by up to two ticks. */
static void carry_plan_out(struct work_struct *work)
{
	struct pai_vdd *vdd = container_of(work, struct pai_vdd, worker);
	ktime_t when, left;

	mutex_lock(&vdd->lock);
	while ((left = ktime_sub(vdd->planned_at, pai_now())) > 0) {
		when = vdd->planned_at;
		mutex_unlock(&vdd->lock);
		wait_event_hrtimeout(vdd->replanned, READ_ONCE(vdd->planned_at) != when, left);
		mutex_lock(&vdd->lock);
	}

	if (vdd->plan == PAI_VDD_SWITCH_ON)
		make_ready(vdd);
	else if (vdd->plan == PAI_VDD_SWITCH_OFF)
		switch_off(vdd);
	mutex_unlock(&vdd->lock);
}

/* Video has ended by now at the latest, so VDD goes off at @deadline or as soon after as it may. */
static void switch_off_at(struct pai_vdd *vdd, ktime_t deadline)
{
	u32 after_video_us = vdd->wired->desc.delay_us.unprepare.video_to_vdd;
	ktime_t earliest = ktime_add_us(pai_now(), after_video_us);

	if (vdd->on && deadline > earliest) {
		set_plan(vdd, PAI_VDD_SWITCH_OFF, deadline);
		return;
	}

	if (vdd->on)
		pai_sleep_until(earliest);
	switch_off(vdd);
}

/*
 * Gives how long before video VDD is best asked for: midway between the earliest and
 * the latest that the rules allow, so that the host may be as much quicker as slower.
 */
static u32 best_lead_us(const struct pai_vdd *vdd)
{
	u32 least_us = max(longest_readying_us(vdd), vdd->wired->desc.delay_us.prepare.vdd_rise);

	return (least_us + PAI_MAX_US_WITHOUT_VIDEO) / 2;
}

/*
 * Returns once a host that takes @host_start_us may start. If that is long, VDD gets
 * ready meanwhile, and pai_vdd_await() must follow. 0 stands for an unknown time.
 */
int pai_vdd_claim(struct pai_vdd *vdd, u32 host_start_us)
{
	u32 lead_us = best_lead_us(vdd);
	ktime_t host_may_start = 0;
	int err = 0;

	mutex_lock(&vdd->lock);
	/* The worker may be late. The deadline decides, and not who takes the lock first. */
	if (vdd->plan == PAI_VDD_SWITCH_OFF && pai_now() >= vdd->claim_by)
		switch_off_at(vdd, 0);
	WRITE_ONCE(vdd->unclaimed, false);

	pai_rail_keep_on(&vdd->rail);
	vdd->rises_late = host_start_us && !vdd->on && !stayed_up(vdd) &&
			  pai_vdd_can_be_timed(vdd) &&
			  (vdd->rail.held || !pai_vdd_may_be_held_up_by(vdd)) &&
			  host_start_us + longest_readying_us(vdd) > lead_us;
	if (vdd->rises_late) {
		/* The off time must be over, so that a quicker host can have VDD at once. */
		pai_off_time_await(&vdd->off_time);
		host_may_start = ktime_add_us(pai_now(), lead_us - min(lead_us, host_start_us));
		set_plan(vdd, PAI_VDD_SWITCH_ON,
			 ktime_sub_us(ktime_add_us(host_may_start, host_start_us), lead_us));
	} else {
		err = make_ready(vdd);
	}
	mutex_unlock(&vdd->lock);

	pai_sleep_until(host_may_start);
	return err;
}

/* Video has started, so VDD is needed now, whenever it was planned for. */
int pai_vdd_await(struct pai_vdd *vdd)
{
	int err;

	mutex_lock(&vdd->lock);
	if (vdd->plan == PAI_VDD_SWITCH_ON)
		make_ready(vdd);
	err = vdd->ready_at ? 0 : -EIO;
	mutex_unlock(&vdd->lock);

	return err;
}

void pai_vdd_note_video_off(struct pai_vdd *vdd, ktime_t when)
{
	mutex_lock(&vdd->lock);
	vdd->no_video_since = when;
	mutex_unlock(&vdd->lock);
}

/* Gives the last moment at which a host can start, and still send video within the 50 ms. */
static ktime_t last_host_start(const struct pai_vdd *vdd, u32 host_start_us)
{
	ktime_t limit = ktime_add_us(vdd->no_video_since, PAI_MAX_US_WITHOUT_VIDEO);

	return ktime_sub_us(limit, host_start_us + HOST_JITTER_US);
}

/* Ends a claim, but leaves VDD on for a moment, in case another follows. */
void pai_vdd_linger(struct pai_vdd *vdd, u32 host_start_us)
{
	mutex_lock(&vdd->lock);
	switch_off_at(vdd, ktime_add_us(vdd->no_video_since, LINGER_US));
	vdd->claim_by = min(vdd->claim_by, last_host_start(vdd, host_start_us));
	mutex_unlock(&vdd->lock);
}

/* Returns with VDD off, and with no work left behind. */
void pai_vdd_off(struct pai_vdd *vdd)
{
	mutex_lock(&vdd->lock);
	switch_off_at(vdd, 0);
	mutex_unlock(&vdd->lock);

	cancel_work_sync(&vdd->worker);
}

/* Powers an EEPROM that hangs on VDD, until pai_vdd_end_pulse() or pai_vdd_keep_for_modeset(). */
int pai_vdd_begin_pulse(struct pai_vdd *vdd)
{
	int err;

	mutex_lock(&vdd->lock);
	/* A VDD that lingers has too little of its 50 ms left for a read. */
	if (vdd->plan == PAI_VDD_SWITCH_OFF) {
		pai_sleep_until(vdd->planned_at);
		switch_off(vdd);
	}
	WRITE_ONCE(vdd->unclaimed, true);

	/* The EEPROM may need the reset released too, or the board's long prepare-delay-ms. */
	if (pai_pin_exists(&vdd->run) || vdd->wired->may_wait_for_video)
		err = make_ready(vdd);
	else
		err = switch_on(vdd);

	if (!err) {
		pai_sleep_until(after_edge(vdd, vdd->wired->desc.delay_us.prepare.vdd_rise));
		set_plan(vdd, PAI_VDD_SWITCH_OFF, ktime_add_us(pai_now(), PULSE_MAX_US));
	}
	mutex_unlock(&vdd->lock);

	return err;
}

/* The EEPROM's own rail would raise VDD if that were off. It goes off with VDD. */
int pai_vdd_feed_eeprom(struct pai_vdd *vdd)
{
	int err;

	mutex_lock(&vdd->lock);
	err = vdd->on ? pai_rail_on(&vdd->vedid) : -EBUSY;
	mutex_unlock(&vdd->lock);

	return err;
}

void pai_vdd_end_pulse(struct pai_vdd *vdd)
{
	mutex_lock(&vdd->lock);
	switch_off(vdd);
	mutex_unlock(&vdd->lock);
}

/* Ends a pulse, but leaves VDD on for as long as a modeset could still send video in time. */
void pai_vdd_keep_for_modeset(struct pai_vdd *vdd, u32 host_start_us)
{
	ktime_t last_start;

	mutex_lock(&vdd->lock);
	last_start = min(ktime_add_us(vdd->no_video_since, KEEP_US),
			 last_host_start(vdd, host_start_us));

	/* Even a modeset that came at once would have to wait for VDD to settle. */
	if (max(pai_now(), after_edge(vdd, readying_us(vdd))) < last_start)
		set_plan(vdd, PAI_VDD_SWITCH_OFF, last_start);
	else
		switch_off(vdd);
	mutex_unlock(&vdd->lock);
}

void pai_vdd_await_off_time(struct pai_vdd *vdd)
{
	mutex_lock(&vdd->lock);
	if (!vdd->on)
		pai_off_time_await(&vdd->off_time);
	mutex_unlock(&vdd->lock);
}

/* Someone else has had the board, and may have had VDD on until just now. */
void pai_vdd_restart_off_time(struct pai_vdd *vdd)
{
	mutex_lock(&vdd->lock);
	if (!stayed_up(vdd))
		pai_off_time_restart(&vdd->off_time);
	mutex_unlock(&vdd->lock);
}

bool pai_vdd_is_on(const struct pai_vdd *vdd)
{
	return READ_ONCE(vdd->on);
}

/* Tells whether the 50 ms apply, and the board's own waits leave any of them. */
bool pai_vdd_can_be_timed(const struct pai_vdd *vdd)
{
	return !vdd->wired->may_wait_for_video &&
	       longest_readying_us(vdd) < PAI_MAX_US_WITHOUT_VIDEO;
}

/* Gives a node that could make VDD's rise wait for an off time, after prepare has returned. */
const struct device_node *pai_vdd_may_be_held_up_by(const struct pai_vdd *vdd)
{
	return vdd->board->vdd_sharer ?: vdd->board->vdd.resting_parent;
}

/* Gives how long VDD was on without video, up to @until or its fall; or 0 if it has no limit. */
u32 pai_vdd_limited_wait_us(const struct pai_vdd *vdd, ktime_t until)
{
	if (stayed_up(vdd) || vdd->wired->may_wait_for_video)
		return 0;

	return pai_us_between(vdd->no_video_since,
			      pai_vdd_is_on(vdd) ? until : pai_off_time_began_at(&vdd->off_time));
}

int pai_vdd_init(struct pai_vdd *vdd, const struct pai_board *board, const struct pai_wired *wired,
		 struct pai_timeline *timeline, struct pai_findings *findings)
{
	int err;

	vdd->board = board;
	vdd->wired = wired;
	vdd->timeline = timeline;
	vdd->unclaimed = true;
	mutex_init(&vdd->lock);
	INIT_WORK(&vdd->worker, carry_plan_out);
	init_waitqueue_head(&vdd->replanned);

	err = pai_rail_get(&vdd->rail, &board->vdd, PAI_VDD_RAIL, findings);
	if (!err && board->eeprom_on_vdd)
		err = pai_rail_get(&vdd->vedid, &board->vedid, PAI_MAY_BE_SHARED, findings);
	if (err)
		return err;

	pai_off_time_init(&vdd->off_time, &vdd->rail, &wired->desc.delay_us);
	return board->has_enable ? pai_pin_get(&vdd->enable, "enable", PAI_OUTPUT, findings) : 0;
}

/* Takes VDD as the bootloader left it, and returns whether that is on. */
bool pai_vdd_take_over(struct pai_vdd *vdd)
{
	/* A rail can be switched off, or saved from the regulator core, only once it is held. */
	if (pai_rail_stayed_up(&vdd->rail) && !pai_rail_on(&vdd->rail)) {
		vdd->on = !pai_pin_is_off(&vdd->enable);
		if (vdd->on)
			pai_rail_on(&vdd->vedid);
		else
			pai_off_time_guess_start(&vdd->off_time);
	}

	pai_pin_set(&vdd->enable, vdd->on);
	return vdd->on;
}
