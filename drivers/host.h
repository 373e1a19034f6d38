/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_HOST_H
#define PAI_HOST_H

#include <linux/notifier.h>

struct device;
struct device_node;
struct drm_device;
struct module;
struct pai_display;

/**
 * struct pai_host - whoever holds the panel
 * @node: the device at the other end of the LVDS link, or NULL
 * @dev: that device, while it has a driver
 * @display: the DRM device that last listed the modes, while it exists
 * @backlight_owner: the backlight's module, whose removal would unbind the panel too
 * @pinned: this module and @backlight_owner are pinned for @dev
 * @platform_notifier: watches for @dev
 * @i2c_notifier: likewise
 */
struct pai_host {
	struct device_node *node;
	struct device *dev;
	struct pai_display *display;
	struct module *backlight_owner;
	bool pinned;
	struct notifier_block platform_notifier;
	struct notifier_block i2c_notifier;
};

int pai_host_watch(struct pai_host *host, struct device *panel, struct module *backlight_owner);
void pai_host_note_display(struct pai_host *host, struct drm_device *drm);
void pai_host_announce_edid(struct pai_host *host);
void pai_host_evict(struct pai_host *host);

#endif
