// SPDX-License-Identifier: GPL-2.0
/* What the host, the user, the neighbour and the suppliers can do to a board. */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/hash.h>
#include <linux/pm.h>
#include <linux/regulator/consumer.h>

#include <drm/drm_connector.h>
#include <drm/drm_device.h>
#include <drm/drm_modes.h>
#include <drm/drm_panel.h>

#include "bench.h"

/* Short waits end both before and after VDD's 42 ms of lingering, and its limit of 50 ms. */
#define LONGEST_SHORT_WAIT_US	60000
/* A long wait is longer than any off time, and the system sleeps for less than any. */
#define LONG_WAIT_MS		1100
#define ASLEEP_MS		100
/* The neighbour holds its rails for this long, which ends early in a slow host's start. */
#define BLIP_MS			16
/* A late blip begins in the middle of an off time. */
#define LATE_BLIP_AFTER_MS	200
/* The driver does not repeat a failed read at once. */
#define READ_AGAIN_MS		5100

static void wait_us(unsigned int us)
{
	usleep_range(us, us + 1);
}

static void wait_ms(unsigned int ms)
{
	wait_us(ms * 1000);
}

/* Gives a number from 1 to @limit, which differs from step to step but not from run to run. */
static unsigned int vary(unsigned int limit)
{
	return 1 + hash_32(bench.steps ^ hash_64(bench.wiring, 32), 31) % limit;
}

/* Time passes on a CPU that no other task can have, unless the kernel is preemptible. */
static void spin_ms(unsigned int ms)
{
	begin_activity(CPU_STALLS);
	mdelay(ms);
	end_activity(CPU_STALLS);
}

static void host_start(void)
{
	enum event event = bench.history[(bench.steps - 1) % HISTORY_LENGTH];

	begin_activity(HOST_STARTS);
	bench.starts++;
	if (has(ANY_VIDEO_FIRST))
		set_line(LINE_VIDEO, 1);
	drm_panel_prepare(bench.panel);

	if (event == BUSY_START) {
		begin_activity(CPU_IS_BUSY);
		wait_ms(BUSY_START_MS);
	}

	if (event == SPINNING_START)
		spin_ms(STATED_START_MS);
	else if (has(W(SLOW_HOST) | W(SLOW_HOST_STATED)))
		wait_ms(STATED_START_MS);
	else if (has(W(HOST_QUICKER_THAN_STATED)))
		wait_ms(QUICKER_START_MS);

	set_line(LINE_VIDEO, 1);
	drm_panel_enable(bench.panel);
	bench.host_is_on = true;
	end_activity(HOST_STARTS);
	if (event == BUSY_START)
		end_activity(CPU_IS_BUSY);
}

static void host_stop(void)
{
	if (!bench.host_is_on)
		return;

	begin_activity(HOST_STOPS);
	bench.host_is_on = false;
	drm_panel_disable(bench.panel);
	if (!has(W(HOST_STOPS_LATE)))
		set_line(LINE_VIDEO, 0);
	if (has(W(HOST_UNPREPARES_LATE)))
		wait_ms(LATE_UNPREPARE_MS);

	drm_panel_unprepare(bench.panel);
	if (has(W(HOST_STOPS_LATE))) {
		wait_ms(LATE_STOP_MS);
		set_line(LINE_VIDEO, 0);
	}
	end_activity(HOST_STOPS);
}

/*
 * On a lit panel, this is a mode change. In a busy start, other tasks delay the host. In a
 * spinning start, a slow host keeps the CPU to itself.
 */
static void set_mode(void)
{
	host_stop();
	host_start();
}

static void short_wait(void)
{
	wait_us(vary(LONGEST_SHORT_WAIT_US));
}

static void long_wait(void)
{
	wait_ms(LONG_WAIT_MS);
	/* Behind a host that is known to send video first, a blank screen keeps its VDD. */
	if (!bench.host_is_on && !bench.lines[LINE_BIST] && !has(W(VIDEO_FIRST_STATED)))
		judge_rest();
}

/* A line on a serial console does this. The driver's thread then catches up. */
static void stall(void)
{
	spin_ms(STALL_MS);
	wait_ms(1);
}

static void tell_backlight(int (*call)(struct device *dev), bool resuming)
{
	struct device *dev = &bench.backlight->dev;
	const struct dev_pm_ops *core = dev->class->pm;

	KUNIT_EXPECT_EQ(bench.test, (resuming ? core->resume : core->suspend)(dev), 0);
	KUNIT_EXPECT_EQ(bench.test, call(dev->parent), 0);
}

/* The devices' own callbacks, in the order that the driver's device links give them. */
static void suspend(void)
{
	bool was_on = bench.host_is_on;

	/* The freezer waits for an EDID read that is under way, before any device suspends. */
	__flush_workqueue(system_freezable_wq);
	host_stop();
	KUNIT_EXPECT_EQ(bench.test, pm_generic_suspend(bench.panel->dev), 0);
	if (bench.backlight)
		tell_backlight(pm_generic_suspend, false);

	judge_sleep();
	wait_ms(ASLEEP_MS);
	judge_rest();

	if (bench.backlight)
		tell_backlight(pm_generic_resume, true);
	bench.could_wait_at = ktime_get();
	bench.starts = 0;
	KUNIT_EXPECT_EQ(bench.test, pm_generic_resume(bench.panel->dev), 0);
	if (was_on)
		host_start();
}

static void darken(void)
{
	KUNIT_EXPECT_EQ(bench.test, backlight_device_set_brightness(bench.backlight, 0), 0);
}

/* This is under the duty that a B156RW01 V0 may start at. */
static void dim(void)
{
	KUNIT_EXPECT_EQ(bench.test, backlight_device_set_brightness(bench.backlight, 1), 0);
}

static void switch_neighbour(bool on)
{
	bool is_on = bench.active_until[NEIGHBOUR_HOLDS] == KTIME_MAX;
	struct regulator **rail;

	if (on == is_on)
		return;

	begin_activity(NEIGHBOUR_HOLDS);
	bench.in_neighbour = current;
	for (rail = bench.neighbour; rail < bench.neighbour + NUM_NEIGHBOUR_RAILS; rail++)
		if (*rail && (on ? regulator_enable(*rail) : regulator_disable(*rail)))
			bench_fail("the neighbour cannot switch its rail");
	bench.in_neighbour = NULL;
	if (!on)
		end_activity(NEIGHBOUR_HOLDS);
}

static void neighbour_on(void)
{
	cancel_delayed_work_sync(&bench.blip);
	switch_neighbour(true);
}

static void neighbour_off(void)
{
	cancel_delayed_work_sync(&bench.blip);
	switch_neighbour(false);
}

static void blip_work(struct work_struct *work)
{
	bool is_on = bench.active_until[NEIGHBOUR_HOLDS] == KTIME_MAX;

	switch_neighbour(!is_on);
	if (!is_on)
		schedule_delayed_work(&bench.blip, msecs_to_jiffies(BLIP_MS));
}

/* The neighbour lets go in the middle of the next event. */
static void neighbour_blip(void)
{
	neighbour_on();
	schedule_delayed_work(&bench.blip, msecs_to_jiffies(BLIP_MS));
}

/* The neighbour both takes its rails and lets them go in the middle of the next event. */
static void neighbour_late_blip(void)
{
	neighbour_off();
	schedule_delayed_work(&bench.blip, msecs_to_jiffies(LATE_BLIP_AFTER_MS));
}

/* This makes the driver read a corrupt EEPROM again. */
static void list_modes(void)
{
	struct drm_connector *connector = bench.connector;
	struct drm_display_mode *mode, *next;

	mutex_lock(&connector->dev->mode_config.mutex);
	KUNIT_EXPECT_GT(bench.test, drm_panel_get_modes(bench.panel, connector), 0);
	list_for_each_entry_safe(mode, next, &connector->probed_modes, head) {
		list_del(&mode->head);
		drm_mode_destroy(connector->dev, mode);
	}
	mutex_unlock(&connector->dev->mode_config.mutex);
}

static void toggle_self_test(void)
{
	bool run = !bench.lines[LINE_BIST];

	bench_self_test(run);
	if (!run)
		end_activity(SELF_TEST_STOPS);
	if (bench.lines[LINE_BIST] != run)
		bench_fail("self_test took %d, but BIST does not follow", run);
}

/* Makes one of the next few writes fail, to the PMIC or to a pin of the panel's own. */
static void fail_once(bool after_acting)
{
	bench.fails_after_acting = after_acting;
	if (!atomic_read(&bench.fail_in))
		atomic_set(&bench.fail_in, vary(6));
}

static void fail_before_acting(void)
{
	fail_once(false);
}

static void fail_after_acting(void)
{
	fail_once(true);
}

static void fail_either_way(void)
{
	fail_once(vary(14) > 7);
}

static void (* const actions[NUM_EVENTS])(void) = {
	[ON] = set_mode, [OFF] = host_stop, [SHORT_WAIT] = short_wait, [LONG_WAIT] = long_wait,
	[SUSPEND] = suspend, [DARKEN] = darken, [DIM] = dim, [NEIGHBOUR_ON] = neighbour_on,
	[NEIGHBOUR_OFF] = neighbour_off, [NEIGHBOUR_BLIP] = neighbour_blip,
	[LIST_MODES] = list_modes, [SELF_TEST] = toggle_self_test,
	[FAIL_EITHER_WAY] = fail_either_way,
	[FAIL_BEFORE_ACTING] = fail_before_acting, [FAIL_AFTER_ACTING] = fail_after_acting,
	[BUS_COMES] = bench_add_bus, [NEIGHBOUR_LATE_BLIP] = neighbour_late_blip,
	[BUSY_START] = set_mode, [SPINNING_START] = set_mode, [STALL] = stall,
};

const char * const event_names[NUM_EVENTS] = {
	NAMED(ON), NAMED(OFF), NAMED(SHORT_WAIT), NAMED(LONG_WAIT), NAMED(SUSPEND), NAMED(DARKEN),
	NAMED(DIM), NAMED(NEIGHBOUR_ON), NAMED(NEIGHBOUR_OFF), NAMED(NEIGHBOUR_BLIP),
	NAMED(LIST_MODES), NAMED(SELF_TEST), NAMED(FAIL_BEFORE_ACTING), NAMED(FAIL_AFTER_ACTING),
	NAMED(BUS_COMES), NAMED(NEIGHBOUR_LATE_BLIP), NAMED(BUSY_START), NAMED(SPINNING_START),
	NAMED(STALL), NAMED(FAIL_EITHER_WAY),
};

/* An event does not apply where the board lacks the part that it acts on. */
bool event_applies(u64 wiring, enum event event)
{
	switch (event) {
	case DARKEN:
	case DIM:
		return !(wiring & W(NO_BACKLIGHT));
	case NEIGHBOUR_ON:
	case NEIGHBOUR_OFF:
	case NEIGHBOUR_BLIP:
		return ~wiring & (W(VDD_ALONE) | W(VLED_ALONE) | W(VEDID_ALONE));
	case LIST_MODES:
		return !(wiring & W(NO_EEPROM)) && wiring & W(CORRUPT_EEPROM);
	case SELF_TEST:
		return wiring & W(TEST_PINS);
	case FAIL_EITHER_WAY:
		return has_pmic_parent(wiring) ||
		       wiring & (W(VDD_BY_PMIC) | W(VLED_CHILD_OF_PMIC) | W(ENABLE_CUTS_VDD) |
				 W(ENABLE_IS_SIGNAL) | W(LED_EN_BY_PANEL) | W(RESET_PIN) |
				 W(TEST_PINS));
	default:
		return true;
	}
}

void play(enum event event)
{
	bench.history[bench.steps++ % HISTORY_LENGTH] = event;
	actions[event]();
	judge_step();
	/* Reading status costs more than most events do, and many events move no line. */
	if (bench.has_news || event == ON || event == OFF)
		judge_status();
}

void events_start(void)
{
	INIT_DELAYED_WORK(&bench.blip, blip_work);
}

/* Whatever has happened, the panel lights, a sound EEPROM is read, and everything goes off. */
void events_finish(void)
{
	play(NEIGHBOUR_OFF);
	if (bench.bus_is_missing)
		play(BUS_COMES);
	if (bench.backlight)
		play(DIM);
	play(ON);

	if (!has(W(NO_EEPROM))) {
		if (!bench.eeprom_is_sound) {
			wait_ms(READ_AGAIN_MS);
			bench.eeprom_is_sound = true;
			play(LIST_MODES);
		}
		play(LONG_WAIT);
		if (!status_shows_the_edid())
			bench_fail("the EDID is not read");
	}

	play(OFF);
	play(SUSPEND);
	judge_status();
	judge_faults();
}
