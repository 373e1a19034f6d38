/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DOCTOR_GRAPH_H
#define DOCTOR_GRAPH_H

#include "devices.h"

/* The nodes that video passes on its way to a panel. */
struct route {
	struct node **hosts;	/* from the panel to the display controller */
	struct node **others;	/* enabled, and linked to those: a display driver may need them */
	const char *unlinked;	/* why no host leads to the panel, with the fix */
	const char *one_way;	/* a link between hosts that lacks its other half, with the fix */
	unsigned int links;
};

void load_graph(void);
struct node **find_panels(void);
bool has_endpoints(const struct node *node);
bool is_controller(const struct node *node);
void find_route(struct node *panel, struct route *route);

#endif
