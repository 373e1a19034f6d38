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
#define EDID_READ_US 12000

static int set_or_fail(enum line line, bool level)
{
	if (current != bench.in_neighbour && !atomic_dec_if_positive(&bench.fail_in)) {
		WRITE_ONCE(bench.active_until[SUPPLIER_FAILS], ktime_get());
		return -EIO;
	}

	set_line(line, level);
	return 0;
}

static int pin_get(struct gpio_chip *chip, unsigned int line)
{
	return line == LINE_DETECT || bench.lines[line];
}

/* Stock drivers use this call, and not all of them would hear of a failure. */
static GPIO_SET_RESULT pin_set(struct gpio_chip *chip, unsigned int line, int level)
{
	set_line(line, !!level);
	return (GPIO_SET_RESULT)0;
}

static int pin_output(struct gpio_chip *chip, unsigned int line, int level)
{
	return set_or_fail(line, level);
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
	return set_or_fail(rdev_get_id(rdev), true);
}

static int pmic_disable(struct regulator_dev *rdev)
{
	int err = set_or_fail(rdev_get_id(rdev), false);

	bench.pmic_is_mute = err;
	return err;
}

static int pmic_is_enabled(struct regulator_dev *rdev)
{
	bool is_mute = bench.pmic_is_mute;

	bench.pmic_is_mute = false;
	return is_mute ? -EIO : bench.lines[rdev_get_id(rdev)];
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

static int eeprom_read(struct i2c_adapter *bus, struct i2c_msg *messages, int count)
{
	u8 *edid = messages[count - 1].buf;

	if (!eeprom_has_power())
		return -ENXIO;
	usleep_range(EDID_READ_US, EDID_READ_US + 1);
	if (!eeprom_has_power() || hex2bin(edid, EDID_B156XW02_V7, EDID_LENGTH))
		return -ENXIO;

	edid[EDID_LENGTH - 1] += !bench.eeprom_is_sound;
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
