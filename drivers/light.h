/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_LIGHT_H
#define PAI_LIGHT_H

#include <linux/types.h>

struct backlight_device;
struct device;
struct device_node;
struct pai_timeline;
struct panel_desc;

/**
 * struct pai_light - the backlight, which owns PWM and LED_EN
 * @dev: the panel
 * @backlight: NULL if the board has none
 * @pwm_node: its node, if it is a pwm-backlight
 * @has_led_en: it drives LED_EN
 * @on_delay_ms: it waits at least this long between PWM on and LED_EN on
 * @off_delay_ms: and this long between LED_EN off and PWM off
 * @startup_level: lowest brightness that the panel may start at
 * @startup_hold_us: how long that applies after LED_EN
 */
struct pai_light {
	struct device *dev;
	struct backlight_device *backlight;
	struct device_node *pwm_node;
	bool has_led_en;
	u32 on_delay_ms;
	u32 off_delay_ms;
	int startup_level;
	u32 startup_hold_us;
};

void pai_light_init(struct pai_light *light, struct device *dev,
		    struct backlight_device *backlight, const struct panel_desc *desc);
unsigned int pai_light_duty_permille(const struct pai_light *light, unsigned int level);
bool pai_light_is_on(const struct pai_light *light);
int pai_light_on(struct pai_light *light, struct pai_timeline *timeline);
void pai_light_off(struct pai_light *light);
void pai_light_release(struct pai_light *light);

#endif
