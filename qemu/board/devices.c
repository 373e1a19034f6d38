// SPDX-License-Identifier: GPL-2.0
/* Controls over the driver core that sysfs does not give. */

#include <linux/ktime.h>

#include "board.h"

static u64 panel_probe_ns;

static struct device *find(const char *name)
{
	struct device *dev = bus_find_device_by_name(&platform_bus_type, NULL, name);

	/* The tree is static, so its devices stay. */
	put_device(dev);
	return dev;
}

/* Probes the panel and all that holds it afresh, as a reboot would. */
static int reprobe_set(void *unused, u64 value)
{
	struct device *chain[] = { find("lvds-panel"), find("encoder"), find("display") };
	int i;

	for (i = ARRAY_SIZE(chain) - 1; i >= 0; i--)
		if (chain[i])
			device_release_driver(chain[i]);

	for (i = 0; i < ARRAY_SIZE(chain); i++) {
		u64 start = ktime_get_ns();

		if (chain[i] && device_attach(chain[i]) != 1)
			return -ENODEV;
		if (!i)
			panel_probe_ns = ktime_get_ns() - start;
	}

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(reprobe_fops, NULL, reprobe_set, "%llu\n");

/* A consumer suspends and shuts down before its supplier. */
static int panel_first_set(void *unused, u64 panel_first)
{
	struct device *first = find(panel_first ? "lvds-panel" : "display");
	struct device *second = find(panel_first ? "display" : "lvds-panel");
	struct device_link *link = device_link_add(first, second, DL_FLAG_STATELESS);

	if (!link)
		return -ELOOP;

	/* The order outlasts the link. */
	device_link_del(link);
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(panel_first_fops, NULL, panel_first_set, "%llu\n");

void board_add_device_controls(void)
{
	debugfs_create_file_unsafe("reprobe", 0200, board_controls, NULL, &reprobe_fops);
	debugfs_create_file_unsafe("panel_first", 0200, board_controls, NULL, &panel_first_fops);
	debugfs_create_u64("panel_probe_ns", 0400, board_controls, &panel_probe_ns);
}
