// SPDX-License-Identifier: GPL-2.0
/* The board's own timing or pixel clock. model/modes.c decides whether the panel can take it. */

#include <video/display_timing.h>
#include <video/of_display_timing.h>
#include <video/of_videomode.h>

#include "board/readers.h"

static int read_panel_timing(struct videomode *vm, struct device_node *panel,
			     const struct device_node *node, struct pai_findings *findings)
{
	struct display_timing timing;
	int err;

	pai_check_timing_names(node, findings);
	err = of_get_display_timing(panel, "panel-timing", &timing);
	if (!err)
		videomode_from_timing(&timing, vm);

	return err;
}

static int read_display_timings(struct videomode *vm, struct device_node *panel,
				const struct device_node *list, struct pai_findings *findings)
{
	struct device_node *native = of_parse_phandle(list, "native-mode", 0) ?:
				     of_get_next_child(list, NULL);

	pai_check_timing_list_names(list, findings);
	if (native)
		pai_check_timing_names(native, findings);
	of_node_put(native);

	return of_get_videomode(panel, vm, OF_USE_NATIVE_MODE);
}

void pai_read_timing(struct pai_board *board, struct device_node *panel,
		     struct pai_findings *findings)
{
	struct device_node *one = of_get_child_by_name(panel, "panel-timing");
	struct device_node *list = of_get_child_by_name(panel, "display-timings");
	const char *source = one ? "panel-timing" : "display-timings";
	int err;

	board->clock_hz = pai_read_number(panel, "clock-frequency", findings);
	if (!one && !list)
		return;

	if (one && list)
		pai_report(findings, PAI_FINDING_TIMING_GIVEN_TWICE,
			   "display-timings is ignored beside panel-timing: keep the one that fits the panel");

	err = one ? read_panel_timing(&board->timing, panel, one, findings) :
		    read_display_timings(&board->timing, panel, list, findings);
	if (err)
		pai_report(findings, PAI_FINDING_TIMING_MALFORMED,
			   "%s is ignored: each timing in it needs clock-frequency, hactive, vactive, all four porches, hsync-len and vsync-len",
			   source);
	else
		board->timing_source = source;

	of_node_put(one);
	of_node_put(list);
}
