/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_DDC_H
#define PAI_DDC_H

#include "power/rail.h"

struct edid;
struct i2c_adapter;
struct pai_board;
struct pai_power;

/**
 * struct pai_ddc - the way to the EDID EEPROM
 * @bus: NULL if the board has none
 * @vedid: its rail; without a regulator here, it hangs on VDD
 * @block: what was read, in an allocation of its own since a controller may use DMA
 */
struct pai_ddc {
	struct i2c_adapter *bus;
	struct pai_rail vedid;
	struct edid *block;
};

int pai_ddc_get(struct pai_ddc *ddc, struct device *dev, struct pai_board *board);
int pai_ddc_read(struct pai_ddc *ddc, struct pai_power *power, const char **fault);

#endif
