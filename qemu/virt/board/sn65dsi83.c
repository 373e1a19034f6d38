// SPDX-License-Identifier: GPL-2.0
/* The registers of an SN65DSI83 or 84, for mainline's driver. */

#include "board.h"
#include "dsi.h"

#define LVDS_PLL	0x0a
#define PLL_LOCKED	BIT(7)
#define PLL_EN		0x0d
#define IRQ_STAT	0xe5

static u8 registers[256];
/* For tests: the PLL never locks, as without a DSI clock; and errors that cannot be cleared. */
static bool pll_is_stuck;
static u8 link_errors;

static bool sn65dsi83_settle(void)
{
	bool is_locked = (registers[PLL_EN] & 1) && !pll_is_stuck;

	if (is_locked)
		registers[LVDS_PLL] |= PLL_LOCKED;
	registers[IRQ_STAT] = link_errors;

	return is_locked;
}

static const struct dsi_chip sn65dsi83 = {
	.name = "sn65dsi83",
	.address = 0x2c,
	.offset_bytes = 1,
	.registers = registers,
	.size = sizeof(registers),
	.settle = sn65dsi83_settle,
};

static int sn65dsi83_probe(struct platform_device *pdev)
{
	debugfs_create_bool("pll_is_stuck", 0600, board_controls, &pll_is_stuck);
	debugfs_create_u8("link_errors", 0600, board_controls, &link_errors);

	return board_add_dsi_chip(&pdev->dev, &sn65dsi83);
}

struct platform_driver board_sn65dsi83_driver = {
	.probe = sn65dsi83_probe,
	.driver = { BOARD_DRIVER_NAMED("sn65dsi83") },
};
