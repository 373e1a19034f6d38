// SPDX-License-Identifier: GPL-2.0
/* Failures on demand, which regulator-fixed and pwm-backlight never have. */

#include <linux/backlight.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>
#include <linux/regulator/of_regulator.h>

#include "board.h"

/* Counts the calls below down; the one that reaches 0 fails. */
static atomic_t fail_in;

static bool call_fails(u32 rising_wire)
{
	if (atomic_dec_if_positive(&fail_in))
		return false;

	board_record_event(EVENT_FAULT, rising_wire);
	return true;
}

static int rail_enable(struct regulator_dev *rdev)
{
	if (call_fails(rdev_get_id(rdev)))
		return -EIO;

	board_set_wire(rdev_get_id(rdev), 1);
	return 0;
}

static int rail_disable(struct regulator_dev *rdev)
{
	if (call_fails(NUM_WIRES))
		return -EIO;

	board_set_wire(rdev_get_id(rdev), 0);
	return 0;
}

static int rail_is_enabled(struct regulator_dev *rdev)
{
	return board_get_wire(rdev_get_id(rdev));
}

static int rail_voltage(struct regulator_dev *rdev)
{
	u32 uv;

	return of_property_read_u32(rdev->dev.of_node, "regulator-max-microvolt", &uv) ?: uv;
}

static const struct regulator_ops rail_ops = {
	.get_voltage = rail_voltage,
	.enable = rail_enable,
	.disable = rail_disable,
	.is_enabled = rail_is_enabled,
};

/* It also stands in for a PMIC's rail. */
static int faulty_rail_probe(struct platform_device *pdev)
{
	struct regulator_config config = { .dev = &pdev->dev, .of_node = pdev->dev.of_node };
	struct regulator_desc *desc = devm_kzalloc(&pdev->dev, sizeof(*desc), GFP_KERNEL);
	u32 wire = 0;

	if (!desc)
		return -ENOMEM;

	if (of_property_read_u32(config.of_node, "wire", &wire))
		of_property_read_u32_index(config.of_node, "gpio", 1, &wire);
	desc->name = dev_name(&pdev->dev);
	desc->id = wire;
	desc->ops = &rail_ops;
	config.init_data = of_get_regulator_init_data(&pdev->dev, config.of_node, desc);

	return PTR_ERR_OR_ZERO(devm_regulator_register(&pdev->dev, desc, &config));
}

struct platform_driver board_faulty_rail_driver = {
	.probe = faulty_rail_probe,
	.driver = { BOARD_DRIVER_NAMED("faulty-rail") },
};

static const struct backlight_ops *stock_ops;

static int faulty_update_status(struct backlight_device *backlight)
{
	return call_fails(NUM_WIRES) ? -EIO : stock_ops->update_status(backlight);
}

static const struct backlight_ops faulty_ops = { .update_status = faulty_update_status };

/* Slips in front of the stock backlight's one operation. */
static int faulty_backlight_probe(struct platform_device *pdev)
{
	struct device_node *node = of_parse_phandle(pdev->dev.of_node, "target", 0);
	struct backlight_device *backlight = of_find_backlight_by_node(node);

	of_node_put(node);
	if (!backlight)
		return -EPROBE_DEFER;

	mutex_lock(&backlight->ops_lock);
	stock_ops = backlight->ops;
	backlight->ops = &faulty_ops;
	mutex_unlock(&backlight->ops_lock);
	put_device(&backlight->dev);

	return 0;
}

struct platform_driver board_faulty_backlight_driver = {
	.probe = faulty_backlight_probe,
	.driver = { BOARD_DRIVER_NAMED("faulty-backlight") },
};

void board_add_fault_controls(void)
{
	debugfs_create_atomic_t("fail_in", 0600, board_controls, &fail_in);
}
