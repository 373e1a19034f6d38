// SPDX-License-Identifier: GPL-2.0
/*
 * The PWM and LED_EN, in order, whether the sequence or a user switches them.
 * drm_panel.backlight stays unset: the DRM core would light it only after
 * enable(), too late for the steps that must follow the light.
 */

#include "board/board.h"
#include "board/duty.h"
#include "board/findings.h"
#include "power/light.h"
#include "power/timeline.h"

/* A backlight of another kind may act from a work item, as led-backlight does. */
#define DEFERRED_WORK_US 5000

static u32 lag_us(const struct pai_light *light)
{
	return light->gate.backlight && !light->wiring->is_pwm && !light->wiring->is_gpio ?
	       DEFERRED_WORK_US : 0;
}

static int set_pwm(struct pai_light *light, int level)
{
	return light->gate.backlight ? pai_gate_pass(&light->gate, level) : 0;
}

/* From asking for the light until LED_EN rises, at the least. */
u32 pai_light_lead_us(const struct pai_light *light)
{
	if (light->led_en.gpio)
		return light->desc->delay_us[PAI_PWM_TO_LED];

	return light->wiring->has_led_en ? light->wiring->on_delay_ms * 1000 : 0;
}

static int raise_light(struct pai_light *light, int wanted)
{
	int err, first = max(wanted, light->startup_level);
	ktime_t asked = pai_now(), edge;

	err = set_pwm(light, first);
	if (err)
		return err;

	light->pwm_on = true;
	pai_mark_at(light->timeline, PAI_PWM_ON, asked);

	if (light->led_en.gpio) {
		edge = ktime_add_us(ktime_sub_ms(pai_now(), light->wiring->on_delay_ms),
				    lag_us(light));
		pai_sleep_until(pai_after(light->desc, max(edge, asked), PAI_PWM_TO_LED));
		err = pai_pin_set(&light->led_en, true);
		if (err)
			return err;
	}

	edge = pai_mark(light->timeline, PAI_LED_ON);
	pai_sleep_until(pai_after(light->desc, edge, PAI_STARTUP_DUTY_HOLD));

	return first == wanted ? 0 : set_pwm(light, wanted);
}

static int drop_light(struct pai_light *light)
{
	ktime_t done;
	int err;

	if (light->led_en.active && !pai_pin_set(&light->led_en, false))
		light->dark_at = pai_mark(light->timeline, PAI_LED_OFF);
	if (pai_pin_is_off(&light->led_en))
		pai_sleep_until(pai_after(light->desc, light->dark_at, PAI_LED_OFF_TO_PWM_OFF));

	err = set_pwm(light, 0);
	if (err || !light->pwm_on)
		return err;

	done = ktime_add_us(pai_now(), lag_us(light));
	if (light->wiring->has_led_en || !pai_pin_is_off(&light->led_en)) {
		/* The backlight's own LED_EN fell at least its delay before the call returned. */
		light->dark_at = ktime_sub_ms(done, light->wiring->has_led_en ?
					      light->wiring->off_delay_ms : 0);
		pai_mark_at(light->timeline, PAI_LED_OFF, light->dark_at);
	}

	light->pwm_on = false;
	light->pwm_off_at = done;
	pai_mark_at(light->timeline, PAI_PWM_OFF, done);
	return 0;
}

static int update(struct pai_gate *gate, int wanted)
{
	struct pai_light *light = container_of(gate, struct pai_light, gate);

	if (!wanted)
		return drop_light(light);

	return pai_light_shines(light) ? set_pwm(light, wanted) : raise_light(light, wanted);
}

static int set(struct pai_light *light, bool on)
{
	int err;

	if (!light->gate.backlight) {
		light->gate.open = on;
		return light->led_en.gpio ? update(&light->gate, on) : 0;
	}

	err = pai_gate_set(&light->gate, on);
	/* A pin that fails has said so. */
	if (err && !(on && light->pwm_on && pai_pin_is_off(&light->led_en)))
		pai_switch_failed(light->timeline->dev, "backlight", on, err);

	return err;
}

/* Gives the light to its users, at the brightness that they last asked for. */
int pai_light_on(struct pai_light *light)
{
	return set(light, true);
}

/* Only pai_light_on() lights it again. */
void pai_light_off(struct pai_light *light)
{
	if (set(light, false))
		set(light, false);
}

/* Takes the light as it is. The backlight and @light->led_en are the caller's to get first. */
void pai_light_start(struct pai_light *light, const struct pai_backlight *wiring,
		     const struct panel_desc *desc, struct pai_timeline *timeline)
{
	struct pai_gate *gate = &light->gate;

	light->wiring = wiring;
	light->desc = desc;
	light->timeline = timeline;
	if (desc->startup_duty_permille)
		light->startup_level = pai_lowest_level_above(wiring, desc->startup_duty_permille);

	pai_pin_set(&light->led_en, light->led_en.active);
	gate->level = gate->backlight ? backlight_get_brightness(gate->backlight) :
		      light->led_en.active;
	light->pwm_on = gate->level;
	gate->open = pai_light_shines(light);
	gate->update = update;
	if (gate->backlight)
		pai_gate_install(gate);
}

void pai_light_stop(struct pai_light *light)
{
	if (light->gate.backlight)
		pai_gate_remove(&light->gate);
}
