// SPDX-License-Identifier: GPL-2.0
/* Which panel an EDID belongs to. Makers reuse IDs, so the text and the size decide. */

#include <linux/ctype.h>
#include <linux/string.h>

#include "edid/edid.h"
#include "edid/identify.h"
#include "model/models.h"

#define TEXT_LENGTH		13
/* Dell's text is 5 characters of its own, a byte over 0x7f, and the abbreviated part number. */
#define DELL_PREFIX_LENGTH	6
#define WIDTH_TOLERANCE_MM	15

static u32 panel_id(const struct edid *edid)
{
	return (u32)edid->mfg_id[0] << 24 | edid->mfg_id[1] << 16 | EDID_PRODUCT_ID(edid);
}

/* Innolux leaves the tag of its part number's descriptor at zero. */
static bool holds_text(const struct detailed_timing *descriptor)
{
	u8 tag = descriptor->data.other_data.type;

	return !descriptor->pixel_clock &&
	       (tag == EDID_DETAIL_MONITOR_STRING || tag == EDID_DETAIL_MONITOR_NAME || !tag);
}

/* Copies printable ASCII only, so the result is safe to log. */
static void copy_text(char text[TEXT_LENGTH + 1], const u8 *raw)
{
	const u8 *end = raw + TEXT_LENGTH;
	char *next = text;

	if (!isascii(raw[DELL_PREFIX_LENGTH - 1]))
		raw += DELL_PREFIX_LENGTH;

	while (raw < end && isascii(*raw) && isprint(*raw))
		*next++ = *raw++;
	while (next > text && next[-1] == ' ')
		next--;
	*next = '\0';
}

/* Finds the longest text with a digit in it, since a maker's name has none. It may be empty. */
static void part_number(const struct edid *edid, char part[TEXT_LENGTH + 1])
{
	char text[TEXT_LENGTH + 1];
	unsigned int i;

	part[0] = '\0';

	for (i = 0; i < ARRAY_SIZE(edid->detailed_timings); i++) {
		const struct detailed_timing *descriptor = &edid->detailed_timings[i];

		if (!holds_text(descriptor))
			continue;

		copy_text(text, descriptor->data.other_data.data.str.str);
		if (strpbrk(text, "0123456789") && strlen(text) > strlen(part))
			strscpy(part, text, sizeof(text));
	}
}

/* Tells whether leaving characters out of @full can give @abbreviation, which may be empty. */
static bool abbreviates(const char *abbreviation, const char *full)
{
	for (; *full; full++)
		if (*abbreviation == *full)
			abbreviation++;

	return !*abbreviation;
}

static bool has_size_of(const struct edid *edid, const struct panel_desc *desc)
{
	unsigned int width, height;

	pai_edid_native_size(edid, &width, &height);

	return width == desc->modes->hdisplay && height == desc->modes->vdisplay &&
	       (!edid->width_cm ||
		abs(edid->width_cm * 10 - (int)desc->width_mm) <= WIDTH_TOLERANCE_MM);
}

/* Returns the model's entry in the table, or NULL. */
const struct of_device_id *pai_edid_identify(const struct edid *edid)
{
	const struct of_device_id *id;
	char part[TEXT_LENGTH + 1];

	part_number(edid, part);

	pai_for_each_model(id) {
		const struct panel_desc *desc = id->data;
		const char *full = desc->edid_text ?: desc->name;

		if (!has_size_of(edid, desc))
			continue;
		if (!strcmp(part, full))
			return id;
		if (panel_id(edid) == desc->edid_id && abbreviates(part, full))
			return id;
	}

	return NULL;
}

void pai_edid_label(const struct edid *edid, char label[PAI_EDID_LABEL_SIZE])
{
	char part[TEXT_LENGTH + 1], maker[4];
	unsigned int width, height;
	u16 product;

	pai_edid_native_size(edid, &width, &height);
	part_number(edid, part);
	drm_edid_decode_panel_id(panel_id(edid), maker, &product);
	scnprintf(label, PAI_EDID_LABEL_SIZE, "%s%04X \"%s\", %ux%u", maker, product, part,
		  width, height);
}
