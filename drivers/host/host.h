/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_HOST_H
#define PAI_HOST_H

#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "host/hold.h"

struct device;
struct drm_device;
struct pai_board;

/**
 * struct pai_host - whoever holds the panel
 * @panel: the panel
 * @hold: on the modules
 * @link_work: links @display once its probe is over
 * @lock: protects the members below
 * @display: the device whose DRM driver last listed or set a mode, or NULL
 * @card: its device in the DRM class
 */
struct pai_host {
	struct device *panel;
	struct pai_hold hold;
	struct work_struct link_work;

	struct mutex lock; /* see above */
	struct device *display;
	struct device *card;
};

int pai_host_init(struct pai_host *host, struct device *panel, const struct pai_board *board,
		  struct device *backlight);
void pai_host_note_display(struct pai_host *host, struct drm_device *drm);
void pai_host_note_modeset(struct pai_host *host);
void pai_host_announce_edid(struct pai_host *host);
void pai_host_evict(struct pai_host *host);

#endif
