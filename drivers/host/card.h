/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_CARD_H
#define PAI_CARD_H

#include <linux/types.h>

struct drm_device;
struct pai_card;

struct pai_card *pai_card_create(struct drm_device *drm);
struct pai_card *pai_card_get(struct pai_card *card);
void pai_card_put(struct pai_card *card);
bool pai_card_is(const struct pai_card *card, const struct drm_device *drm);
void pai_card_hotplug(struct pai_card *card, bool modes_changed);

#endif
