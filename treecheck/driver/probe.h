/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PROBE_H
#define PROBE_H

#include "board/board.h"
#include "edid/description.h"
#include "model/checks.h"

/* The parts of the driver's struct pai_panel that need no hardware. It starts out zeroed. */
struct probed {
	struct device dev;
	struct pai_board board;
	struct pai_provided provided;
	struct pai_findings findings;
	struct pai_description description;
};

bool probe(struct probed *panel, struct device_node *node, const struct edid *eeprom);

#endif
