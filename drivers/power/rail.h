/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_RAIL_H
#define PAI_RAIL_H

#include <linux/atomic.h>
#include <linux/ktime.h>
#include <linux/notifier.h>

#include "board/board.h"
#include "board/findings.h"

struct regulator;

/* For a rail that other consumers may have on while the panel is off, without a finding. */
#define PAI_MAY_BE_SHARED PAI_NUM_FINDINGS

/**
 * struct pai_stage - the driver's hold on one regulator of a supply's chain
 * @rail: the rail that the regulator feeds
 * @regulator: the driver's own handle on it
 * @notifier: hears when it goes on or off, at whichever consumer's request
 * @held: the driver has enabled it
 * @fell_at: when it last went off; 0 if it has not since probe
 * @fell_before_probe: the time from which the regulator core was counting its off-on-delay-us
 */
struct pai_stage {
	struct pai_rail *rail;
	struct regulator *regulator;
	struct notifier_block notifier;
	bool held;
	atomic64_t fell_at;
	ktime_t fell_before_probe;
};

/**
 * struct pai_rail - one of the panel's supplies
 * @supply: what the device tree says
 * @findings: where to report a failure
 * @if_held_on: the finding for another consumer that has the rail on while the panel is off
 * @property: names the supply in the device tree
 * @uv: its voltage at probe; 0 or less if that is not known
 * @stages: one for each regulator of the supply's chain
 * @num_stages: the length of @stages; 0 if the board has no such supply
 * @its_switch: the stage that switches the rail; NULL if none does
 * @found_off_at: when probe found the switch off; 0 if it was on
 * @wanted: the driver has the rail on, or is about to switch it on
 * @stuck: a stage has failed to go off, so it is still held, but may be off all the same
 * @asked_at: when pai_rail_on() last turned to the switch, with its parents already on
 */
struct pai_rail {
	const struct pai_supply *supply;
	struct pai_findings *findings;
	enum pai_finding if_held_on;
	char property[16];
	int uv;
	struct pai_stage stages[PAI_MAX_SUPPLY_DEPTH];
	unsigned int num_stages;
	struct pai_stage *its_switch;
	ktime_t found_off_at;
	bool wanted;
	bool stuck;
	ktime_t asked_at;
};

int pai_rail_get(struct pai_rail *rail, const struct pai_supply *supply,
		 enum pai_finding if_held_on, struct pai_findings *findings);
void pai_rail_await_parents(const struct pai_rail *rail);
int pai_rail_recover(struct pai_rail *rail);
int pai_rail_on(struct pai_rail *rail);
void pai_rail_keep_on(struct pai_rail *rail);
void pai_rail_off(struct pai_rail *rail);
ktime_t pai_rail_fell_at(const struct pai_rail *rail);

/*
 * Tells whether the rail has been on ever since probe. It may be absent, have no
 * switch, have been left on by the bootloader, or be held by another consumer.
 */
static inline bool pai_rail_stayed_up(const struct pai_rail *rail)
{
	return !pai_rail_fell_at(rail);
}

/* Tells whether the driver has the rail on, which it also does if the switch failed to go off. */
static inline bool pai_rail_is_held(const struct pai_rail *rail)
{
	return rail->its_switch ? rail->its_switch->held : rail->stages->held;
}

#endif
