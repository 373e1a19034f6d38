// SPDX-License-Identifier: GPL-2.0
/* A model's modes, and the board's own timing in their place. */

#include <linux/math64.h>

#include <video/display_timing.h>
#include <video/videomode.h>

#include "board/board.h"
#include "board/findings.h"
#include "model/modes.h"

#define FIT_MIN_MILLIHZ		(PAI_REFRESH_HZ * 1000 - 200)
#define FIT_MAX_MILLIHZ		(PAI_REFRESH_HZ * 1000 + 200)
/* Outside these, a timing is a mistake on any panel. */
#define SOUND_REFRESH_MIN_HZ	24
#define SOUND_REFRESH_MAX_HZ	150
#define SOUND_CLOCK_MIN_KHZ	1000
#define SOUND_CLOCK_MAX_KHZ	1000000
/* The blanking must have room for a sync and both porches. */
#define SOUND_BLANKING_MIN	3

/* The SN65DSI83's register for the back porch has eight bits. */
#define BACK_PORCH_MAX_PER_LINK	255
/* A porch or a sync this long suits every host. R-Car's display unit needs the longest. */
#define AMPLE_PIXELS		16
#define AMPLE_LINES		4

/* The figures that the limits apply to. A device tree's may not fit a drm_display_mode's u16. */
struct frame {
	u32 clock_khz;
	u32 hactive, htotal;
	u32 vactive, vtotal;
};

struct limit {
	const char *what;
	u32 value;
	struct pai_range range;
};

static u64 refresh_millihz(const struct drm_display_mode *mode)
{
	return div_u64((u64)mode->clock * 1000000, (u32)mode->htotal * mode->vtotal);
}

/*
 * Tells whether any panel at all could show the mode. The frame rate counts in whole hertz,
 * rounded down, as it does in find_broken_limit().
 */
bool pai_mode_is_sound(const struct drm_display_mode *mode)
{
	return mode->hdisplay && mode->hsync_start >= mode->hdisplay &&
	       mode->hsync_end > mode->hsync_start && mode->htotal >= mode->hsync_end &&
	       mode->vdisplay && mode->vsync_start >= mode->vdisplay &&
	       mode->vsync_end > mode->vsync_start && mode->vtotal >= mode->vsync_end &&
	       !(mode->flags & (DRM_MODE_FLAG_INTERLACE | DRM_MODE_FLAG_DBLSCAN)) &&
	       refresh_millihz(mode) >= SOUND_REFRESH_MIN_HZ * 1000 &&
	       refresh_millihz(mode) < (SOUND_REFRESH_MAX_HZ + 1) * 1000;
}

static bool breaks(struct limit *limit, const char *what, u32 value, u32 least, u32 most)
{
	*limit = (struct limit){ what, value, { least, most } };

	return !pai_in_range(value, limit->range);
}

/* Finds the first limit that @frame breaks. For a desc without modes, any sound timing will do. */
static bool find_broken_limit(struct limit *limit, const struct frame *frame,
			      const struct panel_desc *desc)
{
	struct pai_range width = { 1, S16_MAX }, height = width;
	/* Two links carry a pixel each at every clock, so they need an even line. */
	u32 even = roundup(frame->htotal, desc->links);
	u32 pixels = frame->htotal * frame->vtotal;
	struct pai_limits limits = {
		.clock_khz = { SOUND_CLOCK_MIN_KHZ, SOUND_CLOCK_MAX_KHZ },
		.htotal = { frame->hactive + SOUND_BLANKING_MIN, U16_MAX },
		.vtotal = { frame->vactive + SOUND_BLANKING_MIN, U16_MAX },
	};

	if (desc->num_modes) {
		width = (struct pai_range){ desc->modes->hdisplay, desc->modes->hdisplay };
		height = (struct pai_range){ desc->modes->vdisplay, desc->modes->vdisplay };
		limits = desc->limits;
	}

	return breaks(limit, "hactive", frame->hactive, width.min, width.max) ||
	       breaks(limit, "vactive", frame->vactive, height.min, height.max) ||
	       breaks(limit, "clock in kHz", frame->clock_khz, limits.clock_khz.min,
		      limits.clock_khz.max) ||
	       breaks(limit, "htotal", frame->htotal, limits.htotal.min, limits.htotal.max) ||
	       breaks(limit, "vtotal", frame->vtotal, limits.vtotal.min, limits.vtotal.max) ||
	       (desc->num_modes && breaks(limit, "htotal", frame->htotal, even, even)) ||
	       breaks(limit, "htotal * vtotal", pixels, 0, limits.frame_max ?: U32_MAX) ||
	       breaks(limit, "frame rate", frame->clock_khz * 1000 / pixels,
		      limits.refresh_min_hz ?: SOUND_REFRESH_MIN_HZ, SOUND_REFRESH_MAX_HZ);
}

bool pai_mode_within(const struct drm_display_mode *mode, const struct panel_desc *desc)
{
	struct frame frame = {
		mode->clock, mode->hdisplay, mode->htotal, mode->vdisplay, mode->vtotal
	};
	struct limit limit;

	return pai_mode_is_sound(mode) && !find_broken_limit(&limit, &frame, desc);
}

/* These panels follow DE alone, so the excess of a long back porch can go to the front porch. */
void pai_mode_cap_back_porch(struct drm_display_mode *mode, unsigned int links)
{
	int excess = mode->htotal - mode->hsync_end - BACK_PORCH_MAX_PER_LINK * links;

	if (excess > 0) {
		mode->hsync_start += excess;
		mode->hsync_end += excess;
	}
}

/*
 * Rounds the front porch and the sync up to multiples of @step. If that would leave no back
 * porch, each of the three gets a third of the blanking.
 */
static void place_sync(u16 active, u16 *sync_start, u16 *sync_end, u16 total, unsigned int step)
{
	unsigned int front = roundup(*sync_start - active, step);
	unsigned int sync = roundup(*sync_end - *sync_start, step);
	unsigned int blanking = total - active;

	if (front + sync >= blanking) {
		front = rounddown(blanking / 3, step);
		sync = front;
	}

	*sync_start = active + front;
	*sync_end = active + front + sync;
}

static bool try_totals(struct drm_display_mode *mode, u32 clock_hz, u32 htotal, u32 vtotal,
		       const struct panel_desc *desc)
{
	struct drm_display_mode fitted = {};

	if (!pai_in_range(htotal, desc->limits.htotal))
		return false;

	drm_mode_copy(&fitted, desc->modes);
	fitted.clock = DIV_ROUND_CLOSEST(clock_hz, 1000);
	fitted.htotal = htotal;
	fitted.vtotal = vtotal;
	place_sync(fitted.hdisplay, &fitted.hsync_start, &fitted.hsync_end, htotal, desc->links);
	place_sync(fitted.vdisplay, &fitted.vsync_start, &fitted.vsync_end, vtotal, 1);
	pai_mode_cap_back_porch(&fitted, desc->links);

	if (!pai_mode_within(&fitted, desc) || refresh_millihz(&fitted) < FIT_MIN_MILLIHZ ||
	    refresh_millihz(&fitted) >= FIT_MAX_MILLIHZ)
		return false;

	drm_mode_copy(mode, &fitted);
	return true;
}

static bool try_vtotal(struct drm_display_mode *mode, u32 clock_hz, u32 vtotal,
		       const struct panel_desc *desc)
{
	u32 step = desc->links, htotal;

	if (!pai_in_range(vtotal, desc->limits.vtotal))
		return false;

	/* Try the nearest line length, then one step less in case that overfills the frame. */
	htotal = DIV_ROUND_CLOSEST(clock_hz / PAI_REFRESH_HZ, vtotal * step) * step;
	return try_totals(mode, clock_hz, htotal, vtotal, desc) ||
	       try_totals(mode, clock_hz, htotal - step, vtotal, desc);
}

/* Fits the preferred mode's blanking to a clock, and changes its vtotal as little as possible. */
bool pai_mode_fit(struct drm_display_mode *mode, u32 clock_hz, const struct panel_desc *desc)
{
	const struct pai_limits *limits = &desc->limits;
	u32 vtotal = desc->modes->vtotal, distance;

	if (clock_hz < limits->clock_khz.min * 1000 || clock_hz > limits->clock_khz.max * 1000)
		return false;

	for (distance = 0; distance <= limits->vtotal.max - limits->vtotal.min; distance++)
		if (try_vtotal(mode, clock_hz, vtotal - distance, desc) ||
		    try_vtotal(mode, clock_hz, vtotal + distance, desc))
			return true;

	/* A clock just short of 60 Hz with the least blanking may still be within tolerance. */
	return try_totals(mode, clock_hz, roundup(limits->htotal.min, desc->links),
			  limits->vtotal.min, desc);
}

/* Gives the slowest clock that reaches this frame rate within the limits. */
static u32 slowest_clock_khz(const struct pai_limits *limits, u32 millihz)
{
	u64 frame = limits->htotal.min * limits->vtotal.min;

	return max_t(u32, limits->clock_khz.min, div_u64(frame * millihz, 1000000) + 1);
}

/* Gives the clocks, in kHz, at which @mode keeps the limits without a change to its totals. */
struct pai_range pai_mode_clock_range(const struct drm_display_mode *mode,
				      const struct pai_limits *limits)
{
	u32 slowest_hz = limits->refresh_min_hz ?: SOUND_REFRESH_MIN_HZ;
	u64 pixels = (u64)mode->htotal * mode->vtotal;

	return (struct pai_range){
		.min = max_t(u64, limits->clock_khz.min, div_u64(pixels * slowest_hz + 999, 1000)),
		.max = min_t(u64, limits->clock_khz.max,
			     div_u64(pixels * SOUND_REFRESH_MAX_HZ, 1000)),
	};
}

static u32 total_of(u32 active, u32 front, u32 sync, u32 back)
{
	return min_t(u64, (u64)active + front + sync + back, U32_MAX);
}

/*
 * A DE-only timing may have no sync or no porch, which many hosts refuse. Each empty
 * part gets a share of the largest part, so the total stays the same. Returns whether any
 * part was empty.
 */
static bool fill_blanking(u32 *front, u32 *sync, u32 *back, u32 ample, u32 step)
{
	u32 *parts[] = { sync, back, front };
	bool filled = false;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(parts); i++) {
		u32 *largest = *front > *back ? front : back;
		u32 share;

		if (*parts[i])
			continue;
		if (*sync > *largest)
			largest = sync;

		share = min(*largest / 2, ample);
		*parts[i] = rounddown(share, step) ?: share;
		*largest -= *parts[i];
		filled = true;
	}

	return filled;
}

static bool accept_timing(const struct pai_board *board, const struct panel_desc *desc,
			  struct pai_findings *findings)
{
	const struct videomode *vm = &board->timing;
	struct frame frame = {
		.clock_khz = vm->pixelclock / 1000,
		.hactive = vm->hactive,
		.htotal = total_of(vm->hactive, vm->hfront_porch, vm->hsync_len, vm->hback_porch),
		.vactive = vm->vactive,
		.vtotal = total_of(vm->vactive, vm->vfront_porch, vm->vsync_len, vm->vback_porch),
	};
	char least[sizeof("4294967295-")] = "";
	struct limit limit;

	if (vm->flags & (DISPLAY_FLAGS_INTERLACED | DISPLAY_FLAGS_DOUBLESCAN)) {
		pai_report(findings, PAI_FINDING_TIMING_REFUSED,
			   "%s is ignored: remove interlaced and doublescan from it",
			   board->timing_source);
		return false;
	}

	if (!find_broken_limit(&limit, &frame, desc))
		return true;

	if (limit.range.min != limit.range.max)
		snprintf(least, sizeof(least), "%u-", limit.range.min);
	pai_report(findings, PAI_FINDING_TIMING_REFUSED,
		   "%s is ignored: its %s is %u, and the %s needs %s%u", board->timing_source,
		   limit.what, limit.value, desc->name, least, limit.range.max);
	return false;
}

/* Gives a timing's clock edge and DE level. DE is active high unless it says otherwise. */
u32 pai_timing_bus_flags(const struct videomode *timing)
{
	struct videomode vm = *timing;
	u32 bus_flags;

	if (!(vm.flags & DISPLAY_FLAGS_DE_LOW))
		vm.flags |= DISPLAY_FLAGS_DE_HIGH;
	drm_bus_flags_from_videomode(&vm, &bus_flags);

	return bus_flags;
}

/* Returns whether the board has a timing that the panel can take. */
bool pai_modes_use_timing(struct pai_modes *modes, const struct panel_desc *desc,
			  const struct pai_board *board, struct pai_findings *findings)
{
	struct videomode vm = board->timing;
	bool filled;

	if (!board->timing_source || !accept_timing(board, desc, findings))
		return false;

	filled = fill_blanking(&vm.hfront_porch, &vm.hsync_len, &vm.hback_porch, AMPLE_PIXELS,
			       desc->links);
	fill_blanking(&vm.vfront_porch, &vm.vsync_len, &vm.vback_porch, AMPLE_LINES, 1);

	if (!(vm.flags & DISPLAY_FLAGS_HSYNC_HIGH))
		vm.flags |= DISPLAY_FLAGS_HSYNC_LOW;
	if (!(vm.flags & DISPLAY_FLAGS_VSYNC_HIGH))
		vm.flags |= DISPLAY_FLAGS_VSYNC_LOW;

	*modes = (struct pai_modes){ .count = 1, .source = board->timing_source };
	drm_display_mode_from_videomode(&vm, modes->mode);
	modes->bus_flags = pai_timing_bus_flags(&vm);
	if (filled)
		pai_mode_cap_back_porch(modes->mode, desc->links);

	if (board->clock_hz.property)
		pai_report(findings, PAI_FINDING_CLOCK_GIVEN_TWICE,
			   "clock-frequency is ignored beside %s: give the clock in that node only",
			   board->timing_source);

	return true;
}

/* Only the fitted mode is offered, since the SoC cannot make the clocks of the other modes. */
void pai_modes_use_clock(struct pai_modes *modes, const struct panel_desc *desc,
			 const struct pai_board *board, struct pai_findings *findings)
{
	if (!board->clock_hz.property)
		return;

	if (!pai_mode_fit(modes->mode, board->clock_hz.value, desc)) {
		pai_report(findings, PAI_FINDING_CLOCK_REFUSED,
			   "clock-frequency = <%u> is ignored: %s needs %u-%u Hz for %d frames a second",
			   board->clock_hz.value, desc->name,
			   slowest_clock_khz(&desc->limits, FIT_MIN_MILLIHZ) * 1000,
			   desc->limits.clock_khz.max * 1000, PAI_REFRESH_HZ);
		return;
	}

	modes->count = 1;
	modes->source = board->clock_hz.property;
}

void pai_modes_of_model(struct pai_modes *modes, const struct panel_desc *desc,
			const struct pai_board *board, struct pai_findings *findings)
{
	for (modes->count = 0; modes->count < desc->num_modes; modes->count++) {
		drm_mode_copy(&modes->mode[modes->count], &desc->modes[modes->count]);
		pai_mode_cap_back_porch(&modes->mode[modes->count], desc->links);
	}
	modes->source = "datasheet";
	modes->bus_flags = desc->bus_flags;

	if (!pai_modes_use_timing(modes, desc, board, findings))
		pai_modes_use_clock(modes, desc, board, findings);
}
