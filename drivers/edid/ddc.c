// SPDX-License-Identifier: GPL-2.0
/*
 * Reads the EDID's base block. drm_edid_read_ddc() needs a connector, and
 * follows up to 255 extensions at 12 ms each, which VDD has no time for.
 */

#include <linux/i2c.h>
#include <linux/ktime.h>

#include "edid/ddc.h"
#include "edid/edid.h"

/* After a slower failure, a second try would outlast the 1.5 s that VDD stays on for it. */
#define RETRY_WITHIN_MS 700

static void put_bus(void *bus)
{
	i2c_put_adapter(bus);
}

/* @bus is NULL if the board has none. */
int pai_ddc_init(struct pai_ddc *ddc, struct device *dev, struct device_node *bus)
{
	if (!bus)
		return 0;

	ddc->block = devm_kmalloc(dev, EDID_LENGTH, GFP_KERNEL);
	if (!ddc->block)
		return -ENOMEM;

	ddc->bus = of_get_i2c_adapter_by_node(bus);
	if (!ddc->bus)
		return dev_err_probe(dev, -EPROBE_DEFER, "ddc-i2c-bus is not ready\n");

	return devm_add_action_or_reset(dev, put_bus, ddc->bus);
}

static const char *read_block(struct i2c_adapter *bus, struct edid *edid)
{
	u8 offset = 0;
	struct i2c_msg messages[] = {
		{ .addr = DDC_ADDR, .len = 1, .buf = &offset },
		{ .addr = DDC_ADDR, .flags = I2C_M_RD, .len = EDID_LENGTH, .buf = (u8 *)edid },
	};

	if (i2c_transfer(bus, messages, ARRAY_SIZE(messages)) != ARRAY_SIZE(messages))
		return "the EEPROM at 0x50 does not answer";

	return pai_edid_fault(edid);
}

/* The EEPROM must have power. Fills @edid in and returns NULL, or else returns why not. */
const char *pai_ddc_read(struct pai_ddc *ddc, struct edid *edid)
{
	ktime_t began = ktime_get();
	const char *fault = read_block(ddc->bus, ddc->block);

	/* A second try gets past a glitch, and at 100 kHz it still fits into VDD's 50 ms. */
	if (fault && ktime_ms_delta(ktime_get(), began) < RETRY_WITHIN_MS)
		fault = read_block(ddc->bus, ddc->block);

	if (!fault)
		*edid = *ddc->block;
	return fault;
}
