/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_PANEL_H
#define PAI_PANEL_H

#include <linux/debugfs.h>

#include <drm/drm_connector.h>
#include <drm/drm_panel.h>

#include "ddc.h"
#include "edid.h"
#include "findings.h"
#include "host.h"
#include "models.h"
#include "modes.h"
#include "power.h"

/**
 * struct pai_panel - one panel on a board
 * @base: what DRM sees
 * @model: its entry in the table, or NULL for lvds-edid-panel
 * @desc: the model, as this board and the EDID amend it
 * @orientation: from "rotation"
 * @findings: what is wrong with the board
 * @power: the power sequence
 * @ddc: the EDID bus
 * @host: whoever holds the panel
 * @edid_work: reads a named model's EDID, off the path to a lit screen
 * @lock: protects the members below, and @desc's modes and limits; taken before @power's
 * @modes: on offer
 * @edid_settled: the EDID was read, or that failed for good
 * @edid: the base block, without its count of extensions
 * @edid_blob: the block as it was read; its size is 0 until @edid is valid, for good
 */
struct pai_panel {
	struct drm_panel base;
	const struct panel_desc *model;
	struct panel_desc desc;
	enum drm_panel_orientation orientation;
	struct pai_findings findings;
	struct pai_power power;
	struct pai_ddc ddc;
	struct pai_host host;
	struct work_struct edid_work;

	struct mutex lock; /* see above */
	struct pai_modes modes;
	bool edid_settled;
	struct edid edid;
	struct debugfs_blob_wrapper edid_blob;
};

static inline bool pai_has_edid(const struct pai_panel *panel)
{
	return panel->edid_blob.size;
}

/* checks.c */
#define PAI_USE_TWO_PORTS "describe both under ports, unless the host has its own property for that"

void pai_read_board(struct pai_panel *panel);
void pai_check_board(struct pai_panel *panel);

/* discover.c */
void pai_discover_init(struct pai_panel *panel);
void pai_verify_model_later(struct pai_panel *panel);
void pai_discover_modes(struct pai_panel *panel, struct drm_connector *connector);

/* debugfs.c */
void pai_debugfs_register(void);
void pai_debugfs_unregister(void);
int pai_debugfs_add(struct pai_panel *panel);

#endif
