/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_DESCRIPTION_H
#define PAI_DESCRIPTION_H

#include <drm/drm_edid.h>

#include "board/findings.h"
#include "model/modes.h"
#include "model/wired.h"

struct pai_provided;

enum pai_edid_source {
	PAI_EDID_UNREAD,
	PAI_EDID_ABSENT,	/* there is neither a bus nor an override */
	PAI_EDID_FROM_EEPROM,
	PAI_EDID_FROM_OVERRIDE,
};

/**
 * struct pai_reading - the result of looking for an EDID
 * @source: where the EDID was looked for
 * @fault: why @source gave no EDID, or NULL
 * @edid: the base block, if @source is the EEPROM or an override and there is no @fault
 * @refused_width: the width of an override that was passed over, or 0
 * @refused_height: its height
 */
struct pai_reading {
	enum pai_edid_source source;
	const char *fault;
	struct edid edid;
	unsigned int refused_width;
	unsigned int refused_height;
};

/**
 * struct pai_description - all that is known of the panel that is plugged in
 * @model: as the compatible names it, or NULL for lvds-edid-panel
 * @board: what the device tree says
 * @provided: what the regulators and the backlight report
 * @reading: the latest attempt to get an EDID; the members below follow from it
 * @has_edid: @reading has the EDID of an LVDS panel
 * @is_edp: the EEPROM has held an eDP panel's EDID; no later reading clears this
 * @wired: the model, amended by the board and, for lvds-edid-panel, by the EDID. This is
 *	the only copy. Probe fills it in with pai_wired_init() before anything else uses it, and
 *	power/ reads its delays without a lock, so an EDID must write each delay only once.
 * @modes: the modes that the connector offers
 * @findings: the findings that follow from @reading; a new reading clears them
 * @hints: how the board differs from the named models' ratings; these stay out of the log
 */
struct pai_description {
	const struct panel_desc *model;
	const struct pai_board *board;
	const struct pai_provided *provided;
	struct pai_reading reading;
	bool has_edid;
	bool is_edp;
	struct pai_wired wired;
	struct pai_modes modes;
	struct pai_findings findings;
	struct pai_findings hints;
};

void pai_description_init(struct pai_description *description, const struct panel_desc *model,
			  const struct pai_board *board, const struct pai_provided *provided,
			  struct pai_findings *findings);
void pai_description_update(struct pai_description *description,
			    const struct pai_reading *reading);
void pai_description_show_findings(struct pai_description *description,
				   struct pai_findings *findings, struct seq_file *m);

#endif
