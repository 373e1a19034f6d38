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

void pai_host_start_begin(struct pai_host_start *start, ktime_t prepared_at)
{
	start->began_at = prepared_at;
}

void pai_host_start_cancel(struct pai_host_start *start)
{
	start->began_at = 0;
}

static void report_early_video(struct pai_host_start *start)
{
	if (!start->reported_early)
		pai_report(start->findings,
			   "video came sooner than host-start-delay-ms = <%u> says, and before VDD was up: say host-start-delay-ms = <%u>",
			   stated_ms(start), measured_ms(start));
	start->reported_early = true;
}

static void report_late_video(struct pai_host_start *start, u32 waited_us,
			      const struct pai_vdd *vdd)
{
	/* A host that has been both too quick and too slow has no one value to advise. */
	if (start->reported_late || start->reported_early)
		return;
	start->reported_late = true;

	if (start->measured_us > start->expected_us + TOLERANCE_MS * 1000 &&
	    pai_vdd_can_be_timed(vdd))
		pai_report(start->findings,
			   "VDD was on for %u ms before video, and the known models allow %d: if the host is always this slow, say host-start-delay-ms = <%u>",
			   waited_us / 1000, PAI_MAX_US_WITHOUT_VIDEO / 1000, measured_ms(start));
	else
		pai_report(start->findings,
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

	if (start->measured_us + TOLERANCE_MS * 1000 < start->expected_us &&
	    video_on < pai_vdd_ready_at(vdd)) {
		/* Video into an unpowered panel is the worst harm, so it must not happen again. */
		start->expected_us = start->measured_us;
		report_early_video(start);
	} else if (waited_us > PAI_MAX_US_WITHOUT_VIDEO && !start->board->video_first) {
		report_late_video(start, waited_us, vdd);
	}
}

/* Gives 0 without host-start-delay-ms: a host that was slow once may be quick the next time. */
u32 pai_host_start_expected_us(const struct pai_host_start *start)
{
	return start->expected_us;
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
