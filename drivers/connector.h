/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_CONNECTOR_H
#define PAI_CONNECTOR_H

struct drm_connector;
struct edid;
struct pai_board;
struct pai_modes;
struct panel_desc;

void pai_connector_set_edid(struct drm_connector *connector, const struct edid *edid);
int pai_connector_describe(struct drm_connector *connector, const struct panel_desc *desc,
			   const struct pai_modes *modes, const struct pai_board *board);

#endif
