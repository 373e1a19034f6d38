// SPDX-License-Identifier: GPL-2.0
/*
 * Reads the EDID's base block. The DRM core's readers do not say why a read
 * failed, and the finding must, so that it can name the fix.
 */

#include <linux/i2c.h>
#include <linux/ktime.h>
#include <linux/workqueue.h>

#include "edid/ddc.h"
#include "edid/edid.h"

/* After a slower failure, a second try would outlast the 1.5 s that VDD stays on for it. */
#define RETRY_WITHIN_MS 700

const char * const pai_ddc_no_bus = "the bus is not there";

/* @bus is NULL if the board has none. */
int pai_ddc_init(struct pai_ddc *ddc, struct device *dev, struct device_node *bus)
{
	if (!bus)
		return 0;

	ddc->bus = bus;
	ddc->block = devm_kmalloc(dev, EDID_LENGTH, GFP_KERNEL);
	return ddc->block ? 0 : -ENOMEM;
}

static int bus_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct pai_ddc *ddc = container_of(notifier, struct pai_ddc, notifier);
	struct device *dev = data;

	if (event == BUS_NOTIFY_ADD_DEVICE && dev->type == &i2c_adapter_type)
		queue_work(system_freezable_wq, ddc->on_arrival);

	return NOTIFY_OK;
}

/* Queues @on_arrival whenever any I2C bus comes, since a bus may have only its parent's node. */
void pai_ddc_watch(struct pai_ddc *ddc, struct work_struct *on_arrival)
{
	ddc->on_arrival = on_arrival;
	ddc->notifier.notifier_call = bus_event;
	if (ddc->bus)
		bus_register_notifier(&i2c_bus_type, &ddc->notifier);
}

void pai_ddc_stop_watching(struct pai_ddc *ddc)
{
	bus_unregister_notifier(&i2c_bus_type, &ddc->notifier);
}

bool pai_ddc_is_there(const struct pai_ddc *ddc)
{
	struct i2c_adapter *bus = of_get_i2c_adapter_by_node(ddc->bus);

	i2c_put_adapter(bus);
	return bus;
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
	struct i2c_adapter *bus = of_get_i2c_adapter_by_node(ddc->bus);
	ktime_t began = ktime_get();
	const char *fault;

	if (!bus)
		return pai_ddc_no_bus;

	/* A second try gets past a glitch, and at 100 kHz it still fits into VDD's 50 ms. */
	fault = read_block(bus, ddc->block);
	if (fault && ktime_ms_delta(ktime_get(), began) < RETRY_WITHIN_MS)
		fault = read_block(bus, ddc->block);
	i2c_put_adapter(bus);

	if (!fault)
		*edid = *ddc->block;
	return fault;
}
