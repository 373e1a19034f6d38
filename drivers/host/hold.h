/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_HOLD_H
#define PAI_HOLD_H

#include <linux/mutex.h>
#include <linux/notifier.h>

struct device;
struct device_node;
struct drm_device;
struct module;

/**
 * struct pai_hold - keeps the modules loaded while something uses the panel
 * @host: the device that sends the video, a bridge or the display itself; or NULL
 * @backlight_owner: the backlight's module, whose removal would unbind the panel too
 * @platform_notifier: watches for a driver that binds to @host, if that is a platform device
 * @i2c_notifier: does the same for an I2C device
 * @lock: protects @held
 * @held: the references for @host are taken
 */
struct pai_hold {
	struct device_node *host;
	struct module *backlight_owner;
	struct notifier_block platform_notifier;
	struct notifier_block i2c_notifier;

	struct mutex lock; /* see above */
	bool held;
};

int pai_hold_init(struct pai_hold *hold, struct device *panel, struct device_node *host,
		  struct module *backlight_owner);
int pai_hold_for_card(struct pai_hold *hold, struct drm_device *drm);
void pai_hold_exit(void);

#endif
