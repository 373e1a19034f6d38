// SPDX-License-Identifier: GPL-2.0
/* panel-auo-innolux/DEVICE/ in debugfs. DRM's own hook works with only some display drivers. */

#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/seq_file.h>

#include "board/board.h"
#include "board/mapping.h"
#include "debugfs.h"
#include "edid/discover.h"
#include "edid/identify.h"
#include "power/power.h"
#include "version.h"

/* The parts that the status file shows. */
struct pai_status {
	struct pai_discovery *discovery;
	struct pai_power *power;
	struct pai_findings *findings;
};

static struct dentry *root;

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

static void show_panel(struct seq_file *m, const struct pai_description *description)
{
	const struct panel_desc *desc = &description->wired.desc;
	char label[PAI_EDID_LABEL_SIZE] = "none";

	if (description->has_edid)
		pai_edid_label(&description->reading.edid, label);
	else if (description->board->ddc_bus && description->reading.source == PAI_EDID_UNREAD)
		strscpy(label, "not read yet", sizeof(label));

	seq_printf(m, "model: %s\nedid: %s\nlinks: %u, %s\n", desc->name, label, desc->links,
		   pai_find_mapping(desc->bus_format)->name);
	show_modes(m, &description->modes);

	/* The limits of lvds-edid-panel are a guess, so they are not shown. */
	if (description->model) {
		struct pai_range khz = pai_mode_clock_range(description->modes.mode, &desc->limits);

		seq_printf(m, "clock: %u-%u kHz allowed\n", khz.min, khz.max);
	}
}

static int status_show(struct seq_file *m, void *unused)
{
	struct pai_status *status = m->private;
	struct pai_description *description = pai_discovery_get(status->discovery);

	seq_puts(m, "version: " PAI_VERSION "\n");
	show_panel(m, description);
	pai_power_show(status->power, m);
	pai_description_show_findings(description, status->findings, m);
	pai_discovery_put(status->discovery);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(status);

static int edid_show(struct seq_file *m, void *unused)
{
	struct pai_discovery *discovery = m->private;
	const struct pai_description *description = pai_discovery_get(discovery);

	if (description->has_edid)
		seq_write(m, &description->reading.edid, sizeof(description->reading.edid));
	pai_discovery_put(discovery);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(edid);

static int self_test_get(void *power, u64 *value)
{
	*value = pai_power_self_test_runs(power);
	return 0;
}

static int self_test_set(void *power, u64 value)
{
	return value > 1 ? -EINVAL : pai_power_self_test(power, value);
}
DEFINE_DEBUGFS_ATTRIBUTE(self_test_fops, self_test_get, self_test_set, "%llu\n");

static void remove_directory(void *directory)
{
	debugfs_remove(directory);
}

int pai_debugfs_add(struct device *dev, struct pai_discovery *discovery, struct pai_power *power,
		    struct pai_findings *findings)
{
	struct pai_status *status = devm_kmalloc(dev, sizeof(*status), GFP_KERNEL);
	struct dentry *directory;

	if (!status)
		return -ENOMEM;
	*status = (struct pai_status){ discovery, power, findings };

	directory = debugfs_create_dir(dev_name(dev), root);
	debugfs_create_file("status", 0444, directory, status, &status_fops);
	debugfs_create_file("edid", 0444, directory, discovery, &edid_fops);
	if (pai_power_has_self_test(power))
		debugfs_create_file_unsafe("self_test", 0600, directory, power, &self_test_fops);

	return devm_add_action_or_reset(dev, remove_directory, directory);
}

void pai_debugfs_register(void)
{
	root = debugfs_create_dir("panel-auo-innolux", NULL);
}

void pai_debugfs_unregister(void)
{
	debugfs_remove(root);
}
