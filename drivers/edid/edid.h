/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_EDID_H
#define PAI_EDID_H

#include <drm/drm_edid.h>

struct pai_modes;

enum pai_edid_kind {
	PAI_EDID_LVDS,
	PAI_EDID_DISPLAYPORT,
	PAI_EDID_MONITOR,
};

const char *pai_edid_fault(const struct edid *edid);
enum pai_edid_kind pai_edid_kind(const struct edid *edid);
void pai_edid_drop_extensions(struct edid *edid);
void pai_edid_modes(const struct edid *edid, unsigned int links, struct pai_modes *modes);

static inline unsigned int pai_dtd_hactive(const struct detailed_timing *timing)
{
	const struct detailed_pixel_timing *pixels = &timing->data.pixel_data;

	return (pixels->hactive_hblank_hi >> 4) * 256 + pixels->hactive_lo;
}

static inline unsigned int pai_dtd_vactive(const struct detailed_timing *timing)
{
	const struct detailed_pixel_timing *pixels = &timing->data.pixel_data;

	return (pixels->vactive_vblank_hi >> 4) * 256 + pixels->vactive_lo;
}

const struct detailed_timing *pai_edid_first_timing(const struct edid *edid);

#endif
