/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_HOST_H
#define PAI_HOST_H

#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "host/hold.h"

struct device;
struct drm_device;
struct drm_panel;
struct pai_board;
struct pai_card;

/**
 * struct pai_host - the drivers that use the panel
 * @panel: the panel
 * @node: the host, which sends the video: a bridge or the display itself; or NULL
 * @bus_owner: the device that provides the EDID's bus, while the panel is linked to it
 * @hold: keeps the modules loaded
 * @link_work: links the host and @display to the panel, once their probes are over
 * @lock: protects the members below
 * @display: the device whose DRM driver last listed or set a mode, or NULL
 * @card: that driver's drm_device, or NULL
 */
struct pai_host {
	struct device *panel;
	struct device_node *node;
	struct device *bus_owner;
	struct pai_hold hold;
	struct delayed_work link_work;

	struct mutex lock; /* see above */
	struct device *display;
	struct pai_card *card;
};

int pai_host_init(struct pai_host *host, struct device *panel, const struct pai_board *board,
		  struct device *backlight);
void pai_host_note_display(struct pai_host *host, struct drm_device *drm);
void pai_host_note_modeset(struct pai_host *host);
void pai_host_announce_edid(struct pai_host *host, bool modes_changed);
void pai_host_remove_panel(struct pai_host *host, struct drm_panel *panel);

#endif
