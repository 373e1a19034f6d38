// SPDX-License-Identifier: GPL-2.0
/*
 * The datasheets' figure, between the start of video and its end. Each step notes the
 * time of its edge, and the next sleeps only for what remains, so waits overlap wherever
 * the rules let them.
 *
 *   VDD     _/-------------------------------------\_    vdd.c
 *   video   ____/-------------------------------\____    the host
 *   VLED    ________/-----------------------\________    this file
 *   PWM     ____________/---------------\____________    light.c
 *   LED_EN  ________________/-------\________________    light.c
 */

#include "board/board.h"
#include "model/models.h"
#include "power/sequence.h"
#include "power/timeline.h"

/* Switches VLED, the PWM and LED_EN on, each as soon as it may follow video and the step before. */
void pai_sequence_light_on(struct pai_sequence *sequence, ktime_t video_on)
{
	const struct panel_delays *us = sequence->delay_us;
	struct pai_light *light = &sequence->light;
	ktime_t led_due = ktime_add_us(video_on, us->enable.video_to_led);
	ktime_t pwm_due = ktime_sub_us(led_due, pai_light_lead_us(light));
	bool vled_is_off;

	if (pai_rail_recover(&sequence->vled))
		return;
	vled_is_off = !pai_rail_stayed_up(&sequence->vled) && !pai_rail_is_held(&sequence->vled);

	/* With the PWM and LED_EN tied high, VLED is what switches the light. */
	if (vled_is_off)
		pai_sleep_until(pai_light_is_switched(light) ?
				ktime_add_us(video_on, us->enable.video_to_vled) : led_due);
	if (pai_sequence_is_inhibited(sequence) || pai_rail_on(&sequence->vled))
		return;

	if (vled_is_off)
		pwm_due = max(pwm_due, ktime_add_us(pai_mark(sequence->timeline, PAI_VLED_ON),
						    us->enable.vled_rise + us->enable.vled_to_pwm));

	if (pai_light_is_switched(light))
		pai_sleep_until(pwm_due);
	if (pai_sequence_is_inhibited(sequence) || pai_light_on(light))
		pai_sequence_light_off(sequence);
}

/* Switches LED_EN, the PWM and VLED off, in that order. */
void pai_sequence_light_off(struct pai_sequence *sequence)
{
	const struct panel_delays *us = sequence->delay_us;

	pai_light_off(&sequence->light);
	if (!pai_rail_is_held(&sequence->vled))
		return;

	pai_sleep_until(ktime_add_us(sequence->light.pwm_off_at, us->disable.pwm_to_vled));
	pai_rail_off(&sequence->vled);
	if (!pai_rail_stayed_up(&sequence->vled))
		sequence->vled_down_at = ktime_add_us(pai_mark(sequence->timeline, PAI_VLED_OFF),
						      us->disable.vled_fall);
}

/* Returns once the light has been off for long enough that the host may stop its video. */
void pai_sequence_await_video_off(struct pai_sequence *sequence)
{
	const struct panel_delays *us = sequence->delay_us;
	const struct pai_light *light = &sequence->light;
	ktime_t dark_at = pai_light_is_switched(light) ? light->dark_at : sequence->vled_down_at;

	pai_sleep_until(max(ktime_add_us(dark_at, us->disable.led_to_video),
			    ktime_add_us(sequence->vled_down_at, us->disable.vled_to_video)));
}

int pai_sequence_init(struct pai_sequence *sequence, const struct pai_board *board,
		      const struct panel_desc *desc, struct backlight_device *backlight,
		      struct pai_timeline *timeline, struct pai_findings *findings)
{
	bool is_only_light_switch = !backlight && !board->has_led_en;
	bool needs_vled_off = is_only_light_switch || desc->delay_us.enable.video_to_vled ||
			      desc->delay_us.disable.vled_to_video;

	sequence->board = board;
	sequence->delay_us = &desc->delay_us;
	sequence->timeline = timeline;

	return pai_rail_get(&sequence->vled, &board->vled, needs_vled_off ?
			    PAI_FINDING_VLED_HELD_ON : PAI_FINDING_VLED_SUPPLY_HELD_ON, findings) ?:
	       pai_light_init(&sequence->light, board, desc, backlight, timeline, findings);
}

/*
 * The bootloader had VDD, the PWM and LED_EN on, so its video probably runs, but VLED's regulator
 * went off as it probed. VDD in the dark does less harm than video into an unpowered panel.
 */
static void take_over_without_vled(struct pai_sequence *sequence)
{
	pai_report(sequence->vled.findings, PAI_FINDING_VLED_NOT_BOOT_ON,
		   "vled-supply is off, although the bootloader left VDD and the backlight on, so VDD stays on for its video: give regulator-boot-on to %pOF, or have the bootloader leave the panel off",
		   pai_switch_node(&sequence->board->vled));
	pai_light_off(&sequence->light);
}

/*
 * Takes VLED and the light as the bootloader left them, and returns whether its video seems to
 * run. @was_started is true if VDD has a switch or the reset pin is released: VDD that is on is
 * then the bootloader's choice, and not just the wiring.
 */
bool pai_sequence_take_over(struct pai_sequence *sequence, bool vdd_is_on, bool was_started)
{
	const struct pai_board *board = sequence->board;
	bool vled_is_on = pai_rail_stayed_up(&sequence->vled);
	bool powered = vdd_is_on && vled_is_on;
	/* A rail without a switch is up whatever the bootloader did, so it is no evidence. */
	bool switched_on = powered && (was_started || board->vled.switched);
	bool shines;

	/* A shared backlight is no evidence either, since it may be on for the other panel. */
	if (board->backlight.shared && !board->has_led_en)
		powered = switched_on;

	if (vled_is_on)
		pai_rail_on(&sequence->vled);
	shines = pai_light_take_over(&sequence->light, powered);

	/* Some backlights claim to be on regardless, but pwm-backlight and a GPIO are read back. */
	if (vdd_is_on && was_started && !vled_is_on && shines &&
	    (board->backlight.is_pwm || board->has_led_en)) {
		take_over_without_vled(sequence);
		return true;
	}

	return pai_light_is_switched(&sequence->light) ? powered && shines : switched_on;
}
