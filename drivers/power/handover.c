// SPDX-License-Identifier: GPL-2.0
/* Taking the panel over from the bootloader, and leaving it to the next driver. */

#include <linux/device.h>

#include "board/board.h"
#include "model/checks.h"
#include "power/states.h"

static int get_test_pins(struct pai_power *power)
{
	int err = 0;

	if (!power->wired->desc.has_test_pins)
		return 0;

	if (power->board->has_detect)
		err = pai_pin_get(&power->detect, "detect", PAI_INPUT, power->findings);
	if (!err && power->board->has_bist)
		err = pai_pin_get(&power->bist, "bist", PAI_OUTPUT, power->findings);

	return err;
}

/*
 * Gets the rails and the pins. It switches nothing, so a splash screen survives a deferral.
 * @board and @wired are not copied, and must last as long as the device is bound.
 */
struct pai_power *pai_power_create(struct device *dev, const struct pai_board *board,
				   const struct pai_wired *wired,
				   struct backlight_device *backlight,
				   struct pai_findings *findings)
{
	struct pai_power *power = devm_kzalloc(dev, sizeof(*power), GFP_KERNEL);
	int err;

	if (!power)
		return ERR_PTR(-ENOMEM);

	power->board = board;
	power->findings = findings;
	power->wired = wired;
	mutex_init(&power->lock);
	pai_timeline_init(&power->timeline, dev);
	pai_host_start_init(&power->host_start, board, findings);

	err = pai_vdd_init(&power->vdd, board, wired, &power->timeline, findings) ?:
	      pai_sequence_init(&power->sequence, board, &wired->desc, backlight,
				&power->timeline, findings);
	if (!err && !board->eeprom_on_vdd)
		err = pai_rail_get(&power->vedid, &board->vedid, PAI_MAY_BE_SHARED, findings);

	/* The reset pin comes last, so that it yields a line which another property names too. */
	err = err ?: get_test_pins(power) ?:
	      pai_pin_get_reset(&power->vdd.run, board->reset, findings);

	return err ? ERR_PTR(err) : power;
}

void pai_power_get_voltages(const struct pai_power *power, struct pai_provided *provided)
{
	provided->vdd_uv = power->vdd.rail.uv;
	provided->vled_uv = power->sequence.vled.uv;
	provided->vedid_uv = power->vedid.uv ?: power->vdd.vedid.uv;
}

/* If the bootloader seems to have lit the panel, it stays lit. Otherwise it is switched off. */
void pai_power_take_over(struct pai_power *power)
{
	const struct pai_board *board = power->board;
	bool was_started = board->vdd.switched || board->has_enable || power->vdd.run.active;
	bool vdd_is_on;

	pai_pin_set(&power->bist, false);
	vdd_is_on = pai_vdd_take_over(&power->vdd);

	if (pai_sequence_take_over(&power->sequence, vdd_is_on, was_started) &&
	    !pai_vdd_claim(&power->vdd, 0)) {
		power->state = PAI_SPLASH;
		return;
	}

	pai_sequence_light_off(&power->sequence);
	pai_vdd_off(&power->vdd);
}

/* Leaves everything off, and nothing planned. */
void pai_power_let_go(struct pai_power *power)
{
	mutex_lock(&power->lock);
	pai_switch_off(power);
	power->asleep = true;
	mutex_unlock(&power->lock);

	/* The rail is still held if it failed to go off after a read. */
	pai_rail_off(&power->vedid);
	pai_gate_remove(&power->sequence.light.gate);
}
