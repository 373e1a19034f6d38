/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_LIGHT_H
#define PAI_LIGHT_H

#include <linux/ktime.h>

#include "power/gate.h"
#include "power/pin.h"

struct pai_backlight;
struct pai_timeline;
struct panel_desc;

/**
 * struct pai_light - the PWM and LED_EN
 * @gate: to the backlight, if the board has one; its locks protect the last three members
 * @led_en: LED_EN, unless the backlight drives it or it is tied high
 * @wiring: what the backlight's node says
 * @desc: the rules
 * @timeline: where the edges are marked
 * @startup_level: lowest brightness that the panel may start at
 * @pwm_on: the PWM runs
 * @dark_at: when the light last went off, at the latest
 * @pwm_off_at: when the PWM did
 */
struct pai_light {
	struct pai_gate gate;
	struct pai_pin led_en;
	const struct pai_backlight *wiring;
	const struct panel_desc *desc;
	struct pai_timeline *timeline;
	int startup_level;
	bool pwm_on;
	ktime_t dark_at;
	ktime_t pwm_off_at;
};

static inline bool pai_light_is_switched(const struct pai_light *light)
{
	return light->gate.backlight || light->led_en.gpio;
}

static inline bool pai_light_shines(const struct pai_light *light)
{
	return light->pwm_on && !pai_pin_is_off(&light->led_en);
}

void pai_light_start(struct pai_light *light, const struct pai_backlight *wiring,
		     const struct panel_desc *desc, struct pai_timeline *timeline);
void pai_light_stop(struct pai_light *light);
u32 pai_light_lead_us(const struct pai_light *light);
int pai_light_on(struct pai_light *light);
void pai_light_off(struct pai_light *light);

#endif
