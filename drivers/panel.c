// SPDX-License-Identifier: GPL-2.0
/* AUO and Innolux 15.6" LVDS laptop panels: the drm_panel and its platform driver. */

#include <linux/backlight.h>
#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>

#include "compat.h"
#include "panel.h"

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
	pai_power_prepare(&to_pai_panel(base)->power);
	return 0;
}

static int pai_enable(struct drm_panel *base)
{
	struct pai_panel *panel = to_pai_panel(base);

	pai_power_enable(&panel->power);
	pai_verify_model_later(panel);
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

static int add_modes(const struct pai_panel *panel, struct drm_connector *connector)
{
	unsigned int i;

	/*
	 * A connector that gets no mode is given VESA's, up to 1024x768. So it
	 * always gets the first, and the probe helper prunes that if it is empty.
	 */
	for (i = 0; i < max(panel->modes.count, 1U); i++) {
		struct drm_display_mode *mode;

		mode = drm_mode_duplicate(connector->dev, &panel->modes.mode[i]);
		if (!mode)
			break;

		mode->type = DRM_MODE_TYPE_DRIVER | (i ? 0 : DRM_MODE_TYPE_PREFERRED);
		mode->width_mm = panel->desc.width_mm;
		mode->height_mm = panel->desc.height_mm;
		drm_mode_set_name(mode);
		drm_mode_probed_add(connector, mode);
	}

	return i;
}

static int pai_get_modes(struct drm_panel *base, struct drm_connector *connector)
{
	struct drm_display_info *info = &connector->display_info;
	struct pai_panel *panel = to_pai_panel(base);
	int count;

	pai_host_note_display(&panel->host, connector->dev);

	mutex_lock(&panel->lock);
	if (!panel->model)
		pai_discover_modes(panel, connector);

	/* This resets display_info, so it comes first. Its successor adds modes on 6.1. */
	if (pai_has_edid(panel))
		drm_connector_update_edid_property(connector, &panel->edid);

	info->width_mm = panel->desc.width_mm;
	info->height_mm = panel->desc.height_mm;
	info->bpc = panel->desc.bpc;
	info->bus_flags = panel->modes.bus_flags;
	/* For hosts that never call get_orientation(): too late for a property, not for fbdev. */
	if (info->panel_orientation == DRM_MODE_PANEL_ORIENTATION_UNKNOWN)
		info->panel_orientation = panel->orientation;

	if (drm_display_info_set_bus_formats(info, &panel->desc.bus_format, 1))
		count = 0;
	else
		count = add_modes(panel, connector);
	mutex_unlock(&panel->lock);

	return count;
}

static int pai_get_timings(struct drm_panel *base, unsigned int num_timings,
			   struct display_timing *timings)
{
	struct pai_panel *panel = to_pai_panel(base);
	int count;

	mutex_lock(&panel->lock);
	count = panel->modes.count ? 1 : 0;
	if (count && num_timings && timings)
		pai_timing_ranges(timings, panel->modes.mode, &panel->desc.limits);
	mutex_unlock(&panel->lock);

	return count;
}

static enum drm_panel_orientation pai_get_orientation(struct drm_panel *base)
{
	return to_pai_panel(base)->orientation;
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

/* Waiting for a disabled node would never end. */
static struct backlight_device *get_backlight(struct device *dev)
{
	struct device_node *node = of_parse_phandle(dev->of_node, "backlight", 0);
	bool available = node && of_device_is_available(node);

	of_node_put(node);
	return available ? devm_of_find_backlight(dev) : NULL;
}

static int get_test_pins(struct pai_power *power, struct device *dev)
{
	power->detect = devm_gpiod_get_optional(dev, "detect", GPIOD_IN);
	if (IS_ERR(power->detect))
		return dev_err_probe(dev, PTR_ERR(power->detect), "detect-gpios is not ready\n");

	power->bist = devm_gpiod_get_optional(dev, "bist", GPIOD_OUT_LOW);
	if (IS_ERR(power->bist))
		return dev_err_probe(dev, PTR_ERR(power->bist), "bist-gpios is not ready\n");

	return 0;
}

/* All that can defer. It switches nothing, so a splash screen survives any number of tries. */
static int get_resources(struct pai_panel *panel, struct device *dev)
{
	struct pai_power *power = &panel->power;
	struct backlight_device *backlight;
	struct module *backlight_owner = NULL;
	int err;

	err = pai_rail_get(&power->vdd, dev, "power");
	if (err)
		return err;
	if (!power->vdd.regulator)
		return dev_err_probe(dev, -EINVAL,
				     "power-supply is missing: point it at VDD's regulator\n");

	err = pai_rail_get(&power->vled, dev, "vled");
	if (err)
		return err;

	backlight = get_backlight(dev);
	if (IS_ERR(backlight))
		return dev_err_probe(dev, PTR_ERR(backlight), "backlight is not ready\n");
	if (backlight && backlight->dev.parent->driver)
		backlight_owner = backlight->dev.parent->driver->owner;
	pai_light_init(&power->light, dev, backlight, &panel->desc);

	err = pai_ddc_get(&panel->ddc, dev);
	if (!err && panel->desc.has_test_pins)
		err = get_test_pins(power, dev);
	if (err)
		return err;

	return pai_host_watch(&panel->host, dev, backlight_owner);
}

static void stop_panel(void *data)
{
	struct pai_panel *panel = data;

	cancel_work_sync(&panel->edid_work);
	pai_rail_off(&panel->ddc.vedid);
	pai_power_stop(&panel->power);
}

static int pai_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct pai_panel *panel;
	int err;

	panel = devm_drm_panel_alloc(dev, struct pai_panel, base, &pai_panel_funcs,
				     DRM_MODE_CONNECTOR_LVDS);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	platform_set_drvdata(pdev, panel);
	mutex_init(&panel->lock);
	pai_findings_init(&panel->findings, dev);

	panel->model = device_get_match_data(dev);
	if (panel->model)
		panel->desc = *panel->model;
	else
		pai_strictest_desc(&panel->desc);

	panel->modes.bus_flags = panel->desc.bus_flags;
	panel->power.dev = dev;
	panel->power.desc = &panel->desc;
	panel->power.findings = &panel->findings;

	err = get_resources(panel, dev);
	if (err)
		return err;

	pai_read_board(panel);
	pai_check_board(panel);
	if (panel->model)
		pai_modes_of_model(&panel->modes, panel->model, &panel->findings);
	pai_discover_init(panel);

	pai_power_start(&panel->power);
	err = devm_add_action_or_reset(dev, stop_panel, panel);
	if (err)
		return err;

	err = pai_debugfs_add(panel);
	if (err)
		return err;

	if (panel->model)
		dev_info(dev, "%s, %ux%u at %d kHz\n", panel->desc.name,
			 panel->modes.mode->hdisplay, panel->modes.mode->vdisplay,
			 panel->modes.mode->clock);
	pai_verify_model_later(panel);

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

	cancel_work_sync(&panel->edid_work);
	pai_power_shutdown(&panel->power);
}

static int pai_suspend(struct device *dev)
{
	pai_power_suspend(dev_to_power(dev));
	return 0;
}

static int pai_suspend_late(struct device *dev)
{
	pai_power_suspend_late(dev_to_power(dev));
	return 0;
}

static int pai_resume_early(struct device *dev)
{
	pai_power_resume_early(dev_to_power(dev));
	return 0;
}

static int pai_resume(struct device *dev)
{
	pai_power_resume(dev_to_power(dev));
	return 0;
}

static const struct dev_pm_ops pai_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(pai_suspend, pai_resume)
	LATE_SYSTEM_SLEEP_PM_OPS(pai_suspend_late, pai_resume_early)
};

static struct platform_driver pai_driver = {
	.probe = pai_probe,
	.remove = pai_remove,
	.shutdown = pai_shutdown,
	.driver = {
		.name = "panel-auo-innolux",
		.of_match_table = pai_of_match,
		.pm = pm_sleep_ptr(&pai_pm_ops),
		/* Nothing makes a display driver let go of a panel: see host.c. */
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
}
module_exit(pai_exit);

MODULE_DESCRIPTION("AUO and Innolux LVDS laptop panels, and others by their EDID");
MODULE_LICENSE("GPL");
