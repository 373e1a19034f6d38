// SPDX-License-Identifier: GPL-2.0
/* Like rave-sp-backlight, it registers as on, and leaves its output alone until it is updated. */

#include <linux/backlight.h>

#include "board.h"

#define MAX_LEVEL 100

static int lazy_update_status(struct backlight_device *backlight)
{
	board_set_wire(WIRE_PWM, backlight_get_brightness(backlight) * FULL_DUTY / MAX_LEVEL);
	return 0;
}

static const struct backlight_ops lazy_ops = {
	.options = BL_CORE_SUSPENDRESUME,
	.update_status = lazy_update_status,
};

static int lazy_backlight_probe(struct platform_device *pdev)
{
	static const struct backlight_properties props = {
		.type = BACKLIGHT_PLATFORM,
		.max_brightness = MAX_LEVEL,
		.brightness = MAX_LEVEL / 2,
	};
	struct device *dev = &pdev->dev;

	return PTR_ERR_OR_ZERO(devm_backlight_device_register(dev, dev_name(dev), dev, NULL,
							      &lazy_ops, &props));
}

struct platform_driver board_lazy_backlight_driver = {
	.probe = lazy_backlight_probe,
	.driver = { BOARD_DRIVER_NAMED("lazy-backlight") },
};
