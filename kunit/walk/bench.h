/* SPDX-License-Identifier: GPL-2.0 */
#ifndef WALK_BENCH_H
#define WALK_BENCH_H

/*
 * The real driver, bound to one wiring. Only the chips at the far end are stand-ins:
 *
 *   events.c -> drm_panel_*() -> the driver -> the kernel's cores -> parts.c -> judge.c
 *
 * causes.c accounts for each rule that the wires break, and status.c holds what the driver
 * says in debugfs against the wires.
 */

#include <kunit/test.h>
#include <linux/ktime.h>
#include <linux/of.h>
#include <linux/workqueue.h>

#include "wirings.h"

/* The outputs of the GPIO chip, the PMIC, the PWM chip and the host. */
enum line {
	LINE_PARENT, LINE_SWITCH, LINE_ENABLE, LINE_RESET, LINE_VLED, LINE_LED_EN, LINE_VEDID,
	LINE_BIST, LINE_DETECT, LINE_SELECT, LINE_PWM, LINE_VIDEO, NUM_LINES
};

/* The delays in the nodes, and how long the hosts take. */
#define SLOW_SWITCH_MS		20
#define SLOW_PARENT_MS		15
#define SWITCH_OFF_DELAY_MS	510
#define PARENT_OFF_DELAY_MS	1000
#define STATED_START_MS		90
#define QUICKER_START_MS	45
#define LATE_STOP_MS		37
#define LATE_UNPREPARE_MS	55
#define BUSY_START_MS		55
#define STALL_MS		52

/* What can happen to a board. Each has its function in events.c. */
enum event {
	END, ON, OFF, SHORT_WAIT, LONG_WAIT, SUSPEND, DARKEN, DIM, NEIGHBOUR_ON, NEIGHBOUR_OFF,
	NEIGHBOUR_BLIP, LIST_MODES, SELF_TEST, FAIL_EITHER_WAY,
	/* The events from here on are not played in every order, but only where a case asks. */
	NUM_ORDERED_EVENTS,
	BUS_COMES = NUM_ORDERED_EVENTS, NEIGHBOUR_LATE_BLIP, BUSY_START, SPINNING_START, STALL,
	FAIL_BEFORE_ACTING, FAIL_AFTER_ACTING, NUM_EVENTS
};

enum rule {
	EARLY_VIDEO, UNPOWERED_VIDEO, UNPOWERED_LIGHT, VDD_WITHOUT_VIDEO, OFF_TIME, VIDEO_TO_VDD,
	VIDEO_TO_VLED, VLED_TO_PWM, PWM_TO_LED, VIDEO_TO_LED, STARTUP_DUTY, LED_TO_PWM,
	PWM_TO_VLED, VLED_TO_VIDEO, LED_TO_VIDEO, VDD_IN_SLEEP, VLED_LEFT_ON, LIGHT_LEFT_ON,
	PIN_LEFT_ON, REFERENCE_KEPT, LEFT_DARK, NUM_RULES
};

/* The driver's findings, by the symbols of its own list. */
enum finding {
	NO_FINDING,
#define DRIVER_FINDING(symbol, name, weight) FINDING_##symbol,
#define TOOL_FINDING(symbol, name, weight)
#include "../../drivers/board/finding-list.h"
#undef DRIVER_FINDING
#undef TOOL_FINDING
	NUM_FINDINGS
};

/* What may be going on when a rule is broken. */
enum activity {
	NEIGHBOUR_HOLDS, HOST_STARTS, HOST_STOPS, EEPROM_IS_READ, SELF_TEST_STOPS, SUPPLIER_FAILS,
	CPU_IS_BUSY, CPU_STALLS, NUM_ACTIVITIES
};

#define NUM_NEIGHBOUR_RAILS	3
#define MAX_DEVICES		16
#define HISTORY_LENGTH		12

/**
 * struct bench - the board that is under test
 * @test: the case that runs
 * @wiring: the board's choices
 * @changes: the properties that connect the overlay's nodes
 * @devices: the board's devices, in the order in which they were made
 * @num_devices: the length of @devices
 * @panel: the driver's panel
 * @connector: the host's connector
 * @backlight: NULL if the board has none
 * @neighbour: the supplies of the device that shares rails with the panel; each may be NULL
 * @blip: switches those supplies while another event is under way
 * @debugfs: a mount of the bench's own
 * @buffer: for debugfs, which reads and writes only user space
 * @lines: the level of each line; for the PWM, its duty in percent
 * @host_is_on: the host has set a mode
 * @fail_in: counts the driver's calls to its suppliers, and the call that makes it 0 fails
 * @fails_after_acting: the chip carries that call out, and only its answer is lost
 * @pmic_is_mute: a write has just failed to reach the PMIC, and the next read fails too
 * @in_neighbour: the task that is in one of the neighbour's calls, which never fail
 * @eeprom_is_sound: while this is false, the EDID has a wrong checksum
 * @edid_was_sound: the driver has read an EDID with the right checksum
 * @bus_is_missing: the EDID bus's driver has not probed yet
 * @active_until: when each activity last ended; KTIME_MAX while it lasts
 * @could_wait_at: when the driver last had a chance to wait before any host sends video
 * @starts: how often the host has started since then
 * @early_videos: how often video has come before VDD was ready
 * @broken_in_step: for each rule, @steps when the wires last broke it; 0 if they never have
 * @has_news: a line has moved, or a breach lacks its finding, since status was last judged
 * @vdd_has_fallen: VDD has gone off at least once
 * @steps: the number of events so far
 * @history: the latest events, as a ring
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
	bool fails_after_acting;
	bool pmic_is_mute;
	struct task_struct *in_neighbour;
	bool eeprom_is_sound;
	bool edid_was_sound;
	bool bus_is_missing;
	ktime_t active_until[NUM_ACTIVITIES];
	ktime_t could_wait_at;
	unsigned int starts;
	unsigned int early_videos;
	unsigned int broken_in_step[NUM_RULES];
	bool has_news;
	bool vdd_has_fallen;
	unsigned int steps;
	u8 history[HISTORY_LENGTH];
};

extern struct bench bench;

static inline bool has(u64 any_of)
{
	return bench.wiring & any_of;
}

static inline void begin_activity(enum activity activity)
{
	WRITE_ONCE(bench.active_until[activity], KTIME_MAX);
}

static inline void end_activity(enum activity activity)
{
	WRITE_ONCE(bench.active_until[activity], ktime_get());
}

/* bench.c */
void bench_start(struct kunit *test, u64 wiring);
void bench_add_bus(void);
unsigned int bench_count_references(void);
const char *bench_status(void);
void bench_self_test(bool run);
__printf(1, 2) void bench_fail(const char *format, ...);

/* nodes.c */
struct device_node *find_node(const char *name);
struct device_node *connect_nodes(void);

/* parts.c */
bool status_shows_the_edid(void);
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
void judge_rest(void);
void judge_step(void);

/* causes.c */
void causes_start(void);
void note_breach(enum rule rule, ktime_t from, ktime_t to);
void account_for_breaches(void);
bool can_break(enum finding finding, u32 rules);
bool has_cause(enum finding finding);
bool has_done_harm(enum finding finding);

/* status.c */
void status_start(void);
void judge_status(void);
void judge_faults(void);
const char *finding_name(enum finding finding);
bool is_shown(enum finding finding);
bool was_shown(enum finding finding);

#endif
