/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_DDC_H
#define PAI_DDC_H

#include <linux/types.h>

struct device;
struct device_node;
struct edid;
struct i2c_adapter;

/**
 * struct pai_ddc - the way to the EDID's EEPROM
 * @bus: NULL if the board has none
 * @block: what was last read. It has an allocation of its own, since a controller may use DMA.
 */
struct pai_ddc {
	struct i2c_adapter *bus;
	struct edid *block;
};

int pai_ddc_init(struct pai_ddc *ddc, struct device *dev, struct device_node *bus);
const char *pai_ddc_read(struct pai_ddc *ddc, struct edid *edid);

#endif
