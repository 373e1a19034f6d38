/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_GATE_H
#define PAI_GATE_H

#include <linux/backlight.h>
#include <linux/list.h>

struct pai_backlight;
struct pai_findings;
struct pai_gate;

/* Gets each brightness, or 0 while the gate is closed, and answers with pai_gate_pass(). */
typedef int pai_gate_update_t(struct pai_gate *gate, int wanted);

/**
 * struct pai_gate - stands between a backlight's users and its driver
 * @backlight: the device, or NULL if the board has none
 * @wiring: what its node says
 * @update: see above
 * @findings: where to report that the backlight is on for another panel
 * @open: the users' brightness applies
 * @level: the brightness that was last passed on
 * @inner: the backlight driver's operations
 * @ops: the operations that replace those
 * @sharers: a ring of the gates of this driver's panels that have the same backlight
 */
struct pai_gate {
	struct backlight_device *backlight;
	const struct pai_backlight *wiring;
	pai_gate_update_t *update;
	struct pai_findings *findings;
	bool open;
	int level;
	const struct backlight_ops *inner;
	struct backlight_ops ops;
	struct list_head sharers;
};

void pai_gate_init(struct pai_gate *gate, struct backlight_device *backlight,
		   const struct pai_backlight *wiring, pai_gate_update_t *update,
		   struct pai_findings *findings);
void pai_gate_install(struct pai_gate *gate, int level, bool open);
void pai_gate_remove(struct pai_gate *gate);
int pai_gate_set(struct pai_gate *gate, bool open);
int pai_gate_pass(struct pai_gate *gate, int level);

#endif
