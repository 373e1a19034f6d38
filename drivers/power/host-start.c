// SPDX-License-Identifier: GPL-2.0
/* Times the host's start, and holds it against host-start-delay-ms and VDD's 50 ms. */

#include <linux/seq_file.h>

#include "board/board.h"
#include "board/findings.h"
#include "model/wired.h"
#include "power/host-start.h"
#include "power/timeline.h"
#include "power/vdd.h"

/* A start within this much of host-start-delay-ms counts as the same. */
#define TOLERANCE_MS 2

static u32 stated_ms(const struct pai_host_start *start)
{
	return start->board->host_start_ms.value;
}

static u32 quickest_ms(const struct pai_host_start *start)
{
	return DIV_ROUND_CLOSEST(start->quickest_us, 1000);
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
			   "video came sooner than host-start-delay-ms = <%u> says, and before VDD was up, so VDD now rises in prepare, even if it then waits over 50 ms for video: say host-start-delay-ms = <%u>",
			   stated_ms(start), quickest_ms(start));
	else
		pai_report(start->findings, PAI_FINDING_VDD_HELD_UP,
			   "VDD was held up, and video came before it, so it now rises in prepare, even if it then waits over 50 ms for video: if that happens at each boot, remove host-start-delay-ms");
}

/* Gives the finding that explains why VDD has waited for video for too long. */
static enum pai_finding blame(const struct pai_host_start *start, const struct pai_vdd *vdd)
{
	bool is_stated = start->board->host_start_ms.property;
	bool is_understated = start->quickest_us > start->expected_us + TOLERANCE_MS * 1000;

	if (vdd->wired->may_wait_for_video)
		return PAI_FINDING_LATE_HOST_START;
	if (!pai_vdd_can_be_timed(vdd))
		return PAI_FINDING_SLOW_VDD_START;

	/* The quickest start would have been in time, so something has delayed this start. */
	if (pai_vdd_leaves_time_for(vdd, start->quickest_us) && !(is_stated && is_understated))
		return PAI_FINDING_LATE_HOST_START;
	if (start->quickest_us <= TOLERANCE_MS * 1000)
		return PAI_FINDING_SLOW_VDD_START;
	if (pai_vdd_may_be_held_up_by(vdd))
		return PAI_FINDING_VDD_CANNOT_WAIT;

	/* One start is too little to overrule the tree: a higher value would make VDD late. */
	if (is_understated && (start->has_repeated || !is_stated))
		return PAI_FINDING_HOST_START_UNDERSTATED;

	return PAI_FINDING_LATE_HOST_START;
}

static void report_late_video(struct pai_host_start *start, const struct pai_vdd *vdd)
{
	struct pai_findings *findings = start->findings;
	char waited[80];

	snprintf(waited, sizeof(waited),
		 "VDD was on for %u ms before video, and the known models allow %d",
		 start->overdue_ms, PAI_MAX_US_WITHOUT_VIDEO / 1000);

	/* Probe may have foretold this finding from the tree, and the measurement replaces that. */
	pai_retract(findings, start->blamed);

	switch (start->blamed) {
	case PAI_FINDING_VDD_CANNOT_WAIT:
		pai_report(findings, start->blamed,
			   "%s: it cannot rise late for this slow host, since %pOF could delay it; give VDD a switch of its own, and no off-on-delay-us to the regulators that feed the switch",
			   waited, pai_vdd_may_be_held_up_by(vdd));
		break;
	case PAI_FINDING_HOST_START_UNDERSTATED:
		pai_report(findings, start->blamed,
			   "%s: if the host is always this slow, say host-start-delay-ms = <%u>",
			   waited, quickest_ms(start));
		break;
	case PAI_FINDING_SLOW_VDD_START:
		pai_report(findings, start->blamed,
			   "%s: if the board can do with less, shorten power-supply's start-up delay, or prepare-delay-ms and the reset's delays",
			   waited);
		break;
	default:
		pai_report(findings, start->blamed,
			   "%s: a busy CPU may have delayed this start, so blank and unblank the screen on an idle system before changing the device tree",
			   waited);
	}
}

static bool status_shows_a_long_wait(const struct pai_vdd *vdd)
{
	return max(pai_timeline_least_us(vdd->timeline, PAI_SPAN_VDD_TO_VIDEO),
		   pai_timeline_least_us(vdd->timeline, PAI_SPAN_VIDEO_GAP)) >
	       PAI_MAX_US_WITHOUT_VIDEO;
}

/*
 * At most one finding explains a long wait. Each start may correct it: a quicker start
 * changes the advice or the blame, and the finding goes when the BROKEN interval does.
 */
static void check_late_video(struct pai_host_start *start, ktime_t video_on,
			     const struct pai_vdd *vdd)
{
	enum pai_finding blamed = blame(start, vdd);
	u32 ms = pai_vdd_overdue_ms(vdd, video_on);

	if (!ms && status_shows_a_long_wait(vdd))
		ms = start->overdue_ms;

	if (ms && start->overdue_ms && blamed == start->blamed &&
	    (blamed != PAI_FINDING_HOST_START_UNDERSTATED ||
	     start->quickest_us + TOLERANCE_MS * 1000 >= start->blamed_at_us))
		return;

	if (start->overdue_ms)
		pai_retract(start->findings, start->blamed);

	start->overdue_ms = ms;
	start->blamed = blamed;
	start->blamed_at_us = start->quickest_us;
	if (ms)
		report_late_video(start, vdd);
}

/* Returns whether there was a start to time. */
bool pai_host_start_end(struct pai_host_start *start, ktime_t video_on)
{
	if (!start->began_at)
		return false;

	start->measured_us = pai_us_between(start->began_at, video_on);
	start->began_at = 0;
	start->has_repeated = start->quickest_us;
	start->quickest_us = min_not_zero(start->quickest_us, start->measured_us);
	return true;
}

/* Holds the start that has just ended against VDD's rules. @vdd must be ready by now. */
void pai_host_start_check(struct pai_host_start *start, ktime_t video_on,
			  const struct pai_vdd *vdd)
{
	if (video_on < vdd->ready_at && (vdd->rises_late || was_quicker(start))) {
		report_early_video(start);
		/* Video into an unpowered panel is the worst harm, so it must not happen again. */
		start->video_came_early = true;
		start->expected_us = 0;
	} else if (!start->video_came_early && !start->board->video_first) {
		check_late_video(start, video_on, vdd);
	}
}

/*
 * Gives how long the host's next start is likely to take. The measured time is preferred, since
 * host-start-delay-ms is rounded up, which could leave a mode change no time to reuse VDD.
 */
u32 pai_host_start_likely_us(const struct pai_host_start *start)
{
	return start->measured_us ?: start->expected_us;
}

void pai_host_start_show(const struct pai_host_start *start, struct seq_file *m)
{
	bool stated_well = start->board->host_start_ms.property &&
			   abs((int)quickest_ms(start) - (int)stated_ms(start)) <= TOLERANCE_MS;
	bool may_have_been_busy = !start->has_repeated && start->overdue_ms &&
				  start->blamed == PAI_FINDING_LATE_HOST_START;

	if (!start->measured_us || stated_well || may_have_been_busy || start->board->video_first)
		return;

	seq_printf(m, "host: took %u ms; if that is usual, say host-start-delay-ms = <%u>",
		   quickest_ms(start), quickest_ms(start));
	/* Video that ran before prepare looks like video that starts at once. */
	if (quickest_ms(start) <= TOLERANCE_MS)
		seq_puts(m, ", but host-sends-video-first if the host does that");
	seq_putc(m, '\n');
}
