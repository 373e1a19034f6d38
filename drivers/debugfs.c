// SPDX-License-Identifier: GPL-2.0
/* panel-auo-innolux/DEVICE/ in debugfs. DRM's own hook works with only some display drivers. */

#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/media-bus-format.h>
#include <linux/seq_file.h>

#include "board/board.h"
#include "debugfs.h"
#include "edid/discover.h"
#include "edid/identify.h"
#include "power/power.h"
#include "power/selftest.h"

static struct dentry *root;

static const char *state_name(const struct pai_power *power)
{
	const struct pai_sequence *seq = &power->seq;

	if (power->bist.active)
		return "self test";
	if (power->state == PAI_SPLASH)
		return "on, as the bootloader left it";
	if (power->state == PAI_ON)
		return seq->light.gate.open ? "on" : "video, but no light";
	if (power->state == PAI_POWERED)
		return "powered, waiting for the host's video";
	if (seq->vdd.rail.held || seq->vdd.on)
		return "switching off";
	if (seq->barred)
		return "off, not an LVDS panel";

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

static void show_boot_wait(struct seq_file *m, const struct pai_power *power)
{
	const struct pai_vdd *vdd = &power->seq.vdd;

	if (!vdd->guessed_us)
		return;

	seq_printf(m, "boot: waited %u ms, not knowing when VDD fell; give off-on-delay-us = <%u> ",
		   vdd->guessed_us / 1000, vdd->guessed_of_us);
	if (power->board->vdd.fixed && vdd->rail.found_off_at)
		seq_printf(m, "to %pOF\n", power->board->vdd.fixed);
	else
		seq_puts(m, "to a regulator-fixed as power-supply, if a GPIO switches VDD\n");
}

static int status_show(struct seq_file *m, void *unused)
{
	struct pai_discovery *discovery = m->private;
	const struct panel_desc *desc = discovery->desc;
	struct pai_power *power = discovery->power;
	char label[PAI_EDID_LABEL_SIZE] = "none";
	size_t before;

	mutex_lock(&discovery->lock);
	if (discovery->has_edid)
		pai_edid_label(&discovery->edid, label);
	seq_printf(m, "model: %s\nedid: %s\nlinks: %u, %s\n", desc->name,
		   discovery->ddc.bus && !discovery->judged ? "not read yet" : label, desc->links,
		   mapping_name(desc->bus_format));
	show_modes(m, &discovery->modes);
	mutex_unlock(&discovery->lock);

	mutex_lock(&power->lock);
	seq_printf(m, "state: %s\n", state_name(power));
	show_boot_wait(m, power);
	seq_puts(m, "intervals:\n");
	pai_timeline_show(&power->seq.timeline, desc, m);
	mutex_unlock(&power->lock);

	seq_puts(m, "findings:\n");
	before = m->count;
	pai_findings_show(power->findings, m);
	pai_findings_show(&discovery->findings, m);
	if (m->count == before)
		seq_puts(m, "  none\n");

	if (READ_ONCE(discovery->hints.text[0]))
		seq_puts(m, "hints (this panel may differ: see its datasheet):\n");
	pai_findings_show(&discovery->hints, m);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(status);

static int edid_show(struct seq_file *m, void *unused)
{
	struct pai_discovery *discovery = m->private;

	mutex_lock(&discovery->lock);
	if (discovery->has_edid)
		seq_write(m, &discovery->edid, sizeof(discovery->edid));
	mutex_unlock(&discovery->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(edid);

static int self_test_get(void *data, u64 *value)
{
	struct pai_power *power = data;

	*value = READ_ONCE(power->bist.active);
	return 0;
}

static int self_test_set(void *data, u64 value)
{
	return value > 1 ? -EINVAL : pai_self_test(data, value);
}
DEFINE_DEBUGFS_ATTRIBUTE(self_test_fops, self_test_get, self_test_set, "%llu\n");

static void remove_directory(void *directory)
{
	debugfs_remove(directory);
}

int pai_debugfs_add(struct pai_discovery *discovery)
{
	struct device *dev = discovery->findings.dev;
	struct dentry *directory = debugfs_create_dir(dev_name(dev), root);

	debugfs_create_file("status", 0444, directory, discovery, &status_fops);
	debugfs_create_file("edid", 0444, directory, discovery, &edid_fops);
	if (discovery->power->bist.gpio)
		debugfs_create_file_unsafe("self_test", 0600, directory, discovery->power,
					   &self_test_fops);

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
