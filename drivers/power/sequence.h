/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_SEQUENCE_H
#define PAI_SEQUENCE_H

#include "power/light.h"
#include "power/rail.h"

/**
 * struct pai_sequence - the steps that follow video: VLED and the light
 * @board: what the device tree says
 * @delay_us: the rules
 * @timeline: where the edges are marked
 * @vled: the LED supply
 * @light: the PWM and LED_EN
 * @inhibited: nothing may be switched on any more. This is set without a lock.
 * @vled_down_at: when VLED last finished falling
 */
struct pai_sequence {
	const struct pai_board *board;
	const struct panel_delays *delay_us;
	struct pai_timeline *timeline;
	struct pai_rail vled;
	struct pai_light light;
	bool inhibited;
	ktime_t vled_down_at;
};

int pai_sequence_init(struct pai_sequence *sequence, const struct pai_board *board,
		      const struct panel_desc *desc, struct backlight_device *backlight,
		      struct pai_timeline *timeline, struct pai_findings *findings);
bool pai_sequence_take_over(struct pai_sequence *sequence, bool vdd_is_on, bool was_started);

void pai_sequence_light_on(struct pai_sequence *sequence, ktime_t video_on);
void pai_sequence_light_off(struct pai_sequence *sequence);
void pai_sequence_await_video_off(struct pai_sequence *sequence);

static inline void pai_sequence_inhibit(struct pai_sequence *sequence)
{
	WRITE_ONCE(sequence->inhibited, true);
}

static inline bool pai_sequence_is_inhibited(const struct pai_sequence *sequence)
{
	return READ_ONCE(sequence->inhibited);
}

#endif
