// SPDX-License-Identifier: GPL-2.0
/* What the backlight's node says, which the backlight core does not tell its users. */

#include <linux/device.h>

#include <dt-bindings/pwm/pwm.h>

#include "board/readers.h"

/* Two panels of this driver that share a backlight are handled in power/gate.c. */
static bool is_shared_with_another_driver(const struct device_node *backlight, struct device *dev,
					  struct pai_findings *findings)
{
	struct device_node *user = NULL;

	while ((user = of_find_all_nodes(user)))
		if (pai_points_at(user, "backlight", backlight) &&
		    pai_is_for_another_driver(dev, user))
			break;
	if (!user)
		return false;

	pai_report(findings, PAI_FINDING_BACKLIGHT_SHARED,
		   "backlight: %pOF shares it, so it is not held dark while this panel is off; disable the node whose panel is not fitted",
		   user);
	of_node_put(user);
	return true;
}

static void read_pwm(struct pai_backlight *backlight, const struct device_node *node)
{
	struct of_phandle_args pwm;

	if (of_parse_phandle_with_args(node, "pwms", "#pwm-cells", 0, &pwm))
		return;

	/* With a single cell the period is unknown, since that cell may also be the channel. */
	if (pwm.args_count >= 2)
		backlight->period_ns = pwm.args[1];
	if (pwm.args_count >= 3)
		backlight->inverted_polarity = pwm.args[2] & PWM_POLARITY_INVERTED;
	of_node_put(pwm.np);
}

static int read_levels(struct pai_backlight *backlight, struct device *dev)
{
	int count = of_property_count_u32_elems(backlight->node, "brightness-levels");

	if (count <= 0)
		return 0;

	backlight->levels = devm_kcalloc(dev, count, sizeof(u32), GFP_KERNEL);
	if (!backlight->levels)
		return -ENOMEM;

	backlight->num_levels = count;
	return of_property_read_u32_array(backlight->node, "brightness-levels", backlight->levels,
					  count);
}

static int read_pwm_backlight(struct pai_backlight *backlight, struct device *dev)
{
	const struct device_node *node = backlight->node;
	struct device_node *supply = of_parse_phandle(node, "power-supply", 0);
	const struct property *led_en = pai_find_gpio(node, "enable-");

	backlight->is_pwm = true;
	backlight->has_led_en = led_en;
	backlight->has_panels_led_en = pai_is_same_line(led_en,
							pai_find_gpio(dev->of_node, "led-enable-"));
	backlight->switches_vled = pai_is_switched_led_rail(supply) &&
				   !pai_points_at(dev->of_node, "power-supply", supply);
	backlight->supply_has_voltage = of_property_present(supply, "regulator-max-microvolt");
	of_node_put(supply);

	of_property_read_u32(node, "post-pwm-on-delay-ms", &backlight->on_delay_ms);
	of_property_read_u32(node, "pwm-off-delay-ms", &backlight->off_delay_ms);
	of_property_read_u32(node, "num-interpolated-steps", &backlight->steps);
	read_pwm(backlight, node);

	return read_levels(backlight, dev);
}

static int read_led_backlight(struct pai_backlight *backlight, struct device *dev)
{
	backlight->led = of_parse_phandle(backlight->node, "leds", 0);
	if (!of_property_present(backlight->led, "pwms") ||
	    of_property_read_u32(backlight->led, "max-brightness", &backlight->full_level))
		return 0;

	read_pwm(backlight, backlight->led);
	return read_levels(backlight, dev);
}

int pai_read_backlight(struct pai_backlight *backlight, struct device *dev,
		       struct pai_findings *findings)
{
	struct device_node *node = pai_follow(dev->of_node, "backlight", findings);

	if (!node)
		return 0;

	backlight->node = node;
	backlight->shared = is_shared_with_another_driver(node, dev, findings);

	if (of_device_is_compatible(node, "pwm-backlight"))
		return read_pwm_backlight(backlight, dev);
	if (of_device_is_compatible(node, "led-backlight"))
		return read_led_backlight(backlight, dev);

	backlight->is_gpio = of_device_is_compatible(node, "gpio-backlight");
	backlight->has_led_en = backlight->is_gpio;
	return 0;
}
