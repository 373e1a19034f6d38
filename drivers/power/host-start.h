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
 * @expected_us: the time to plan VDD by: the stated one, until the host proves quicker
 * @measured_us: how long it took the last time; 0 before the first
 * @began_at: when prepare returned; 0 unless the host is starting now
 * @reported_early: the log says that video came before VDD was ready
 * @reported_late: the log says that VDD was on for too long before video
 */
struct pai_host_start {
	const struct pai_board *board;
	struct pai_findings *findings;
	u32 expected_us;
	u32 measured_us;
	ktime_t began_at;
	bool reported_early;
	bool reported_late;
};

void pai_host_start_init(struct pai_host_start *start, const struct pai_board *board,
			 struct pai_findings *findings);
void pai_host_start_begin(struct pai_host_start *start, ktime_t prepared_at);
void pai_host_start_cancel(struct pai_host_start *start);
bool pai_host_start_end(struct pai_host_start *start, ktime_t video_on);
void pai_host_start_check(struct pai_host_start *start, ktime_t video_on,
			  const struct pai_vdd *vdd);
u32 pai_host_start_expected_us(const struct pai_host_start *start);
u32 pai_host_start_likely_us(const struct pai_host_start *start);
void pai_host_start_show(const struct pai_host_start *start, struct seq_file *m);

#endif
