// SPDX-License-Identifier: GPL-2.0
/* One GPIO. */

#include <linux/device.h>
#include <linux/gpio/consumer.h>

#include "board/findings.h"
#include "power/pin.h"

/* Leaves an output as the bootloader did. */
int pai_pin_get(struct pai_pin *pin, struct device *dev, const char *name, enum pai_pin_use use)
{
	enum gpiod_flags flags = use == PAI_INPUT ? GPIOD_IN : GPIOD_ASIS;
	struct gpio_desc *gpio = devm_gpiod_get(dev, name, flags);
	int err = PTR_ERR_OR_ZERO(gpio);

	pin->dev = dev;
	scnprintf(pin->property, sizeof(pin->property), "%s-gpios", name);

	if (err == -EBUSY && use == PAI_OUTPUT_IF_FREE)
		return 0;
	if (err)
		return dev_err_probe(dev, err, err == -EBUSY ?
				     "%s is in use: give the line to one node only\n" :
				     "%s is not ready\n", pin->property);

	pin->gpio = gpio;
	pai_pin_read(pin);
	return 0;
}

bool pai_pin_read(struct pai_pin *pin)
{
	pin->active = gpiod_get_value_cansleep(pin->gpio) > 0;
	return pin->active;
}

int pai_pin_set(struct pai_pin *pin, bool active)
{
	int err;

	if (!pin->gpio)
		return 0;

	/* Unlike gpiod_set_value(), this tells of a failure on every kernel. */
	err = gpiod_direction_output(pin->gpio, active);
	if (err) {
		pai_switch_failed(pin->dev, pin->property, active, err);
		if (active || gpiod_direction_output(pin->gpio, false))
			return err;
	}

	pin->active = active;
	return 0;
}
