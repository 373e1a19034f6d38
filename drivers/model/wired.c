// SPDX-License-Identifier: GPL-2.0
/* Amends a model by what the board and the EDID say, within the limits of its datasheet. */

#include <linux/media-bus-format.h>
#include <linux/minmax.h>

#include "board/board.h"
#include "board/findings.h"
#include "board/mapping.h"
#include "model/wired.h"

/* No panel is known to need VDD off for longer. */
#define UNKNOWN_OFF_TIME_US	1000000
/* A tree whose delays before video add up to more than this cannot mean to keep VDD's 50 ms. */
#define WAIT_WITHIN_LIMIT_US	40000

/* An EDID gives no limits, so a mode fitted to clock-frequency stays near the EDID's own. */
#define LEEWAY_PERCENT		10
#define SAFE_HBLANK		60
#define SAFE_VBLANK		12

static void narrow_range(struct pai_range *range, struct pai_range by)
{
	range->min = max(range->min, by.min);
	range->max = min(range->max, by.max);
}

/* The delays are taken as an array, so that a new member cannot be forgotten here. */
static void take_longer_delays(struct panel_delays *delays, const struct panel_delays *other)
{
	const u32 *theirs = (const u32 *)other;
	u32 *ours = (u32 *)delays;
	unsigned int i;

	for (i = 0; i < sizeof(*delays) / sizeof(*ours); i++)
		ours[i] = max(ours[i], theirs[i]);
}

/*
 * Describes a panel that has the strictest value of each rule in the table. It has no modes, and
 * the mapping that laptop panels usually have, whatever the models' own are.
 */
static void describe_strictest(struct panel_desc *strictest)
{
	const struct of_device_id *id;

	*strictest = (struct panel_desc){
		.name = "LVDS panel",
		.bpc = 6,
		.bus_format = MEDIA_BUS_FMT_RGB666_1X7X3_SPWG,
		.bus_flags = DRM_BUS_FLAG_DE_HIGH,
		.pwm_hz = { 0, U32_MAX },
		.vled_uv = { 0, U32_MAX },
		.has_test_pins = true,
	};

	pai_for_each_model(id) {
		const struct panel_desc *model = id->data;

		take_longer_delays(&strictest->delay_us, &model->delay_us);
		strictest->startup_duty_permille = max(strictest->startup_duty_permille,
						       model->startup_duty_permille);
		narrow_range(&strictest->pwm_hz, model->pwm_hz);
		narrow_range(&strictest->vled_uv, model->vled_uv);
	}
}

/* The tree may make a delay longer than the datasheet's, but not shorter. */
static void lengthen(u32 *delay_us, const struct pai_option *ms, struct pai_findings *findings)
{
	if (!ms->property)
		return;

	if (ms->value * 1000 >= *delay_us)
		*delay_us = ms->value * 1000;
	else
		pai_report(findings, PAI_FINDING_DELAY_TOO_SHORT,
			   "%s = <%u> is too short, so it counts as %u: give %u or more",
			   ms->property, ms->value, *delay_us / 1000, *delay_us / 1000);
}

/*
 * Sets the wait that follows VDD's edge. @model is NULL for an unknown panel, whose own
 * datasheet may allow VDD more than 50 ms without video.
 */
static void amend_settling(struct pai_wired *wired, const struct panel_desc *model,
			   const struct pai_board *board, struct pai_findings *findings)
{
	const struct pai_option *ms = &board->prepare_ms;
	u32 reset_us = (board->reset_ms.value + board->init_ms.value) * 1000;
	u32 rise_us = wired->desc.delay_us.prepare.vdd_rise;
	u32 us = ms->property ? ms->value * 1000 : rise_us;

	if (model && us >= PAI_MAX_US_WITHOUT_VIDEO) {
		pai_report(findings, PAI_FINDING_DELAY_TOO_LONG,
			   "prepare-delay-ms = <%u> is too long, so it counts as %u: a %s needs video within %d ms",
			   ms->value, rise_us / 1000, model->name, PAI_MAX_US_WITHOUT_VIDEO / 1000);
		us = rise_us;
	}

	wired->vdd_settle_us = us;
	wired->may_wait_for_video = !model && us + reset_us > WAIT_WITHIN_LIMIT_US;
}

/* Returns whether @model can take @bus_format, which the tree gives or the driver has assumed. */
static bool check_mapping(u32 bus_format, const struct panel_desc *model,
			  const struct pai_board *board, struct pai_findings *findings)
{
	const struct pai_mapping *own = pai_find_mapping(model->bus_format);
	const struct pai_mapping *sent = pai_find_mapping(bus_format);

	if (pai_mapping_suits(sent, own))
		return true;

	pai_report(findings, PAI_FINDING_WRONG_MAPPING,
		   "%s: %s %s a %s's colours; say data-mapping = \"%s\"%s",
		   board->bus_format.property ?: "data-mapping is not given", sent->name,
		   sent->is_jeida && own->is_jeida ? "has too few bits for" : "scrambles",
		   model->name, own->name,
		   own->bpc == 6 ? ", or \"jeida-24\" if the host has no 18-bit output" : "");
	return false;
}

/* A named model keeps its own mapping if it cannot take the tree's. */
static void amend_mapping(struct panel_desc *desc, const struct panel_desc *model,
			  const struct pai_board *board, struct pai_findings *findings)
{
	const struct pai_mapping *mapping = pai_find_mapping(board->bus_format.value);

	if (!mapping || (model && !check_mapping(mapping->bus_format, model, board, findings)))
		return;

	desc->bus_format = mapping->bus_format;
	if (!model)
		desc->bpc = mapping->bpc;
}

/* Tells an lvds-edid-panel which model its EDID belongs to. @recognised is NULL for none. */
void pai_wired_set_model(struct pai_wired *wired, const struct panel_desc *recognised,
			 const struct pai_board *board, struct pai_findings *findings)
{
	const struct panel_desc *ratings = recognised;
	struct panel_desc *desc = &wired->desc;
	struct panel_desc strictest;

	describe_strictest(&strictest);
	if (!recognised)
		ratings = &strictest;

	wired->known = recognised;
	desc->pwm_hz = ratings->pwm_hz;
	desc->vled_uv = ratings->vled_uv;
	desc->subpixel_order = ratings->subpixel_order;
	amend_settling(wired, recognised, board, findings);
	/* A wrong mapping is not corrected, since some hosts read it before there is an EDID. */
	if (recognised)
		check_mapping(desc->bus_format, recognised, board, findings);

	if (!board->unprepare_ms.property)
		desc->delay_us.prepare.vdd_off = recognised ? strictest.delay_us.prepare.vdd_off :
							      UNKNOWN_OFF_TIME_US;
}

/* Tells an lvds-edid-panel its preferred mode. @mode is NULL while it has none. */
void pai_wired_set_mode(struct pai_wired *wired, const struct drm_display_mode *mode,
			const struct pai_board *board)
{
	bool sized = mode && mode->width_mm && mode->height_mm;
	struct panel_desc *desc = &wired->desc;
	u32 leeway;

	desc->modes = mode;
	desc->num_modes = !!mode;
	desc->width_mm = sized ? mode->width_mm : board->width_mm;
	desc->height_mm = sized ? mode->height_mm : board->height_mm;
	if (!mode)
		return;

	if (board->ports == PAI_UNMARKED_PORTS)
		desc->links = mode->clock > PAI_SINGLE_LINK_MAX_KHZ ? 2 : 1;

	leeway = mode->clock * LEEWAY_PERCENT / 100;
	desc->limits = (struct pai_limits){
		.clock_khz = { mode->clock - leeway, mode->clock + leeway },
		.htotal = { min_t(u32, mode->htotal, mode->hdisplay + SAFE_HBLANK),
			    mode->htotal + mode->htotal * LEEWAY_PERCENT / 100 },
		.vtotal = { min_t(u32, mode->vtotal, mode->vdisplay + SAFE_VBLANK),
			    mode->vtotal + mode->vtotal * LEEWAY_PERCENT / 100 },
	};
}

/* @model is NULL for lvds-edid-panel, which starts out with the table's strictest rules. */
void pai_wired_init(struct pai_wired *wired, const struct panel_desc *model,
		    const struct pai_board *board, struct pai_findings *findings)
{
	struct panel_delays *delay_us = &wired->desc.delay_us;

	if (model) {
		wired->desc = *model;
		wired->known = true;
		amend_settling(wired, model, board, findings);
	} else {
		describe_strictest(&wired->desc);
		wired->desc.links = board->ports == PAI_TWO_LINKS ||
				    board->ports == PAI_UNMARKED_PORTS ? 2 : 1;
		pai_wired_set_model(wired, NULL, board, findings);
	}

	lengthen(&delay_us->enable.video_to_led, &board->enable_ms, findings);
	lengthen(&delay_us->disable.led_to_video, &board->disable_ms, findings);
	lengthen(&delay_us->prepare.vdd_off, &board->unprepare_ms, findings);
	amend_mapping(&wired->desc, model, board, findings);
}

/* Gives the time from the edge of VDD's supply until the panel can take video. */
u32 pai_readying_us(const struct pai_wired *wired, const struct pai_board *board)
{
	u32 held_us = wired->vdd_settle_us + board->reset_ms.value * 1000;
	u32 startup_us = pai_switch_of(&board->vdd)->startup_us;

	/* The enable pin follows the supply's start-up, and may be what really switches VDD. */
	return (board->has_enable ? startup_us + held_us : max(startup_us, held_us)) +
	       board->init_ms.value * 1000;
}
