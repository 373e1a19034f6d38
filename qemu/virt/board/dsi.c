// SPDX-License-Identifier: GPL-2.0
/*
 * What surrounds the board's one DSI bridge: its I2C bus, a DSI host, and a GPIO
 * chip whose lines are the pin that lets it run, the DSI stream, and a standby pin that
 * Linux 6.1's TC358775 driver insists on. Never unbound.
 */

#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/i2c.h>

#include <drm/drm_mipi_dsi.h>

#include "board.h"
#include "compat.h"
#include "dsi.h"

enum { LINE_RUN, LINE_STREAM, LINE_STANDBY, NUM_LINES };

static const struct dsi_chip *bridge;
static bool lines[NUM_LINES];

static void settle(void)
{
	if (!lines[LINE_RUN])
		memset(bridge->registers, 0, bridge->size);

	board_set_wire(WIRE_VIDEO, bridge->settle() && lines[LINE_STREAM]);
}

static void exchange(struct i2c_msg *message)
{
	/* A read goes on from the latest write, even in another transfer. */
	static unsigned int offset;
	int i;

	for (i = 0; i < message->len; i++)
		if (message->flags & I2C_M_RD)
			message->buf[i] = bridge->registers[offset++ % bridge->size];
		else if (i < bridge->offset_bytes)
			offset = (i ? offset << 8 : 0) | message->buf[i];
		else
			bridge->registers[offset++ % bridge->size] = message->buf[i];
}

static int bus_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct i2c_msg *message;

	for (message = messages; message < messages + count; message++) {
		usleep_range((message->len + 1) * US_PER_BYTE, (message->len + 1) * US_PER_BYTE);
		if (message->addr != bridge->address || !lines[LINE_RUN])
			return -ENXIO;

		exchange(message);
		settle();
	}

	return count;
}

static u32 bus_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C;
}

static const struct i2c_algorithm bus_algorithm = {
	.xfer = bus_transfer,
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

static int line_direction(struct gpio_chip *chip, unsigned int line)
{
	return GPIO_LINE_DIRECTION_OUT;
}

static int dsi_accept(struct mipi_dsi_host *host, struct mipi_dsi_device *device)
{
	return 0;
}

static const struct mipi_dsi_host_ops dsi_ops = { .attach = dsi_accept, .detach = dsi_accept };

int board_add_dsi_chip(struct device *dev, const struct dsi_chip *model)
{
	static struct i2c_adapter bus = { .name = "bridge", .algo = &bus_algorithm };
	static struct mipi_dsi_host dsi = { .ops = &dsi_ops };
	static struct debugfs_blob_wrapper blob;
	/* Not can_sleep, which tc358775 does not allow for. Every caller may sleep all the same. */
	static struct gpio_chip chip = {
		.base = -1,
		.ngpio = NUM_LINES,
		.set = line_set,
		.get_direction = line_direction,
		.direction_output = line_output,
	};

	bridge = model;
	chip.parent = dev;
	dsi.dev = dev;
	bus.dev.parent = dev;
	bus.dev.of_node = of_get_child_by_name(dev->of_node, "i2c");
	blob.data = model->registers;
	blob.size = model->size;
	debugfs_create_blob(model->name, 0400, board_controls, &blob);

	return devm_gpiochip_add_data(dev, &chip, NULL) ?: mipi_dsi_host_register(&dsi) ?:
	       devm_i2c_add_adapter(dev, &bus);
}
