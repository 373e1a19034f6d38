// SPDX-License-Identifier: GPL-2.0
/* The power sequence's part of the status file in debugfs. */

#include <linux/math64.h>
#include <linux/seq_file.h>

#include "power/states.h"

static const char *state_name(struct pai_power *power)
{
	/* While the system sleeps, so may the GPIO chip that detect-gpios is on. */
	bool is_unplugged = !power->asleep && pai_is_unplugged(power);
	enum pai_state state = power->asleep ? PAI_OFF : power->state;

	if (power->bist.active)
		return "self test";
	if (state == PAI_SPLASH)
		return "on, as the bootloader left it";
	/* An open gate counts as light, even if a user has set the brightness to 0. */
	if (state == PAI_ON)
		return power->sequence.light.gate.open ? "on" : "video, but no light";
	if (state == PAI_POWERED)
		return "powered, waiting for the host's video";
	/* A rail that has failed to go off is still held. */
	if (pai_vdd_is_on(&power->vdd) || pai_rail_is_held(&power->vdd.rail))
		return "switching off";
	if (pai_sequence_is_inhibited(&power->sequence))
		return "off, not an LVDS panel";

	return is_unplugged ? "off, detect-gpios loop open" : "off";
}

/* This lets panel-doctor tell whether an error in the log is older than the latest modeset. */
static void show_modeset(struct pai_power *power, struct seq_file *m)
{
	u32 ns;
	u64 seconds = div_u64_rem(power->modeset_began_ns, NSEC_PER_SEC, &ns);

	if (power->modeset_began_ns)
		seq_printf(m, "modeset: began at %llu.%06u s\n", seconds, ns / 1000);
}

void pai_power_show(struct pai_power *power, struct seq_file *m)
{
	mutex_lock(&power->lock);
	seq_printf(m, "state: %s\n", state_name(power));
	show_modeset(power, m);
	pai_off_time_show(&power->vdd.off_time, m);
	pai_host_start_show(&power->host_start, m);
	seq_puts(m, "intervals:\n");
	pai_timeline_show(&power->timeline, power->board, power->wired, m);
	mutex_unlock(&power->lock);
}
