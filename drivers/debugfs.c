// SPDX-License-Identifier: GPL-2.0
/* panel-auo-innolux/DEVICE/ in debugfs. DRM's own hook works with only some display drivers. */

#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/media-bus-format.h>
#include <linux/seq_file.h>

#include "panel.h"

static struct dentry *root;

static const char *state_name(const struct pai_power *power)
{
	if (power->self_test)
		return "self test";
	if (power->video && power->owner == PAI_BOOTLOADER)
		return "on, as the bootloader left it";
	if (power->video)
		return power->lit || !power->light.backlight ? "on" : "video, but no light";
	if (power->owner != PAI_NOBODY)
		return "powered, waiting for the host's video";
	if (power->vdd.held)
		return "switching off";

	return power->unplugged ? "off, detect-gpios loop open" : "off";
}

static const char *mapping_name(u32 bus_format)
{
	if (bus_format == MEDIA_BUS_FMT_RGB666_1X7X3_SPWG)
		return "jeida-18";

	return bus_format == MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA ? "jeida-24" : "vesa-24";
}

static void show_modes(struct seq_file *m, const struct pai_modes *modes)
{
	unsigned int i;

	if (!modes->count)
		seq_puts(m, "mode: none\n");

	for (i = 0; i < modes->count; i++) {
		const struct drm_display_mode *mode = &modes->mode[i];

		seq_printf(m, "mode: %ux%u@%d, %d kHz, h %u/%u/%u, v %u/%u/%u, from %s%s\n",
			   mode->hdisplay, mode->vdisplay, drm_mode_vrefresh(mode), mode->clock,
			   mode->hsync_start - mode->hdisplay, mode->hsync_end - mode->hsync_start,
			   mode->htotal - mode->hsync_end,
			   mode->vsync_start - mode->vdisplay, mode->vsync_end - mode->vsync_start,
			   mode->vtotal - mode->vsync_end, modes->source, i ? "" : ", preferred");
	}
}

static int status_show(struct seq_file *m, void *unused)
{
	struct pai_panel *panel = m->private;
	char label[PAI_EDID_LABEL_SIZE] = "none";

	mutex_lock(&panel->lock);
	if (pai_has_edid(panel))
		pai_edid_label(&panel->edid, label);
	seq_printf(m, "model: %s\nedid: %s\nlinks: %u, %s\n", panel->desc.name,
		   panel->ddc.bus && !panel->edid_settled ? "not read yet" : label,
		   panel->desc.links, mapping_name(panel->desc.bus_format));
	show_modes(m, &panel->modes);
	mutex_unlock(&panel->lock);

	mutex_lock(&panel->power.lock);
	seq_printf(m, "state: %s\nintervals:\n", state_name(&panel->power));
	pai_timeline_show(&panel->power.timeline, &panel->desc, m);
	mutex_unlock(&panel->power.lock);

	mutex_lock(&panel->findings.lock);
	seq_printf(m, "findings:\n%s", panel->findings.text[0] ? panel->findings.text : "  none\n");
	mutex_unlock(&panel->findings.lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(status);

static int self_test_get(void *data, u64 *value)
{
	struct pai_power *power = data;

	mutex_lock(&power->lock);
	*value = power->self_test;
	mutex_unlock(&power->lock);

	return 0;
}

static int self_test_set(void *data, u64 value)
{
	return value > 1 ? -EINVAL : pai_power_self_test(data, value);
}
DEFINE_DEBUGFS_ATTRIBUTE(self_test_fops, self_test_get, self_test_set, "%llu\n");

static void remove_directory(void *directory)
{
	debugfs_remove(directory);
}

int pai_debugfs_add(struct pai_panel *panel)
{
	struct dentry *directory = debugfs_create_dir(dev_name(panel->base.dev), root);

	/* Root may write to a blob, so this is not the copy that the driver goes by. */
	panel->edid_blob.data = panel->ddc.block;
	debugfs_create_file("status", 0444, directory, panel, &status_fops);
	debugfs_create_blob("edid", 0444, directory, &panel->edid_blob);
	if (panel->power.bist)
		debugfs_create_file_unsafe("self_test", 0600, directory, &panel->power,
					   &self_test_fops);

	return devm_add_action_or_reset(panel->base.dev, remove_directory, directory);
}

void pai_debugfs_register(void)
{
	root = debugfs_create_dir("panel-auo-innolux", NULL);
}

void pai_debugfs_unregister(void)
{
	debugfs_remove(root);
}
