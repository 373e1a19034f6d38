// SPDX-License-Identifier: GPL-2.0
/* AUO and Innolux 15.6" LVDS laptop panels: the drm_panel and its platform driver. */

#include <linux/backlight.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>

#include <drm/drm_panel.h>

#include "board/board.h"
#include "board/findings.h"
#include "compat.h"
#include "connector.h"
#include "debugfs.h"
#include "edid/discover.h"
#include "host/host.h"
#include "model/checks.h"
#include "model/wired.h"
#include "power/power.h"
#include "version.h"

/**
 * struct pai_panel - one panel on a board
 * @base: what DRM sees
 * @board: what the device tree says
 * @provided: what the regulators and the backlight report
 * @findings: what is wrong with the board
 * @power: the power sequence
 * @host: the bridge or display controller that sends the video
 * @discovery: the EDID and the modes
 */
struct pai_panel {
	struct drm_panel base;
	struct pai_board board;
	struct pai_provided provided;
	struct pai_findings findings;
	struct pai_power *power;
	struct pai_host host;
	struct pai_discovery discovery;
};

static struct pai_panel *to_pai_panel(struct drm_panel *base)
{
	return container_of(base, struct pai_panel, base);
}

/*
 * A step that fails has logged why and left the panel dark. It still returns 0:
 * no host undoes a modeset for it, and the DRM core would skip the paired call.
 */
static int pai_prepare(struct drm_panel *base)
{
	struct pai_panel *panel = to_pai_panel(base);

	pai_host_note_modeset(&panel->host);
	pai_power_prepare(panel->power);
	return 0;
}

static int pai_enable(struct drm_panel *base)
{
	struct pai_panel *panel = to_pai_panel(base);

	pai_power_enable(panel->power);
	pai_discover_later(&panel->discovery);
	return 0;
}

static int pai_disable(struct drm_panel *base)
{
	pai_power_disable(to_pai_panel(base)->power);
	return 0;
}

static int pai_unprepare(struct drm_panel *base)
{
	pai_power_unprepare(to_pai_panel(base)->power);
	return 0;
}

static int pai_get_modes(struct drm_panel *base, struct drm_connector *connector)
{
	struct pai_panel *panel = to_pai_panel(base);
	const struct pai_description *description;
	bool has_modes;
	int count;

	pai_host_note_display(&panel->host, connector->dev);
	pai_discover_now(&panel->discovery, connector);

	description = pai_discovery_get(&panel->discovery);
	count = pai_connector_describe(connector, description);
	has_modes = description->modes.count;
	pai_discovery_put(&panel->discovery);

	if (has_modes)
		pai_power_before_modeset(panel->power);

	return count;
}

static enum drm_panel_orientation pai_get_orientation(struct drm_panel *base)
{
	return to_pai_panel(base)->board.orientation;
}

static const struct drm_panel_funcs pai_panel_funcs = {
	.prepare = pai_prepare,
	.enable = pai_enable,
	.disable = pai_disable,
	.unprepare = pai_unprepare,
	.get_modes = pai_get_modes,
	.get_orientation = pai_get_orientation,
};

/* Gets all that may defer. It switches nothing, so a splash screen survives any number of tries. */
static int get_parts(struct pai_panel *panel, struct device *dev, const struct panel_desc *model,
		     const struct pai_wired *wired)
{
	const struct pai_board *board = &panel->board;
	struct backlight_device *backlight = NULL;
	int err;

	if (board->backlight.node)
		backlight = devm_of_find_backlight(dev);
	if (IS_ERR(backlight))
		return dev_err_probe(dev, PTR_ERR(backlight), "backlight is not ready\n");

	panel->power = pai_power_create(dev, board, wired, backlight, &panel->findings);
	if (IS_ERR(panel->power))
		return PTR_ERR(panel->power);

	pai_power_get_voltages(panel->power, &panel->provided);
	panel->provided.max_level = backlight ? backlight->props.max_brightness : 0;

	err = pai_discovery_init(&panel->discovery, dev, model, board, panel->power, &panel->host);
	if (err)
		return err;

	return pai_host_init(&panel->host, dev, board, backlight ? backlight->dev.parent : NULL);
}

static void stop_panel(void *data)
{
	struct pai_panel *panel = data;

	pai_discovery_stop(&panel->discovery);
	pai_power_let_go(panel->power);
}

static void announce_model(struct pai_panel *panel, struct device *dev)
{
	const struct pai_description *description = pai_discovery_get(&panel->discovery);
	const struct drm_display_mode *mode = description->modes.mode;

	dev_info(dev, "%s, %ux%u at %d kHz\n", description->model->name, mode->hdisplay,
		 mode->vdisplay, mode->clock);
	pai_discovery_put(&panel->discovery);
}

static int pai_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	const struct panel_desc *model = device_get_match_data(dev);
	struct pai_wired *wired;
	struct pai_panel *panel;
	int err;

	panel = devm_drm_panel_alloc(dev, struct pai_panel, base, &pai_panel_funcs,
				     DRM_MODE_CONNECTOR_LVDS);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	platform_set_drvdata(pdev, panel);
	pai_findings_init(&panel->findings, dev);

	err = pai_board_read(&panel->board, dev, &panel->findings);
	if (err)
		return err;

	wired = &panel->discovery.description.wired;
	pai_wired_init(wired, model, &panel->board, &panel->findings);
	pai_check_wiring(&panel->board, wired, &panel->findings);

	err = get_parts(panel, dev, model, wired);
	if (err)
		return err;

	pai_findings_publish(&panel->findings);
	pai_power_take_over(panel->power);
	pai_discovery_start(&panel->discovery, &panel->provided, &panel->findings);

	err = devm_add_action_or_reset(dev, stop_panel, panel) ?:
	      pai_debugfs_add(dev, &panel->discovery, panel->power, &panel->findings);
	if (err)
		return err;

	/* lvds-edid-panel is announced once its EDID has been read. */
	if (model)
		announce_model(panel, dev);

	drm_panel_add(&panel->base);
	return 0;
}

/*
 * This cannot be a devres action: the host adds its panel bridge to our devres later,
 * so the bridge would be freed first.
 */
static PAI_REMOVE_TYPE pai_remove(struct platform_device *pdev)
{
	struct pai_panel *panel = platform_get_drvdata(pdev);

	pai_host_remove_panel(&panel->host, &panel->base);
	return PAI_REMOVE_RESULT;
}

static struct pai_power *dev_to_power(struct device *dev)
{
	struct pai_panel *panel = dev_get_drvdata(dev);

	return panel->power;
}

static void pai_shutdown(struct platform_device *pdev)
{
	struct pai_panel *panel = platform_get_drvdata(pdev);

	pai_discovery_stop(&panel->discovery);
	pai_power_shut_down(panel->power);
}

static int pai_pm_suspend(struct device *dev)
{
	pai_power_suspend(dev_to_power(dev));
	return 0;
}

static int pai_pm_resume(struct device *dev)
{
	pai_power_resume(dev_to_power(dev));
	return 0;
}

static int pai_pm_restore(struct device *dev)
{
	pai_power_restore(dev_to_power(dev));
	return 0;
}

static const struct dev_pm_ops pai_pm_ops = {
	.suspend = pai_pm_suspend,
	.resume = pai_pm_resume,
	.freeze = pai_pm_suspend,
	.thaw = pai_pm_resume,
	.poweroff = pai_pm_suspend,
	.restore = pai_pm_restore,
};

static struct platform_driver pai_driver = {
	.probe = pai_probe,
	.remove = pai_remove,
	.shutdown = pai_shutdown,
	.driver = {
		.name = "panel-auo-innolux",
		.of_match_table = pai_of_match,
		.pm = pm_sleep_ptr(&pai_pm_ops),
		/* DRM does not survive losing a panel under its clients. */
		.suppress_bind_attrs = true,
	},
};

static int __init pai_init(void)
{
	int err;

	pai_debugfs_register();
	err = platform_driver_register(&pai_driver);
	if (err)
		pai_debugfs_unregister();

	return err;
}
module_init(pai_init);

static void __exit pai_exit(void)
{
	platform_driver_unregister(&pai_driver);
	pai_debugfs_unregister();
	pai_hold_exit();
}
module_exit(pai_exit);

MODULE_DESCRIPTION("AUO and Innolux LVDS laptop panels, and others by their EDID");
MODULE_LICENSE("GPL");
MODULE_VERSION(PAI_VERSION);
