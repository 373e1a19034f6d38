/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_STATES_H
#define PAI_STATES_H

/* The insides of struct pai_power, for the files of power/ that change its state. */

#include <linux/mutex.h>

#include "model/wired.h"
#include "power/host-start.h"
#include "power/power.h"
#include "power/sequence.h"
#include "power/timeline.h"
#include "power/vdd.h"

/* Documentation/architecture.md draws these. */
enum pai_state {
	PAI_OFF,		/* nobody needs VDD, though it may not have gone off yet */
	PAI_POWERED,		/* the host has VDD, but sends no video */
	PAI_ON,			/* the host sends video */
	PAI_SPLASH,		/* the bootloader's video seems to be running */
	PAI_SELF_TEST,		/* the panel shows its own pattern, with no host */
};

/**
 * struct pai_power - who has the panel, and so which step of the sequence is next
 * @board: what the device tree says
 * @findings: where to report a fault of the board
 * @timeline: the measured intervals
 * @vedid: the EEPROM's rail, unless VDD feeds it. The EDID bus's lock protects it.
 * @wired: the panel's rules. An EDID may change VDD's waits in it at any time, without @lock.
 *	Each is one word, which goes from one valid value to another, so a step may use either.
 * @lock: held through each step and its waits; protects all below
 * @vdd: the logic supply
 * @sequence: the light's steps
 * @host_start: how long the host takes to start video
 * @bist: the self-test pin
 * @detect: the plug-detection loop
 * @state: see above
 * @asleep: the system is suspended or shut down, so the panel is dark whatever the host
 *	does, and @state is the state that it resumes in
 * @prepared: the host has called prepare, and not unprepare since
 * @video_since: when the host's video last started
 * @modeset_began_ns: when the host last asked for power, by the log's clock; 0 if it never has
 */
struct pai_power {
	const struct pai_board *board;
	struct pai_findings *findings;
	struct pai_timeline timeline;
	struct pai_rail vedid;
	const struct pai_wired *wired;

	struct mutex lock; /* see above */
	struct pai_vdd vdd;
	struct pai_sequence sequence;
	struct pai_host_start host_start;
	struct pai_pin bist;
	struct pai_pin detect;
	enum pai_state state;
	bool asleep;
	bool prepared;
	ktime_t video_since;
	u64 modeset_began_ns;
};

/* The caller holds the lock. */
bool pai_is_unplugged(struct pai_power *power);
bool pai_may_switch_on(struct pai_power *power);
int pai_switch_vdd_on(struct pai_power *power);
void pai_end_video(struct pai_power *power);
void pai_check_stop_time(struct pai_power *power, ktime_t until);
void pai_release(struct pai_power *power);
void pai_switch_off(struct pai_power *power);

#endif
