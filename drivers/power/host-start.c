// SPDX-License-Identifier: GPL-2.0
/* Times the host's start, and holds it against host-start-delay-ms and VDD's 50 ms. */

#include <linux/seq_file.h>

#include "board/board.h"
#include "board/findings.h"
#include "model/models.h"
#include "power/host-start.h"
#include "power/timeline.h"
#include "power/vdd.h"

/* A start within this much of host-start-delay-ms counts as the stated one. */
#define TOLERANCE_MS 2

static u32 stated_ms(const struct pai_host_start *start)
{
	return start->board->host_start_ms.value;
}

static u32 measured_ms(const struct pai_host_start *start)
{
	return DIV_ROUND_CLOSEST(start->measured_us, 1000);
}

void pai_host_start_init(struct pai_host_start *start, const struct pai_board *board,
			 struct pai_findings *findings)
{
	start->board = board;
	start->findings = findings;
	start->expected_us = stated_ms(start) * 1000;
}

static bool was_quicker(const struct pai_host_start *start)
{
	return start->measured_us + TOLERANCE_MS * 1000 < start->expected_us;
}

static void report_early_video(struct pai_host_start *start)
{
	if (was_quicker(start))
		pai_report(start->findings, PAI_FINDING_HOST_START_OVERSTATED,
			   "video came sooner than host-start-delay-ms = <%u> says, and before VDD was up, so VDD now rises before the host starts, however long that takes: say host-start-delay-ms = <%u>",
			   stated_ms(start), measured_ms(start));
	else
		pai_report(start->findings, PAI_FINDING_VDD_HELD_UP,
			   "VDD was held up, and video came before it, so it now rises before the host starts, however long that takes: if that happens at each boot, remove host-start-delay-ms");
}

static void report_late_video(struct pai_host_start *start, u32 waited_us,
			      const struct pai_vdd *vdd)
{
	bool is_the_hosts_doing = pai_vdd_can_be_timed(vdd) &&
				  start->measured_us > TOLERANCE_MS * 1000;
	const struct device_node *obstacle = pai_vdd_may_be_held_up_by(vdd);

	if (is_the_hosts_doing && obstacle)
		pai_report(start->findings, PAI_FINDING_VDD_CANNOT_WAIT,
			   "VDD was on for %u ms before video, and the known models allow %d: it cannot wait for a slow host while %pOF could hold it up; it needs a switch of its own, with no off-on-delay-us above that",
			   waited_us / 1000, PAI_MAX_US_WITHOUT_VIDEO / 1000, obstacle);
	else if (is_the_hosts_doing &&
		 start->measured_us > start->expected_us + TOLERANCE_MS * 1000)
		pai_report(start->findings, PAI_FINDING_HOST_START_UNDERSTATED,
			   "VDD was on for %u ms before video, and the known models allow %d: if the host is always this slow, say host-start-delay-ms = <%u>",
			   waited_us / 1000, PAI_MAX_US_WITHOUT_VIDEO / 1000, measured_ms(start));
	else
		pai_report(start->findings, PAI_FINDING_SLOW_VDD_START,
			   "VDD was on for %u ms before video, and the known models allow %d: if the board can do with less, shorten power-supply's start-up delay, or prepare-delay-ms and the reset's delays",
			   waited_us / 1000, PAI_MAX_US_WITHOUT_VIDEO / 1000);
}

/* Returns whether there was a start to time. */
bool pai_host_start_end(struct pai_host_start *start, ktime_t video_on)
{
	if (!start->began_at)
		return false;

	start->measured_us = pai_us_between(start->began_at, video_on);
	start->began_at = 0;
	return true;
}

/* Holds the start that has just ended against VDD's rules. @vdd must be ready by now. */
void pai_host_start_check(struct pai_host_start *start, ktime_t video_on,
			  const struct pai_vdd *vdd)
{
	u32 waited_us = pai_vdd_limited_wait_us(vdd, video_on);

	if (video_on < vdd->ready_at && (vdd->rises_late || was_quicker(start))) {
		report_early_video(start);
		start->reported = true;
		/* Video into an unpowered panel is the worst harm, so it must not happen again. */
		start->expected_us = 0;
	} else if (waited_us > PAI_MAX_US_WITHOUT_VIDEO && !start->reported &&
		   !start->board->video_first) {
		report_late_video(start, waited_us, vdd);
		start->reported = true;
	}
}

/* Prefers the measured time: the stated one is rounded up, and may leave VDD none to linger. */
u32 pai_host_start_likely_us(const struct pai_host_start *start)
{
	return start->measured_us ?: start->expected_us;
}

void pai_host_start_show(const struct pai_host_start *start, struct seq_file *m)
{
	bool stated_well = start->board->host_start_ms.property &&
			   abs((int)measured_ms(start) - (int)stated_ms(start)) <= TOLERANCE_MS;

	if (!start->measured_us || stated_well || start->board->video_first)
		return;

	seq_printf(m, "host: took %u ms; if that is usual, say host-start-delay-ms = <%u>",
		   measured_ms(start), measured_ms(start));
	/* Video that ran before prepare looks like video that starts at once. */
	if (measured_ms(start) <= TOLERANCE_MS)
		seq_puts(m, ", but host-sends-video-first if the host does that");
	seq_putc(m, '\n');
}
