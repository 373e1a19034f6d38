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
	char **status;			/* the lines of our driver's status file, or NULL */
	struct connector **connectors;	/* the connectors that may be this panel's */
	struct node **examined;
	const char *card_device;	/* the name of the connector's device, if there is one */
	const char *crtc;		/* NULL unless the mode could be read */
	bool has_video;
	bool shares_card;		/* another CRTC of its card is active too */
	struct mode mode;		/* all 0 unless a mode is set and could be read */
	struct verdict verdict;
};

void read_status(struct panel *panel);
const char *status_value(const struct panel *panel, const char *name);
const char *driver_file(const struct panel *panel, const char *name);
void find_connectors(struct panel *panel);
bool has_lvds_connector(const struct panel *panel);
const char *connector_file(const struct panel *panel, const char *name);

bool check_chain(struct panel *panel);
bool check_display(struct panel *panel);
void check_connector(struct panel *panel, struct panel **all);
void check_errors(const struct panel *panel);
void check_clocks(const struct panel *panel);
void check_power(const struct panel *panel);
void check_status(const struct panel *panel);

void report(struct panel **panels);

#endif
