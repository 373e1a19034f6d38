// SPDX-License-Identifier: GPL-2.0
/*
 * A bare KMS device. Video is the stock lvds-encoder's to switch; with
 * video-gpios it is this driver's, which leaves a bootloader's running.
 * With video-first it follows the CRTC, and so starts before the panel is prepared.
 * With never-prepares it only enables and disables the panel, as sti_dvo does.
 * With component it comes and goes with the output that its port leads to.
 */

#include <linux/component.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/of_graph.h>
#include <linux/seq_file.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_modeset_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_panel.h>

#include "board.h"
#include "compat.h"

struct display {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_panel *panel;	/* only if there is no bridge to call it */
	struct gpio_desc *video;
	struct dentry *controls;
	bool forgetful;
	bool video_first;
	u32 start_us;
	u32 stop_us;
};

static void plane_update(struct drm_plane *plane, struct drm_atomic_commit *state)
{
}

static const struct drm_plane_helper_funcs plane_helpers = { .atomic_update = plane_update };

static const struct drm_plane_funcs plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	.reset = drm_atomic_helper_plane_reset,
	.atomic_duplicate_state = drm_atomic_helper_plane_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_plane_destroy_state,
};

static void crtc_sends(struct drm_crtc *crtc, bool video)
{
	struct display *display = container_of(crtc, struct display, crtc);

	if (display->video_first)
		gpiod_set_value_cansleep(display->video, video);
}

static void crtc_enable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	crtc_sends(crtc, true);
}

static void crtc_disable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	crtc_sends(crtc, false);
}

static const struct drm_crtc_helper_funcs crtc_helpers = {
	.atomic_enable = crtc_enable,
	.atomic_disable = crtc_disable,
};

static const struct drm_crtc_funcs crtc_funcs = {
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.destroy = drm_crtc_cleanup,
	.reset = drm_atomic_helper_crtc_reset,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
};

static void encoder_enable(struct drm_encoder *encoder)
{
	struct display *display = container_of(encoder, struct display, encoder);

	if (display->start_us)
		usleep_range(display->start_us, display->start_us + 1);
	gpiod_set_value_cansleep(display->video, 1);
	if (display->panel)
		drm_panel_enable(display->panel);
}

static void encoder_disable(struct drm_encoder *encoder)
{
	struct display *display = container_of(encoder, struct display, encoder);

	if (display->panel)
		drm_panel_disable(display->panel);
	if (!display->video_first)
		gpiod_set_value_cansleep(display->video, 0);
	if (display->stop_us)
		usleep_range(display->stop_us, display->stop_us + 1);
}

static const struct drm_encoder_helper_funcs encoder_helpers = {
	.enable = encoder_enable,
	.disable = encoder_disable,
};

static const struct drm_encoder_funcs encoder_funcs = { .destroy = drm_encoder_cleanup };

static const struct drm_mode_config_funcs config_funcs = {
	.fb_create = drm_gem_fb_create,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

DEFINE_DRM_GEM_FOPS(display_fops);

static const struct drm_driver display_drm_driver = {
	.driver_features = DRIVER_MODESET | DRIVER_ATOMIC | DRIVER_GEM,
	.name = "test-display",
	.desc = "Emulated board",
	.fops = &display_fops,
	DRM_GEM_SHMEM_DRIVER_OPS,
	BOARD_FBDEV_OPS
	BOARD_DRM_DATE
};

/* What a host driver learns of the panel, and userspace does not. */
static int link_show(struct seq_file *m, void *unused)
{
	struct display *display = m->private;
	struct drm_display_info *info;

	info = &list_first_entry(&display->drm.mode_config.connector_list, struct drm_connector,
				 head)->display_info;
	seq_printf(m, "format %#x bpc %u flags %#x\n",
		   info->num_bus_formats ? info->bus_formats[0] : 0, info->bpc, info->bus_flags);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(link);

static int build_pipeline(struct display *display, struct drm_bridge *bridge)
{
	static const u32 formats[] = { DRM_FORMAT_XRGB8888 };
	struct drm_device *drm = &display->drm;
	int err;

	err = drmm_mode_config_init(drm);
	if (err)
		return err;

	drm->mode_config.max_width = 4096;
	drm->mode_config.max_height = 4096;
	drm->mode_config.funcs = &config_funcs;
	drm_plane_helper_add(&display->plane, &plane_helpers);
	drm_crtc_helper_add(&display->crtc, &crtc_helpers);
	drm_encoder_helper_add(&display->encoder, &encoder_helpers);
	display->encoder.possible_crtcs = 1;

	return drm_universal_plane_init(drm, &display->plane, 1, &plane_funcs, formats,
					ARRAY_SIZE(formats), NULL, DRM_PLANE_TYPE_PRIMARY, NULL) ?:
	       drm_crtc_init_with_planes(drm, &display->crtc, &display->plane, NULL, &crtc_funcs,
					 NULL) ?:
	       drm_encoder_init(drm, &display->encoder, &encoder_funcs, DRM_MODE_ENCODER_LVDS,
				NULL) ?:
	       (bridge ? drm_bridge_attach(&display->encoder, bridge, NULL, 0) :
			 board_add_connector(&display->encoder, display->panel));
}

static void display_stop(void *data)
{
	struct display *display = data;

	debugfs_remove(display->controls);
	drm_dev_unregister(&display->drm);
	drm_atomic_helper_shutdown(&display->drm);
	dev_set_drvdata(display->drm.dev, NULL);
}

/* Takes either @bridge or @panel. */
static int display_start(struct device *dev, struct drm_bridge *bridge, struct drm_panel *panel)
{
	struct display *display;
	int err;

	if (IS_ERR(bridge))
		return PTR_ERR(bridge);

	display = devm_drm_dev_alloc(dev, &display_drm_driver, struct display, drm);
	if (IS_ERR(display))
		return PTR_ERR(display);

	display->panel = panel;
	of_property_read_u32(dev->of_node, "start-us", &display->start_us);
	display->forgetful = of_property_read_bool(dev->of_node, "forgetful");
	display->video_first = of_property_read_bool(dev->of_node, "video-first");
	display->video = devm_gpiod_get_optional(dev, "video", GPIOD_ASIS);
	err = PTR_ERR_OR_ZERO(display->video) ?: build_pipeline(display, bridge);
	if (err)
		return err;

	/* Later kernels' panel bridge does this itself. */
	if (bridge && drm_bridge_is_panel(bridge))
		drm_panel_bridge_set_orientation(drm_panel_bridge_connector(bridge), bridge);

	drm_mode_config_reset(&display->drm);
	dev_set_drvdata(dev, display);
	err = drm_dev_register(&display->drm, 0);
	if (err)
		return err;

	display->controls = debugfs_create_dir("display", board_controls);
	debugfs_create_u32("start_us", 0600, display->controls, &display->start_us);
	debugfs_create_u32("stop_us", 0600, display->controls, &display->stop_us);
	debugfs_create_file("link", 0400, display->controls, display, &link_fops);

	if (of_property_read_bool(dev->of_node, "fbdev"))
		board_fbdev_setup(&display->drm);

	return devm_add_action_or_reset(dev, display_stop, display);
}

static int display_bind(struct device *dev)
{
	struct drm_bridge *bridge;

	return component_bind_all(dev, &bridge) ?: display_start(dev, bridge, NULL);
}

static void display_unbind(struct device *dev)
{
	devm_release_action(dev, display_stop, dev_get_drvdata(dev));
	component_unbind_all(dev, NULL);
}

static const struct component_master_ops display_component_ops = {
	.bind = display_bind,
	.unbind = display_unbind,
};

static int wait_for_component(struct device *dev)
{
	struct component_match *match = NULL;

	component_match_add_release(dev, &match, component_release_of, component_compare_of,
				    of_graph_get_remote_node(dev->of_node, 0, 0));
	return component_master_add_with_match(dev, &display_component_ops, match);
}

static void put_panel(void *panel)
{
	drm_panel_put(panel);
}

static int start_with_panel(struct device *dev, struct device_node *node)
{
	struct drm_panel *panel = of_drm_find_panel(node);
	int err = PTR_ERR_OR_ZERO(panel) ?: devm_add_action_or_reset(dev, put_panel, panel);

	if (err)
		return err;
	if (of_property_read_bool(dev->of_node, "never-prepares"))
		return display_start(dev, NULL, panel);

	return display_start(dev, devm_drm_panel_bridge_add(dev, panel), NULL);
}

/* Finds the panel by the graph, or by a phandle as Tegra does. */
static int display_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct device_node *node;
	int err;

	if (of_property_read_bool(dev->of_node, "component"))
		return wait_for_component(dev);

	node = of_parse_phandle(dev->of_node, "test,panel", 0);
	if (!node)
		return display_start(dev, devm_drm_of_get_bridge(dev, dev->of_node, 0, 0), NULL);

	err = start_with_panel(dev, node);
	of_node_put(node);
	return err;
}

static REMOVE_RESULT display_remove(struct platform_device *pdev)
{
	component_master_del(&pdev->dev, &display_component_ops);
	return (REMOVE_RESULT)0;
}

static void display_shutdown(struct platform_device *pdev)
{
	struct display *display = platform_get_drvdata(pdev);

	board_record_event(EVENT_HOST_DOWN, 1);
	if (display && !display->forgetful)
		drm_atomic_helper_shutdown(&display->drm);
}

static int display_suspend(struct device *dev)
{
	struct display *display = dev_get_drvdata(dev);

	board_record_event(EVENT_HOST_DOWN, 1);
	return !display || display->forgetful ? 0 : drm_mode_config_helper_suspend(&display->drm);
}

static int display_resume(struct device *dev)
{
	struct display *display = dev_get_drvdata(dev);

	return !display || display->forgetful ? 0 : drm_mode_config_helper_resume(&display->drm);
}

static DEFINE_SIMPLE_DEV_PM_OPS(display_pm_ops, display_suspend, display_resume);

struct platform_driver board_display_driver = {
	.probe = display_probe,
	.remove = display_remove,
	.shutdown = display_shutdown,
	.driver = { BOARD_DRIVER_NAMED("display"), .pm = &display_pm_ops },
};
