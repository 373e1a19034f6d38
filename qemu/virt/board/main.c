// SPDX-License-Identifier: GPL-2.0
/* The parts of the emulated board that the kernel does not have. Never unloaded. */

#include <linux/module.h>

#include "board.h"

struct dentry *board_controls;

static struct platform_driver * const drivers[] = {
	&board_recorder_driver,
	&board_gpio_driver,
	&board_pwm_driver,
	&board_eeprom_driver,
	&board_faulty_rail_driver,
	&board_faulty_backlight_driver,
	&board_lazy_backlight_driver,
	&board_neighbour_driver,
	&board_ldb_driver,
	&board_sn65dsi83_driver,
	&board_tc358775_driver,
	&board_component_driver,
	&board_idle_output_driver,
	&board_display_driver,
};

static int __init board_init(void)
{
	int ret;

	board_controls = debugfs_create_dir("test-board", NULL);
	board_add_busy_control();
	board_add_fault_controls();
	board_add_imx6_controls();
	board_add_device_controls();
	board_add_pin_controls();

	ret = platform_register_drivers(drivers, ARRAY_SIZE(drivers));

	/* Tests need the stock devices that were waiting for these chips, even on a slow CPU. */
	wait_for_device_probe();

	return ret;
}
module_init(board_init);

MODULE_DESCRIPTION("Emulated board for testing LVDS panel drivers");
MODULE_LICENSE("GPL");
