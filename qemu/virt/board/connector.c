// SPDX-License-Identifier: GPL-2.0
/* The connector of a display that calls the panel itself, and not through a bridge. */

#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_encoder.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_panel.h>
#include <drm/drm_probe_helper.h>

#include "board.h"

struct connector {
	struct drm_connector base;
	struct drm_panel *panel;
};

static int connector_get_modes(struct drm_connector *base)
{
	return drm_panel_get_modes(container_of(base, struct connector, base)->panel, base);
}

static const struct drm_connector_helper_funcs connector_helpers = {
	.get_modes = connector_get_modes,
};

static const struct drm_connector_funcs connector_funcs = {
	.fill_modes = drm_helper_probe_single_connector_modes,
	.reset = drm_atomic_helper_connector_reset,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

int board_add_connector(struct drm_encoder *encoder, struct drm_panel *panel)
{
	struct connector *connector = drmm_kzalloc(encoder->dev, sizeof(*connector), GFP_KERNEL);

	if (!connector)
		return -ENOMEM;

	connector->panel = panel;
	drm_connector_helper_add(&connector->base, &connector_helpers);

	return drmm_connector_init(encoder->dev, &connector->base, &connector_funcs,
				   DRM_MODE_CONNECTOR_LVDS, NULL) ?:
	       drm_connector_attach_encoder(&connector->base, encoder);
}
