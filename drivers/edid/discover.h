/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_DISCOVER_H
#define PAI_DISCOVER_H

#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "edid/ddc.h"
#include "edid/description.h"

struct drm_connector;
struct pai_host;
struct pai_power;

/**
 * struct pai_discovery - finds out which panel is plugged in
 * @model: as the compatible names it, or NULL for lvds-edid-panel
 * @board: what the device tree says
 * @power: powers the EEPROM
 * @host: is told of an EDID that comes late
 * @work: reads the EEPROM in the background: so that the first modeset need not wait, and
 *	when the bus comes late
 * @bus_lock: held through a read, and taken before @lock; protects the next three
 * @ddc: the EDID bus
 * @eeprom: what the last read gave
 * @read_at: when that read ended
 * @lock: held with @bus_lock to change @description; either is enough to read it. It is
 *	not held while the bus is in use, so the modes are always at hand.
 * @description: all that is known of the panel
 */
struct pai_discovery {
	const struct panel_desc *model;
	const struct pai_board *board;
	struct pai_power *power;
	struct pai_host *host;
	struct work_struct work;

	struct mutex bus_lock; /* see above */
	struct pai_ddc ddc;
	struct pai_reading eeprom;
	ktime_t read_at;

	struct mutex lock; /* see above */
	struct pai_description description;
};

int pai_discovery_init(struct pai_discovery *discovery, struct device *dev,
		       const struct panel_desc *model, const struct pai_board *board,
		       struct pai_power *power, struct pai_host *host);
void pai_discovery_start(struct pai_discovery *discovery, const struct pai_provided *provided,
			 struct pai_findings *findings);
void pai_discovery_stop(struct pai_discovery *discovery);

void pai_discover_later(struct pai_discovery *discovery);
void pai_discover_now(struct pai_discovery *discovery, struct drm_connector *connector);

/* The description does not change between these two calls. */
struct pai_description *pai_discovery_get(struct pai_discovery *discovery);
void pai_discovery_put(struct pai_discovery *discovery);

#endif
