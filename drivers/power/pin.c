// SPDX-License-Identifier: GPL-2.0
/* One of the panel's GPIOs. A pin that the board lacks may be set too, with no effect. */

#include <linux/device.h>
#include <linux/gpio/consumer.h>

#include "board/findings.h"
#include "power/pin.h"

static int request_pin(struct pai_pin *pin, struct device *dev, const char *name,
		       enum gpiod_flags flags)
{
	struct gpio_desc *gpio = devm_gpiod_get(dev, name, flags);

	pin->dev = dev;
	snprintf(pin->property, sizeof(pin->property), "%s-gpios", name);
	if (IS_ERR(gpio))
		return PTR_ERR(gpio);

	pin->gpio = gpio;
	pai_pin_read(pin);
	return 0;
}

/* An output stays as the bootloader left it. */
int pai_pin_get(struct pai_pin *pin, struct device *dev, const char *name, enum pai_pin_use use)
{
	int err = request_pin(pin, dev, name, use == PAI_INPUT ? GPIOD_IN : GPIOD_ASIS);

	if (!err || (err == -EBUSY && use == PAI_OUTPUT_IF_FREE))
		return 0;
	if (err == -EBUSY)
		return dev_err_probe(dev, err, "%s is in use: give the line to one node only\n",
				     pin->property);

	return dev_err_probe(dev, err, "%s is not ready\n", pin->property);
}

/*
 * Gets reset-gpios as a pin that is active while the panel runs. A line that cannot be
 * had does not fail the probe, since whoever has it may well let the panel run.
 */
int pai_pin_get_reset(struct pai_pin *pin, struct device *dev, enum pai_reset meaning,
		      struct pai_findings *findings)
{
	int err;

	if (meaning == PAI_NO_RESET)
		return 0;

	err = request_pin(pin, dev, "reset", GPIOD_ASIS);
	if (err == -EPROBE_DEFER)
		return dev_err_probe(dev, err, "reset-gpios is not ready\n");
	if (err) {
		pai_report(findings,
			   "reset-gpios is not driven (%d): check its cells, and give the line to one node only",
			   err);
		return 0;
	}

	if (meaning == PAI_RUNS_AT_LOGICAL_0 ||
	    (meaning == PAI_RUNS_WHILE_HIGH && gpiod_is_active_low(pin->gpio)))
		gpiod_toggle_active_low(pin->gpio);
	pai_pin_read(pin);

	if (gpiod_is_active_low(pin->gpio))
		pai_report(findings,
			   "reset-gpios is low while the panel runs, as %s would have it: if the panel needs it high, invert the GPIO's flag",
			   meaning == PAI_RUNS_AT_LOGICAL_0 ? "Rockchip's driver" : "panel-lvds");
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
		/* A pin left active may do harm, so switching off gets a second try. */
		if (active || gpiod_direction_output(pin->gpio, false))
			return err;
	}

	pin->active = active;
	return 0;
}
