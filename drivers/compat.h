/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_COMPAT_H
#define PAI_COMPAT_H

/* Every difference between the kernels that requirements.mk accepts is in this file. */

#include <linux/device.h>
#include <linux/version.h>

#include <drm/drm_edid.h>
#include <drm/drm_panel.h>

/* For hex2bin(), which 6.1 declares in kernel.h. */
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 6, 0)
#include <linux/hex.h>
#endif

/* Backported to some 6.12 releases only, so the version does not tell. */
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

/* Until 6.3, the current call also added every mode that the EDID implies. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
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

#endif
