/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_SEQUENCE_H
#define PAI_SEQUENCE_H

#include "power/light.h"
#include "power/rail.h"
#include "power/timeline.h"
#include "power/vdd.h"

/**
 * struct pai_sequence - the connector's power pins
 * @desc: their rules
 * @vdd: the logic supply
 * @vled: the LED supply
 * @light: the PWM and LED_EN
 * @timeline: the measured intervals
 * @barred: this is no LVDS panel. Set without a lock, to stop a sequence that is under way.
 * @vled_down_at: when VLED had last fallen
 */
struct pai_sequence {
	const struct panel_desc *desc;
	struct pai_vdd vdd;
	struct pai_rail vled;
	struct pai_light light;
	struct pai_timeline timeline;
	bool barred;
	ktime_t vled_down_at;
};

int pai_sequence_vdd_on(struct pai_sequence *seq);
void pai_sequence_light_on(struct pai_sequence *seq, ktime_t video_on);
void pai_sequence_light_off(struct pai_sequence *seq);
void pai_sequence_await_video_off(struct pai_sequence *seq);

#endif
