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
#include "model/amend.h"
#include "model/checks.h"
#include "power/handover.h"
#include "power/power.h"
#include "power/sleep.h"

/**
 * struct pai_panel - one panel on a board
 * @base: what DRM sees
 * @board: what the device tree says
 * @desc: the model, as @board and the EDID amend it
 * @power: the power sequence
 * @host: whoever holds the panel
 * @discovery: the EDID and the modes
 * @findings: what is wrong with the board
 */
struct pai_panel {
	struct drm_panel base;
	struct pai_board board;
	struct panel_desc desc;
	struct pai_power power;
	struct pai_host host;
	struct pai_discovery discovery;
	struct pai_findings findings;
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
	pai_power_prepare(&panel->power);
	return 0;
}

static int pai_enable(struct drm_panel *base)
{
	struct pai_panel *panel = to_pai_panel(base);

	pai_power_enable(&panel->power);
	pai_discover_later(&panel->discovery);
	return 0;
}

static int pai_disable(struct drm_panel *base)
{
	pai_power_disable(&to_pai_panel(base)->power);
	return 0;
}

static int pai_unprepare(struct drm_panel *base)
{
	pai_power_unprepare(&to_pai_panel(base)->power);
	return 0;
}

static int pai_get_modes(struct drm_panel *base, struct drm_connector *connector)
{
	struct pai_panel *panel = to_pai_panel(base);
	struct pai_discovery *discovery = &panel->discovery;
	bool has_modes;
	int count;

	pai_host_note_display(&panel->host, connector->dev);
	pai_discover_now(discovery, connector);

	mutex_lock(&discovery->lock);
	if (discovery->has_edid || !discovery->model)
		pai_connector_set_edid(connector, discovery->has_edid ? &discovery->edid : NULL);
	count = pai_connector_describe(connector, &panel->desc, &discovery->modes, &panel->board);
	has_modes = discovery->modes.count;
	mutex_unlock(&discovery->lock);

	if (has_modes)
		pai_power_before_modeset(&panel->power);

	return count;
}

static int pai_get_timings(struct drm_panel *base, unsigned int num_timings,
			   struct display_timing *timings)
{
	struct pai_discovery *discovery = &to_pai_panel(base)->discovery;
	int count;

	mutex_lock(&discovery->lock);
	count = discovery->modes.count ? 1 : 0;
	if (count && num_timings && timings)
		pai_timing_ranges(timings, discovery->modes.mode, &discovery->desc->limits);
	mutex_unlock(&discovery->lock);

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
	.get_timings = pai_get_timings,
	.get_orientation = pai_get_orientation,
};

static int get_pins(struct pai_panel *panel, struct device *dev)
{
	const struct pai_board *board = &panel->board;
	struct pai_power *power = &panel->power;
	int err = 0;

	if (board->has_detect && panel->desc.has_test_pins)
		err = pai_pin_get(&power->detect, dev, "detect", PAI_INPUT);
	if (!err && board->has_bist && panel->desc.has_test_pins)
		err = pai_pin_get(&power->bist, dev, "bist", PAI_OUTPUT);
	if (!err && board->has_enable)
		err = pai_pin_get(&power->seq.vdd.enable, dev, "enable", PAI_OUTPUT);
	/* If both nodes name the same line, the backlight has it, and a finding says so. */
	if (!err && board->has_led_en)
		err = pai_pin_get(&power->seq.light.led_en, dev, "led-enable",
				  board->backlight.has_led_en ? PAI_OUTPUT_IF_FREE : PAI_OUTPUT);

	return err;
}

/* All that can defer. It switches nothing, so a splash screen survives any number of tries. */
static int get_resources(struct pai_panel *panel, struct device *dev)
{
	struct pai_sequence *seq = &panel->power.seq;
	struct backlight_device *backlight = NULL;
	struct pai_board *board = &panel->board;
	int err;

	err = pai_rail_get(&seq->vdd.rail, dev, &board->vdd) ?:
	      pai_rail_get(&seq->vled, dev, &board->vled);
	if (err)
		return err;

	if (board->backlight.node)
		backlight = devm_of_find_backlight(dev);
	if (IS_ERR(backlight))
		return dev_err_probe(dev, PTR_ERR(backlight), "%s is not ready\n", "backlight");
	if (backlight)
		board->backlight.max_level = backlight->props.max_brightness;
	seq->light.gate.backlight = backlight;

	err = pai_ddc_get(&panel->discovery.ddc, dev, board) ?: get_pins(panel, dev);
	if (err)
		return err;

	return pai_host_init(&panel->host, dev, board, backlight ? backlight->dev.parent : NULL);
}

static void stop_panel(void *data)
{
	struct pai_panel *panel = data;

	pai_discover_stop(&panel->discovery);
	pai_let_go(&panel->power);
}

static int pai_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	const struct panel_desc *model = device_get_match_data(dev);
	struct pai_discovery *discovery;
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

	pai_amend(&panel->desc, model, &panel->board, &panel->findings);
	pai_check_wiring(&panel->board, &panel->desc, &panel->findings);

	err = get_resources(panel, dev);
	if (err)
		return err;

	pai_findings_publish(&panel->findings);
	pai_take_over(&panel->power, &panel->board, &panel->desc, &panel->findings);

	discovery = &panel->discovery;
	discovery->model = model;
	discovery->board = &panel->board;
	discovery->desc = &panel->desc;
	discovery->power = &panel->power;
	discovery->host = &panel->host;
	pai_discover_start(discovery, &panel->findings);

	err = devm_add_action_or_reset(dev, stop_panel, panel) ?: pai_debugfs_add(discovery);
	if (err)
		return err;

	if (model)
		dev_info(dev, "%s, %ux%u at %d kHz\n", model->name, model->modes->hdisplay,
			 model->modes->vdisplay, discovery->modes.mode->clock);

	drm_panel_add(&panel->base);
	return 0;
}

/* Not a devres action: the holders' bridge is a later resource, and would be freed first. */
static PAI_REMOVE_TYPE pai_remove(struct platform_device *pdev)
{
	struct pai_panel *panel = platform_get_drvdata(pdev);

	drm_panel_remove(&panel->base);
	pai_host_evict(&panel->host);
	return PAI_REMOVE_RESULT;
}

static struct pai_power *dev_to_power(struct device *dev)
{
	struct pai_panel *panel = dev_get_drvdata(dev);

	return &panel->power;
}

static void pai_shutdown(struct platform_device *pdev)
{
	struct pai_panel *panel = platform_get_drvdata(pdev);

	pai_discover_stop(&panel->discovery);
	pai_shut_down(&panel->power);
}

static int pai_pm_suspend(struct device *dev)
{
	pai_suspend(dev_to_power(dev));
	return 0;
}

static int pai_pm_resume(struct device *dev)
{
	pai_resume(dev_to_power(dev));
	return 0;
}

static int pai_pm_restore(struct device *dev)
{
	pai_restore(dev_to_power(dev));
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
