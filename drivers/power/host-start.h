/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_HOST_START_H
#define PAI_HOST_START_H

#include <linux/ktime.h>

struct pai_board;
struct pai_findings;
struct pai_vdd;
struct seq_file;

/**
 * struct pai_host_start - how long the host takes from preparing the panel to sending video
 * @board: has host-start-delay-ms
 * @findings: where to report a host that differs from that
 * @expected_us: the time to plan VDD by: the stated one, or 0. A host that was slow
 *	once may be quick the next time, so no measurement takes its place.
 * @measured_us: how long it took the last time; 0 before the first
 * @began_at: when prepare returned; 0 unless the host is starting now
 * @reported: a finding says that VDD was not ready for video, or on for too long before it
 */
struct pai_host_start {
	const struct pai_board *board;
	struct pai_findings *findings;
	u32 expected_us;
	u32 measured_us;
	ktime_t began_at;
	bool reported;
};

void pai_host_start_init(struct pai_host_start *start, const struct pai_board *board,
			 struct pai_findings *findings);
bool pai_host_start_end(struct pai_host_start *start, ktime_t video_on);
void pai_host_start_check(struct pai_host_start *start, ktime_t video_on,
			  const struct pai_vdd *vdd);
u32 pai_host_start_likely_us(const struct pai_host_start *start);
void pai_host_start_show(const struct pai_host_start *start, struct seq_file *m);

#endif
