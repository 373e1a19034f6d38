// SPDX-License-Identifier: GPL-2.0
/*
 * The driver calls the backlight itself and leaves drm_panel.backlight unset:
 * the DRM core would light it only after enable(), too late for the steps that
 * must follow the light.
 */

#include <linux/backlight.h>
#include <linux/math64.h>
#include <linux/of.h>

#include "findings.h"
#include "light.h"
#include "models.h"
#include "timeline.h"

/*
 * Writing bl_power and unblanking fbdev each undo half of backlight_disable().
 * This bit also keeps a backlight dark, and neither of them touches it.
 */
#define HELD_DARK BL_CORE_SUSPENDED

/* Without brightness-levels, pwm-backlight spaces its levels evenly in CIE 1931 lightness. */
static unsigned int lightness_to_permille(unsigned int lightness_permille)
{
	u64 root = lightness_permille + 160;

	if (lightness_permille <= 80)
		return lightness_permille * 10 / 90;

	return div_u64(root * root * root * 1000, 1160 * 1160 * 1160);
}

static u32 table_entry(const struct device_node *node, unsigned int index)
{
	u32 value = 0;

	of_property_read_u32_index(node, "brightness-levels", index, &value);
	return value;
}

/* The duty that a brightness gives, rounded down. A backlight does not tell; its node does. */
unsigned int pai_light_duty_permille(const struct pai_light *light, unsigned int level)
{
	unsigned int max_level = max(light->backlight->props.max_brightness, 1);
	const struct device_node *node = light->pwm_node;
	unsigned int linear = div_u64(level * 1000ULL, max_level);
	u32 steps = 1, full = 1;
	s64 below, above;
	int i, entries;

	if (!node)
		return linear;

	entries = of_property_count_u32_elems(node, "brightness-levels");
	if (entries <= 0)
		return lightness_to_permille(linear);

	for (i = 0; i < entries; i++)
		full = max(full, table_entry(node, i));

	of_property_read_u32(node, "num-interpolated-steps", &steps);
	steps = max(steps, 1U);
	below = table_entry(node, level / steps);
	above = table_entry(node, level / steps + 1);

	return div_u64((below + div_s64((above - below) * (level % steps), steps)) * 1000, full);
}

static int lowest_level_above(const struct pai_light *light, unsigned int permille)
{
	int low = 1, high = light->backlight->props.max_brightness;

	while (low < high) {
		int middle = low + (high - low) / 2;

		if (pai_light_duty_permille(light, middle) > permille)
			high = middle;
		else
			low = middle + 1;
	}

	return high;
}

void pai_light_init(struct pai_light *light, struct device *dev,
		    struct backlight_device *backlight, const struct panel_desc *desc)
{
	struct device_node *node;

	light->dev = dev;
	light->backlight = backlight;
	if (!backlight)
		return;

	node = dev_of_node(backlight->dev.parent);
	if (node && of_device_is_compatible(node, "pwm-backlight")) {
		light->pwm_node = node;
		light->has_led_en = of_find_property(node, "enable-gpios", NULL) ||
				    of_find_property(node, "enable-gpio", NULL);
	}

	/* Without LED_EN the light follows the PWM, whatever the delays. */
	if (light->has_led_en) {
		of_property_read_u32(node, "post-pwm-on-delay-ms", &light->on_delay_ms);
		of_property_read_u32(node, "pwm-off-delay-ms", &light->off_delay_ms);
	}

	if (desc->startup_duty_permille) {
		light->startup_level = lowest_level_above(light, desc->startup_duty_permille);
		light->startup_hold_us = desc->delay_us[PAI_STARTUP_DUTY_HOLD];
	}
}

bool pai_light_is_on(const struct pai_light *light)
{
	return backlight_get_brightness(light->backlight) > 0;
}

/*
 * Starts the light at no less than the start-up duty, sees that out, and gives
 * the user's brightness back. Users' writes wait meanwhile, so none is lost.
 */
int pai_light_on(struct pai_light *light, struct pai_timeline *timeline)
{
	struct backlight_device *backlight = light->backlight;
	int err, wanted, first;

	mutex_lock(&backlight->ops_lock);

	wanted = backlight->props.brightness;
	first = wanted ? max(wanted, light->startup_level) : 0;

	if (wanted)
		pai_timeline_mark(timeline, light->dev, PAI_PWM_ON, pai_now());
	backlight->props.brightness = first;
	backlight->props.state &= ~HELD_DARK;
	err = backlight_enable(backlight);
	backlight->props.brightness = wanted;

	if (!err && wanted) {
		pai_timeline_mark(timeline, light->dev, PAI_LED_ON, pai_now());
		pai_sleep_until(ktime_add_us(pai_now(), light->startup_hold_us));
	}
	if (!err && first != wanted)
		err = backlight_update_status(backlight);

	mutex_unlock(&backlight->ops_lock);

	if (err)
		pai_switch_failed(light->dev, "backlight", true, err);
	return err;
}

/* Returns with LED_EN and the PWM off; only pai_light_on() lights them again. */
void pai_light_off(struct pai_light *light)
{
	struct backlight_device *backlight = light->backlight;
	int err;

	mutex_lock(&backlight->ops_lock);

	backlight->props.state |= HELD_DARK;
	err = backlight_disable(backlight);
	if (err) {
		pai_switch_failed(light->dev, "backlight", false, err);
		backlight_disable(backlight);
	}

	mutex_unlock(&backlight->ops_lock);
}

/* Leaves the backlight off, but usable by the next driver. */
void pai_light_release(struct pai_light *light)
{
	mutex_lock(&light->backlight->ops_lock);
	light->backlight->props.state &= ~HELD_DARK;
	mutex_unlock(&light->backlight->ops_lock);
}
