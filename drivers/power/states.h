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
	/*
	 * The system is suspended or shut down, so the panel is dark whatever the
	 * host does. Each of these resumes as the state that it is named after.
	 */
	PAI_ASLEEP_OFF,
	PAI_ASLEEP_POWERED,
	PAI_ASLEEP_ON,
	PAI_ASLEEP_SPLASH,
};

/**
 * struct pai_power - who has the panel, and so which step of the sequence is next
 * @dev: the panel
 * @board: what the device tree says
 * @findings: where to report a fault of the board
 * @timeline: the measured intervals
 * @vedid: the EEPROM's rail; those who read the EDID take turns with it
 * @lock: held through each step and its waits; protects all below
 * @wired: the panel's rules. The parts below read this copy without @lock, since an
 *	EDID changes only single waits of VDD's.
 * @vdd: the logic supply
 * @sequence: the light's steps
 * @host_start: how long the host takes to start video
 * @bist: the self-test pin
 * @detect: the plug-detection loop
 * @state: see above
 * @prepared: the host has called prepare, and not unprepare since
 * @video_since: when the host's video last started
 * @vdd_is_pulsed: VDD was switched on for the EDID read that is under way
 * @unplugged: @detect was open when it was last read
 * @reported_no_prepare: the log says that the host skips prepare
 * @reported_slow_read: the log says that an EDID read took too long for VDD
 */
struct pai_power {
	struct device *dev;
	const struct pai_board *board;
	struct pai_findings *findings;
	struct pai_timeline timeline;
	struct pai_rail vedid;

	struct mutex lock; /* see above */
	struct pai_wired wired;
	struct pai_vdd vdd;
	struct pai_sequence sequence;
	struct pai_host_start host_start;
	struct pai_pin bist;
	struct pai_pin detect;
	enum pai_state state;
	bool prepared;
	ktime_t video_since;
	bool vdd_is_pulsed;
	bool unplugged;
	bool reported_no_prepare;
	bool reported_slow_read;
};

static inline bool pai_is_asleep(enum pai_state state)
{
	return state >= PAI_ASLEEP_OFF;
}

static inline bool pai_has_video(enum pai_state state)
{
	return state == PAI_ON || state == PAI_SPLASH || state == PAI_SELF_TEST;
}

/* The caller holds the lock. */
bool pai_may_switch_on(struct pai_power *power);
int pai_switch_vdd_on(struct pai_power *power);
void pai_end_video(struct pai_power *power);
void pai_switch_off(struct pai_power *power, enum pai_state state);

#endif
