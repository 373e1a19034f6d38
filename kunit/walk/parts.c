// SPDX-License-Identifier: GPL-2.0
/* Drivers for the chips at the ends of the wires: GPIO, PWM, a PMIC, the EEPROM and the host. */

#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/hex.h>
#include <linux/i2c.h>
#include <linux/platform_device.h>
#include <linux/pwm.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>
#include <linux/regulator/of_regulator.h>

#include <drm/drm_connector.h>
#include <drm/drm_drv.h>
#include <drm/drm_edid.h>
#include <drm/drm_managed.h>

#include "../../qemu/virt/board/compat.h"
#include "../datasheet-edids.h"
#include "bench.h"

/* At 100 kHz. */
#define EDID_READ_US	12000
#define TRANSFER_US	400

static void wait_for_slow_chip(unsigned int us)
{
	if (has(W(SLOW_CHIPS)))
		usleep_range(us, us + 1);
}

static bool read_line(enum line line)
{
	wait_for_slow_chip(TRANSFER_US);
	return bench.lines[line];
}

/* The line moves in the middle of the call, so that neither end of the call is its edge. */
static void write_line(enum line line, bool level)
{
	wait_for_slow_chip(TRANSFER_US / 2);
	set_line(line, level);
	wait_for_slow_chip(TRANSFER_US / 2);
}

static int write_line_or_fail(enum line line, bool level)
{
	bool fails = current != bench.in_neighbour && !atomic_dec_if_positive(&bench.fail_in);

	if (!fails || bench.fails_after_acting)
		write_line(line, level);
	if (!fails)
		return 0;

	end_activity(SUPPLIER_FAILS);
	return -EIO;
}

static int pin_get(struct gpio_chip *chip, unsigned int line)
{
	return read_line(line) || line == LINE_DETECT;
}

/* Stock drivers use this call, and older kernels drop its result, so it never fails. */
static GPIO_SET_RESULT pin_set(struct gpio_chip *chip, unsigned int line, int level)
{
	write_line(line, level);
	return (GPIO_SET_RESULT)0;
}

static int pin_output(struct gpio_chip *chip, unsigned int line, int level)
{
	return write_line_or_fail(line, level);
}

static int pin_input(struct gpio_chip *chip, unsigned int line)
{
	return 0;
}

static int pin_direction(struct gpio_chip *chip, unsigned int line)
{
	return line == LINE_DETECT ? GPIO_LINE_DIRECTION_IN : GPIO_LINE_DIRECTION_OUT;
}

static int add_pins(struct device *dev)
{
	struct gpio_chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return -ENOMEM;

	*chip = (struct gpio_chip){
		.label = "walk", .parent = dev, .base = -1, .ngpio = LINE_PWM, .can_sleep = true,
		.get = pin_get, .set = pin_set, .get_direction = pin_direction,
		.direction_input = pin_input, .direction_output = pin_output,
	};
	return devm_gpiochip_add_data(dev, chip, NULL);
}

static int pwm_set(struct pwm_chip *chip, struct pwm_device *pwm, const struct pwm_state *state)
{
	set_line(LINE_PWM, state->enabled ? pwm_get_relative_duty_cycle(state, 100) : 0);
	return 0;
}

static int add_pwm(struct device *dev)
{
	static const struct pwm_ops ops = { .apply = pwm_set };
	struct pwm_chip *chip = devm_pwmchip_alloc(dev, 1, 0);

	if (IS_ERR(chip))
		return PTR_ERR(chip);

	chip->ops = &ops;
	return devm_pwmchip_add(dev, chip);
}

static int pmic_enable(struct regulator_dev *rdev)
{
	return write_line_or_fail(rdev_get_id(rdev), true);
}

static int pmic_disable(struct regulator_dev *rdev)
{
	int err = write_line_or_fail(rdev_get_id(rdev), false);

	bench.pmic_is_mute = err && !bench.fails_after_acting;
	return err;
}

static int pmic_is_enabled(struct regulator_dev *rdev)
{
	if (!bench.pmic_is_mute || current == bench.in_neighbour)
		return read_line(rdev_get_id(rdev));

	bench.pmic_is_mute = false;
	return -EIO;
}

static int pmic_voltage(struct regulator_dev *rdev)
{
	u32 uv;

	return of_property_read_u32(rdev->dev.of_node, "regulator-max-microvolt", &uv) ?: uv;
}

static int add_pmic(struct device *dev)
{
	static const struct regulator_ops ops = {
		.enable = pmic_enable, .disable = pmic_disable, .is_enabled = pmic_is_enabled,
		.get_voltage = pmic_voltage,
	};
	struct regulator_desc *desc = devm_kzalloc(dev, sizeof(*desc), GFP_KERNEL);
	struct regulator_config config = { .dev = dev, .of_node = dev->of_node };

	if (!desc)
		return -ENOMEM;

	*desc = (struct regulator_desc){ .name = dev_name(dev), .ops = &ops };
	of_property_read_s32(dev->of_node, "line", &desc->id);
	if (of_property_present(dev->of_node, "vin-supply"))
		desc->supply_name = "vin";
	config.init_data = of_get_regulator_init_data(dev, dev->of_node, desc);

	return PTR_ERR_OR_ZERO(devm_regulator_register(dev, desc, &config));
}

/* The datasheet of B156RW01 V0 has no EDID, so that board has another model's. */
static const struct {
	const char *hex, *status_line;
} edids[] = {
	[B156XW02] = { EDID_B156XW02_V7, "edid: AUO27EC" },
	[B156RW01_V0] = { EDID_B156XW02_V7, "edid: AUO27EC" },
	[B156RW01_V1] = { EDID_B156RW01_V1, "edid: LEN40B1" },
	[B156XTN03] = { EDID_B156XTN03_2, "edid: AUO32EC" },
	[BT156GW01] = { EDID_BT156GW01_V6, "edid: INL0005" },
	[EDID_PANEL] = { EDID_B156XW02_V7, "edid: AUO27EC" },
};

bool status_shows_the_edid(void)
{
	return strstr(bench_status(), edids[__ffs64(bench.wiring)].status_line);
}

static int eeprom_read(struct i2c_adapter *bus, struct i2c_msg *messages, int count)
{
	u8 *edid = messages[count - 1].buf;

	if (!eeprom_has_power())
		return -ENXIO;
	usleep_range(EDID_READ_US, EDID_READ_US + 1);
	end_activity(EEPROM_IS_READ);
	if (!eeprom_has_power() || hex2bin(edid, edids[__ffs64(bench.wiring)].hex, EDID_LENGTH))
		return -ENXIO;

	edid[EDID_LENGTH - 1] += !bench.eeprom_is_sound;
	bench.edid_was_sound = bench.eeprom_is_sound;
	return count;
}

static u32 eeprom_functions(struct i2c_adapter *bus)
{
	return I2C_FUNC_I2C;
}

static int add_eeprom(struct device *dev)
{
	static const struct i2c_algorithm algorithm = {
		.xfer = eeprom_read, .functionality = eeprom_functions,
	};
	struct i2c_adapter *bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);

	if (!bus)
		return -ENOMEM;

	strscpy(bus->name, "walk");
	bus->algo = &algorithm;
	bus->dev.parent = dev;
	device_set_node(&bus->dev, dev_fwnode(dev));
	return devm_i2c_add_adapter(dev, bus);
}

/* events.c makes the host's calls, so a connector is all that it needs. */
static int add_host(struct device *dev)
{
	static const struct drm_driver driver = { .driver_features = DRIVER_MODESET };
	static const struct drm_connector_funcs funcs;
	struct host {
		struct drm_device drm;
		struct drm_connector connector;
	} *host = devm_drm_dev_alloc(dev, &driver, struct host, drm);

	if (IS_ERR(host))
		return PTR_ERR(host);

	bench.connector = &host->connector;
	return drmm_mode_config_init(&host->drm) ?:
	       drmm_connector_init(&host->drm, &host->connector, &funcs, DRM_MODE_CONNECTOR_LVDS,
				   NULL);
}

static int part_probe(struct platform_device *pdev)
{
	int (*add)(struct device *dev) = of_device_get_match_data(&pdev->dev);

	return add(&pdev->dev);
}

static const struct of_device_id part_ids[] = {
	{ .compatible = "walk,eeprom", .data = add_eeprom },
	{ .compatible = "walk,host", .data = add_host },
	{ .compatible = "walk,pins", .data = add_pins },
	{ .compatible = "walk,pmic", .data = add_pmic },
	{ .compatible = "walk,pwm", .data = add_pwm },
	{ }
};

static struct platform_driver part_driver = {
	.probe = part_probe,
	.driver = { .name = "walk-part", .of_match_table = part_ids },
};

int parts_register(struct kunit_suite *suite)
{
	return platform_driver_register(&part_driver);
}

void parts_unregister(struct kunit_suite *suite)
{
	platform_driver_unregister(&part_driver);
}
