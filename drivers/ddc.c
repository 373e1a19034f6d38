// SPDX-License-Identifier: GPL-2.0
/*
 * Reading the EDID's base block. drm_edid_read_ddc() needs a connector, and
 * follows up to 255 extensions at 12 ms each, which VDD has no time for.
 */

#include <linux/i2c.h>
#include <linux/of.h>

#include "ddc.h"
#include "edid.h"
#include "power.h"

/* A second read fits into VDD's 50 ms at 100 kHz, and gets past a glitch. */
#define READ_ATTEMPTS 2

static void put_bus(void *bus)
{
	i2c_put_adapter(bus);
}

static bool vedid_is_vdd(const struct device_node *panel)
{
	u32 vedid, vdd;

	return !of_property_read_u32(panel, "vedid-supply", &vedid) &&
	       !of_property_read_u32(panel, "power-supply", &vdd) && vedid == vdd;
}

/* A bus that is absent or disabled leaves @ddc->bus NULL. */
int pai_ddc_get(struct pai_ddc *ddc, struct device *dev)
{
	struct device_node *node = of_parse_phandle(dev->of_node, "ddc-i2c-bus", 0);
	bool available = node && of_device_is_available(node);
	struct device *controller;
	int err;

	if (available)
		ddc->bus = of_get_i2c_adapter_by_node(node);
	of_node_put(node);

	if (!available)
		return 0;
	if (!ddc->bus)
		return dev_err_probe(dev, -EPROBE_DEFER, "ddc-i2c-bus is not ready\n");

	err = devm_add_action_or_reset(dev, put_bus, ddc->bus);
	if (err)
		return err;

	/*
	 * So that the bus goes after the panel: its removal would wait for our reference.
	 * A mux's channel is the child of another bus, which has no driver to link to.
	 */
	controller = ddc->bus->dev.parent;
	while (controller && !controller->driver)
		controller = controller->parent;
	if (controller)
		device_link_add(dev, controller, DL_FLAG_AUTOREMOVE_CONSUMER);

	ddc->block = devm_kmalloc(dev, EDID_LENGTH, GFP_KERNEL);
	if (!ddc->block)
		return -ENOMEM;

	return vedid_is_vdd(dev->of_node) ? 0 : pai_rail_get(&ddc->vedid, dev, "vedid");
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

static int power_eeprom(struct pai_ddc *ddc, struct pai_power *power)
{
	int err;

	if (!ddc->vedid.regulator)
		return pai_power_borrow_vdd(power);
	if (!pai_power_plugged_in(power))
		return -ENXIO;

	/* No datasheet gives VEDID's rise; it is a rail like VDD. */
	err = pai_rail_on(&ddc->vedid);
	if (!err && !pai_rail_stayed_up(&ddc->vedid))
		pai_sleep_until(ktime_add_us(pai_now(), power->desc->delay_us[PAI_VDD_RISE]));

	return err;
}

/*
 * Fails, having said why, only if the EEPROM could not be powered; that is worth
 * another try. Otherwise @fault is NULL for a good EDID in @ddc->block, or says why not.
 */
int pai_ddc_read(struct pai_ddc *ddc, struct pai_power *power, const char **fault)
{
	int attempts = READ_ATTEMPTS;
	int err;

	err = power_eeprom(ddc, power);
	if (err)
		return err;

	do {
		*fault = read_block(ddc->bus, ddc->block);
	} while (*fault && --attempts);

	if (ddc->vedid.regulator)
		pai_rail_off(&ddc->vedid);
	else
		pai_power_return_vdd(power);

	return 0;
}
