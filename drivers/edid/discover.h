/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_DISCOVER_H
#define PAI_DISCOVER_H

#include <linux/mutex.h>
#include <linux/workqueue.h>

#include <drm/drm_edid.h>

#include "board/findings.h"
#include "edid/ddc.h"
#include "model/modes.h"

struct drm_connector;
struct pai_board;
struct pai_host;
struct pai_power;

enum pai_eeprom {
	PAI_EEPROM_UNREAD,
	PAI_EEPROM_READ,
	PAI_EEPROM_FAILED,
};

/**
 * struct pai_discovery - which panel is plugged in, and so its modes
 * @model: as the compatible names it, or NULL for lvds-edid-panel
 * @board: the wiring
 * @desc: the model as amended; for lvds-edid-panel, this completes it
 * @power: to power the EEPROM
 * @host: to tell of an EDID that comes late
 * @ddc: the EDID bus
 * @findings: those that follow from the EDID, and last only as long as it does
 * @hints: what would be findings, if the panel were known
 * @work: reads the EEPROM off the path to a lit screen
 * @reading: held through a read, and protects the next three; taken before @lock
 * @eeprom: how the last read went
 * @read_fault: why it failed
 * @read_at: when
 * @lock: protects @desc's modes, limits and size, and all below; taken before @power's
 * @judged: the members below follow from @fault and @edid
 * @fault: why the EEPROM gave no EDID, or NULL
 * @edid: the base block that was judged
 * @has_edid: it is an LVDS panel's
 * @modes: on offer
 */
struct pai_discovery {
	const struct panel_desc *model;
	const struct pai_board *board;
	struct panel_desc *desc;
	struct pai_power *power;
	struct pai_host *host;
	struct pai_ddc ddc;
	struct pai_findings findings;
	struct pai_findings hints;
	struct work_struct work;

	struct mutex reading; /* see above */
	enum pai_eeprom eeprom;
	const char *read_fault;
	ktime_t read_at;

	struct mutex lock; /* see above */
	bool judged;
	const char *fault;
	struct edid edid;
	bool has_edid;
	struct pai_modes modes;
};

/* The members up to @ddc are the caller's to fill in first. */
void pai_discover_start(struct pai_discovery *discovery, struct pai_findings *findings);
void pai_discover_stop(struct pai_discovery *discovery);
void pai_discover_later(struct pai_discovery *discovery);
void pai_discover_now(struct pai_discovery *discovery, struct drm_connector *connector);

#endif
