/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DOCTOR_GRAPH_H
#define DOCTOR_GRAPH_H

#include "devices.h"

/* The nodes that video passes on its way to a panel. */
struct route {
	struct node **hosts;	/* from the panel to the display controller */
	struct node **others;	/* enabled and linked to the hosts: the display may need them too */
	const char *unlinked;	/* why no host leads to the panel, with the fix */
	const char *broken;	/* why a host has no whole link to its source, with the fix */
	struct node *broken_ends[2];
	unsigned int links;
};

void load_graph(void);
struct node **find_panels(void);
bool has_endpoints(const struct node *node);
bool is_controller(const struct node *node);
bool is_gatherer(const struct node *node);
void find_route(struct node *panel, struct route *route);

#endif
