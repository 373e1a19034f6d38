/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BOARD_DSI_H
#define BOARD_DSI_H

#include <linux/platform_device.h>

/**
 * struct dsi_chip - a DSI-to-LVDS bridge, as its driver sees it
 * @name: of the control that shows @registers
 * @address: on its I2C bus
 * @offset_bytes: how many bytes of a write, the highest first, select the register
 * @registers: all zero while the chip is held in reset
 * @size: of @registers
 * @settle: brings the status registers up to date, and returns whether LVDS is enabled
 */
struct dsi_chip {
	const char *name;
	u16 address;
	unsigned int offset_bytes;
	u8 *registers;
	size_t size;
	bool (*settle)(void);
};

int board_add_dsi_chip(struct device *dev, const struct dsi_chip *model);

#endif
