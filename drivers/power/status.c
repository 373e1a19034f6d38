// SPDX-License-Identifier: GPL-2.0
/* The power sequence's part of the status file in debugfs. */

#include <linux/seq_file.h>

#include "power/states.h"

static const char *state_name(struct pai_power *power)
{
	if (power->bist.active)
		return "self test";
	if (power->state == PAI_SPLASH)
		return "on, as the bootloader left it";
	if (power->state == PAI_ON)
		return pai_sequence_gave_light(&power->sequence) ? "on" : "video, but no light";
	if (power->state == PAI_POWERED)
		return "powered, waiting for the host's video";
	if (pai_vdd_is_held(&power->vdd))
		return "switching off";
	if (pai_sequence_is_inhibited(&power->sequence))
		return "off, not an LVDS panel";

	return power->unplugged ? "off, detect-gpios loop open" : "off";
}

void pai_power_show(struct pai_power *power, struct seq_file *m)
{
	mutex_lock(&power->lock);
	seq_printf(m, "state: %s\n", state_name(power));
	pai_vdd_show_boot_wait(&power->vdd, m);
	pai_host_start_show(&power->host_start, m);
	seq_puts(m, "intervals:\n");
	pai_timeline_show(&power->timeline, &power->wired, m);
	mutex_unlock(&power->lock);
}
