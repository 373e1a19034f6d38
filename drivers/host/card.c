// SPDX-License-Identifier: GPL-2.0
/*
 * Tells a DRM device's clients of an EDID that came after they listed the modes.
 *
 * The panel cannot take a reference on the drm_device: that device holds this module, so
 * neither could ever go. It keeps a pointer, which the device clears as it is released.
 */

#include <linux/kref.h>
#include <linux/slab.h>

#include <drm/drm_device.h>
#include <drm/drm_managed.h>
#include <drm/drm_sysfs.h>

#include "compat.h"
#include "host/card.h"

/**
 * struct pai_card - a drm_device that may be released at any time
 * @ref: counts the panel, the drm_device, and each hotplug event under way
 * @lock: holds up the release of @drm. A hotplug event lists the panel's modes under this
 *	lock, so the panel's callbacks must not take it.
 * @drm: NULL once it is released
 */
struct pai_card {
	struct kref ref;
	struct mutex lock; /* see above */
	struct drm_device *drm;
};

static void free_card(struct kref *ref)
{
	kfree(container_of(ref, struct pai_card, ref));
}

struct pai_card *pai_card_get(struct pai_card *card)
{
	if (card)
		kref_get(&card->ref);
	return card;
}

void pai_card_put(struct pai_card *card)
{
	if (card)
		kref_put(&card->ref, free_card);
}

static void forget_drm(struct drm_device *drm, void *data)
{
	struct pai_card *card = data;

	mutex_lock(&card->lock);
	WRITE_ONCE(card->drm, NULL);
	mutex_unlock(&card->lock);
	pai_card_put(card);
}

/* @drm must already hold this module, since its release calls forget_drm(). May return NULL. */
struct pai_card *pai_card_create(struct drm_device *drm)
{
	struct pai_card *card = kzalloc(sizeof(*card), GFP_KERNEL);

	if (!card)
		return NULL;

	kref_init(&card->ref);
	mutex_init(&card->lock);
	card->drm = drm;
	if (drmm_add_action(drm, forget_drm, card)) {
		kfree(card);
		return NULL;
	}

	return pai_card_get(card);
}

bool pai_card_is(const struct pai_card *card, const struct drm_device *drm)
{
	return card && READ_ONCE(card->drm) == drm;
}

/*
 * Compositors hear the uevent. fbdev does not, and answers its own event with a modeset,
 * which would light a blanked screen. So fbdev is told only if @modes_changed.
 */
void pai_card_hotplug(struct pai_card *card, bool modes_changed)
{
	mutex_lock(&card->lock);
	if (card->drm && READ_ONCE(card->drm->registered)) {
		drm_sysfs_hotplug_event(card->drm);
		if (modes_changed)
			pai_drm_client_hotplug(card->drm);
	}
	mutex_unlock(&card->lock);
}
