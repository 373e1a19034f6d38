/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_COMPAT_H
#define PAI_COMPAT_H

/*
 * The driver is written for the newest kernel. This file gives that kernel's
 * spellings to the older ones that requirements.mk accepts.
 */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/media-bus-format.h>
#include <linux/of.h>
#include <linux/version.h>

#include <drm/drm_bridge.h>
#include <drm/drm_device.h>
#include <drm/drm_edid.h>
#include <drm/drm_of.h>
#include <drm/drm_panel.h>

/* The KUnit suites use hex2bin(), which Linux 6.1 declares in kernel.h. */
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 6, 0)
#include <linux/hex.h>
#endif

/* Only some 6.12 releases have this macro, so the version does not tell. */
#ifndef devm_drm_panel_alloc
static inline void *pai_panel_alloc(struct device *dev, size_t size, size_t offset,
				    const struct drm_panel_funcs *funcs, int connector_type)
{
	void *container = devm_kzalloc(dev, size, GFP_KERNEL);

	if (!container)
		return ERR_PTR(-ENOMEM);

	drm_panel_init(container + offset, dev, funcs, connector_type);
	return container;
}

#define devm_drm_panel_alloc(dev, type, member, funcs, connector_type) \
	pai_panel_alloc(dev, sizeof(type), offsetof(type, member), funcs, connector_type)
#endif

#ifndef MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG
#define MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG	0x1026
#define MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA	0x1027
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
#define of_property_present(node, name) (!!of_find_property(node, name, NULL))

/* Before 6.3, the call of this name would also add every mode that the EDID implies. */
#define drm_edid_connector_update(connector, edid) \
	drm_connector_update_edid_property(connector, drm_edid_raw(edid))
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 10, 0)
#define pai_assign_str(field) __assign_str(field, field)
#else
#define pai_assign_str(field) __assign_str(field)
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 11, 0)
#define PAI_REMOVE_TYPE int
#define PAI_REMOVE_RESULT 0
#else
#define PAI_REMOVE_TYPE void
#define PAI_REMOVE_RESULT
#endif

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 13, 0)
#include <drm/drm_client_event.h>
#else
#include <drm/drm_client.h>
#endif

static inline void pai_drm_client_hotplug(struct drm_device *drm)
{
	/* Before 6.12, a display driver may set fbdev up without making it a client. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 12, 0)
	if (drm->mode_config.funcs->output_poll_changed)
		drm->mode_config.funcs->output_poll_changed(drm);
#endif
	drm_client_dev_hotplug(drm);
}

/* A kernel that cannot share a line may lack the first call, and the result of the second. */
#ifdef CONFIG_GPIO_SHARED
#define pai_gpiod_set_value gpiod_set_value_cansleep
#else
#define gpiod_is_shared(gpio) ((void)(gpio), false)
#define pai_gpiod_set_value gpiod_direction_output
#endif

/* Before 7.0, the lookup takes no reference, so there is none to drop. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(7, 0, 0)
#define of_drm_find_and_get_bridge of_drm_find_bridge
#define drm_bridge_put(bridge) ((void)(bridge))
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(7, 3, 0)
#define drm_of_get_panel_orientation of_drm_get_panel_orientation
#endif

#endif
