// SPDX-License-Identifier: GPL-2.0
/*
 * Switches the PWM and LED_EN in order, whether the sequence asks or a user does.
 * drm_panel.backlight stays unset, since the DRM core would light it only after
 * enable(), which is too late for the steps that must follow the light.
 */

#include "board/board.h"
#include "board/duty.h"
#include "board/findings.h"
#include "model/models.h"
#include "power/led.h"
#include "power/light.h"
#include "power/timeline.h"

/* A backlight that is neither PWM nor GPIO may act from a work item, as led-backlight does. */
#define DEFERRED_WORK_US 5000

static bool has_backlight(const struct pai_light *light)
{
	return light->gate.backlight;
}

static bool shines(const struct pai_light *light)
{
	return light->pwm_on && !pai_pin_is_off(&light->led_en);
}

/* Gives how long after a call to the backlight its PWM may still change. */
static u32 lag_us(const struct pai_light *light)
{
	return has_backlight(light) && !light->wiring->is_pwm && !light->wiring->is_gpio ?
	       DEFERRED_WORK_US : 0;
}

static int raise_light(struct pai_light *light, int wanted)
{
	int err, first = max(wanted, light->startup_level);
	ktime_t asked = pai_now(), pwm_on_at, led_on_at;

	err = pai_gate_pass(&light->gate, first);
	if (err)
		return err;

	light->pwm_on = true;
	pai_mark_at(light->timeline, PAI_PWM_ON, asked);

	if (pai_pin_exists(&light->led_en)) {
		/* The backlight has waited for its own delay since it started the PWM. */
		pwm_on_at = ktime_add_us(ktime_sub_ms(pai_now(), light->wiring->on_delay_ms),
					 lag_us(light));
		pai_sleep_until(ktime_add_us(max(pwm_on_at, asked),
					     light->delay_us->enable.pwm_to_led));
		err = pai_pin_set(&light->led_en, true);
		if (err)
			return err;
	}

	led_on_at = pai_mark(light->timeline, PAI_LED_ON);
	pai_sleep_until(ktime_add_us(led_on_at, light->delay_us->enable.startup_duty));

	return first == wanted ? 0 : pai_gate_pass(&light->gate, wanted);
}

static int drop_light(struct pai_light *light)
{
	ktime_t done;
	int err;

	if (light->led_en.active && !pai_pin_set(&light->led_en, false))
		light->dark_at = pai_mark(light->timeline, PAI_LED_OFF);
	if (pai_pin_is_off(&light->led_en))
		pai_sleep_until(ktime_add_us(light->dark_at, light->delay_us->disable.led_to_pwm));

	err = pai_gate_pass(&light->gate, 0);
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

/* The gate calls this for every change of brightness, whoever asks for it. */
static int update_light(struct pai_gate *gate, int wanted)
{
	struct pai_light *light = container_of(gate, struct pai_light, gate);

	if (!pai_light_is_switched(light))
		return 0;
	if (!wanted)
		return drop_light(light);

	return shines(light) ? pai_gate_pass(gate, wanted) : raise_light(light, wanted);
}

static int set_light(struct pai_light *light, bool on)
{
	int err = pai_gate_set(&light->gate, on);
	bool led_en_failed = on && light->pwm_on && pai_pin_is_off(&light->led_en);

	/* A pin logs its own failure. */
	if (err && !led_en_failed)
		pai_switch_failed(light->findings, "backlight", on, err);

	return err;
}

/* Gives the light to its users, at the brightness that they last asked for. */
int pai_light_on(struct pai_light *light)
{
	return set_light(light, true);
}

/* Takes the light from its users, so that nothing but pai_light_on() can light it again. */
void pai_light_off(struct pai_light *light)
{
	/* A light left on without video does harm, so a failure gets a second try. */
	if (set_light(light, false))
		set_light(light, false);
}

/* Tells whether the driver has a PWM or LED_EN to switch. */
bool pai_light_is_switched(const struct pai_light *light)
{
	return has_backlight(light) || pai_pin_exists(&light->led_en);
}

/* Gives the least time from pai_light_on() until LED_EN rises. */
u32 pai_light_lead_us(const struct pai_light *light)
{
	if (pai_pin_exists(&light->led_en))
		return light->delay_us->enable.pwm_to_led;

	return light->wiring->has_led_en ? light->wiring->on_delay_ms * 1000 : 0;
}

/* @backlight is NULL if the board has none. */
int pai_light_init(struct pai_light *light, const struct pai_board *board,
		   const struct panel_desc *desc, struct backlight_device *backlight,
		   struct pai_timeline *timeline, struct pai_findings *findings)
{
	const struct pai_backlight *wiring = &board->backlight;

	light->findings = findings;
	light->wiring = wiring;
	light->delay_us = &desc->delay_us;
	light->timeline = timeline;
	if (backlight && desc->startup_duty_permille)
		light->startup_level = pai_lowest_level_above(wiring,
							      backlight->props.max_brightness,
							      desc->startup_duty_permille);
	pai_gate_init(&light->gate, backlight, wiring, update_light, findings);

	if (!board->has_led_en)
		return 0;

	/* If both nodes name the same line, the backlight has it, and a finding says so. */
	return pai_pin_get(&light->led_en, "led-enable",
			   wiring->has_led_en ? PAI_OUTPUT_IF_FREE : PAI_OUTPUT, findings);
}

/* Takes the light as it is, and returns whether it seems to shine. */
bool pai_light_take_over(struct pai_light *light, bool powered)
{
	struct backlight_device *backlight = light->gate.backlight;
	int level = light->led_en.active;

	/* A shared backlight that is on behind an unpowered panel is on for the other panel. */
	if (light->wiring->shared && !powered) {
		level = 0;
	} else if (backlight) {
		/* led-backlight starts out believing that it is off, so it would ignore "off". */
		if (pai_led_is_lit(light->wiring->led))
			backlight_enable(backlight);
		level = backlight_get_brightness(backlight);
	}

	/* The pin was requested as it is. This makes it an output, at the level that it has. */
	pai_pin_set(&light->led_en, light->led_en.active);
	light->pwm_on = level;
	pai_gate_install(&light->gate, level, shines(light));

	return shines(light);
}
