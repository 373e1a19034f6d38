// SPDX-License-Identifier: GPL-2.0
/* A model's modes, and the board's own timing in their place. */

#include <linux/device.h>
#include <linux/math64.h>
#include <linux/of.h>

#include <video/display_timing.h>
#include <video/of_display_timing.h>
#include <video/videomode.h>

#include "findings.h"
#include "modes.h"

#define FIT_MIN_MILLIHZ		(PAI_REFRESH_HZ * 1000 - 200)
#define FIT_MAX_MILLIHZ		(PAI_REFRESH_HZ * 1000 + 200)
/* Outside these, a timing is a mistake on any panel. */
#define SOUND_REFRESH_MIN_HZ	24
#define SOUND_REFRESH_MAX_HZ	150

static u64 refresh_millihz(const struct drm_display_mode *mode)
{
	return div_u64((u64)mode->clock * 1000000, (u32)mode->htotal * mode->vtotal);
}

/* Whether any panel could show the mode. */
bool pai_mode_is_sound(const struct drm_display_mode *mode)
{
	return mode->hdisplay && mode->hsync_start >= mode->hdisplay &&
	       mode->hsync_end > mode->hsync_start && mode->htotal >= mode->hsync_end &&
	       mode->vdisplay && mode->vsync_start >= mode->vdisplay &&
	       mode->vsync_end > mode->vsync_start && mode->vtotal >= mode->vsync_end &&
	       !(mode->flags & (DRM_MODE_FLAG_INTERLACE | DRM_MODE_FLAG_DBLSCAN)) &&
	       refresh_millihz(mode) >= SOUND_REFRESH_MIN_HZ * 1000 &&
	       refresh_millihz(mode) <= SOUND_REFRESH_MAX_HZ * 1000;
}

bool pai_mode_within(const struct drm_display_mode *mode, const struct panel_desc *desc)
{
	const struct pai_limits *limits = &desc->limits;

	return pai_mode_is_sound(mode) &&
	       mode->hdisplay == desc->modes->hdisplay && mode->vdisplay == desc->modes->vdisplay &&
	       pai_in_range(mode->clock, limits->clock_khz) &&
	       pai_in_range(mode->htotal, limits->htotal) && mode->htotal % desc->links == 0 &&
	       pai_in_range(mode->vtotal, limits->vtotal) &&
	       (!limits->frame_max || (u32)mode->htotal * mode->vtotal <= limits->frame_max) &&
	       refresh_millihz(mode) >= limits->refresh_min_hz * 1000;
}

/* Front porch and sync stay as they are, in whole steps, unless they crowd the back porch out. */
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

	/* The nearest line length, or one step less where that overfills the frame. */
	htotal = DIV_ROUND_CLOSEST(clock_hz / PAI_REFRESH_HZ, vtotal * step) * step;
	return try_totals(mode, clock_hz, htotal, vtotal, desc) ||
	       try_totals(mode, clock_hz, htotal - step, vtotal, desc);
}

/* Fits the preferred mode's blanking to a clock, with as near its own vtotal as will do. */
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

/* The slowest clock that gives a frame rate within the limits. */
static u32 slowest_clock_khz(const struct pai_limits *limits, u32 millihz)
{
	u64 frame = limits->htotal.min * limits->vtotal.min;

	return max_t(u32, limits->clock_khz.min, div_u64(frame * millihz, 1000000) + 1);
}

/* Takes what it can of @spare, and leaves at least a pixel. */
static void shrinkable(struct timing_entry *entry, u32 typical, u32 *spare)
{
	u32 taken = min(*spare, typical ? typical - 1 : 0);

	*entry = (struct timing_entry){ typical - taken, typical, typical };
	*spare -= taken;
}

/* The datasheets bound only the totals, so the minima add up to one and the maxima to the other. */
static void blanking_ranges(struct timing_entry *front, struct timing_entry *sync,
			    struct timing_entry *back, u32 active, u32 sync_start, u32 sync_end,
			    u32 total, struct pai_range totals)
{
	u32 spare = total - totals.min;

	shrinkable(back, total - sync_end, &spare);
	shrinkable(sync, sync_end - sync_start, &spare);
	shrinkable(front, sync_start - active, &spare);
	back->max = totals.max - sync_end;
}

void pai_timing_ranges(struct display_timing *timing, const struct drm_display_mode *mode,
		       const struct pai_limits *limits)
{
	u32 slowest = slowest_clock_khz(limits, limits->refresh_min_hz * 1000);
	struct videomode typical = {};

	drm_display_mode_to_videomode(mode, &typical);

	*timing = (struct display_timing){
		.pixelclock = { slowest * 1000, mode->clock * 1000, limits->clock_khz.max * 1000 },
		.hactive = { mode->hdisplay, mode->hdisplay, mode->hdisplay },
		.vactive = { mode->vdisplay, mode->vdisplay, mode->vdisplay },
		.flags = typical.flags | DISPLAY_FLAGS_DE_HIGH,
	};
	blanking_ranges(&timing->hfront_porch, &timing->hsync_len, &timing->hback_porch,
			mode->hdisplay, mode->hsync_start, mode->hsync_end, mode->htotal,
			limits->htotal);
	blanking_ranges(&timing->vfront_porch, &timing->vsync_len, &timing->vback_porch,
			mode->vdisplay, mode->vsync_start, mode->vsync_end, mode->vtotal,
			limits->vtotal);
}

/* A mode's members are 16 bits wide; the device tree's are not. */
static bool fits_a_mode(const struct videomode *vm)
{
	return (u64)vm->hactive + vm->hfront_porch + vm->hsync_len + vm->hback_porch <= U16_MAX &&
	       (u64)vm->vactive + vm->vfront_porch + vm->vsync_len + vm->vback_porch <= U16_MAX;
}

static void report_unsound_timing(struct pai_findings *findings)
{
	pai_report(findings,
		   "panel-timing is ignored: it needs hactive, vactive, all porches and sync lengths, and a clock-frequency in Hz for %d-%d frames a second",
		   SOUND_REFRESH_MIN_HZ, SOUND_REFRESH_MAX_HZ);
}

static void report_panel_timing(const struct drm_display_mode *mode, const struct panel_desc *desc,
				struct pai_findings *findings)
{
	const struct pai_limits *limits = &desc->limits;

	if (!desc->num_modes) {
		report_unsound_timing(findings);
		return;
	}

	pai_report(findings,
		   "panel-timing (%ux%u, %d kHz, totals %ux%u) is ignored: %s needs %ux%u, %u-%u kHz, %shtotal %u-%u, vtotal %u-%u, at most %u pixels a frame, at least %u Hz",
		   mode->hdisplay, mode->vdisplay, mode->clock, mode->htotal, mode->vtotal,
		   desc->name, desc->modes->hdisplay, desc->modes->vdisplay,
		   slowest_clock_khz(limits, limits->refresh_min_hz * 1000), limits->clock_khz.max,
		   desc->links == 2 ? "an even " : "", limits->htotal.min, limits->htotal.max,
		   limits->vtotal.min, limits->vtotal.max,
		   limits->frame_max ?: limits->htotal.max * limits->vtotal.max,
		   limits->refresh_min_hz ?: SOUND_REFRESH_MIN_HZ);
}

/* For a desc without modes, any sound timing will do. */
bool pai_modes_use_panel_timing(struct pai_modes *modes, const struct panel_desc *desc,
				struct pai_findings *findings)
{
	struct device_node *panel = findings->dev->of_node;
	struct device_node *node = of_get_child_by_name(panel, "panel-timing");
	struct drm_display_mode mode = {};
	struct display_timing timing;
	struct videomode vm;

	if (!node)
		return false;
	of_node_put(node);

	if (of_get_display_timing(panel, "panel-timing", &timing)) {
		report_unsound_timing(findings);
		return false;
	}

	videomode_from_timing(&timing, &vm);
	if (!(vm.flags & DISPLAY_FLAGS_HSYNC_HIGH))
		vm.flags |= DISPLAY_FLAGS_HSYNC_LOW;
	if (!(vm.flags & DISPLAY_FLAGS_VSYNC_HIGH))
		vm.flags |= DISPLAY_FLAGS_VSYNC_LOW;
	if (!(vm.flags & DISPLAY_FLAGS_DE_LOW))
		vm.flags |= DISPLAY_FLAGS_DE_HIGH;
	drm_display_mode_from_videomode(&vm, &mode);

	if (!fits_a_mode(&vm) ||
	    !(desc->num_modes ? pai_mode_within(&mode, desc) : pai_mode_is_sound(&mode))) {
		report_panel_timing(&mode, desc, findings);
		return false;
	}

	drm_mode_copy(modes->mode, &mode);
	drm_bus_flags_from_videomode(&vm, &modes->bus_flags);
	modes->count = 1;
	modes->source = "panel-timing";

	if (of_find_property(panel, "clock-frequency", NULL))
		pai_report(findings, "clock-frequency is ignored beside panel-timing: remove one");

	return true;
}

/* The fitted mode is the only one: the SoC cannot make the others' clocks. */
void pai_modes_use_clock_frequency(struct pai_modes *modes, const struct panel_desc *desc,
				   struct pai_findings *findings)
{
	struct device_node *panel = findings->dev->of_node;
	u32 clock_hz = 0;

	if (of_property_read_u32(panel, "clock-frequency", &clock_hz) == -EINVAL)
		return;

	if (!pai_mode_fit(modes->mode, clock_hz, desc)) {
		pai_report(findings,
			   "clock-frequency = <%u> is ignored: %s needs %u000-%u000 Hz for %d frames a second",
			   clock_hz, desc->name, slowest_clock_khz(&desc->limits, FIT_MIN_MILLIHZ),
			   desc->limits.clock_khz.max, PAI_REFRESH_HZ);
		return;
	}

	modes->count = 1;
	modes->source = "clock-frequency";
}

void pai_modes_of_model(struct pai_modes *modes, const struct panel_desc *desc,
			struct pai_findings *findings)
{
	for (modes->count = 0; modes->count < desc->num_modes; modes->count++)
		drm_mode_copy(&modes->mode[modes->count], &desc->modes[modes->count]);
	modes->source = "datasheet";

	if (!pai_modes_use_panel_timing(modes, desc, findings))
		pai_modes_use_clock_frequency(modes, desc, findings);
}
