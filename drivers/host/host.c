// SPDX-License-Identifier: GPL-2.0
/*
 * DRM neither references a panel's driver nor orders it against the display's.
 * Device links do: the display suspends and is unbound before the panel, and the
 * panel before its suppliers, and each is probed again when its supplier returns.
 * fw_devlink makes such links to most suppliers, but not to the host, since the
 * graph points both ways.
 */

#include <linux/device.h>
#include <linux/of.h>

#include <drm/drm_bridge.h>
#include <drm/drm_device.h>
#include <drm/drm_panel.h>

#include "board/board.h"
#include "compat.h"
#include "host/card.h"
#include "host/host.h"

/* The driver core does not tell when a probe is over, so the link work polls for that. */
#define PROBE_POLL_MS 10

static struct device *get_device_of(struct device_node *node)
{
	return node ? get_device(node->fwnode.dev) : NULL;
}

static bool is_probing(const struct device *dev)
{
	return dev && READ_ONCE(dev->links.status) == DL_DEV_PROBING;
}

static bool is_bound(const struct device *dev)
{
	return dev && READ_ONCE(dev->links.status) == DL_DEV_DRIVER_BOUND;
}

/* Fails if @supplier depends on @consumer, as when a display provides the backlight's PWM. */
static bool link(struct device *consumer, struct device *supplier)
{
	return device_link_add(consumer, supplier, DL_FLAG_AUTOPROBE_CONSUMER);
}

/*
 * The graph leaves the panel with a weak link back to its host, and resume waits on
 * those too. If the host resumed asynchronously, each would then wait for the other.
 */
static bool link_user(struct pai_host *host, struct device *user)
{
	if (!link(user, host->panel))
		return false;

	device_disable_async_suspend(user);
	return true;
}

/* Consumers are unbound in the order of their links, and a display must go before its bridge. */
static void link_users(struct pai_host *host, struct device *display)
{
	struct device *bridge = get_device_of(host->node);

	if ((!is_bound(display) || link_user(host, display)) && is_bound(bridge)) {
		link_user(host, bridge);
		/*
		 * The link above would let the bridge suspend before the display. A
		 * stateless link orders the two, and does not delay either's probe.
		 */
		if (is_bound(display))
			device_link_add(display, bridge, DL_FLAG_STATELESS);
	}
	put_device(bridge);
}

static struct device *get_display(struct pai_host *host)
{
	struct device *display;

	mutex_lock(&host->lock);
	display = get_device(host->display);
	mutex_unlock(&host->lock);

	return display;
}

/* fbdev lists the modes from within the display's probe or the bridge's, too early for a link. */
static void link_work(struct work_struct *work)
{
	struct pai_host *host = container_of(work, struct pai_host, link_work.work);
	struct device *bridge = get_device_of(host->node);
	struct device *display = get_display(host);

	/*
	 * The bridge or the display may be the panel's parent, and hold its own lock while it
	 * removes the panel. Waiting for that lock would deadlock.
	 */
	if (is_probing(bridge) || !device_trylock(display)) {
		queue_delayed_work(system_freezable_wq, &host->link_work,
				   msecs_to_jiffies(PROBE_POLL_MS));
	} else {
		if (is_bound(display))
			link_users(host, display);
		device_unlock(display);
	}

	put_device(display);
	put_device(bridge);
}

/* Takes over the caller's reference on @card. */
static void set_display(struct pai_host *host, struct device *display, struct pai_card *card)
{
	mutex_lock(&host->lock);
	put_device(host->display);
	pai_card_put(host->card);
	host->display = get_device(display);
	host->card = card;
	mutex_unlock(&host->lock);
}

static struct pai_card *get_card(struct pai_host *host)
{
	struct pai_card *card;

	mutex_lock(&host->lock);
	card = pai_card_get(host->card);
	mutex_unlock(&host->lock);

	return card;
}

void pai_host_note_display(struct pai_host *host, struct drm_device *drm)
{
	struct pai_card *card = get_card(host);
	bool is_known = pai_card_is(card, drm);

	pai_card_put(card);
	if (is_known)
		return;

	card = pai_hold_for_card(&host->hold, drm) ? NULL : pai_card_create(drm);
	set_display(host, drm->dev, card);
	/* The work is freezable, since a link reorders the devices that are to suspend. */
	queue_delayed_work(system_freezable_wq, &host->link_work, 0);
}

/*
 * A client may set a mode of its own without ever listing the panel's. The display can then
 * be found only if its host takes the panel as a bridge.
 */
void pai_host_note_modeset(struct pai_host *host)
{
	struct drm_bridge *panel_bridge = of_drm_find_and_get_bridge(host->panel->of_node);

	if (panel_bridge && panel_bridge->dev)
		pai_host_note_display(host, panel_bridge->dev);
	drm_bridge_put(panel_bridge);
}

/* Tells clients to list the modes again. fbdev does so at once, so the caller holds no lock. */
void pai_host_announce_edid(struct pai_host *host, bool modes_changed)
{
	struct pai_card *card = get_card(host);

	if (card)
		pai_card_hotplug(card, modes_changed);
	pai_card_put(card);
}

/* A parent of the panel may hold its own lock while the panel is removed. */
static bool may_lock(struct pai_host *host, const struct device *dev)
{
	const struct device *ancestor = host->panel;

	while (ancestor && ancestor != dev)
		ancestor = ancestor->parent;

	return dev && !ancestor;
}

/* A probe holds its device's lock throughout. */
static void await_probe(struct pai_host *host, struct device *dev)
{
	if (is_probing(dev) && may_lock(host, dev)) {
		device_lock(dev);
		device_unlock(dev);
	}
}

static void unbind(struct pai_host *host, struct device *dev)
{
	if (may_lock(host, dev))
		device_release_driver(dev);
}

/* Unbinds those users of the panel that have no link yet, because no mode was listed or set. */
static void evict_users(struct pai_host *host)
{
	struct device *bridge = get_device_of(host->node);
	struct device *display;

	cancel_delayed_work_sync(&host->link_work);
	display = get_display(host);

	/*
	 * The display and the bridge probe again only if they have a device link to the panel.
	 * fbdev's first modeset runs within their probe, so wait for that, and link them first.
	 */
	await_probe(host, bridge);
	await_probe(host, display);
	link_users(host, display);
	unbind(host, display);
	unbind(host, bridge);
	put_device(display);
	put_device(bridge);

	/* A client may have listed or set a mode meanwhile, which queues the work again. */
	cancel_delayed_work_sync(&host->link_work);
	set_display(host, NULL, NULL);
}

/* Takes @panel from DRM, so that no host can find it again, and then from those that have it. */
void pai_host_remove_panel(struct pai_host *host, struct drm_panel *panel)
{
	/* From Linux 7.4, drm_panel_remove() unlists the panel's bridge too. */
	struct drm_bridge *panel_bridge = of_drm_find_and_get_bridge(host->panel->of_node);
	struct drm_device *drm;

	drm_panel_remove(panel);
	drm = panel_bridge ? panel_bridge->dev : NULL;
	if (drm)
		set_display(host, drm->dev, NULL);
	drm_bridge_put(panel_bridge);

	evict_users(host);
}

static void unlink_bus(void *data)
{
	struct pai_host *host = data;

	device_link_remove(host->panel, host->bus_owner);
	put_device(host->bus_owner);
}

/* The EDID's bus must not sleep before the panel, but may come and go without it. */
static int link_bus(struct pai_host *host, struct device_node *owner)
{
	host->bus_owner = get_device_of(owner);
	if (host->bus_owner && device_link_add(host->panel, host->bus_owner, DL_FLAG_STATELESS))
		return devm_add_action_or_reset(host->panel, unlink_bus, host);

	put_device(host->bus_owner);
	return 0;
}

/* @backlight is the device that provides it, or NULL. */
int pai_host_init(struct pai_host *host, struct device *panel, const struct pai_board *board,
		  struct device *backlight)
{
	const struct device_driver *driver = backlight ? READ_ONCE(backlight->driver) : NULL;

	host->panel = panel;
	host->node = board->host;
	mutex_init(&host->lock);
	INIT_DELAYED_WORK(&host->link_work, link_work);

	/* The backlight's device need not be bound yet: it can be found while it still probes. */
	if (driver)
		link(panel, backlight);

	return link_bus(host, board->ddc_owner) ?:
	       pai_hold_init(&host->hold, panel, board->host, driver ? driver->owner : NULL);
}
