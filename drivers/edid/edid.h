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
void pai_edid_native_size(const struct edid *edid, unsigned int *width, unsigned int *height);

#endif
