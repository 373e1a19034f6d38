// SPDX-License-Identifier: GPL-2.0
/*
 * This file is all that touches the backlight core's private locks and state.
 *
 * The core has no way to hold a backlight dark: sysfs, fbdev and its own resume
 * each undo backlight_disable(), and some drivers ignore its state bits. Nor
 * does it tell anyone before a brightness of 0 stops the PWM, which LED_EN must
 * precede. Every one of those paths ends in update_status(), so the gate takes
 * that operation's place for as long as the panel is bound.
 */

#include "board/board.h"
#include "board/findings.h"
#include "power/gate.h"

/* The ring has no head of its own, so this visits every gate in it, starting with @first. */
#define for_each_sharer(gate, first) \
	for (gate = first; gate; \
	     gate = list_is_last(&gate->sharers, &(first)->sharers) ? NULL : \
		    list_next_entry(gate, sharers))

static int gate_update_status(struct backlight_device *backlight)
{
	struct pai_gate *gate, *first = container_of(backlight->ops, struct pai_gate, ops);
	int err = 0, wanted = backlight_get_brightness(backlight);

	for_each_sharer(gate, first)
		err = gate->update(gate, gate->open ? wanted : 0) ?: err;

	return err;
}

/* Makes the backlight's driver apply @level, and leaves the users' settings as they were. */
static int apply_level(struct pai_gate *gate, int level)
{
	struct backlight_properties *props = &gate->backlight->props;
	int err, wanted = props->brightness;
	unsigned int state = props->state;

	/*
	 * sysfs reads the brightness without a lock, so a daemon could save a passing 0.
	 * pwm-backlight is slow to go off, so it is blanked by the state, which sysfs hides.
	 */
	if (!level && gate->wiring->is_pwm)
		props->state |= BL_CORE_FBBLANK;
	else
		props->brightness = level;

	err = gate->inner->update_status(gate->backlight);
	props->brightness = wanted;
	props->state = state;

	return err;
}

/* The backlight is going on for another of this driver's panels, while this panel is off. */
static void report_lit_sharer(struct pai_gate *gate)
{
	if (!pai_is_reported(gate->findings, PAI_FINDING_BACKLIGHT_SHARED))
		pai_report(gate->findings, PAI_FINDING_BACKLIGHT_SHARED,
			   "backlight: %pOF was on for another panel while this panel was off, so its signals came without VDD or video; give each panel a backlight of its own, or disable the node whose panel is not fitted",
			   gate->wiring->node);
}

/* Sets the backlight's real brightness. Only @gate->update may call this. */
int pai_gate_pass(struct pai_gate *gate, int level)
{
	struct pai_gate *sharer;

	if (!gate->backlight)
		return 0;

	/* A backlight that several of this driver's panels share stays on while any of them is. */
	gate->level = level;
	for_each_sharer(sharer, gate) {
		if (sharer->level && !level)
			return 0;
		if (level && !sharer->open)
			report_lit_sharer(sharer);
	}

	/*
	 * The gate cannot tell a call for another driver's panel from a user's write. So where
	 * such a panel shares the backlight, a closed gate lets every call through.
	 */
	if (gate->wiring->shared && !gate->open)
		return gate->inner->update_status(gate->backlight);

	return apply_level(gate, level);
}

/* Opens or closes the gate. Users' writes wait meanwhile, so none is lost. */
int pai_gate_set(struct pai_gate *gate, bool open)
{
	struct backlight_device *backlight = gate->backlight;
	bool was_open = gate->open, any_open = false;
	struct pai_gate *sharer;
	int err;

	if (!backlight) {
		gate->open = open;
		return gate->update(gate, open);
	}

	mutex_lock(&backlight->ops_lock);
	gate->open = open;
	for_each_sharer(sharer, gate)
		any_open |= sharer->open;

	if (any_open)
		err = backlight_enable(backlight);
	else if (was_open || !gate->wiring->shared)
		err = backlight_disable(backlight);
	else	/* The light may be on for the other driver's panel. */
		err = backlight_update_status(backlight);
	mutex_unlock(&backlight->ops_lock);

	return err;
}

static void lock_out_users(struct backlight_device *backlight)
{
	mutex_lock(&backlight->ops_lock);
	mutex_lock(&backlight->update_lock);
}

static void let_users_in(struct backlight_device *backlight)
{
	mutex_unlock(&backlight->update_lock);
	mutex_unlock(&backlight->ops_lock);
}

void pai_gate_init(struct pai_gate *gate, struct backlight_device *backlight,
		   const struct pai_backlight *wiring, pai_gate_update_t *update,
		   struct pai_findings *findings)
{
	gate->findings = findings;
	gate->backlight = backlight;
	gate->wiring = wiring;
	gate->update = update;
	INIT_LIST_HEAD(&gate->sharers);
}

/* This switches nothing. @level and @open describe the light as it is. */
void pai_gate_install(struct pai_gate *gate, int level, bool open)
{
	struct backlight_device *backlight = gate->backlight;

	gate->level = level;
	gate->open = open;
	if (!backlight)
		return;

	lock_out_users(backlight);

	gate->inner = backlight->ops;
	if (gate->inner && gate->inner->update_status) {
		if (gate->inner->update_status == gate_update_status) {
			struct pai_gate *first = container_of(gate->inner, struct pai_gate, ops);

			gate->inner = first->inner;
			list_add(&gate->sharers, &first->sharers);
		}

		gate->ops = *gate->inner;
		gate->ops.update_status = gate_update_status;
		backlight->ops = &gate->ops;
	}

	let_users_in(backlight);
}

/* Leaves the backlight usable by the next driver. */
void pai_gate_remove(struct pai_gate *gate)
{
	struct backlight_device *backlight = gate->backlight;

	if (!backlight)
		return;

	lock_out_users(backlight);
	if (backlight->ops == &gate->ops)
		backlight->ops = list_empty(&gate->sharers) ? gate->inner :
				 &list_next_entry(gate, sharers)->ops;
	list_del(&gate->sharers);
	let_users_in(backlight);
}
