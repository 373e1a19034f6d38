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

/* To either side of VDD's lingering, and of its 50 ms. */
#define LONGEST_SHORT_WAIT_US	60000
/* Longer than any off time. */
#define LONG_WAIT_MS		1100
/* Shorter than any. */
#define ASLEEP_MS		100
/* It ends early in a slow host's start. */
#define BLIP_MS			16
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

/* The same at each run, but another at each step. */
static unsigned int vary(unsigned int limit)
{
	return 1 + hash_32(bench.steps ^ hash_64(bench.wiring, 32), 31) % limit;
}

static void begin(enum activity activity)
{
	WRITE_ONCE(bench.active_until[activity], KTIME_MAX);
}

static void end(enum activity activity)
{
	WRITE_ONCE(bench.active_until[activity], ktime_get());
}

static void host_start(void)
{
	begin(HOST_STARTS);
	bench.starts++;
	if (has(ANY_VIDEO_FIRST))
		set_line(LINE_VIDEO, 1);
	drm_panel_prepare(bench.panel);

	if (has(W(HOST_SPINS)))
		mdelay(STATED_START_MS);
	else if (has(W(SLOW_HOST) | W(SLOW_HOST_STATED)))
		wait_ms(STATED_START_MS);
	else if (has(W(HOST_QUICKER_THAN_STATED)))
		wait_ms(QUICKER_START_MS);

	set_line(LINE_VIDEO, 1);
	drm_panel_enable(bench.panel);
	bench.host_is_on = true;
	end(HOST_STARTS);
}

static void host_stop(void)
{
	if (!bench.host_is_on)
		return;

	begin(HOST_STOPS);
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
	end(HOST_STOPS);
}

/* On a lit panel, this is a mode change. */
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

	host_stop();
	KUNIT_EXPECT_EQ(bench.test, pm_generic_suspend(bench.panel->dev), 0);
	if (bench.backlight)
		tell_backlight(pm_generic_suspend, false);

	judge_sleep();
	wait_ms(ASLEEP_MS);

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

	begin(NEIGHBOUR_HOLDS);
	bench.in_neighbour = current;
	for (rail = bench.neighbour; rail < bench.neighbour + NUM_NEIGHBOUR_RAILS; rail++)
		if (*rail && (on ? regulator_enable(*rail) : regulator_disable(*rail)))
			bench_fail("the neighbour cannot switch its rail");
	bench.in_neighbour = NULL;
	if (!on)
		end(NEIGHBOUR_HOLDS);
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

static void end_blip(struct work_struct *work)
{
	switch_neighbour(false);
}

/* The neighbour lets go in the middle of the next event. */
static void neighbour_blip(void)
{
	neighbour_on();
	schedule_delayed_work(&bench.blip, msecs_to_jiffies(BLIP_MS));
}

/* This makes the driver read the EDID again. */
static void list_modes(void)
{
	struct drm_connector *connector = bench.connector;
	struct drm_display_mode *mode, *next;

	begin(HOST_LISTS);
	mutex_lock(&connector->dev->mode_config.mutex);
	KUNIT_EXPECT_GT(bench.test, drm_panel_get_modes(bench.panel, connector), 0);
	list_for_each_entry_safe(mode, next, &connector->probed_modes, head) {
		list_del(&mode->head);
		drm_mode_destroy(connector->dev, mode);
	}
	mutex_unlock(&connector->dev->mode_config.mutex);
	end(HOST_LISTS);
}

static void toggle_self_test(void)
{
	bool run = !bench.lines[LINE_BIST];

	bench_self_test(run);
	if (!run)
		end(SELF_TEST_STOPS);
	if (bench.lines[LINE_BIST] != run)
		bench_fail("self_test took %d, but BIST does not follow", run);
}

/* One of the next few calls to the PMIC, or to a pin of the panel's own. */
static void fail_once(void)
{
	if (!atomic_read(&bench.fail_in))
		atomic_set(&bench.fail_in, vary(6));
}

static void (* const actions[NUM_EVENTS])(void) = {
	[ON] = set_mode, [OFF] = host_stop, [SHORT_WAIT] = short_wait, [LONG_WAIT] = long_wait,
	[SUSPEND] = suspend, [DARKEN] = darken, [DIM] = dim, [NEIGHBOUR_ON] = neighbour_on,
	[NEIGHBOUR_OFF] = neighbour_off, [NEIGHBOUR_BLIP] = neighbour_blip,
	[LIST_MODES] = list_modes, [SELF_TEST] = toggle_self_test, [FAIL_ONCE] = fail_once,
};

const char * const event_names[NUM_EVENTS] = {
	NAMED(ON), NAMED(OFF), NAMED(SHORT_WAIT), NAMED(LONG_WAIT), NAMED(SUSPEND), NAMED(DARKEN),
	NAMED(DIM), NAMED(NEIGHBOUR_ON), NAMED(NEIGHBOUR_OFF), NAMED(NEIGHBOUR_BLIP),
	NAMED(LIST_MODES), NAMED(SELF_TEST), NAMED(FAIL_ONCE),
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
		return !(wiring & W(NO_EEPROM));
	case SELF_TEST:
		return wiring & W(TEST_PINS);
	case FAIL_ONCE:
		return wiring & (ANY_PMIC_VDD | W(VLED_CHILD_OF_PMIC) | W(ENABLE_CUTS_VDD) |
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
	account_for_breaches();
}

void events_start(void)
{
	INIT_DELAYED_WORK(&bench.blip, end_blip);
}

/* Whatever has happened, the findings are true, a sound EEPROM is read, and all goes off. */
void events_finish(void)
{
	play(NEIGHBOUR_OFF);
	account_for_findings();

	if (!has(W(NO_EEPROM))) {
		play(ON);
		wait_ms(READ_AGAIN_MS);
		bench.eeprom_is_sound = true;
		play(LIST_MODES);
		play(LONG_WAIT);
		if (!strstr(bench_status(), "edid: AUO27EC"))
			bench_fail("the EDID is not read");
	}

	play(OFF);
	play(SUSPEND);
}
