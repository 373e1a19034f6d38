/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BOARD_COMPAT_H
#define BOARD_COMPAT_H

/*
 * The board is written for the newest kernel, and this file has the older spellings.
 * It must be included after the kernel's headers. The driver has its own drivers/compat.h.
 */

#include <linux/i2c.h>
#include <linux/pwm.h>
#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(7, 2, 0)
#define drm_atomic_commit drm_atomic_state
#endif

/* Until then, of_drm_find_panel() took no reference. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(7, 3, 0)
#define drm_panel_put(panel) ((void)(panel))
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 11, 0)
#define xfer master_xfer
#define REMOVE_RESULT int
#else
#define REMOVE_RESULT void
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 9, 0)
static inline struct pwm_chip *board_pwmchip_alloc(struct device *dev)
{
	struct pwm_chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return ERR_PTR(-ENOMEM);

	chip->dev = dev;
	chip->npwm = 1;
	return chip;
}
#else
#define board_pwmchip_alloc(dev) devm_pwmchip_alloc(dev, 1, 0)
#endif

/* The first parameter of a generator of KUnit's cases. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 18, 0)
#define PARAMS_TEST
#else
#define PARAMS_TEST struct kunit *test,
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 17, 0)
#define GPIO_SET_RESULT void
#else
#define GPIO_SET_RESULT int
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 11, 0)
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 2, 0)
#include <drm/drm_fb_helper.h>
#else
#include <drm/drm_fbdev_generic.h>
#endif
#define BOARD_FBDEV_OPS
#define board_fbdev_setup(drm) drm_fbdev_generic_setup(drm, 32)
#elif LINUX_VERSION_CODE < KERNEL_VERSION(6, 14, 0)
#include <drm/drm_fbdev_shmem.h>
#define BOARD_FBDEV_OPS
#define board_fbdev_setup(drm) drm_fbdev_shmem_setup(drm, 32)
#else
#include <drm/clients/drm_client_setup.h>
#include <drm/drm_fbdev_shmem.h>
#define BOARD_FBDEV_OPS DRM_FBDEV_SHMEM_DRIVER_OPS,
#define board_fbdev_setup(drm) drm_client_setup(drm, NULL)
#endif

/* Required until it was removed. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 14, 0)
#define BOARD_DRM_DATE .date = "0",
#else
#define BOARD_DRM_DATE
#endif

#endif
