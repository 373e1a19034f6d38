// SPDX-License-Identifier: GPL-2.0
/*
 * An LVDS output that is a component of the display, as i.MX6's LDB is. It waits
 * for the panel, so the display comes up from within its probe.
 */

#include <linux/component.h>

#include <drm/drm_bridge.h>

#include "board.h"

/* Tells the display what to attach. */
static int output_bind(struct device *dev, struct device *display, void *data)
{
	struct drm_bridge **bridge = data;

	*bridge = dev_get_drvdata(dev);
	return 0;
}

static const struct component_ops output_ops = { .bind = output_bind };

static void output_remove(void *dev)
{
	component_del(dev, &output_ops);
}

static int output_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct drm_bridge *bridge = devm_drm_of_get_bridge(dev, dev->of_node, 1, 0);

	dev_set_drvdata(dev, bridge);
	return PTR_ERR_OR_ZERO(bridge) ?: component_add(dev, &output_ops) ?:
	       devm_add_action_or_reset(dev, output_remove, dev);
}

struct platform_driver board_component_driver = {
	.probe = output_probe,
	.driver = { BOARD_DRIVER_NAMED("component") },
};
