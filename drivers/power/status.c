// SPDX-License-Identifier: GPL-2.0
/* The power sequence's part of the status file in debugfs. */

#include <linux/seq_file.h>

#include "power/states.h"

static const char *state_name(struct pai_power *power)
{
	/* The loop's chip may be asleep too. */
	bool is_unplugged = !power->asleep && pai_is_unplugged(power);
	enum pai_state state = power->asleep ? PAI_OFF : power->state;

	if (power->bist.active)
		return "self test";
	if (state == PAI_SPLASH)
		return "on, as the bootloader left it";
	/* The users may have set the light to 0, but they have it. */
	if (state == PAI_ON)
		return power->sequence.light.gate.open ? "on" : "video, but no light";
	if (state == PAI_POWERED)
		return "powered, waiting for the host's video";
	/* A rail that has failed to go off is still held. */
	if (pai_vdd_is_on(&power->vdd) || power->vdd.rail.held)
		return "switching off";
	if (pai_sequence_is_inhibited(&power->sequence))
		return "off, not an LVDS panel";

	return is_unplugged ? "off, detect-gpios loop open" : "off";
}

void pai_power_show(struct pai_power *power, struct seq_file *m)
{
	mutex_lock(&power->lock);
	seq_printf(m, "state: %s\n", state_name(power));
	pai_off_time_show(&power->vdd.off_time, power->board->vdd.switch_node, m);
	pai_host_start_show(&power->host_start, m);
	seq_puts(m, "intervals:\n");
	pai_timeline_show(&power->timeline, &power->wired, m);
	mutex_unlock(&power->lock);
}
