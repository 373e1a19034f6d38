// SPDX-License-Identifier: GPL-2.0
/* The least time for which VDD stays off, counted from its last fall as far as that is known. */

#include <linux/of.h>
#include <linux/seq_file.h>

#include "model/models.h"
#include "power/off-time.h"
#include "power/rail.h"
#include "power/timeline.h"

void pai_off_time_init(struct pai_off_time *off_time, const struct pai_rail *rail,
		       const struct panel_delays *delay_us)
{
	off_time->rail = rail;
	off_time->delay_us = delay_us;
	off_time->found_off_at = rail->found_off_at;
}

/* VDD has just fallen in a way that its rail does not see, such as by the enable pin. */
void pai_off_time_restart(struct pai_off_time *off_time)
{
	off_time->dropped_at = pai_now();
}

/* Probe has found the enable pin off, and it may only just have gone off. */
void pai_off_time_guess_start(struct pai_off_time *off_time)
{
	pai_off_time_restart(off_time);
	off_time->found_off_at = off_time->dropped_at;
}

/* Gives 0 if VDD has been on ever since probe. */
ktime_t pai_off_time_began_at(const struct pai_off_time *off_time)
{
	return max(pai_rail_fell_at(off_time->rail), off_time->dropped_at);
}

static void await_from(struct pai_off_time *off_time, ktime_t fell_at)
{
	u32 off_us = off_time->delay_us->prepare.vdd_off;
	const struct pai_rail *rail = off_time->rail;
	u32 core_delay_us = pai_switch_of(rail->supply)->off_on_delay_us;
	u32 needed_us = max(off_time->delay_us->prepare.vdd_fall + off_us, core_delay_us);
	ktime_t deadline;

	/* With a long enough off-on-delay-us, the regulator core knows the edge before probe. */
	if (fell_at == rail->found_off_at && core_delay_us >= off_us)
		fell_at = rail->its_switch->fell_before_probe;

	deadline = ktime_add_us(fell_at, needed_us);
	if (fell_at == off_time->found_off_at && deadline > pai_now()) {
		off_time->guessed_us += pai_us_between(pai_now(), deadline);
		off_time->needed_us = needed_us;
	}
	pai_sleep_until(deadline);
}

/*
 * Once another consumer has raised the rail again, no wait can give the rail its off time.
 * The enable pin can still be kept off for that long.
 */
static ktime_t counts_from(const struct pai_off_time *off_time)
{
	if (pai_rail_is_held(off_time->rail))
		return off_time->dropped_at;

	return pai_off_time_began_at(off_time);
}

void pai_off_time_await(struct pai_off_time *off_time)
{
	ktime_t fell_at, awaited = 0;

	/* Another consumer may cycle a shared rail during the wait. */
	while ((fell_at = counts_from(off_time)) != awaited) {
		await_from(off_time, fell_at);
		pai_rail_await_parents(off_time->rail);
		awaited = fell_at;
	}
}

void pai_off_time_show(const struct pai_off_time *off_time, struct seq_file *m)
{
	const struct device_node *vdd_switch = pai_switch_node(off_time->rail->supply);

	if (!off_time->guessed_us)
		return;

	seq_printf(m, "boot: waited %u ms, not knowing when VDD fell; give off-on-delay-us = <%u> ",
		   off_time->guessed_us / 1000, off_time->needed_us);
	if (off_time->rail->found_off_at && of_device_is_compatible(vdd_switch, "regulator-fixed"))
		seq_printf(m, "to %pOF\n", vdd_switch);
	else
		seq_puts(m, "to a regulator-fixed as power-supply, if a GPIO switches VDD\n");
}
