// SPDX-License-Identifier: GPL-2.0
/* Judging an EDID's base block, and taking a fixed panel's modes from it. */

#include <linux/string.h>

#include "edid/edid.h"
#include "model/modes.h"

/* The largest laptops are 44 cm wide. */
#define LAPTOP_MAX_WIDTH_CM	45
/* An EDID gives the size twice; rounding explains this much between the two. */
#define SIZE_TOLERANCE_MM	20
/* A timing with fewer pixels or lines than this is junk. */
#define ACTIVE_MIN		64

static u8 byte_sum(const struct edid *edid)
{
	const u8 *bytes = (const u8 *)edid;
	unsigned int i;
	u8 sum = 0;

	for (i = 0; i < EDID_LENGTH; i++)
		sum += bytes[i];

	return sum;
}

/* Returns why the block is no EDID, or NULL. The kernel's own check would log a hex dump. */
const char *pai_edid_fault(const struct edid *edid)
{
	if (!memchr_inv(edid, 0xff, EDID_LENGTH) || !memchr_inv(edid, 0, EDID_LENGTH))
		return "the EEPROM is blank";
	if (drm_edid_header_is_valid(edid) != sizeof(edid->header))
		return "the EEPROM holds no EDID header";
	if (byte_sum(edid))
		return "the EDID has a bad checksum";
	if (edid->version != 1)
		return "the EDID is not version 1";

	return NULL;
}

enum pai_edid_kind pai_edid_kind(const struct edid *edid)
{
	u8 interface = edid->input & DRM_EDID_DIGITAL_TYPE_MASK;

	if (!(edid->input & DRM_EDID_INPUT_DIGITAL))
		return PAI_EDID_MONITOR;

	/* Only EDID 1.4 names the interface, and it has no code for LVDS. */
	if (edid->revision >= 4 && interface == DRM_EDID_DIGITAL_TYPE_DP)
		return PAI_EDID_DISPLAYPORT;
	if (edid->revision >= 4 && interface != DRM_EDID_DIGITAL_TYPE_UNDEF)
		return PAI_EDID_MONITOR;

	/* A panel's EDID may have a wrong size, so a monitor must also list further modes. */
	if (edid->width_cm > LAPTOP_MAX_WIDTH_CM &&
	    (edid->extensions || edid->established_timings.t1))
		return PAI_EDID_MONITOR;

	return PAI_EDID_LVDS;
}

/* Makes the base block a whole EDID, so that no parser looks for blocks that were not read. */
void pai_edid_drop_extensions(struct edid *edid)
{
	edid->extensions = 0;
	edid->checksum -= byte_sum(edid);
}

static unsigned int timing_width(const struct detailed_timing *timing)
{
	const struct detailed_pixel_timing *bytes = &timing->data.pixel_data;

	return (bytes->hactive_hblank_hi >> 4) * 256 + bytes->hactive_lo;
}

static unsigned int timing_height(const struct detailed_timing *timing)
{
	const struct detailed_pixel_timing *bytes = &timing->data.pixel_data;

	return (bytes->vactive_vblank_hi >> 4) * 256 + bytes->vactive_lo;
}

static const struct detailed_timing *first_timing(const struct edid *edid)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(edid->detailed_timings); i++)
		if (edid->detailed_timings[i].pixel_clock)
			return &edid->detailed_timings[i];

	return NULL;
}

/* Gives the size of the first timing in pixels, or 0x0 if there is none. */
void pai_edid_native_size(const struct edid *edid, unsigned int *width, unsigned int *height)
{
	const struct detailed_timing *timing = first_timing(edid);

	*width = timing ? timing_width(timing) : 0;
	*height = timing ? timing_height(timing) : 0;
}

/* Real panels that follow DE alone may give a sync that is empty, or overruns the blanking. */
static void place_sync_within(u16 *sync_start, u16 *sync_end, u16 active, u16 total,
			      unsigned int front, unsigned int sync)
{
	*sync_end = min_t(u16, active + front + (sync ?: 1), total - 1);
	*sync_start = min_t(u16, active + front, *sync_end - 1);
}

/*
 * The kernel's parser will not do here. It needs a connector, adds modes that a fixed
 * panel cannot show, and corrects a sync that overruns the blanking differently in
 * different kernels.
 */
static bool decode_timing(const struct detailed_timing *timing, struct drm_display_mode *mode)
{
	const struct detailed_pixel_timing *bytes = &timing->data.pixel_data;
	u8 sync_high = bytes->hsync_vsync_offset_pulse_width_hi;
	u8 vsync_low = bytes->vsync_offset_pulse_width_lo;

	mode->clock = le16_to_cpu(timing->pixel_clock) * 10;
	mode->hdisplay = timing_width(timing);
	mode->vdisplay = timing_height(timing);
	mode->htotal = mode->hdisplay + (bytes->hactive_hblank_hi & 15) * 256 + bytes->hblank_lo;
	mode->vtotal = mode->vdisplay + (bytes->vactive_vblank_hi & 15) * 256 + bytes->vblank_lo;
	mode->width_mm = (bytes->width_height_mm_hi >> 4) * 256 + bytes->width_mm_lo;
	mode->height_mm = (bytes->width_height_mm_hi & 15) * 256 + bytes->height_mm_lo;

	place_sync_within(&mode->hsync_start, &mode->hsync_end, mode->hdisplay, mode->htotal,
			  (sync_high >> 6) * 256 + bytes->hsync_offset_lo,
			  (sync_high >> 4 & 3) * 256 + bytes->hsync_pulse_width_lo);
	place_sync_within(&mode->vsync_start, &mode->vsync_end, mode->vdisplay, mode->vtotal,
			  (sync_high >> 2 & 3) * 16 + (vsync_low >> 4),
			  (sync_high & 3) * 16 + (vsync_low & 15));

	mode->flags = bytes->misc & DRM_EDID_PT_HSYNC_POSITIVE ? DRM_MODE_FLAG_PHSYNC :
								 DRM_MODE_FLAG_NHSYNC;
	mode->flags |= bytes->misc & DRM_EDID_PT_VSYNC_POSITIVE ? DRM_MODE_FLAG_PVSYNC :
								  DRM_MODE_FLAG_NVSYNC;

	return mode->hdisplay >= ACTIVE_MIN && mode->vdisplay >= ACTIVE_MIN &&
	       !(bytes->misc & DRM_EDID_PT_INTERLACED) && pai_mode_is_sound(mode);
}

static bool is_new_native_mode(const struct pai_modes *modes, const struct drm_display_mode *mode)
{
	unsigned int i;

	for (i = 0; i < modes->count; i++) {
		const struct drm_display_mode *known = &modes->mode[i];

		if (mode->hdisplay != known->hdisplay || mode->vdisplay != known->vdisplay)
			return false;
		if (mode->clock == known->clock && mode->htotal == known->htotal &&
		    mode->vtotal == known->vtotal)
			return false;
	}

	return true;
}

/* The timing's millimetres are finer than the header's centimetres, but more often junk. */
static void settle_size(const struct edid *edid, struct drm_display_mode *mode)
{
	int width_mm = edid->width_cm * 10, height_mm = edid->height_cm * 10;

	if (width_mm && height_mm && (abs(mode->width_mm - width_mm) > SIZE_TOLERANCE_MM ||
				      abs(mode->height_mm - height_mm) > SIZE_TOLERANCE_MM)) {
		mode->width_mm = width_mm;
		mode->height_mm = height_mm;
	}
}

/* Gives no mode at all if the first timing is junk, since no other tells the native size. */
void pai_edid_modes(const struct edid *edid, unsigned int links, struct pai_modes *modes)
{
	const struct detailed_timing *end = edid->detailed_timings + PAI_MAX_MODES;
	const struct detailed_timing *timing = first_timing(edid);
	struct drm_display_mode mode = {};

	modes->count = 0;
	modes->source = "EDID";

	for (; timing && timing < end; timing++) {
		if (decode_timing(timing, &mode) && is_new_native_mode(modes, &mode)) {
			settle_size(edid, &mode);
			pai_mode_cap_back_porch(&mode, links);
			drm_mode_copy(&modes->mode[modes->count++], &mode);
		}
		if (!modes->count)
			return;
	}
}
