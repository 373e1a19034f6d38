/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_LIGHT_H
#define PAI_LIGHT_H

#include <linux/ktime.h>

#include "power/gate.h"
#include "power/pin.h"

struct pai_backlight;
struct pai_board;
struct pai_findings;
struct pai_timeline;
struct panel_delays;
struct panel_desc;

/**
 * struct pai_light - the PWM and LED_EN
 * @findings: where to report a failure
 * @wiring: what the backlight's node says
 * @delay_us: the rules
 * @timeline: where the edges are marked
 * @startup_level: the lowest brightness that the panel may start at
 * @gate: the way to the backlight. The backlight's locks protect the members below.
 *	After pai_light_off() no user can change them, so they may be read without a lock.
 * @led_en: LED_EN, unless the backlight drives it or it is tied high
 * @pwm_on: the PWM runs
 * @dark_at: when the light last went off, at the latest
 * @pwm_off_at: when the PWM last stopped, at the latest
 */
struct pai_light {
	struct pai_findings *findings;
	const struct pai_backlight *wiring;
	const struct panel_delays *delay_us;
	struct pai_timeline *timeline;
	int startup_level;
	struct pai_gate gate;
	struct pai_pin led_en;
	bool pwm_on;
	ktime_t dark_at;
	ktime_t pwm_off_at;
};

int pai_light_init(struct pai_light *light, const struct pai_board *board,
		   const struct panel_desc *desc, struct backlight_device *backlight,
		   struct pai_timeline *timeline, struct pai_findings *findings);
bool pai_light_take_over(struct pai_light *light, bool powered);

int pai_light_on(struct pai_light *light);
void pai_light_off(struct pai_light *light);

bool pai_light_is_switched(const struct pai_light *light);
u32 pai_light_lead_us(const struct pai_light *light);

#endif
