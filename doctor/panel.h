/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DOCTOR_PANEL_H
#define DOCTOR_PANEL_H

#include "graph.h"
#include "verdict.h"

struct connector;

struct mode {
	unsigned int width, height, htotal, vtotal, khz;
};

/* What is known of one panel. Each check adds to it, in the order below. */
struct panel {
	struct node *node;
	struct route route;
	char **status;			/* the lines of our driver's, if it has the panel */
	struct connector **connectors;	/* those that may be its own */
	struct node **examined;
	bool has_video;
	struct mode mode;		/* all 0 unless one is set, and could be read */
	struct verdict verdict;
};

void read_status(struct panel *panel);
const char *status_value(const struct panel *panel, const char *name);
const char *driver_file(const struct panel *panel, const char *name);
void find_connectors(struct panel *panel);
const char *connector_file(const struct panel *panel, const char *name);

bool check_chain(struct panel *panel);
bool check_neighbours(struct panel *panel);
void check_connector(struct panel *panel, struct panel **all);
void check_clocks(const struct panel *panel);
void check_power(const struct panel *panel);
void check_status(const struct panel *panel);

void report(struct panel **panels);

#endif
