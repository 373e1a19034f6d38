/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_WIRED_H
#define PAI_WIRED_H

#include "model/models.h"

struct pai_board;
struct pai_findings;

/* No model with one link has a faster pixel clock, and no known panel with two has a slower. */
#define PAI_SINGLE_LINK_MAX_KHZ 85000

/**
 * struct pai_wired - the panel as it is wired on this board
 * @desc: a copy of its model, which the board and the EDID have amended
 * @known: the panel is a model of the table, so the voltages and the PWM's range are its own
 * @vdd_settle_us: the wait after switching VDD on: its rise, or prepare-delay-ms
 * @may_wait_for_video: the board's delays show that VDD may be on for over 50 ms before video
 */
struct pai_wired {
	struct panel_desc desc;
	bool known;
	u32 vdd_settle_us;
	bool may_wait_for_video;
};

void pai_wired_init(struct pai_wired *wired, const struct panel_desc *model,
		    const struct pai_board *board, struct pai_findings *findings);
void pai_wired_set_model(struct pai_wired *wired, const struct panel_desc *recognised,
			 const struct pai_board *board, struct pai_findings *findings);
void pai_wired_set_mode(struct pai_wired *wired, const struct drm_display_mode *mode,
			const struct pai_board *board);
u32 pai_readying_us(const struct pai_wired *wired, const struct pai_board *board);

#endif
