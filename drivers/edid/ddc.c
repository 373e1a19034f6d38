// SPDX-License-Identifier: GPL-2.0
/*
 * Reading the EDID's base block. drm_edid_read_ddc() needs a connector, and
 * follows up to 255 extensions at 12 ms each, which VDD has no time for.
 */

#include <linux/i2c.h>

#include "board/board.h"
#include "edid/ddc.h"
#include "edid/edid.h"
#include "power/power.h"

/* A second read fits into VDD's 50 ms at 100 kHz, and gets past a glitch. */
#define READ_ATTEMPTS 2

static void put_bus(void *bus)
{
	i2c_put_adapter(bus);
}

/* An absent bus leaves @ddc->bus NULL. */
int pai_ddc_get(struct pai_ddc *ddc, struct device *dev, struct pai_board *board)
{
	if (!board->ddc_bus)
		return 0;

	ddc->block = devm_kmalloc(dev, EDID_LENGTH, GFP_KERNEL);
	if (!ddc->block)
		return -ENOMEM;

	ddc->bus = of_get_i2c_adapter_by_node(board->ddc_bus);
	if (!ddc->bus)
		return dev_err_probe(dev, -EPROBE_DEFER, "%s is not ready\n", "ddc-i2c-bus");

	return devm_add_action_or_reset(dev, put_bus, ddc->bus) ?:
	       pai_rail_get(&ddc->vedid, dev, &board->vedid);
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

static int borrow_vdd(struct pai_power *power)
{
	int err = 0;

	mutex_lock(&power->lock);
	if (pai_is_asleep(power->state))
		err = -EBUSY;
	else if (power->state == PAI_OFF)
		err = pai_power_may_switch_on(power) ? pai_vdd_lend(&power->seq.vdd) : -ENXIO;
	mutex_unlock(&power->lock);

	return err;
}

static void return_vdd(struct pai_power *power)
{
	mutex_lock(&power->lock);
	if (power->state == PAI_OFF)
		pai_vdd_off(&power->seq.vdd);
	mutex_unlock(&power->lock);
}

static int vedid_on(struct pai_rail *vedid, struct pai_power *power)
{
	bool allowed = !READ_ONCE(power->seq.barred);
	int err;

	/* The lock is held through the sequence's waits, which the read is to overlap. */
	if (power->detect.gpio) {
		mutex_lock(&power->lock);
		allowed = pai_power_may_switch_on(power);
		mutex_unlock(&power->lock);
	}

	/* No datasheet gives VEDID's rise; it is a rail like VDD. */
	err = allowed ? pai_rail_on(vedid) : -ENXIO;
	if (!err && !pai_rail_stayed_up(vedid))
		pai_sleep_until(pai_after(power->seq.desc, pai_now(), PAI_VDD_RISE));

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

	err = ddc->vedid.regulator ? vedid_on(&ddc->vedid, power) : borrow_vdd(power);
	if (err)
		return err;

	do {
		*fault = read_block(ddc->bus, ddc->block);
	} while (*fault && --attempts);

	if (ddc->vedid.regulator)
		pai_rail_off(&ddc->vedid);
	else
		return_vdd(power);

	return 0;
}
