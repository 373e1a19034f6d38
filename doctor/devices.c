// SPDX-License-Identifier: GPL-2.0
/* The devices that the kernel made of the tree's nodes, their drivers, and their waiting. */

#include "devices.h"

struct device **all_devices;
static char *deferred;

static void add_device(const char *bus, const char *name)
{
	const char *link = format("sys/bus/%s/devices/%s", bus, name);
	struct node *node = node_behind(format("%s/of_node", link));
	struct device *device;
	const char *path;

	path = node ? realpath(link, NULL) : NULL;
	if (!path)
		return;

	device = allocate(NULL, sizeof(*device));
	*device = (struct device){ name, bus, path, link_name(format("%s/driver", link)), node };
	append(all_devices, device);
}

void load_devices(void)
{
	const char *bus, *name;

	for_each(bus, names_in("sys/bus"))
		for_each(name, names_in(format("sys/bus/%s/devices", bus)))
			add_device(bus, name);
	deferred = read_text(DEFERRED);
}

/* A GPIO chip, an I2C adapter or a power domain shares its parent's node, and is passed over. */
struct device *device_of(const struct node *node)
{
	struct device *device, *top = NULL;

	for_each(device, all_devices)
		if (device->node == node && !matches(device->bus, "gpio|genpd*") &&
		    !matches(device->name, "i2c-[0-9]*") &&
		    (!top || strlen(device->path) < strlen(top->path)))
			top = device;
	return top;
}

struct device *device_named(const char *name)
{
	struct device *device;

	for_each(device, all_devices)
		if (!strcmp(device->name, name))
			return device;
	return NULL;
}

const char *driver_of(struct node *node)
{
	const struct device *device = device_of(owner_of(node));

	return device ? device->driver : NULL;
}

/* The directory of the regulator or backlight that stands for @node, or NULL. */
const char *class_device_of(const char *class, const struct node *node)
{
	static const char * const links[] = { "of_node", "device/of_node" };
	const char *name, *path;
	size_t i;

	for (i = 0; i < COUNT(links); i++) {
		for_each(name, names_in(format("sys/class/%s", class))) {
			path = format("sys/class/%s/%s", class, name);
			if (inode_of(format("%s/%s", path, links[i])) == node->inode)
				return path;
		}
	}
	return NULL;
}

bool knows_deferred(void)
{
	return deferred;
}

/* Why the device's probe is deferred, which may be empty; NULL if it is not known to be. */
const char *deferral_of(const struct device *device)
{
	const char *line, *start = format("%s\t", device->name);

	for_each(line, split(deferred, "\n"))
		if (starts_with(line, start))
			return line + strlen(start);
	return NULL;
}

static bool awaits_first_driver(const struct device *device)
{
	return exists(format("%s/waiting_for_supplier", device->path));
}

/*
 * The file waiting_for_supplier goes for good when a driver first binds. With fw_devlink off, no
 * device ever has it, so its absence counts only if some other device has it.
 */
bool was_unbound(const struct device *device)
{
	const struct device *other;

	for_each(other, all_devices)
		if (awaits_first_driver(other))
			return !device->driver && !awaits_first_driver(device);
	return false;
}

/* The suppliers that the driver core waits for, before it tries the device's probe. */
struct device **linked_suppliers(const struct device *device)
{
	struct device **suppliers = NULL, *supplier;
	const char *name, *link;

	for_each(name, names_in(device->path)) {
		link = format("%s/%s", device->path, name);
		if (!starts_with(name, "supplier:") ||
		    !matches(read_text(format("%s/sync_state_only", link)), "0"))
			continue;

		supplier = device_of(node_behind(format("%s/supplier/of_node", link)));
		if (supplier)
			append(suppliers, supplier);
	}
	return suppliers;
}
