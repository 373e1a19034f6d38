// SPDX-License-Identifier: GPL-2.0
/*
 * The datasheets' figure, from left to right. Each step stamps its edge, and the
 * next sleeps only for what remains, so waits overlap wherever the rules let them.
 *
 *   VDD     _/-------------------------------------\_
 *   video   ____/-------------------------------\____
 *   VLED    ________/-----------------------\________
 *   PWM     ____________/---------------\____________
 *   LED_EN  ________________/-------\________________
 */

#include "power/sequence.h"

static ktime_t after(const struct pai_sequence *seq, ktime_t edge, enum pai_delay delay)
{
	return pai_after(seq->desc, edge, delay);
}

/* The rest of the off time; VDD on; its rise. The host then starts video. */
int pai_sequence_vdd_on(struct pai_sequence *seq)
{
	return READ_ONCE(seq->barred) ? -ENXIO : pai_vdd_claim(&seq->vdd);
}

/* VLED, the PWM and LED_EN, each as soon as it may follow video and the one before. */
void pai_sequence_light_on(struct pai_sequence *seq, ktime_t video_on)
{
	bool vled_is_off = !pai_rail_stayed_up(&seq->vled);
	ktime_t led_due = after(seq, video_on, PAI_VIDEO_TO_LED);
	ktime_t pwm_due = ktime_sub_us(led_due, pai_light_lead_us(&seq->light));

	/* With the PWM and LED_EN tied high, VLED is what switches the light. */
	if (vled_is_off)
		pai_sleep_until(pai_light_is_switched(&seq->light) ?
				after(seq, video_on, PAI_VIDEO_TO_VLED) : led_due);
	if (READ_ONCE(seq->barred) || pai_rail_on(&seq->vled))
		return;

	if (vled_is_off) {
		ktime_t vled_up = after(seq, pai_mark(&seq->timeline, PAI_VLED_ON), PAI_VLED_RISE);

		pwm_due = max(pwm_due, after(seq, vled_up, PAI_VLED_TO_PWM));
	}

	if (pai_light_is_switched(&seq->light))
		pai_sleep_until(pwm_due);
	if (READ_ONCE(seq->barred) || pai_light_on(&seq->light))
		pai_sequence_light_off(seq);
}

/* LED_EN, the PWM and VLED. */
void pai_sequence_light_off(struct pai_sequence *seq)
{
	pai_light_off(&seq->light);
	if (!seq->vled.held)
		return;

	pai_sleep_until(after(seq, seq->light.pwm_off_at, PAI_PWM_OFF_TO_VLED_OFF));
	pai_rail_off(&seq->vled);
	if (!pai_rail_stayed_up(&seq->vled))
		seq->vled_down_at = after(seq, pai_mark(&seq->timeline, PAI_VLED_OFF),
					  PAI_VLED_FALL);
}

/* The host then stops video, and VDD lingers or goes off. */
void pai_sequence_await_video_off(struct pai_sequence *seq)
{
	ktime_t dark = pai_light_is_switched(&seq->light) ? seq->light.dark_at : seq->vled_down_at;

	pai_sleep_until(max(after(seq, dark, PAI_LED_OFF_TO_VIDEO_OFF),
			    after(seq, seq->vled_down_at, PAI_VLED_OFF_TO_VIDEO_OFF)));
}
