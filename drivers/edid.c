// SPDX-License-Identifier: GPL-2.0
/* Judging an EDID's base block, and taking a fixed panel's modes from it. */

#include <linux/string.h>

#include <drm/drm_connector.h>

#include "edid.h"
#include "modes.h"

/* The largest laptops are 44 cm wide. */
#define LAPTOP_MAX_WIDTH_CM	45
/* An EDID gives the size twice; rounding explains this much between the two. */
#define SIZE_TOLERANCE_MM	20

static u8 byte_sum(const struct edid *edid)
{
	const u8 *bytes = (const u8 *)edid;
	unsigned int i;
	u8 sum = 0;

	for (i = 0; i < EDID_LENGTH; i++)
		sum += bytes[i];

	return sum;
}

/* Why the block is no EDID, or NULL. The kernel's own check would log a hex dump. */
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

	/* The size alone may be junk; a monitor also lists modes that it scales. */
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

const struct detailed_timing *pai_edid_first_timing(const struct edid *edid)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(edid->detailed_timings); i++)
		if (edid->detailed_timings[i].pixel_clock)
			return &edid->detailed_timings[i];

	return NULL;
}

/*
 * Hands the kernel's parser an EDID that holds this timing alone, so that it
 * adds no standard, established or inferred mode, and applies no monitor's quirk.
 */
static bool parse_timing(const struct edid *edid, const struct detailed_timing *timing,
			 struct drm_connector *connector, struct drm_display_mode *mode)
{
	struct edid alone = { .version = 1, .revision = 3, .input = DRM_EDID_INPUT_DIGITAL };
	struct detailed_pixel_timing *pixels = &alone.detailed_timings[0].data.pixel_data;
	struct drm_display_mode *parsed;

	memcpy(alone.header, edid->header, sizeof(alone.header));
	alone.detailed_timings[0] = *timing;

	/* The parser drops a timing for a stereo bit or an empty sync; a panel ignores both. */
	pixels->misc &= ~DRM_EDID_PT_STEREO;
	if (!pixels->hsync_pulse_width_lo && !(pixels->hsync_vsync_offset_pulse_width_hi & 0x30))
		pixels->hsync_pulse_width_lo = 1;
	if (!(pixels->vsync_offset_pulse_width_lo & 0x0f) &&
	    !(pixels->hsync_vsync_offset_pulse_width_hi & 0x03))
		pixels->vsync_offset_pulse_width_lo |= 1;
	alone.checksum -= byte_sum(&alone);

	if (!drm_add_edid_modes(connector, &alone))
		return false;

	parsed = list_last_entry(&connector->probed_modes, struct drm_display_mode, head);
	drm_mode_copy(mode, parsed);
	list_del(&parsed->head);
	drm_mode_destroy(connector->dev, parsed);
	return true;
}

/*
 * Where a sync overruns the blanking, old kernels grow the total and new ones
 * leave no back porch. The panel follows DE alone: keep its total, trim the sync.
 */
static void fit_sync(u16 *sync_start, u16 *sync_end, u16 *total, u16 true_total)
{
	*total = true_total;
	*sync_end = min_t(u16, *sync_end, true_total - 1);
	*sync_start = min_t(u16, *sync_start, *sync_end - 1);
}

static bool timing_to_mode(const struct edid *edid, const struct detailed_timing *timing,
			   struct drm_connector *connector, struct drm_display_mode *mode)
{
	const struct detailed_pixel_timing *pixels = &timing->data.pixel_data;

	if (!timing->pixel_clock || !parse_timing(edid, timing, connector, mode))
		return false;

	/* The parser rounds a clock that is near a television's. */
	mode->clock = le16_to_cpu(timing->pixel_clock) * 10;
	fit_sync(&mode->hsync_start, &mode->hsync_end, &mode->htotal,
		 mode->hdisplay + (pixels->hactive_hblank_hi & 0xf) * 256 + pixels->hblank_lo);
	fit_sync(&mode->vsync_start, &mode->vsync_end, &mode->vtotal,
		 mode->vdisplay + (pixels->vactive_vblank_hi & 0xf) * 256 + pixels->vblank_lo);

	return pai_mode_is_sound(mode);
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

/* Gives no mode if the first timing is junk: only that one tells the native size. */
void pai_edid_modes(const struct edid *edid, struct drm_connector *connector,
		    struct pai_modes *modes)
{
	const struct detailed_timing *end = edid->detailed_timings + PAI_MAX_MODES;
	const struct detailed_timing *timing = pai_edid_first_timing(edid);
	struct drm_display_mode mode = {};

	modes->count = 0;
	modes->source = "EDID";

	for (; timing && timing < end; timing++) {
		if (timing_to_mode(edid, timing, connector, &mode) &&
		    is_new_native_mode(modes, &mode)) {
			settle_size(edid, &mode);
			drm_mode_copy(&modes->mode[modes->count++], &mode);
		}
		if (!modes->count)
			return;
	}
}
