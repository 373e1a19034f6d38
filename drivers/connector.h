/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_CONNECTOR_H
#define PAI_CONNECTOR_H

struct drm_connector;
struct pai_description;

int pai_connector_describe(struct drm_connector *connector,
			   const struct pai_description *description);

#endif
