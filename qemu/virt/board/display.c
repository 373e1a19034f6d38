// SPDX-License-Identifier: GPL-2.0
/*
 * A bare KMS device. Video is the stock lvds-encoder's to switch; with
 * video-gpios it is this driver's, which leaves a bootloader's running.
 * With video-first it follows the CRTC, and so starts before the panel is prepared.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/module.h>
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

#include <video/display_timing.h>

#include "board.h"
#include "compat.h"

struct display {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct gpio_desc *video;
	struct dentry *controls;
	bool forgetful;
	bool video_first;
	u32 start_us;
	u32 stop_us;
};

static void plane_update(struct drm_plane *plane, struct drm_atomic_state *state)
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

static void crtc_enable(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	crtc_sends(crtc, true);
}

static void crtc_disable(struct drm_crtc *crtc, struct drm_atomic_state *state)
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
}

static void encoder_disable(struct drm_encoder *encoder)
{
	struct display *display = container_of(encoder, struct display, encoder);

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
	struct device_node *node = of_find_node_by_path("/lvds-panel");
	struct drm_panel *panel = of_drm_find_panel(node);
	struct drm_display_info *info;
	struct display_timing timing;

	of_node_put(node);
	info = &list_first_entry(&display->drm.mode_config.connector_list, struct drm_connector,
				 head)->display_info;
	seq_printf(m, "format %#x bpc %u flags %#x\n",
		   info->num_bus_formats ? info->bus_formats[0] : 0, info->bpc, info->bus_flags);

	if (panel->funcs->get_timings && panel->funcs->get_timings(panel, 1, &timing) == 1)
		seq_printf(m, "clock %u %u %u\n", timing.pixelclock.min, timing.pixelclock.typ,
			   timing.pixelclock.max);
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
	       drm_bridge_attach(&display->encoder, bridge, NULL, 0);
}

static void display_remove(void *data)
{
	struct display *display = data;

	debugfs_remove(display->controls);
	drm_dev_unregister(&display->drm);
	drm_atomic_helper_shutdown(&display->drm);
}

/* By the graph, or by a phandle as Tegra does. */
static struct drm_bridge *find_bridge(struct device *dev)
{
	struct device_node *node = of_parse_phandle(dev->of_node, "test,panel", 0);
	struct drm_panel *panel;

	if (!node)
		return devm_drm_of_get_bridge(dev, dev->of_node, 0, 0);

	panel = of_drm_find_panel(node);
	of_node_put(node);
	return IS_ERR(panel) ? ERR_CAST(panel) : devm_drm_panel_bridge_add(dev, panel);
}

static int display_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct drm_bridge *bridge = find_bridge(dev);
	struct display *display;
	int err;

	if (IS_ERR(bridge))
		return PTR_ERR(bridge);

	display = devm_drm_dev_alloc(dev, &display_drm_driver, struct display, drm);
	if (IS_ERR(display))
		return PTR_ERR(display);

	display->forgetful = of_property_read_bool(dev->of_node, "forgetful");
	display->video_first = of_property_read_bool(dev->of_node, "video-first");
	display->video = devm_gpiod_get_optional(dev, "video", GPIOD_ASIS);
	err = PTR_ERR_OR_ZERO(display->video) ?: build_pipeline(display, bridge);
	if (err)
		return err;

	/* Later kernels' panel bridge does this itself. */
	if (drm_bridge_is_panel(bridge))
		drm_panel_bridge_set_orientation(drm_panel_bridge_connector(bridge), bridge);

	drm_mode_config_reset(&display->drm);
	platform_set_drvdata(pdev, display);
	err = drm_dev_register(&display->drm, 0);
	if (err)
		return err;

	display->controls = debugfs_create_dir("display", board_controls);
	debugfs_create_u32("start_us", 0600, display->controls, &display->start_us);
	debugfs_create_u32("stop_us", 0600, display->controls, &display->stop_us);
	debugfs_create_file("link", 0400, display->controls, display, &link_fops);

	if (of_property_read_bool(dev->of_node, "fbdev"))
		board_fbdev_setup(&display->drm);

	return devm_add_action_or_reset(dev, display_remove, display);
}

static void display_shutdown(struct platform_device *pdev)
{
	struct display *display = platform_get_drvdata(pdev);

	board_record_event(EVENT_HOST_DOWN, 1);
	if (!display->forgetful)
		drm_atomic_helper_shutdown(&display->drm);
}

static int display_suspend(struct device *dev)
{
	struct display *display = dev_get_drvdata(dev);

	board_record_event(EVENT_HOST_DOWN, 1);
	return display->forgetful ? 0 : drm_mode_config_helper_suspend(&display->drm);
}

static int display_resume(struct device *dev)
{
	struct display *display = dev_get_drvdata(dev);

	return display->forgetful ? 0 : drm_mode_config_helper_resume(&display->drm);
}

static DEFINE_SIMPLE_DEV_PM_OPS(display_pm_ops, display_suspend, display_resume);

struct platform_driver board_display_driver = {
	.probe = display_probe,
	.shutdown = display_shutdown,
	.driver = { BOARD_DRIVER_NAMED("display"), .pm = &display_pm_ops },
};
