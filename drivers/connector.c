// SPDX-License-Identifier: GPL-2.0
/* Telling a connector of the panel. */

#include <drm/drm_connector.h>

#include "board/board.h"
#include "compat.h"
#include "connector.h"
#include "edid/edid.h"
#include "model/modes.h"

/* @edid is a base block, or NULL. This resets display_info, so it comes first. */
void pai_connector_set_edid(struct drm_connector *connector, const struct edid *edid)
{
	const struct drm_edid *whole = NULL;
	struct edid alone;

	if (edid) {
		alone = *edid;
		pai_edid_drop_extensions(&alone);
		whole = drm_edid_alloc(&alone, sizeof(alone));
	}

	drm_edid_connector_update(connector, whole);
	drm_edid_free(whole);
}

/* Returns the number of modes added. */
int pai_connector_describe(struct drm_connector *connector, const struct panel_desc *desc,
			   const struct pai_modes *modes, const struct pai_board *board)
{
	struct drm_display_info *info = &connector->display_info;
	unsigned int i;

	info->width_mm = desc->width_mm;
	info->height_mm = desc->height_mm;
	info->bpc = desc->bpc;
	info->bus_flags = modes->bus_flags | (board->mirrored ? DRM_BUS_FLAG_DATA_LSB_TO_MSB : 0);
	/* For hosts that never call get_orientation(): too late for a property, not for fbdev. */
	if (info->panel_orientation == DRM_MODE_PANEL_ORIENTATION_UNKNOWN)
		info->panel_orientation = board->orientation;

	if (drm_display_info_set_bus_formats(info, &desc->bus_format, 1))
		return 0;

	/*
	 * A connector that gets no mode is given VESA's, up to 1024x768. So it
	 * always gets the first, and the probe helper prunes that if it is empty.
	 */
	for (i = 0; i < max(modes->count, 1U); i++) {
		struct drm_display_mode *mode = drm_mode_duplicate(connector->dev, &modes->mode[i]);

		if (!mode)
			break;

		mode->type = DRM_MODE_TYPE_DRIVER | (i ? 0 : DRM_MODE_TYPE_PREFERRED);
		mode->width_mm = desc->width_mm;
		mode->height_mm = desc->height_mm;
		drm_mode_set_name(mode);
		drm_mode_probed_add(connector, mode);
	}

	return i;
}
