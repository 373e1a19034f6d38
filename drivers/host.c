// SPDX-License-Identifier: GPL-2.0
/*
 * DRM takes no reference on a panel's driver, and frees the panel's bridge with
 * the panel's own resources. So the module pins itself for as long as anything
 * can hold the panel, and if it is unbound all the same, unbinds the holders first.
 */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/of_graph.h>
#include <linux/platform_device.h>

#include <drm/drm_device.h>
#include <drm/drm_managed.h>
#include <drm/drm_sysfs.h>

#include "host.h"

/* Lives as long as @drm, which an open file can keep past both drivers' removal. */
struct pai_display {
	struct drm_device *drm;
	struct pai_host *host;
	struct module *backlight_owner;
};

/* Global, since either end of the link between a host and a display may go first. */
static DEFINE_MUTEX(hosts_lock);

static bool pin_modules(struct module *backlight_owner)
{
	if (!try_module_get(THIS_MODULE))
		return false;
	if (try_module_get(backlight_owner))
		return true;

	module_put(THIS_MODULE);
	return false;
}

static void unpin_modules(struct module *backlight_owner)
{
	module_put(backlight_owner);
	module_put(THIS_MODULE);
}

static void set_bound_device(struct pai_host *host, struct device *dev)
{
	mutex_lock(&hosts_lock);
	if (dev && !host->pinned) {
		host->pinned = pin_modules(host->backlight_owner);
	} else if (!dev && host->pinned) {
		unpin_modules(host->backlight_owner);
		host->pinned = false;
	}
	host->dev = dev;
	mutex_unlock(&hosts_lock);
}

static int bus_event(struct pai_host *host, unsigned long event, struct device *dev)
{
	if (!host->node || dev->of_node != host->node)
		return NOTIFY_DONE;

	if (event == BUS_NOTIFY_BIND_DRIVER)
		set_bound_device(host, dev);
	else if (event == BUS_NOTIFY_DRIVER_NOT_BOUND || event == BUS_NOTIFY_UNBOUND_DRIVER)
		set_bound_device(host, NULL);

	return NOTIFY_OK;
}

static int platform_event(struct notifier_block *notifier, unsigned long event, void *dev)
{
	return bus_event(container_of(notifier, struct pai_host, platform_notifier), event, dev);
}

static int i2c_event(struct notifier_block *notifier, unsigned long event, void *dev)
{
	return bus_event(container_of(notifier, struct pai_host, i2c_notifier), event, dev);
}

/* The port may belong to a sub-node of the device, such as an LDB's lvds-channel. */
static struct device_node *find_host_node(struct device_node *panel)
{
	struct device_node *endpoint = of_graph_get_endpoint_by_regs(panel, -1, -1);
	struct device_node *node = endpoint ? of_graph_get_remote_port_parent(endpoint) : NULL;

	of_node_put(endpoint);
	while (node && !of_find_property(node, "compatible", NULL))
		node = of_get_next_parent(node);

	return node;
}

/* A component is bound long before it looks for its panel. */
static void note_if_bound(struct pai_host *host, struct device *dev)
{
	if (dev && READ_ONCE(dev->driver))
		set_bound_device(host, dev);
	put_device(dev);
}

static void stop_watching(void *data)
{
	struct pai_host *host = data;

	bus_unregister_notifier(&i2c_bus_type, &host->i2c_notifier);
	bus_unregister_notifier(&platform_bus_type, &host->platform_notifier);
	set_bound_device(host, NULL);
	of_node_put(host->node);

	mutex_lock(&hosts_lock);
	if (host->display)
		host->display->host = NULL;
	host->display = NULL;
	mutex_unlock(&hosts_lock);
}

int pai_host_watch(struct pai_host *host, struct device *panel, struct module *backlight_owner)
{
	host->node = find_host_node(panel->of_node);
	host->backlight_owner = backlight_owner;
	host->platform_notifier.notifier_call = platform_event;
	host->i2c_notifier.notifier_call = i2c_event;

	bus_register_notifier(&platform_bus_type, &host->platform_notifier);
	bus_register_notifier(&i2c_bus_type, &host->i2c_notifier);

	if (host->node) {
		note_if_bound(host, bus_find_device_by_of_node(&platform_bus_type, host->node));
		note_if_bound(host, bus_find_device_by_of_node(&i2c_bus_type, host->node));
	}

	return devm_add_action_or_reset(panel, stop_watching, host);
}

static void display_released(struct drm_device *drm, void *data)
{
	struct pai_display *display = data;

	mutex_lock(&hosts_lock);
	if (display->host)
		display->host->display = NULL;
	mutex_unlock(&hosts_lock);

	unpin_modules(display->backlight_owner);
}

/* Covers hosts on other buses, and display drivers that sit behind a bridge. */
void pai_host_note_display(struct pai_host *host, struct drm_device *drm)
{
	struct pai_display *display;

	mutex_lock(&hosts_lock);
	if (host->display && host->display->drm == drm)
		goto unlock;

	display = drmm_kzalloc(drm, sizeof(*display), GFP_KERNEL);
	if (!display || !pin_modules(host->backlight_owner))
		goto unlock;

	*display = (struct pai_display){ drm, host, host->backlight_owner };
	if (drmm_add_action(drm, display_released, display)) {
		unpin_modules(host->backlight_owner);
		goto unlock;
	}

	if (host->display)
		host->display->host = NULL;
	host->display = display;
unlock:
	mutex_unlock(&hosts_lock);
}

/* Tells compositors that have listed the modes already to look again. */
void pai_host_announce_edid(struct pai_host *host)
{
	mutex_lock(&hosts_lock);
	if (host->display && host->display->drm->registered)
		drm_sysfs_hotplug_event(host->display->drm);
	mutex_unlock(&hosts_lock);
}

static void unbind(struct device *dev)
{
	if (dev)
		device_release_driver(dev);
	put_device(dev);
}

/* The driver core unbinds the panel, unasked, when one of its suppliers is unbound. */
void pai_host_evict(struct pai_host *host)
{
	struct device *display, *encoder;

	mutex_lock(&hosts_lock);
	display = host->display ? get_device(host->display->drm->dev) : NULL;
	encoder = get_device(host->dev);
	mutex_unlock(&hosts_lock);

	unbind(display);
	unbind(encoder);
}
