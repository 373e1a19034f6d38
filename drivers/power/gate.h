/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_GATE_H
#define PAI_GATE_H

#include <linux/backlight.h>
#include <linux/list.h>

/**
 * struct pai_gate - stands between a backlight's users and its driver
 * @backlight: the device
 * @update: gets each request, as 0 while the gate is closed, and answers with pai_gate_pass()
 * @open: the users' brightness applies
 * @level: what was last passed on
 * @inner: the backlight driver's operations
 * @ops: those that replace them
 * @sharers: the gates of other panels with the same backlight
 */
struct pai_gate {
	struct backlight_device *backlight;
	int (*update)(struct pai_gate *gate, int wanted);
	bool open;
	int level;
	const struct backlight_ops *inner;
	struct backlight_ops ops;
	struct list_head sharers;
};

void pai_gate_install(struct pai_gate *gate);
void pai_gate_remove(struct pai_gate *gate);
int pai_gate_set(struct pai_gate *gate, bool open);
int pai_gate_pass(struct pai_gate *gate, int level);

#endif
