// SPDX-License-Identifier: GPL-2.0
/* A model's description, as a board and an EDID amend it. A datasheet's rule always stands. */

#include <linux/media-bus-format.h>

#include "board/board.h"
#include "board/findings.h"
#include "model/amend.h"
#include "model/models.h"

/* No panel is known to want more. */
#define UNKNOWN_OFF_TIME_US	1000000
/* A longer prepare-delay-ms leaves a host too little of the 50 ms. */
#define PREPARE_WITHIN_LIMIT_US	40000

/* For fitting clock-frequency: an EDID gives no limits, so stay near what it does give. */
#define LEEWAY_PERCENT		10
#define SAFE_HBLANK		60
#define SAFE_VBLANK		12

static void lengthen(u32 *delay_us, const struct pai_option *ms, struct pai_findings *findings)
{
	if (!ms->property)
		return;

	if (ms->value * 1000 >= *delay_us)
		*delay_us = ms->value * 1000;
	else
		pai_report(findings, "%s = <%u> is not used: give %u or more, or remove it",
			   ms->property, ms->value, *delay_us / 1000);
}

/* @model is NULL for an unknown panel, whose own datasheet may allow VDD longer without video. */
static void amend_prepare(struct panel_desc *desc, const struct panel_desc *model,
			  const struct pai_option *ms, struct pai_findings *findings)
{
	u32 us = ms->property ? ms->value * 1000 : desc->delay_us[PAI_VDD_RISE];

	if (model && us >= PAI_MAX_US_WITHOUT_VIDEO) {
		pai_report(findings, "%s = <%u> is not used: a %s needs video within %d ms",
			   ms->property, ms->value, model->name, PAI_MAX_US_WITHOUT_VIDEO / 1000);
		us = desc->delay_us[PAI_VDD_RISE];
	}

	desc->delay_us[PAI_VDD_TO_HOST] = us;
	desc->waits_for_video = !model && us > PREPARE_WITHIN_LIMIT_US;
}

static void amend_mapping(struct panel_desc *desc, const struct pai_option *format,
			  struct pai_findings *findings)
{
	if (!format->property)
		return;

	/* JEIDA puts the top six bits on the three lanes that a 6-bit panel has; VESA does not. */
	if (desc->rated && desc->bus_format != format->value &&
	    format->value == MEDIA_BUS_FMT_RGB888_1X7X4_SPWG) {
		pai_report(findings,
			   "%s: vesa-24 scrambles a %s's colours; say data-mapping = \"jeida-18\", or \"jeida-24\" if the host has no 18-bit output",
			   format->property, desc->name);
		return;
	}

	desc->bus_format = format->value;
	if (!desc->rated && format->value != MEDIA_BUS_FMT_RGB666_1X7X3_SPWG)
		desc->bpc = 8;
}

/* For lvds-edid-panel. @recognised is the model that its EDID belongs to, or NULL. */
void pai_amend_by_edid(struct panel_desc *desc, const struct panel_desc *recognised,
		       const struct pai_board *board, struct pai_findings *findings)
{
	const struct panel_desc *ratings = recognised;
	struct panel_desc strictest;

	pai_strictest_desc(&strictest);
	if (!recognised)
		ratings = &strictest;

	desc->rated = recognised;
	desc->pwm_hz = ratings->pwm_hz;
	desc->vled_uv = ratings->vled_uv;
	amend_prepare(desc, recognised, &board->prepare_ms, findings);

	if (!board->unprepare_ms.property)
		desc->delay_us[PAI_VDD_OFF_TIME] =
			recognised ? strictest.delay_us[PAI_VDD_OFF_TIME] : UNKNOWN_OFF_TIME_US;
}

/* For lvds-edid-panel. @mode is its preferred one, or NULL. */
void pai_amend_by_mode(struct panel_desc *desc, const struct drm_display_mode *mode,
		       const struct pai_board *board)
{
	bool sized = mode && mode->width_mm && mode->height_mm;
	u32 leeway;

	desc->modes = mode;
	desc->num_modes = !!mode;
	desc->width_mm = sized ? mode->width_mm : board->width_mm;
	desc->height_mm = sized ? mode->height_mm : board->height_mm;
	if (!mode)
		return;

	leeway = mode->clock * LEEWAY_PERCENT / 100;
	desc->limits = (struct pai_limits){
		.clock_khz = { mode->clock - leeway, mode->clock + leeway },
		.htotal = { min_t(u32, mode->htotal, mode->hdisplay + SAFE_HBLANK),
			    mode->htotal + mode->htotal * LEEWAY_PERCENT / 100 },
		.vtotal = { min_t(u32, mode->vtotal, mode->vdisplay + SAFE_VBLANK),
			    mode->vtotal + mode->vtotal * LEEWAY_PERCENT / 100 },
	};
}

/* @model is NULL for lvds-edid-panel. */
void pai_amend(struct panel_desc *desc, const struct panel_desc *model,
	       const struct pai_board *board, struct pai_findings *findings)
{
	if (model) {
		*desc = *model;
		desc->rated = true;
		amend_prepare(desc, model, &board->prepare_ms, findings);
	} else {
		pai_strictest_desc(desc);
		desc->links = max(board->ports, 1U);
		pai_amend_by_edid(desc, NULL, board, findings);
	}

	lengthen(&desc->delay_us[PAI_VIDEO_TO_LED], &board->enable_ms, findings);
	lengthen(&desc->delay_us[PAI_LED_OFF_TO_VIDEO_OFF], &board->disable_ms, findings);
	lengthen(&desc->delay_us[PAI_VDD_OFF_TIME], &board->unprepare_ms, findings);
	amend_mapping(desc, &board->bus_format, findings);
}
