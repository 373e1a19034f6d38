// SPDX-License-Identifier: GPL-2.0
/* The registers of i.MX8MP's media block, for mainline's fsl-ldb. */

#include <linux/mfd/syscon.h>
#include <linux/of_platform.h>
#include <linux/regmap.h>

#include "board.h"

#define LDB_CTRL	0x5c
#define CHANNELS_ON	(BIT(0) | BIT(2))

static u32 ldb_ctrl;

static int ldb_read(void *unused, unsigned int reg, unsigned int *value)
{
	*value = reg == LDB_CTRL ? ldb_ctrl : 0;
	return 0;
}

static int ldb_write(void *unused, unsigned int reg, unsigned int value)
{
	if (reg == LDB_CTRL) {
		ldb_ctrl = value;
		board_set_wire(WIRE_VIDEO, !!(value & CHANNELS_ON));
	}

	return 0;
}

static int ldb_probe(struct platform_device *pdev)
{
	static const struct regmap_config config = {
		.reg_bits = 32,
		.val_bits = 32,
		.reg_read = ldb_read,
		.reg_write = ldb_write,
	};
	struct regmap *regmap = devm_regmap_init(&pdev->dev, NULL, NULL, &config);

	debugfs_create_x32("ldb_ctrl", 0400, board_controls, &ldb_ctrl);

	return PTR_ERR_OR_ZERO(regmap) ?: of_syscon_register_regmap(pdev->dev.of_node, regmap) ?:
	       devm_of_platform_populate(&pdev->dev);
}

struct platform_driver board_ldb_driver = {
	.probe = ldb_probe,
	.driver = { BOARD_DRIVER_NAMED("ldb") },
};
