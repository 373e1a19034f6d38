/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_DDC_H
#define PAI_DDC_H

#include "rail.h"

struct edid;
struct i2c_adapter;
struct pai_findings;
struct pai_power;

/* The way to the EDID EEPROM. Without a regulator in @vedid, it hangs on VDD. */
struct pai_ddc {
	struct i2c_adapter *bus;
	struct pai_rail vedid;
};

int pai_ddc_get(struct pai_ddc *ddc, struct device *dev);
int pai_ddc_read(struct pai_ddc *ddc, struct pai_power *power, struct edid *edid,
		 const char **fault);

#endif
