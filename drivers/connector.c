// SPDX-License-Identifier: GPL-2.0
/* Gives a connector the panel's EDID, its display info and its modes. */

#include <drm/drm_connector.h>

#include "board/board.h"
#include "compat.h"
#include "connector.h"
#include "edid/description.h"
#include "edid/edid.h"

/* @edid is a base block, or NULL. */
static void set_edid(struct drm_connector *connector, const struct edid *edid)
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

static int set_display_info(struct drm_display_info *info,
			    const struct pai_description *description)
{
	const struct panel_desc *desc = &description->wired.desc;
	const struct pai_board *board = description->board;

	info->width_mm = desc->width_mm;
	info->height_mm = desc->height_mm;
	info->bpc = desc->bpc;
	info->subpixel_order = desc->subpixel_order;
	info->bus_flags = description->modes.bus_flags;
	if (board->mirrored)
		info->bus_flags |= DRM_BUS_FLAG_DATA_LSB_TO_MSB;

	/* A host that skips get_orientation() gets no property, but fbdev still rotates by this. */
	if (info->panel_orientation == DRM_MODE_PANEL_ORIENTATION_UNKNOWN)
		info->panel_orientation = board->orientation;

	return drm_display_info_set_bus_formats(info, &desc->bus_format, 1);
}

static int add_modes(struct drm_connector *connector, const struct pai_modes *modes)
{
	unsigned int i;

	/*
	 * A connector that gets no mode is given VESA's, up to 1024x768. So it
	 * always gets the first, and the probe helper prunes that if it is empty.
	 */
	for (i = 0; i < max(modes->count, 1U); i++) {
		struct drm_display_mode *mode = drm_mode_duplicate(connector->dev, &modes->mode[i]);

		if (!mode)
			break;

		mode->type = DRM_MODE_TYPE_DRIVER | (i ? 0 : DRM_MODE_TYPE_PREFERRED);
		mode->width_mm = connector->display_info.width_mm;
		mode->height_mm = connector->display_info.height_mm;
		drm_mode_set_name(mode);
		drm_mode_probed_add(connector, mode);
	}

	return i;
}

/* Returns the number of modes added. */
int pai_connector_describe(struct drm_connector *connector,
			   const struct pai_description *description)
{
	/* Setting the EDID resets the display info, so it comes first. */
	if (description->has_edid)
		set_edid(connector, &description->reading.edid);
	else if (!description->model)
		set_edid(connector, NULL);

	if (set_display_info(&connector->display_info, description))
		return 0;

	return add_modes(connector, &description->modes);
}
