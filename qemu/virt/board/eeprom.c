// SPDX-License-Identifier: GPL-2.0
/* An I2C bus with the panel's EEPROM, which answers only while its rail is up. */

#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/sched/task_stack.h>

#include "board.h"
#include "compat.h"

#define EEPROM_ADDRESS	0x50

static u8 contents[256];
static u32 rail = WIRE_VEDID;
/* The guest's faults: an error after this many bytes, and a stall before each transfer. */
static u32 fail_after = U32_MAX;
static u32 stall_ms;
static u32 us_per_byte = US_PER_BYTE;
/* As i2c-imx does, the controller may need its caller for each byte. */
static bool per_byte;

static void clock_bytes(unsigned int count)
{
	unsigned int burst = per_byte ? 1 : count;

	for (; count; count -= burst)
		usleep_range(burst * us_per_byte, burst * us_per_byte);
}

static int read_bytes(struct i2c_msg *message, u8 *offset)
{
	unsigned int i, count = min_t(u32, message->len, fail_after);

	WARN(object_is_on_stack(message->buf), "some controllers would map this buffer for DMA\n");
	/* The address twice, and the offset. */
	clock_bytes(count + 3);
	for (i = 0; i < count; i++)
		message->buf[i] = contents[(*offset)++];

	return count == message->len && board_get_wire(rail) ? 0 : -EIO;
}

static int eeprom_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	static u8 offset;
	int i, err = 0;

	board_record_event(EVENT_READ, 1);
	if (stall_ms)
		msleep(stall_ms);

	for (i = 0; i < count && !err; i++) {
		if (messages[i].addr != EEPROM_ADDRESS || !board_get_wire(rail))
			err = -ENXIO;
		else if (messages[i].flags & I2C_M_RD)
			err = read_bytes(&messages[i], &offset);
		else if (messages[i].len)
			offset = messages[i].buf[0];
	}

	return err ?: count;
}

static u32 eeprom_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C;
}

static const struct i2c_algorithm eeprom_algorithm = {
	.xfer = eeprom_transfer,
	.functionality = eeprom_functionality,
};

static ssize_t contents_write(struct file *file, const char __user *buffer, size_t size,
			      loff_t *offset)
{
	memset(contents, 0xff, sizeof(contents));
	return simple_write_to_buffer(contents, sizeof(contents), offset, buffer, size);
}

static const struct file_operations contents_fops = { .write = contents_write };

static int eeprom_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct i2c_adapter *bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	static struct dentry *controls;

	if (!bus)
		return -ENOMEM;

	if (!controls) {
		memset(contents, 0xff, sizeof(contents));
		controls = debugfs_create_dir("eeprom", board_controls);
		debugfs_create_file("contents", 0200, controls, NULL, &contents_fops);
		debugfs_create_u32("fail_after", 0600, controls, &fail_after);
		debugfs_create_u32("stall_ms", 0600, controls, &stall_ms);
		debugfs_create_u32("us_per_byte", 0600, controls, &us_per_byte);
		debugfs_create_bool("per_byte", 0600, controls, &per_byte);
	}
	of_property_read_u32(dev->of_node, "rail", &rail);

	strscpy(bus->name, "ddc", sizeof(bus->name));
	bus->algo = &eeprom_algorithm;
	bus->dev.parent = dev;
	bus->dev.of_node = dev->of_node;
	return devm_i2c_add_adapter(dev, bus);
}

struct platform_driver board_eeprom_driver = {
	.probe = eeprom_probe,
	.driver = { BOARD_DRIVER_NAMED("eeprom") },
};
