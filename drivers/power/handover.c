// SPDX-License-Identifier: GPL-2.0
/* Taking the panel over from the bootloader, and leaving it to the next driver. */

#include "board/board.h"
#include "board/findings.h"
#include "power/handover.h"
#include "power/power.h"

static bool found_lit(const struct pai_power *power)
{
	const struct pai_sequence *seq = &power->seq;
	const struct pai_board *board = power->board;

	if (!seq->vdd.on || !pai_rail_stayed_up(&seq->vled))
		return false;
	if (pai_light_is_switched(&seq->light))
		return pai_light_shines(&seq->light);

	/* A rail without a switch is up whatever the bootloader did. */
	return board->vdd.switched || board->has_enable || board->vled.switched;
}

/*
 * Keeps a lit panel as it is, and switches any other off. The rails, the pins and
 * the backlight are the caller's to get first.
 */
void pai_take_over(struct pai_power *power, const struct pai_board *board,
		   const struct panel_desc *desc, struct pai_findings *findings)
{
	struct pai_sequence *seq = &power->seq;

	power->board = board;
	power->findings = findings;
	mutex_init(&power->lock);
	seq->desc = desc;
	pai_timeline_init(&seq->timeline, findings->dev);

	pai_pin_set(&power->bist, false);
	pai_vdd_start(&seq->vdd, board, desc, &seq->timeline);
	if (pai_rail_stayed_up(&seq->vled))
		pai_rail_on(&seq->vled);
	pai_light_start(&seq->light, &board->backlight, desc, &seq->timeline);

	if (found_lit(power)) {
		power->state = PAI_SPLASH;
		seq->light.gate.open = true;
		return;
	}

	pai_sequence_light_off(seq);
	pai_vdd_off(&seq->vdd);
}

void pai_let_go(struct pai_power *power)
{
	mutex_lock(&power->lock);
	pai_power_switch_off(power, PAI_ASLEEP_OFF);
	mutex_unlock(&power->lock);

	pai_light_stop(&power->seq.light);
}
