// SPDX-License-Identifier: GPL-2.0
/* The registers of a TC358775, for mainline's driver. Each has four bytes, the lowest first. */

#include "board.h"
#include "dsi.h"

#define LVCFG		0x49c
#define LVDS_ENABLED	BIT(0)
#define SYSRST		0x504
#define RESET_REGISTERS	BIT(5)
#define IDREG		0x580
#define CHIP_ID		0x75

static u8 registers[0x600];

static bool tc358775_settle(void)
{
	if (registers[SYSRST] & RESET_REGISTERS)
		memset(registers, 0, sizeof(registers));
	registers[IDREG + 1] = CHIP_ID;

	return registers[LVCFG] & LVDS_ENABLED;
}

static const struct dsi_chip tc358775 = {
	.name = "tc358775",
	.address = 0x0f,
	.offset_bytes = 2,
	.registers = registers,
	.size = sizeof(registers),
	.settle = tc358775_settle,
};

static int tc358775_probe(struct platform_device *pdev)
{
	return board_add_dsi_chip(&pdev->dev, &tc358775);
}

struct platform_driver board_tc358775_driver = {
	.probe = tc358775_probe,
	.driver = { BOARD_DRIVER_NAMED("tc358775") },
};
