// SPDX-License-Identifier: GPL-2.0
/*
 * Whether the LED behind a led-backlight is lit. The backlight does not know, and
 * the LED core gives an LED only to the device whose own node names it.
 */

#include <linux/device.h>
#include <linux/leds.h>
#include <linux/of.h>

#include "power/led.h"

static int is_lit_led_of(struct device *child, void *node)
{
	const struct led_classdev *led = dev_get_drvdata(child);

	return child->of_node == node && child->class && !strcmp(child->class->name, "leds") &&
	       led->brightness;
}

/* @node may be NULL. */
bool pai_led_is_lit(struct device_node *node)
{
	struct device_node *parent = of_get_parent(node);
	struct device *provider = parent ? get_device(parent->fwnode.dev) : NULL;
	bool lit = provider && device_for_each_child(provider, node, is_lit_led_of);

	put_device(provider);
	of_node_put(parent);
	return lit;
}
