/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_HOST_H
#define PAI_HOST_H

#include <linux/mutex.h>
#include <linux/workqueue.h>

struct device;
struct device_node;
struct drm_device;
struct module;
struct pai_board;

/**
 * struct pai_host - whoever holds the panel
 * @panel: the panel
 * @node: the device that sends it video, a bridge or the display itself; or NULL
 * @backlight_owner: the backlight's module, whose removal would unbind the panel too
 * @link_work: links @display once its probe is over
 * @lock: protects the members below
 * @display: the device whose DRM driver last listed the modes, or NULL
 * @card: its device in the DRM class
 */
struct pai_host {
	struct device *panel;
	struct device_node *node;
	struct module *backlight_owner;
	struct work_struct link_work;

	struct mutex lock; /* see above */
	struct device *display;
	struct device *card;
};

void pai_host_init(struct pai_host *host, struct device *panel, const struct pai_board *board,
		   struct device *backlight);
void pai_host_note_display(struct pai_host *host, struct drm_device *drm);
void pai_host_note_modeset(struct pai_host *host);
void pai_host_announce_edid(struct pai_host *host);
void pai_host_evict(struct pai_host *host);

#endif
