/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_POWER_H
#define PAI_POWER_H

#include <linux/mutex.h>

#include "power/sequence.h"

struct pai_board;
struct pai_findings;

/* Documentation/architecture.md draws these. */
enum pai_state {
	PAI_OFF,		/* VDD may still linger, or be lent */
	PAI_POWERED,		/* VDD is the host's, without video */
	PAI_ON,			/* the host's video */
	PAI_SPLASH,		/* the bootloader's video */
	PAI_SELF_TEST,		/* the panel's own pattern, with no host */
	/* Suspended or shut down: dark, whatever the host does. Each wakes as its namesake. */
	PAI_ASLEEP_OFF,
	PAI_ASLEEP_POWERED,
	PAI_ASLEEP_ON,
};

/**
 * struct pai_power - who has the panel, and so which step of the sequence is next
 * @board: the wiring
 * @findings: where to report a fault of the board
 * @seq: the steps
 * @bist: the self-test pin
 * @detect: the plug-detection loop
 * @lock: held through each step and its waits; protects the pins, @seq and all below
 * @state: see above
 * @prepared_at: when the host was told to start video; 0 once it has
 * @host_start_us: how long that last took it
 * @unplugged: @detect was open when last read
 * @slow_host_reported: to say it once
 */
struct pai_power {
	const struct pai_board *board;
	struct pai_findings *findings;
	struct pai_sequence seq;
	struct pai_pin bist;
	struct pai_pin detect;

	struct mutex lock; /* see above */
	enum pai_state state;
	ktime_t prepared_at;
	u32 host_start_us;
	bool unplugged;
	bool slow_host_reported;
};

static inline bool pai_is_asleep(enum pai_state state)
{
	return state >= PAI_ASLEEP_OFF;
}

static inline bool pai_has_video(enum pai_state state)
{
	return state == PAI_ON || state == PAI_SPLASH || state == PAI_SELF_TEST;
}

void pai_power_before_modeset(struct pai_power *power);
void pai_power_prepare(struct pai_power *power);
void pai_power_enable(struct pai_power *power);
void pai_power_disable(struct pai_power *power);
void pai_power_unprepare(struct pai_power *power);
void pai_power_bar(struct pai_power *power);

/* For the other files that change the state, with the lock held. */
bool pai_power_may_switch_on(struct pai_power *power);
int pai_power_vdd_on(struct pai_power *power);
void pai_power_end_video(struct pai_power *power);
void pai_power_switch_off(struct pai_power *power, enum pai_state state);

#endif
