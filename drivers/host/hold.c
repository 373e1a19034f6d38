// SPDX-License-Identifier: GPL-2.0
/*
 * Keeps the module loaded while the panel is in use.
 *
 * rmmod would unbind the display under its clients, and free the panel's bridge
 * under an open file. DRM survives neither, and no device link can refuse it.
 */

#include <linux/anon_inodes.h>
#include <linux/file.h>
#include <linux/fs.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/rcupdate.h>

#include <drm/drm_managed.h>

#include "host/hold.h"

static void set_held(struct pai_hold *hold, bool held)
{
	if (held == hold->held || (held && !try_module_get(THIS_MODULE)))
		return;

	hold->held = held;
	if (!held) {
		module_put(hold->backlight_owner);
		module_put(THIS_MODULE);
	} else if (!try_module_get(hold->backlight_owner)) {
		hold->backlight_owner = NULL;
	}
}

static int bus_event(struct pai_hold *hold, unsigned long event, const struct device *dev)
{
	if (dev->of_node != hold->host)
		return NOTIFY_DONE;

	mutex_lock(&hold->lock);
	if (event == BUS_NOTIFY_BIND_DRIVER || event == BUS_NOTIFY_BOUND_DRIVER)
		set_held(hold, true);
	else if (event == BUS_NOTIFY_DRIVER_NOT_BOUND || event == BUS_NOTIFY_UNBOUND_DRIVER)
		set_held(hold, false);
	mutex_unlock(&hold->lock);

	return NOTIFY_OK;
}

static int platform_event(struct notifier_block *notifier, unsigned long event, void *dev)
{
	return bus_event(container_of(notifier, struct pai_hold, platform_notifier), event, dev);
}

static int i2c_event(struct notifier_block *notifier, unsigned long event, void *dev)
{
	return bus_event(container_of(notifier, struct pai_hold, i2c_notifier), event, dev);
}

static void stop_watching(void *data)
{
	struct pai_hold *hold = data;

	bus_unregister_notifier(&i2c_bus_type, &hold->i2c_notifier);
	bus_unregister_notifier(&platform_bus_type, &hold->platform_notifier);
	set_held(hold, false);
}

/* Holds this module and the backlight's for as long as @node, if there is one, has a driver. */
int pai_hold_init(struct pai_hold *hold, struct device *panel, struct device_node *node,
		  struct module *backlight_owner)
{
	struct device *host;

	hold->host = node;
	hold->backlight_owner = backlight_owner;
	if (!node)
		return 0;

	mutex_init(&hold->lock);
	hold->platform_notifier.notifier_call = platform_event;
	hold->i2c_notifier.notifier_call = i2c_event;
	bus_register_notifier(&platform_bus_type, &hold->platform_notifier);
	bus_register_notifier(&i2c_bus_type, &hold->i2c_notifier);

	/*
	 * A component host may be bound long before the panel probes, so no event will
	 * tell of it. An unbind that races with this check waits for the lock.
	 */
	mutex_lock(&hold->lock);
	host = node->fwnode.dev;
	if (host && READ_ONCE(host->links.status) == DL_DEV_DRIVER_BOUND &&
	    (dev_is_platform(host) || host->bus == &i2c_bus_type))
		set_held(hold, true);
	mutex_unlock(&hold->lock);

	return devm_add_action_or_reset(panel, stop_watching, hold);
}

static void put_module(struct drm_device *drm, void *module)
{
	module_put(module);
}

static void put_file(struct drm_device *drm, void *file)
{
	fput(file);
}

/* Holds the modules until @drm's last file is closed, which may be long after an unbind. */
int pai_hold_for_card(struct pai_hold *hold, struct drm_device *drm)
{
	/*
	 * A module that drops its own last reference can be unloaded while it still runs. So an
	 * anonymous file holds the reference, and a file is released only when the task that
	 * dropped it goes back to user space.
	 */
	static const struct file_operations owner = { .owner = THIS_MODULE };
	struct file *file = anon_inode_getfile(KBUILD_MODNAME, &owner, NULL, O_RDONLY);
	struct module *backlight = hold->backlight_owner;
	int err = PTR_ERR_OR_ZERO(file) ?: drmm_add_action_or_reset(drm, put_file, file);

	if (err)
		return err;

	if (try_module_get(backlight) && drmm_add_action(drm, put_module, backlight))
		module_put(backlight);

	return 0;
}

/*
 * A kernel thread never goes to user space, so its file is released a tick after put_file().
 * This waits for a thread that is still preempted in put_file(), but only with CONFIG_TASKS_RCU.
 */
void pai_hold_exit(void)
{
	synchronize_rcu_tasks();
}
