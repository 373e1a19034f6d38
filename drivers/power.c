// SPDX-License-Identifier: GPL-2.0
/*
 * The power sequence. Each step stamps its edge, and the next sleeps only for
 * what remains of its deadline, so waits overlap wherever the rules let them.
 * Every entry point may be called twice, or without its pair.
 */

#include <linux/device.h>
#include <linux/gpio/consumer.h>

#include "findings.h"
#include "power.h"

/* The longest that the driver plans to leave VDD without video: the rest is for scheduling. */
#define VDD_BUDGET_US	(PAI_MAX_US_WITHOUT_VIDEO - 5000)
/* How long VDD waits for video to come back, which spares a mode change the off time. */
#define VDD_LINGER_US	25000
/* The regulator core may sleep for a start-up delay in whole ticks. */
#define STARTUP_OVERSHOOT_US	10000

static ktime_t after(const struct pai_power *power, ktime_t edge, enum pai_delay delay)
{
	return ktime_add_us(edge, power->desc->delay_us[delay]);
}

static ktime_t mark(struct pai_power *power, enum pai_step step)
{
	ktime_t now = pai_now();

	pai_timeline_mark(&power->timeline, power->dev, step, now);
	return now;
}

static bool plugged_in(struct pai_power *power)
{
	bool open = power->detect && !gpiod_get_value_cansleep(power->detect);

	if (open && !power->unplugged)
		dev_warn(power->dev,
			 "detect-gpios: the loop is open, so the rails stay off; check the cable, and the GPIO's polarity\n");

	power->unplugged = open;
	return !open;
}

static void vdd_off(struct pai_power *power)
{
	power->vdd_expires = 0;
	if (!power->vdd.held)
		return;

	pai_rail_off(&power->vdd);
	if (!power->vdd.held && pai_rail_fell_at(&power->vdd) > power->no_video_since)
		mark(power, PAI_VDD_OFF);
}

static void wait_out_off_time(struct pai_power *power)
{
	ktime_t fell_at;

	/* Another consumer may cycle a shared rail while we sleep. */
	do {
		fell_at = pai_rail_fell_at(&power->vdd);
		if (fell_at)
			pai_sleep_until(after(power, after(power, fell_at, PAI_VDD_FALL),
					      PAI_VDD_OFF_TIME));
	} while (fell_at != pai_rail_fell_at(&power->vdd));
}

/* Returns with VDD risen and claimed. */
static int vdd_on(struct pai_power *power)
{
	ktime_t called, switched;
	int err;

	/* The worker may be late; the deadline decides, not who takes the lock first. */
	if (power->vdd_expires && pai_now() >= power->vdd_expires)
		vdd_off(power);

	if (!plugged_in(power))
		return -ENXIO;

	power->vdd_expires = 0;
	if (power->vdd.held)
		return 0;

	wait_out_off_time(power);

	called = pai_now();
	err = pai_rail_on(&power->vdd);
	if (err)
		return err;

	/*
	 * The call waits for a parent rail before it switches, and for the start-up
	 * delay after. The rise counts from the latest edge possible, the 50 ms from the earliest.
	 */
	switched = ktime_sub_us(pai_now(), power->vdd.startup_us);
	power->no_video_since = max(called, ktime_sub_us(switched, STARTUP_OVERSHOOT_US));
	if (pai_rail_stayed_up(&power->vdd))
		return 0;

	pai_timeline_mark(&power->timeline, power->dev, PAI_VDD_ON, power->no_video_since);
	pai_sleep_until(after(power, switched, PAI_VDD_RISE));
	return 0;
}

/* A sleeping worker, since a delayed one would be late by up to two ticks. */
static void vdd_expiry_work(struct work_struct *work)
{
	struct pai_power *power = container_of(work, struct pai_power, vdd_expiry);

	mutex_lock(&power->lock);
	while (power->vdd_expires > pai_now()) {
		ktime_t deadline = power->vdd_expires;

		mutex_unlock(&power->lock);
		pai_sleep_until(deadline);
		mutex_lock(&power->lock);
	}
	if (power->vdd_expires)
		vdd_off(power);
	mutex_unlock(&power->lock);
}

static void vdd_expire_at(struct pai_power *power, ktime_t deadline)
{
	power->vdd_expires = deadline;
	queue_work(system_highpri_wq, &power->vdd_expiry);
}

/* Video has ended by now, at the latest. */
static void vdd_off_after_video(struct pai_power *power)
{
	if (power->vdd.held)
		pai_sleep_until(after(power, pai_now(), PAI_VIDEO_OFF_TO_VDD_OFF));
	vdd_off(power);
}

static void vdd_release(struct pai_power *power)
{
	/* A claim at the last moment must still leave this host its time to start video. */
	u32 host_us = min_t(u32, power->timeline.measured_us[PAI_SPAN_HOST_START], VDD_BUDGET_US);
	u32 linger_us = min_t(u32, VDD_BUDGET_US - host_us, VDD_LINGER_US);
	ktime_t deadline = ktime_add_us(power->no_video_since, linger_us);

	power->owner = PAI_NOBODY;

	if (power->vdd.held && !power->asleep &&
	    deadline > after(power, pai_now(), PAI_VIDEO_OFF_TO_VDD_OFF))
		vdd_expire_at(power, deadline);
	else
		vdd_off_after_video(power);
}

static void light_off(struct pai_power *power)
{
	ktime_t pwm_off = 0, dark = 0, vled_down;

	if (power->lit) {
		/* LED_EN fell at least the backlight's own delay before the call returned. */
		pai_light_off(&power->light);
		dark = ktime_sub_ms(pai_now(), power->light.off_delay_ms);
		pai_timeline_mark(&power->timeline, power->dev, PAI_LED_OFF, dark);
		pwm_off = mark(power, PAI_PWM_OFF);
		power->video_needed_until = after(power, dark, PAI_LED_OFF_TO_VIDEO_OFF);
		power->lit = false;
	}

	if (!power->vled.held)
		return;

	pai_sleep_until(after(power, pwm_off, PAI_PWM_OFF_TO_VLED_OFF));
	pai_rail_off(&power->vled);
	if (pai_rail_stayed_up(&power->vled))
		return;

	/* With no backlight, VLED is what switches the light. */
	vled_down = after(power, mark(power, PAI_VLED_OFF), PAI_VLED_FALL);
	power->video_needed_until = max(power->video_needed_until,
					after(power, vled_down, power->light.backlight ?
					      PAI_VLED_OFF_TO_VIDEO_OFF :
					      PAI_LED_OFF_TO_VIDEO_OFF));
}

static void light_on(struct pai_power *power, ktime_t video_on)
{
	ktime_t led_due = after(power, video_on, PAI_VIDEO_TO_LED);
	ktime_t pwm_due = ktime_sub_ms(led_due, power->light.on_delay_ms);

	if (power->vled.regulator && !pai_rail_stayed_up(&power->vled)) {
		ktime_t vled_up;

		pai_sleep_until(after(power, video_on, PAI_VIDEO_TO_VLED));
		if (!power->light.backlight)
			pai_sleep_until(led_due);
		if (pai_rail_on(&power->vled))
			return;

		vled_up = after(power, mark(power, PAI_VLED_ON), PAI_VLED_RISE);
		pwm_due = max(pwm_due, after(power, vled_up, PAI_VLED_TO_PWM));
	} else if (pai_rail_on(&power->vled)) {
		return;
	}

	if (!power->light.backlight)
		return;

	pai_sleep_until(pwm_due);
	power->lit = true;
	if (pai_light_on(&power->light, &power->timeline))
		light_off(power);
}

static void set_bist(struct pai_power *power, bool high)
{
	gpiod_set_value_cansleep(power->bist, high);
	power->self_test = high;
}

static void video_started(struct pai_power *power)
{
	ktime_t video_on = mark(power, PAI_VIDEO_ON);
	u32 late_us = pai_us_between(power->no_video_since, video_on);

	if (late_us > PAI_MAX_US_WITHOUT_VIDEO && !pai_rail_stayed_up(&power->vdd) &&
	    !power->slow_host_reported) {
		pai_report(power->findings,
			   "VDD was on for %u ms before video, over the limit of %d: shorten power-supply's start-up delay, or the display driver's time from prepare to enable",
			   late_us / 1000, PAI_MAX_US_WITHOUT_VIDEO / 1000);
		power->slow_host_reported = true;
	}

	power->video = true;
	if (!power->asleep)
		light_on(power, video_on);
}

/* Returns once video may stop. */
static void video_stopping(struct pai_power *power)
{
	light_off(power);
	if (!power->video)
		return;

	pai_sleep_until(power->video_needed_until);
	if (power->self_test)
		set_bist(power, false);
	power->no_video_since = mark(power, PAI_VIDEO_OFF);
	power->video = false;
}

static void switch_off(struct pai_power *power)
{
	video_stopping(power);
	if (power->owner != PAI_NOBODY)
		vdd_release(power);
}

void pai_power_prepare(struct pai_power *power)
{
	mutex_lock(&power->lock);
	if (power->owner == PAI_SELF_TEST)
		switch_off(power);

	if (power->video && power->owner == PAI_HOST)
		goto unlock;

	if (power->video || !vdd_on(power)) {
		power->owner = PAI_HOST;
		mark(power, PAI_PREPARED);
	}
unlock:
	mutex_unlock(&power->lock);
}

void pai_power_enable(struct pai_power *power)
{
	mutex_lock(&power->lock);
	if (power->owner == PAI_HOST && power->vdd.held && !power->video)
		video_started(power);
	else if (power->video && power->timeline.started[PAI_SPAN_HOST_START])
		mark(power, PAI_VIDEO_ON);	/* the bootloader's video, but it times the host */
	mutex_unlock(&power->lock);
}

void pai_power_disable(struct pai_power *power)
{
	mutex_lock(&power->lock);
	if (power->owner != PAI_SELF_TEST)
		video_stopping(power);
	mutex_unlock(&power->lock);
}

void pai_power_unprepare(struct pai_power *power)
{
	mutex_lock(&power->lock);
	switch_off(power);
	mutex_unlock(&power->lock);
}

/* The display driver may have had its turn, or not yet, so VDD stays while video may run. */
static void fall_asleep(struct pai_power *power, bool suspending)
{
	mutex_lock(&power->lock);
	power->asleep = true;

	/* No host will end the bootloader's video, and by suspend_late a GPIO expander is deaf. */
	if (power->owner == PAI_SELF_TEST || (suspending && power->owner == PAI_BOOTLOADER))
		switch_off(power);

	light_off(power);
	if (power->owner == PAI_NOBODY)
		vdd_off_after_video(power);
	mutex_unlock(&power->lock);

	cancel_work_sync(&power->vdd_expiry);
}

void pai_power_suspend(struct pai_power *power)
{
	fall_asleep(power, true);
}

/* No display driver has stopped the video, but the SoC is about to. */
void pai_power_suspend_late(struct pai_power *power)
{
	mutex_lock(&power->lock);
	pai_sleep_until(power->video_needed_until);
	vdd_off(power);
	mutex_unlock(&power->lock);
}

/* A display driver that slept through suspend expects the panel as it left it. */
void pai_power_resume_early(struct pai_power *power)
{
	mutex_lock(&power->lock);
	if (power->owner == PAI_HOST && vdd_on(power)) {
		power->owner = PAI_NOBODY;
		power->video = false;
	}
	mutex_unlock(&power->lock);
}

/* If the display driver resumed first, the light has waited until its own devices are back. */
void pai_power_resume(struct pai_power *power)
{
	mutex_lock(&power->lock);
	power->asleep = false;
	if (power->video)
		light_on(power, pai_now());
	mutex_unlock(&power->lock);
}

void pai_power_shutdown(struct pai_power *power)
{
	fall_asleep(power, false);

	/* If the display driver does not stop the video, the reset will. */
	mutex_lock(&power->lock);
	pai_sleep_until(power->video_needed_until);
	mutex_unlock(&power->lock);
}

static bool found_lit(struct pai_power *power)
{
	if (!pai_rail_stayed_up(&power->vdd))
		return false;
	if (power->vled.regulator && !pai_rail_stayed_up(&power->vled))
		return false;

	return !power->light.backlight || pai_light_is_on(&power->light);
}

/* Takes the panel over as the bootloader left it: kept if it is lit, or else switched off. */
void pai_power_start(struct pai_power *power)
{
	bool lit = found_lit(power);

	mutex_init(&power->lock);
	INIT_WORK(&power->vdd_expiry, vdd_expiry_work);

	/* A rail can be switched off, or saved from the regulator core, only once it is held. */
	if (pai_rail_stayed_up(&power->vdd))
		pai_rail_on(&power->vdd);
	if (pai_rail_stayed_up(&power->vled))
		pai_rail_on(&power->vled);

	if (power->light.backlight && pai_light_is_on(&power->light))
		power->lit = true;
	else if (power->light.backlight)
		pai_light_off(&power->light);

	if (lit && power->vdd.held) {
		power->owner = PAI_BOOTLOADER;
		power->video = true;
		return;
	}

	light_off(power);
	vdd_off(power);
}

void pai_power_stop(struct pai_power *power)
{
	mutex_lock(&power->lock);
	power->asleep = true;
	switch_off(power);
	vdd_off_after_video(power);
	mutex_unlock(&power->lock);

	cancel_work_sync(&power->vdd_expiry);
	if (power->light.backlight)
		pai_light_release(&power->light);
}

bool pai_power_plugged_in(struct pai_power *power)
{
	bool plugged;

	mutex_lock(&power->lock);
	plugged = plugged_in(power);
	mutex_unlock(&power->lock);

	return plugged;
}

bool pai_power_has_video(struct pai_power *power)
{
	bool video;

	mutex_lock(&power->lock);
	video = power->video;
	mutex_unlock(&power->lock);

	return video;
}

/* Powers an EEPROM that hangs on VDD. If the read hangs, VDD goes off under it, on time. */
int pai_power_borrow_vdd(struct pai_power *power)
{
	int err = 0;

	mutex_lock(&power->lock);
	if (power->owner == PAI_NOBODY) {
		err = power->asleep ? -EBUSY : vdd_on(power);
		if (!err)
			vdd_expire_at(power, ktime_add_us(power->no_video_since, VDD_BUDGET_US));
	}
	mutex_unlock(&power->lock);

	return err;
}

void pai_power_return_vdd(struct pai_power *power)
{
	mutex_lock(&power->lock);
	if (power->owner == PAI_NOBODY)
		vdd_off(power);
	mutex_unlock(&power->lock);
}

/* On a panel that is off, the test pattern stands in for video through the usual sequence. */
static int start_self_test(struct pai_power *power)
{
	int err;

	if (power->video) {
		set_bist(power, true);
		return 0;
	}

	if (power->owner != PAI_NOBODY || power->asleep)
		return -EBUSY;

	err = vdd_on(power);
	if (err)
		return err;

	power->owner = PAI_SELF_TEST;
	set_bist(power, true);
	video_started(power);
	return 0;
}

int pai_power_self_test(struct pai_power *power, bool run)
{
	int err = 0;

	mutex_lock(&power->lock);
	if (run)
		err = start_self_test(power);
	else if (power->owner == PAI_SELF_TEST)
		switch_off(power);
	else
		set_bist(power, false);
	mutex_unlock(&power->lock);

	return err;
}
