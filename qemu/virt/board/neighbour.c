// SPDX-License-Identifier: GPL-2.0
/* Another consumer of one of the panel's rails. */

#include <linux/regulator/consumer.h>

#include "board.h"

static int neighbour_set(void *regulator, u64 on)
{
	return on ? regulator_enable(regulator) : regulator_disable(regulator);
}
DEFINE_DEBUGFS_ATTRIBUTE(neighbour_fops, NULL, neighbour_set, "%llu\n");

static int neighbour_probe(struct platform_device *pdev)
{
	struct regulator *regulator = devm_regulator_get(&pdev->dev, "shared");

	if (IS_ERR(regulator))
		return PTR_ERR(regulator);

	debugfs_create_file_unsafe("neighbour", 0200, board_controls, regulator, &neighbour_fops);
	return 0;
}

struct platform_driver board_neighbour_driver = {
	.probe = neighbour_probe,
	.driver = { BOARD_DRIVER_NAMED("neighbour") },
};
