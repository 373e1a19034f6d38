// SPDX-License-Identifier: GPL-2.0
/*
 * An SN65DSI83 or 84 for mainline's driver: its I2C bus, a DSI host, and a GPIO
 * chip whose lines are its EN pin and the DSI stream. Never unbound.
 */

#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/i2c.h>

#include <drm/drm_mipi_dsi.h>

#include "board.h"
#include "compat.h"

#define ADDRESS		0x2c
#define LVDS_PLL	0x0a
#define PLL_LOCKED	BIT(7)
#define PLL_EN		0x0d
#define IRQ_STAT	0xe5

enum { LINE_EN, LINE_STREAM, NUM_LINES };

static u8 registers[256];
static bool lines[NUM_LINES];

static void settle(void)
{
	if (!lines[LINE_EN])
		memset(registers, 0, sizeof(registers));
	if (registers[PLL_EN] & 1)
		registers[LVDS_PLL] |= PLL_LOCKED;
	registers[IRQ_STAT] = 0;

	board_set_wire(WIRE_VIDEO, registers[PLL_EN] & 1 && lines[LINE_STREAM]);
}

static int bus_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct i2c_msg *message;
	u8 offset = 0;
	int i;

	for (message = messages; message < messages + count; message++) {
		usleep_range((message->len + 1) * US_PER_BYTE, (message->len + 1) * US_PER_BYTE);
		if (message->addr != ADDRESS || !lines[LINE_EN])
			return -ENXIO;

		for (i = 0; i < message->len; i++)
			if (message->flags & I2C_M_RD)
				message->buf[i] = registers[offset++];
			else if (i)
				registers[offset++] = message->buf[i];
			else
				offset = message->buf[i];
		settle();
	}

	return count;
}

static u32 bus_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C;
}

static const struct i2c_algorithm bus_algorithm = {
	.master_xfer = bus_transfer,
	.functionality = bus_functionality,
};

static int line_output(struct gpio_chip *chip, unsigned int line, int value)
{
	lines[line] = value;
	settle();
	return 0;
}

static GPIO_SET_RESULT line_set(struct gpio_chip *chip, unsigned int line, int value)
{
	return (GPIO_SET_RESULT)line_output(chip, line, value);
}

static int dsi_accept(struct mipi_dsi_host *host, struct mipi_dsi_device *device)
{
	return 0;
}

static const struct mipi_dsi_host_ops dsi_ops = { .attach = dsi_accept, .detach = dsi_accept };

static int sn65dsi83_probe(struct platform_device *pdev)
{
	static struct debugfs_blob_wrapper blob = { registers, sizeof(registers) };
	static struct i2c_adapter bus = { .name = "bridge", .algo = &bus_algorithm };
	static struct mipi_dsi_host dsi = { .ops = &dsi_ops };
	static struct gpio_chip chip = {
		.base = -1,
		.ngpio = NUM_LINES,
		.can_sleep = true,
		.set = line_set,
		.direction_output = line_output,
	};
	struct device *dev = &pdev->dev;

	chip.parent = dev;
	dsi.dev = dev;
	bus.dev.parent = dev;
	bus.dev.of_node = of_get_child_by_name(dev->of_node, "i2c");
	debugfs_create_blob("sn65dsi83", 0400, board_controls, &blob);

	return devm_gpiochip_add_data(dev, &chip, NULL) ?: mipi_dsi_host_register(&dsi) ?:
	       devm_i2c_add_adapter(dev, &bus);
}

struct platform_driver board_sn65dsi83_driver = {
	.probe = sn65dsi83_probe,
	.driver = { BOARD_DRIVER_NAMED("sn65dsi83") },
};
