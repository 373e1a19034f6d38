// SPDX-License-Identifier: GPL-2.0
/* Controls over the driver core that sysfs does not give. */

#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/pm.h>

#include "board.h"

static struct device *find(const char *name)
{
	struct device *dev = bus_find_device_by_name(&platform_bus_type, NULL, name);

	/* The tree is static, so its devices stay. */
	put_device(dev);
	return dev;
}

static struct device *find_bridge(void)
{
	struct device_node *node = of_find_node_by_name(NULL, "bridge");
	struct device *dev = node ? bus_find_device_by_of_node(&i2c_bus_type, node) : NULL;

	of_node_put(node);
	put_device(dev);
	return dev ?: find("encoder");
}

/* Probes the panel and all that holds it afresh, as a reboot would. */
static int reprobe_set(void *unused, u64 value)
{
	struct device *chain[] = { find("lvds-panel"), find_bridge(), find("display") };
	int i;

	for (i = ARRAY_SIZE(chain) - 1; i >= 0; i--)
		if (chain[i])
			device_release_driver(chain[i]);

	for (i = 0; i < ARRAY_SIZE(chain); i++)
		if (chain[i] && device_attach(chain[i]) != 1)
			return -ENODEV;

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(reprobe_fops, NULL, reprobe_set, "%llu\n");

/* Adds the line to the panel's node, for its next probe. These kernels have no overlays. */
static int host_start_delay_set(void *unused, u64 ms)
{
	static __be32 cell;
	static struct property property = {
		.name = "host-start-delay-ms",
		.length = sizeof(cell),
		.value = &cell,
	};
	struct device_node *node = find("lvds-panel")->of_node;

	cell = cpu_to_be32(ms);
	if (!property.next) {
		property.next = node->properties;
		node->properties = &property;
	}

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(host_start_delay_fops, NULL, host_start_delay_set, "%llu\n");

/* Asks for the order panel, GPIO chip, display. A link that forbids it gives -ELOOP. */
static int panel_first_set(void *unused, u64 value)
{
	struct device *order[] = { find("lvds-panel"), find("pins"), find("display") };
	struct device_link *link;
	int i;

	/* A consumer suspends before its supplier, and the order outlasts the link. */
	for (i = ARRAY_SIZE(order) - 1; i > 0; i--) {
		link = device_link_add(order[0], order[i], DL_FLAG_STATELESS);
		if (!link)
			return -ELOOP;
		device_link_del(link);
	}

	link = device_link_add(order[1], order[2], DL_FLAG_STATELESS);
	if (link)
		device_link_del(link);
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(panel_first_fops, NULL, panel_first_set, "%llu\n");

/* As if the display provided one of the panel's supplies, which forces that order for good. */
static int panel_needs_display_set(void *unused, u64 value)
{
	return device_link_add(find("lvds-panel"), find("display"), DL_FLAG_STATELESS) ? 0 : -ELOOP;
}
DEFINE_DEBUGFS_ATTRIBUTE(panel_needs_display_fops, NULL, panel_needs_display_set, "%llu\n");

/* What a panel that is off sees of hibernation: the boot kernel has VDD on until the last. */
static int hibernate_set(void *unused, u64 value)
{
	struct device *panel = find("lvds-panel");
	const struct dev_pm_ops *pm = panel->driver->pm;

	pm->freeze(panel);
	ssleep(5);
	board_set_wire(WIRE_VDD, 1);
	msleep(20);
	board_set_wire(WIRE_VDD, 0);

	return pm->restore(panel);
}
DEFINE_DEBUGFS_ATTRIBUTE(hibernate_fops, NULL, hibernate_set, "%llu\n");

void board_add_device_controls(void)
{
	debugfs_create_file_unsafe("reprobe", 0200, board_controls, NULL, &reprobe_fops);
	debugfs_create_file_unsafe("host_start_delay_ms", 0200, board_controls, NULL,
				   &host_start_delay_fops);
	debugfs_create_file_unsafe("panel_first", 0200, board_controls, NULL, &panel_first_fops);
	debugfs_create_file_unsafe("panel_needs_display", 0200, board_controls, NULL,
				   &panel_needs_display_fops);
	debugfs_create_file_unsafe("hibernate", 0200, board_controls, NULL, &hibernate_fops);
}
