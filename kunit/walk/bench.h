/* SPDX-License-Identifier: GPL-2.0 */
#ifndef WALK_BENCH_H
#define WALK_BENCH_H

/*
 * The real driver, bound to one wiring. Only the chips at the far end are stand-ins:
 *
 *   events.c -> drm_panel_*() -> the driver -> the kernel's cores -> parts.c -> judge.c
 */

#include <kunit/test.h>
#include <linux/ktime.h>
#include <linux/of.h>
#include <linux/workqueue.h>

#include "wirings.h"

/* The outputs of the GPIO chip, the PMIC, the PWM chip and the host. */
enum line {
	LINE_PARENT, LINE_SWITCH, LINE_ENABLE, LINE_RESET, LINE_VLED, LINE_LED_EN, LINE_VEDID,
	LINE_BIST, LINE_DETECT, LINE_PWM, LINE_VIDEO, NUM_LINES
};

/* The figures that the nodes state, and those of the hosts. */
#define SLOW_SWITCH_MS		20
#define SLOW_PARENT_MS		15
#define RESTING_SWITCH_MS	510
#define RESTING_PARENT_MS	1000
#define STATED_START_MS		90
#define QUICKER_START_MS	45
#define LATE_STOP_MS		37
#define LATE_UNPREPARE_MS	55

/* events.c explains them. */
enum event {
	END, ON, OFF, SHORT_WAIT, LONG_WAIT, SUSPEND, DARKEN, DIM, NEIGHBOUR_ON, NEIGHBOUR_OFF,
	NEIGHBOUR_BLIP, LIST_MODES, SELF_TEST, FAIL_ONCE, NUM_EVENTS
};

enum rule {
	EARLY_VIDEO, UNPOWERED_VIDEO, UNPOWERED_LIGHT, VDD_WITHOUT_VIDEO, OFF_TIME, VIDEO_TO_VDD,
	VIDEO_TO_VLED, VLED_TO_PWM, PWM_TO_LED, VIDEO_TO_LED, STARTUP_DUTY, LED_TO_PWM,
	PWM_TO_VLED, VLED_TO_VIDEO, LED_TO_VIDEO, VDD_IN_SLEEP, VLED_LEFT_ON, LIGHT_LEFT_ON,
	LEFT_DARK, NUM_RULES
};

/* What may be going on when a rule is broken. */
enum activity {
	NEIGHBOUR_HOLDS, HOST_STARTS, HOST_STOPS, HOST_LISTS, SELF_TEST_STOPS, SUPPLIER_FAILS,
	NUM_ACTIVITIES
};

#define NUM_NEIGHBOUR_RAILS	3
#define MAX_DEVICES		16
#define HISTORY_LENGTH		12

/**
 * struct bench - the board that is under test
 * @test: the case that runs
 * @wiring: its choices
 * @changes: connect the overlay's nodes
 * @devices: in the order in which they were made
 * @num_devices: the length of @devices
 * @panel: the driver's
 * @connector: the host's
 * @backlight: or NULL
 * @neighbour: its supplies, each of which may be NULL
 * @blip: lets them go while another event is under way
 * @debugfs: a mount of the bench's own
 * @buffer: in user space, as debugfs needs it
 * @lines: their levels; for the PWM, its duty in percent
 * @host_is_on: the host has set a mode
 * @fail_in: counts the driver's calls to its suppliers, and the one that makes it 0 fails
 * @pmic_is_mute: it has just failed to go off, and will not answer the next question
 * @in_neighbour: the task that is in one of the neighbour's calls, which never fail
 * @eeprom_is_sound: until then each read fails, so that the driver reads again
 * @active_until: when each activity last ended; KTIME_MAX while it lasts
 * @could_wait_at: when the driver last had a chance to wait before any host sends video
 * @starts: how often the host has started since then
 * @early_videos: how often video has come before VDD was ready
 * @steps: the number of events so far
 * @history: the latest of them
 */
struct bench {
	struct kunit *test;
	u64 wiring;
	struct of_changeset changes;
	struct device *devices[MAX_DEVICES];
	unsigned int num_devices;
	struct drm_panel *panel;
	struct drm_connector *connector;
	struct backlight_device *backlight;
	struct regulator *neighbour[NUM_NEIGHBOUR_RAILS];
	struct delayed_work blip;
	struct vfsmount *debugfs;
	char __user *buffer;

	unsigned int lines[NUM_LINES];
	bool host_is_on;
	atomic_t fail_in;
	bool pmic_is_mute;
	struct task_struct *in_neighbour;
	bool eeprom_is_sound;
	ktime_t active_until[NUM_ACTIVITIES];
	ktime_t could_wait_at;
	unsigned int starts;
	unsigned int early_videos;
	unsigned int steps;
	u8 history[HISTORY_LENGTH];
};

extern struct bench bench;

static inline bool has(u64 any_of)
{
	return bench.wiring & any_of;
}

/* bench.c */
void bench_start(struct kunit *test, u64 wiring);
const char *bench_status(void);
void bench_self_test(bool run);
__printf(1, 2) void bench_fail(const char *format, ...);

/* nodes.c */
struct device_node *find_node(const char *name);
struct device_node *connect_nodes(void);

/* parts.c */
int parts_register(struct kunit_suite *suite);
void parts_unregister(struct kunit_suite *suite);

/* events.c */
extern const char * const event_names[NUM_EVENTS];
bool event_applies(u64 wiring, enum event event);
void events_start(void);
void play(enum event event);
void events_finish(void);

/* judge.c */
extern const char * const rule_names[NUM_RULES];
void set_line(enum line line, unsigned int level);
bool eeprom_has_power(void);
void judge_start(void);
void judge_stop(void);
void judge_sleep(void);
void judge_step(void);

/* causes.c */
void causes_start(void);
void note_breach(enum rule rule, ktime_t from, ktime_t to);
void account_for_breaches(void);
void account_for_findings(void);

#endif
