// SPDX-License-Identifier: GPL-2.0
/*
 * All that touches the backlight core's private locks and state.
 *
 * The core has no way to hold a backlight dark: sysfs, fbdev and its own resume
 * each undo backlight_disable(), and some drivers ignore its state bits. Nor
 * does it tell anyone before a brightness of 0 stops the PWM, which LED_EN must
 * precede. Every one of those paths ends in update_status(), so the gate takes
 * that operation's place for as long as the panel is bound.
 */

#include "power/gate.h"

/* Includes @first, since the list has no head. */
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

/* Only from @gate->update. The users' brightness stays as they set it. */
int pai_gate_pass(struct pai_gate *gate, int level)
{
	struct backlight_properties *props = &gate->backlight->props;
	int err, wanted = props->brightness;
	struct pai_gate *sharer;

	/* A shared backlight goes off with its last panel. */
	gate->level = level;
	for_each_sharer(sharer, gate)
		if (sharer->level && !level)
			return 0;

	props->brightness = level;
	err = gate->inner->update_status(gate->backlight);
	props->brightness = wanted;

	return err;
}

/* Users' writes wait meanwhile, so none is lost. */
int pai_gate_set(struct pai_gate *gate, bool open)
{
	struct backlight_device *backlight = gate->backlight;
	struct pai_gate *sharer;
	int err;

	mutex_lock(&backlight->ops_lock);
	gate->open = open;
	for_each_sharer(sharer, gate)
		open |= sharer->open;
	err = open ? backlight_enable(backlight) : backlight_disable(backlight);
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

/* The first three members are the caller's to fill in. Switches nothing. */
void pai_gate_install(struct pai_gate *gate)
{
	struct backlight_device *backlight = gate->backlight;

	INIT_LIST_HEAD(&gate->sharers);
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

	lock_out_users(backlight);
	if (backlight->ops == &gate->ops)
		backlight->ops = list_empty(&gate->sharers) ? gate->inner :
				 &list_next_entry(gate, sharers)->ops;
	list_del(&gate->sharers);
	let_users_in(backlight);
}
