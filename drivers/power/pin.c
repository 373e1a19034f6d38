// SPDX-License-Identifier: GPL-2.0
/* One of the panel's GPIOs. A pin that the board lacks may be set too, with no effect. */

#include <linux/device.h>
#include <linux/gpio/consumer.h>

#include "board/findings.h"
#include "compat.h"
#include "power/pin.h"

static int request_pin(struct pai_pin *pin, const char *name, enum gpiod_flags flags,
		       struct pai_findings *findings)
{
	struct gpio_desc *gpio = devm_gpiod_get(findings->dev, name, flags);

	pin->findings = findings;
	snprintf(pin->property, sizeof(pin->property), "%s-gpios", name);
	if (IS_ERR(gpio))
		return PTR_ERR(gpio);

	pin->gpio = gpio;
	pai_pin_read(pin);
	return 0;
}

/* An output stays as the bootloader left it. */
int pai_pin_get(struct pai_pin *pin, const char *name, enum pai_pin_use use,
		struct pai_findings *findings)
{
	int err = request_pin(pin, name, use == PAI_INPUT ? GPIOD_IN : GPIOD_ASIS, findings);
	struct device *dev = findings->dev;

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
int pai_pin_get_reset(struct pai_pin *pin, enum pai_reset meaning, struct pai_findings *findings)
{
	bool is_overruled;
	int err;

	if (meaning == PAI_NO_RESET)
		return 0;

	err = request_pin(pin, "reset", GPIOD_ASIS, findings);
	if (err == -EPROBE_DEFER)
		return dev_err_probe(findings->dev, err, "reset-gpios is not ready\n");
	if (err) {
		pai_report(findings, PAI_FINDING_RESET_UNAVAILABLE,
			   "reset-gpios is not driven (%d): check its cells, and give the line to one node only",
			   err);
		return 0;
	}

	is_overruled = meaning == PAI_RUNS_WHILE_HIGH && gpiod_is_active_low(pin->gpio);
	if (meaning == PAI_RUNS_AT_LOGICAL_0 || is_overruled)
		gpiod_toggle_active_low(pin->gpio);
	pai_pin_read(pin);

	return 0;
}

bool pai_pin_read(struct pai_pin *pin)
{
	pin->active = gpiod_get_value_cansleep(pin->gpio) > 0;
	return pin->active;
}

static int drive(struct gpio_desc *gpio, bool active)
{
	/*
	 * On a line that is shared through a proxy, setting the direction also sets the level
	 * at which the line rests, and any one user can pull it from that level. If it rested
	 * at the active level, another user's "off" would override the panel's "on".
	 */
	if (active && gpiod_is_shared(gpio) && !gpiod_get_direction(gpio))
		return pai_gpiod_set_value(gpio, active);

	/* Unlike gpiod_set_value(), this tells of a failure on every kernel. */
	return gpiod_direction_output(gpio, active);
}

/* A pin at the wrong level may do harm, so a failure gets a second try. */
int pai_pin_set(struct pai_pin *pin, bool active)
{
	int err;

	if (!pin->gpio)
		return 0;

	err = drive(pin->gpio, active);
	if (err) {
		pai_switch_failed(pin->findings, pin->property, active, err);
		err = drive(pin->gpio, active);
	}

	if (!err)
		pin->active = active;
	return err;
}
