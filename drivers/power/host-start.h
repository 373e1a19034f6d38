/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_HOST_START_H
#define PAI_HOST_START_H

#include <linux/ktime.h>

#include "board/findings.h"

struct pai_board;
struct pai_vdd;
struct seq_file;

/**
 * struct pai_host_start - how long the host takes from preparing the panel to sending video
 * @board: has host-start-delay-ms
 * @findings: where to report a host that differs from host-start-delay-ms
 * @expected_us: the time to plan VDD by: host-start-delay-ms, or 0. A host that was slow
 *	once may be quick the next time, so no measurement takes its place.
 * @began_at: when prepare returned; 0 unless the host is starting now
 * @measured_us: how long the latest start took; 0 before the first
 * @quickest_us: how long the quickest start took. A busy CPU only ever adds to a start, so
 *	this is the nearest to the host's own time.
 * @has_repeated: the host has started more than once
 * @video_came_early: video has come before VDD was ready, so VDD no longer rises late
 * @overdue_ms: VDD's last wait for video that was too long, while status still shows it; or 0
 * @blamed: while @overdue_ms is not 0, the finding that explains it
 * @blamed_at_us: @quickest_us when that finding was reported
 */
struct pai_host_start {
	const struct pai_board *board;
	struct pai_findings *findings;
	u32 expected_us;
	ktime_t began_at;
	u32 measured_us;
	u32 quickest_us;
	bool has_repeated;
	bool video_came_early;
	u32 overdue_ms;
	enum pai_finding blamed;
	u32 blamed_at_us;
};

void pai_host_start_init(struct pai_host_start *start, const struct pai_board *board,
			 struct pai_findings *findings);
bool pai_host_start_end(struct pai_host_start *start, ktime_t video_on);
void pai_host_start_check(struct pai_host_start *start, ktime_t video_on,
			  const struct pai_vdd *vdd);
u32 pai_host_start_likely_us(const struct pai_host_start *start);
void pai_host_start_show(const struct pai_host_start *start, struct seq_file *m);

#endif
