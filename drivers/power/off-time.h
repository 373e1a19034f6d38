/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_OFF_TIME_H
#define PAI_OFF_TIME_H

#include <linux/ktime.h>

struct pai_rail;
struct panel_delays;
struct seq_file;

/**
 * struct pai_off_time - the least time for which VDD stays off
 * @rail: VDD's supply, which knows when it last fell
 * @delay_us: the rules
 * @dropped_at: when VDD last fell in a way that @rail does not see, at the latest; or 0
 * @found_off_at: when probe found VDD off, which stands in for an edge that nobody saw; or 0
 * @guessed_us: how long the driver has waited because it had to count from @found_off_at
 * @needed_us: the whole off time, with the fall, that it then waited for
 */
struct pai_off_time {
	const struct pai_rail *rail;
	const struct panel_delays *delay_us;
	ktime_t dropped_at;
	ktime_t found_off_at;
	u32 guessed_us;
	u32 needed_us;
};

void pai_off_time_init(struct pai_off_time *off_time, const struct pai_rail *rail,
		       const struct panel_delays *delay_us);
void pai_off_time_restart(struct pai_off_time *off_time);
void pai_off_time_guess_start(struct pai_off_time *off_time);
ktime_t pai_off_time_began_at(const struct pai_off_time *off_time);
void pai_off_time_await(struct pai_off_time *off_time);
void pai_off_time_show(const struct pai_off_time *off_time, struct seq_file *m);

#endif
