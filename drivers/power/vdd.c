// SPDX-License-Identifier: GPL-2.0
/*
 * VDD, which may be on for at most 50 ms without video. A host claims it for video,
 * and it is pulsed, or switched on for a moment, for an EEPROM that has no other power.
 *
 * To keep the 50 ms without needless power cycles, an alarm switches VDD at a planned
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
/* An EDID read may take a second on a slow or busy bus. A read that hangs must not hold VDD. */
#define PULSE_MAX_US		1500000
/* VDD is kept after a read for less than its 50 ms, since switching it off takes time too. */
#define KEEP_US			45000
#define LONGEST_TICK_US		10000

/* The regulator core may sleep for a start-up delay with a timer that is a tick and 1/8 late. */
static u32 overshoot_us(u32 delay_us)
{
	return LONGEST_TICK_US + delay_us / 8;
}

/* Tells whether VDD has been on ever since probe, for want of a switch or from the bootloader. */
static bool stayed_up(const struct pai_vdd *vdd)
{
	return !pai_off_time_began_at(&vdd->off_time);
}

/* Gives the longest time from asking for VDD until the panel can take video. */
static u32 longest_readying_us(const struct pai_vdd *vdd)
{
	const struct pai_supply *supply = &vdd->board->vdd;
	u32 startups_us = 0;
	unsigned int i;

	/* Each parent has to start up first, unless another consumer has it on. */
	for (i = 0; i < supply->length; i++)
		startups_us += supply->chain[i].startup_us;

	return pai_readying_us(vdd->wired, vdd->board) + startups_us -
	       pai_switch_of(supply)->startup_us + min(startups_us, overshoot_us(startups_us));
}

static void set_plan(struct pai_vdd *vdd, enum pai_vdd_plan plan, ktime_t when)
{
	vdd->plan = plan;
	vdd->claim_by = when;
	pai_alarm_set(&vdd->alarm, when);
}

/* Reports a fall of VDD that was planned in time, but came late. @planned_at is 0 for no plan. */
static void check_switch_off(struct pai_vdd *vdd, ktime_t planned_at)
{
	ktime_t limit = ktime_add_us(vdd->no_video_since.latest, PAI_MAX_US_WITHOUT_VIDEO);
	u32 us = pai_us_between(vdd->no_video_since.latest, vdd->switched_off_at);

	if (planned_at && planned_at <= limit && vdd->switched_off_at > limit &&
	    !pai_is_reported(vdd->findings, PAI_FINDING_VDD_OFF_LATE))
		pai_report(vdd->findings, PAI_FINDING_VDD_OFF_LATE,
			   "VDD went off after %u ms without video, and the known models allow %d: the kernel was stalled, as by a line on a serial console, or a chip was slow to answer",
			   DIV_ROUND_UP(us, 1000), PAI_MAX_US_WITHOUT_VIDEO / 1000);
}

static void switch_off(struct pai_vdd *vdd)
{
	ktime_t planned_at = vdd->alarm.due_at;
	bool was_on = vdd->on;
	struct pai_edge fell;

	set_plan(vdd, PAI_VDD_STAY, 0);
	WRITE_ONCE(vdd->on, false);
	vdd->ready_at = 0;

	pai_rail_off(&vdd->vedid);
	pai_pin_set(&vdd->run, false);

	fell.earliest = pai_now();
	if (vdd->enable.active && !pai_pin_set(&vdd->enable, false) && was_on)
		pai_off_time_restart(&vdd->off_time);
	pai_rail_off(&vdd->rail);
	fell.latest = pai_off_time_began_at(&vdd->off_time);

	/* VDD has not fallen if it has no switch, or another consumer holds the switch. */
	if (!was_on || fell.latest < fell.earliest) {
		/* That consumer may let VDD fall at any time, which ends its wait for video. */
		if (vdd->rail.its_switch)
			pai_timeline_abandon(vdd->timeline, PAI_VIDEO_OFF);
		return;
	}

	vdd->switched_off_at = fell.earliest;
	pai_mark_edge(vdd->timeline, PAI_VDD_OFF, fell);
	check_switch_off(vdd, planned_at);
}

/*
 * Gives the time of VDD's rise, from a call of pai_rail_on() that returned at @returned, and
 * the enable pin that has just followed it. Waits for the rise count from the latest time,
 * and the 50 ms from the earliest.
 */
static struct pai_edge time_of_rise(const struct pai_vdd *vdd, ktime_t returned)
{
	u32 startup_us = pai_switch_of(&vdd->board->vdd)->startup_us;
	ktime_t switched = ktime_sub_us(returned, startup_us);
	ktime_t asked = vdd->rail.asked_at;

	/* The core waits for the start-up delay after it has switched, unless the rail was up. */
	if (switched < asked)
		switched = returned;

	return (struct pai_edge){
		/* The call may first have waited for another consumer, or for off-on-delay-us. */
		.earliest = max(asked, ktime_sub_us(switched, overshoot_us(startup_us))),
		/* The enable pin may be what really switches VDD. */
		.latest = pai_pin_exists(&vdd->enable) ? pai_now() : switched,
	};
}

/* Returns just after VDD's edge, or after its regulator's start-up delay. */
static int switch_on(struct pai_vdd *vdd)
{
	ktime_t returned;
	int err;

	if (vdd->on)
		return 0;

	pai_rail_keep_on(&vdd->rail);
	pai_off_time_await(&vdd->off_time);

	err = pai_rail_on(&vdd->rail);
	returned = pai_now();
	err = err ?: pai_pin_set(&vdd->enable, true);
	if (err) {
		switch_off(vdd);
		return err;
	}

	vdd->rose = time_of_rise(vdd, returned);
	vdd->no_video_since = vdd->rose;
	WRITE_ONCE(vdd->on, true);

	if (!stayed_up(vdd))
		pai_mark_edge(vdd->timeline, PAI_VDD_ON, vdd->rose);
	return 0;
}

/* Gives the end of a wait that follows VDD's edge. A VDD that stayed up has no edge to wait for. */
static ktime_t after_edge(const struct pai_vdd *vdd, u32 us)
{
	return ktime_add_us(vdd->rose.latest, stayed_up(vdd) ? 0 : us);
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

static void carry_plan_out(struct pai_alarm *alarm)
{
	struct pai_vdd *vdd = container_of(alarm, struct pai_vdd, alarm);

	rt_mutex_lock(&vdd->lock);
	/* The plan may have changed while the thread waited for the lock. */
	if (alarm->due_at <= pai_now()) {
		if (vdd->plan == PAI_VDD_SWITCH_ON)
			make_ready(vdd);
		else if (vdd->plan == PAI_VDD_SWITCH_OFF)
			switch_off(vdd);
	}
	rt_mutex_unlock(&vdd->lock);
}

/*
 * Switches VDD off at @deadline. Video may have ended only now, and some models need VDD for a
 * moment after that, so an earlier @deadline is put off for that long.
 */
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
	bool only_pin_is_left;
	int err = 0;

	rt_mutex_lock(&vdd->lock);
	/* The deadline decides, whether or not the alarm has switched VDD off yet. */
	if (vdd->plan == PAI_VDD_SWITCH_OFF && pai_now() >= vdd->claim_by)
		switch_off_at(vdd, 0);
	WRITE_ONCE(vdd->unclaimed, false);

	pai_rail_keep_on(&vdd->rail);
	/* A rail that is up already cannot be held up, but only an enable pin can then be late. */
	only_pin_is_left = pai_rail_is_held(&vdd->rail) && pai_pin_exists(&vdd->enable);
	vdd->rises_late = host_start_us && !vdd->on && !stayed_up(vdd) &&
			  pai_vdd_can_be_timed(vdd) &&
			  (only_pin_is_left || !pai_vdd_may_be_held_up_by(vdd)) &&
			  host_start_us + longest_readying_us(vdd) > lead_us;
	if (vdd->rises_late) {
		/* The off time must be over, so that VDD can rise at once if video comes early. */
		pai_off_time_await(&vdd->off_time);
		host_may_start = ktime_add_us(pai_now(), lead_us - min(lead_us, host_start_us));
		set_plan(vdd, PAI_VDD_SWITCH_ON,
			 ktime_sub_us(ktime_add_us(host_may_start, host_start_us), lead_us));
	} else {
		err = make_ready(vdd);
	}
	rt_mutex_unlock(&vdd->lock);

	pai_sleep_until(host_may_start);
	return err;
}

/* Video has started, so VDD is needed now, whenever it was planned for. */
int pai_vdd_await(struct pai_vdd *vdd)
{
	int err;

	rt_mutex_lock(&vdd->lock);
	if (vdd->plan == PAI_VDD_SWITCH_ON)
		make_ready(vdd);
	err = vdd->ready_at ? 0 : -EIO;
	rt_mutex_unlock(&vdd->lock);

	return err;
}

void pai_vdd_note_video_off(struct pai_vdd *vdd, ktime_t when)
{
	rt_mutex_lock(&vdd->lock);
	vdd->no_video_since = (struct pai_edge){ when, when };
	rt_mutex_unlock(&vdd->lock);
}

/* Gives the last moment at which a host can start, and still send video within the 50 ms. */
static ktime_t last_host_start(const struct pai_vdd *vdd, u32 host_start_us)
{
	ktime_t limit = ktime_add_us(vdd->no_video_since.earliest, PAI_MAX_US_WITHOUT_VIDEO);

	return ktime_sub_us(limit, host_start_us + HOST_JITTER_US);
}

/* Ends a claim, but leaves VDD on for a moment, in case another claim follows. */
void pai_vdd_linger(struct pai_vdd *vdd, u32 host_start_us)
{
	rt_mutex_lock(&vdd->lock);
	switch_off_at(vdd, ktime_add_us(vdd->no_video_since.earliest, LINGER_US));
	vdd->claim_by = min(vdd->claim_by, last_host_start(vdd, host_start_us));
	rt_mutex_unlock(&vdd->lock);
}

/* Returns with VDD off, and with nothing planned. */
void pai_vdd_off(struct pai_vdd *vdd)
{
	rt_mutex_lock(&vdd->lock);
	switch_off_at(vdd, 0);
	rt_mutex_unlock(&vdd->lock);
}

/* Powers an EEPROM that hangs on VDD, until pai_vdd_end_pulse() or pai_vdd_keep_for_modeset(). */
int pai_vdd_begin_pulse(struct pai_vdd *vdd)
{
	int err;

	rt_mutex_lock(&vdd->lock);
	/* A VDD that lingers has too little of its 50 ms left for a read. */
	if (vdd->plan == PAI_VDD_SWITCH_OFF) {
		pai_sleep_until(vdd->alarm.due_at);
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
	rt_mutex_unlock(&vdd->lock);

	return err;
}

/* Switches on an EEPROM's rail that VDD feeds. If VDD were off, that would switch VDD on too. */
int pai_vdd_feed_eeprom(struct pai_vdd *vdd)
{
	int err;

	rt_mutex_lock(&vdd->lock);
	err = vdd->on ? pai_rail_on(&vdd->vedid) : -EBUSY;
	rt_mutex_unlock(&vdd->lock);

	return err;
}

void pai_vdd_end_pulse(struct pai_vdd *vdd)
{
	rt_mutex_lock(&vdd->lock);
	switch_off(vdd);
	rt_mutex_unlock(&vdd->lock);
}

/* Ends a pulse, but leaves VDD on for as long as a modeset could still send video in time. */
void pai_vdd_keep_for_modeset(struct pai_vdd *vdd, u32 host_start_us)
{
	ktime_t last_start;

	rt_mutex_lock(&vdd->lock);
	last_start = min(ktime_add_us(vdd->no_video_since.earliest, KEEP_US),
			 last_host_start(vdd, host_start_us));

	/* Even a modeset that came at once would have to wait for VDD to settle. */
	if (max(pai_now(), after_edge(vdd, pai_readying_us(vdd->wired, vdd->board))) < last_start)
		set_plan(vdd, PAI_VDD_SWITCH_OFF, last_start);
	else
		switch_off(vdd);
	rt_mutex_unlock(&vdd->lock);
}

void pai_vdd_await_off_time(struct pai_vdd *vdd)
{
	rt_mutex_lock(&vdd->lock);
	if (!vdd->on)
		pai_off_time_await(&vdd->off_time);
	rt_mutex_unlock(&vdd->lock);
}

/* Another kernel has had the board, and may have had VDD on until just now. */
void pai_vdd_restart_off_time(struct pai_vdd *vdd)
{
	rt_mutex_lock(&vdd->lock);
	if (!stayed_up(vdd))
		pai_off_time_restart(&vdd->off_time);
	rt_mutex_unlock(&vdd->lock);
}

bool pai_vdd_is_on(const struct pai_vdd *vdd)
{
	return READ_ONCE(vdd->on);
}

/* Tells whether VDD can rise before a host that takes @host_start_us, and keep its 50 ms. */
bool pai_vdd_leaves_time_for(const struct pai_vdd *vdd, u32 host_start_us)
{
	return longest_readying_us(vdd) + host_start_us < PAI_MAX_US_WITHOUT_VIDEO;
}

/* Tells whether the 50 ms apply, and the board's own waits leave any of them. */
bool pai_vdd_can_be_timed(const struct pai_vdd *vdd)
{
	return !vdd->wired->may_wait_for_video && pai_vdd_leaves_time_for(vdd, 0);
}

/* Gives a node that could make VDD's rise wait for an off time, after prepare has returned. */
const struct device_node *pai_vdd_may_be_held_up_by(const struct pai_vdd *vdd)
{
	const struct pai_supply *supply = &vdd->board->vdd;
	const struct device_node *node = vdd->board->vdd_sharer;
	unsigned int i;

	for (i = supply->switch_index + 1; !node && i < supply->length; i++)
		if (supply->chain[i].off_on_delay_us)
			node = supply->chain[i].node;

	return node;
}

/*
 * Gives how long VDD was on without video, up to @until or its fall, if that was certainly
 * more than its 50 ms; otherwise 0. The caller knows the cause, and reports it. If the answer
 * depends on when exactly VDD rose, this gives 0 and leaves a hint.
 */
u32 pai_vdd_overdue_ms(const struct pai_vdd *vdd, ktime_t until)
{
	const struct pai_edge *since = &vdd->no_video_since;
	bool has_had_video = since->latest > vdd->rose.latest;
	u32 least_us, most_us;

	if (stayed_up(vdd) || (vdd->wired->may_wait_for_video && !has_had_video))
		return 0;

	if (!pai_vdd_is_on(vdd))
		until = vdd->switched_off_at;
	least_us = pai_us_between(since->latest, until);
	most_us = pai_us_between(since->earliest, until);
	/* A regulator most likely switched as soon as it was asked, and only returned late. */
	if (least_us > PAI_MAX_US_WITHOUT_VIDEO)
		return DIV_ROUND_UP(vdd->board->has_enable ? least_us : most_us, 1000);

	if (most_us > PAI_MAX_US_WITHOUT_VIDEO &&
	    !pai_is_reported(vdd->findings, PAI_FINDING_VDD_MAY_WAIT))
		pai_report(vdd->findings, PAI_FINDING_VDD_MAY_WAIT,
			   "VDD may have been on for %u ms without video, and the known models allow %d: %sshorten power-supply's start-up delay, if the board can do with less",
			   DIV_ROUND_UP(most_us, 1000), PAI_MAX_US_WITHOUT_VIDEO / 1000,
			   vdd->board->has_enable ? "unless enable-gpios cuts VDD, " : "");
	return 0;
}

int pai_vdd_init(struct pai_vdd *vdd, const struct pai_board *board, const struct pai_wired *wired,
		 struct pai_timeline *timeline, struct pai_findings *findings)
{
	int err;

	vdd->board = board;
	vdd->wired = wired;
	vdd->timeline = timeline;
	vdd->findings = findings;
	vdd->unclaimed = true;
	rt_mutex_init(&vdd->lock);

	/* The tree does not say whether the enable pin cuts VDD, or is only a signal. */
	err = pai_rail_get(&vdd->rail, &board->vdd, board->has_enable ?
			   PAI_FINDING_VDD_SUPPLY_HELD_ON : PAI_FINDING_VDD_HELD_ON, findings);
	if (!err && board->eeprom_on_vdd)
		err = pai_rail_get(&vdd->vedid, &board->vedid, PAI_MAY_BE_SHARED, findings);
	if (!err && board->has_enable)
		err = pai_pin_get(&vdd->enable, "enable", PAI_OUTPUT, findings);
	if (err)
		return err;

	pai_off_time_init(&vdd->off_time, &vdd->rail, &wired->desc.delay_us);
	return pai_alarm_init(&vdd->alarm, findings->dev, carry_plan_out);
}

/* Takes VDD as the bootloader left it, and returns whether that is on. */
bool pai_vdd_take_over(struct pai_vdd *vdd)
{
	/*
	 * Only a consumer that has enabled a regulator can disable it. That also keeps the
	 * regulator core from switching it off as unused.
	 */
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
