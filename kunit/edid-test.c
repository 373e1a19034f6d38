// SPDX-License-Identifier: GPL-2.0
/* Each kind of fault that real EDIDs have, made in a datasheet's EDID. */

#include "compat.h"
#include "datasheet-edids.h"
#include "edid/edid.h"
#include "edid/identify.h"
#include "fakes.h"
#include "model/modes.h"

/* Offsets in the base block. */
#define PRODUCT		10
#define VERSION		18
#define INPUT		20
#define WIDTH_CM	21
#define FEATURES	24
#define ESTABLISHED	35
#define FIRST		54
#define SECOND		72
#define TEXT		113
#define EXTENSIONS	126

struct patch {
	unsigned int offset, length;
	const char *bytes;
};

#define PATCH(offset, bytes) { offset, sizeof("" bytes) - 1, "" bytes }

static struct edid *patched(struct kunit *test, const char *hex, const struct patch *patch)
{
	u8 *bytes = kunit_kzalloc(test, EDID_LENGTH, GFP_KERNEL);
	unsigned int i;

	KUNIT_ASSERT_NOT_NULL(test, bytes);
	KUNIT_ASSERT_EQ(test, hex2bin(bytes, hex, EDID_LENGTH), 0);
	if (!patch->length)
		return (struct edid *)bytes;

	memcpy(bytes + patch->offset, patch->bytes, patch->length);
	bytes[EDID_LENGTH - 1] = 0;
	for (i = 0; i < EDID_LENGTH - 1; i++)
		bytes[EDID_LENGTH - 1] -= bytes[i];

	return (struct edid *)bytes;
}

/* B156XTN03.2 has two timings. Whatever else happens, the first stays 76.3 MHz, 1558x816. */
static const struct oddity {
	const char *name;
	struct patch patch;
	unsigned int modes;
} oddities[] = {
	{ "none", {}, 2 },
	{ "hsync overruns the blanking", PATCH(FIRST + 8, "\x80\x80"), 2 },
	{ "vsync overruns the blanking", PATCH(FIRST + 10, "\xff\x0f"), 2 },
	{ "front porch overruns the blanking", PATCH(FIRST + 8, "\xff"), 2 },
	{ "zero porches", PATCH(FIRST + 8, "\x00\xc0\x01"), 2 },
	{ "zero syncs", PATCH(FIRST + 9, "\x00\x30"), 2 },
	{ "stereo bit", PATCH(FIRST + 17, "\x38"), 2 },
	{ "junk size in the timing", PATCH(FIRST + 12, "\x10\x09\x00"), 2 },
	{ "no preferred bit", PATCH(FEATURES, "\x00"), 2 },
	{ "standard timings", PATCH(ESTABLISHED, "\xff\xff\x80\x81\x80\x81\xc0"), 2 },
	{ "second timing repeats the first", PATCH(SECOND, "\xce\x1d"), 1 },
	{ "second timing is faster", PATCH(SECOND, "\x00\x25"), 2 },
	{ "second timing has another size", PATCH(SECOND + 2, "\x00"), 1 },
	{ "second timing is junk", PATCH(SECOND, "\x01\x00"), 1 },
	{ "first timing has no size", PATCH(FIRST + 2, "\x00\x00\x00"), 0 },
	{ "first timing has no blanking", PATCH(FIRST + 3, "\x00"), 0 },
	{ "first timing is huge", PATCH(FIRST + 2, "\xff\xff\xff\xff\xff\xff"), 0 },
	{ "first timing is interlaced", PATCH(FIRST + 17, "\x98"), 0 },
};

NAMED_CASES(oddities);

static void modes_survive(struct kunit *test)
{
	const struct oddity *oddity = test->param_value;
	struct edid *edid = patched(test, EDID_B156XTN03_2, &oddity->patch);
	struct pai_modes *modes = kunit_kzalloc(test, sizeof(*modes), GFP_KERNEL);
	const struct drm_display_mode *mode = modes->mode;

	pai_edid_modes(edid, 1, modes);
	KUNIT_ASSERT_EQ(test, modes->count, oddity->modes);
	if (!modes->count)
		return;

	KUNIT_EXPECT_EQ(test, mode->clock, 76300);
	KUNIT_EXPECT_TRUE(test, mode->hdisplay == 1366 && mode->htotal == 1558);
	KUNIT_EXPECT_TRUE(test, mode->vdisplay == 768 && mode->vtotal == 816);
	KUNIT_EXPECT_TRUE(test, mode->hsync_start < mode->hsync_end && mode->hsync_end < 1558);
	KUNIT_EXPECT_TRUE(test, mode->vsync_start < mode->vsync_end && mode->vsync_end < 816);
	KUNIT_EXPECT_TRUE(test, mode->width_mm >= 340 && mode->width_mm <= 344);
}

/* Each field has its own value, and uses its high bits. */
static void every_bit_of_a_timing_is_decoded(struct kunit *test)
{
	struct patch timing = PATCH(FIRST, "\x10\x27\x56\x90\x52\x00\x40\x31\x11\x22\x34\x59"
				    "\x58\xc1\x10\x00\x00\x1c");
	struct pai_modes *modes = kunit_kzalloc(test, sizeof(*modes), GFP_KERNEL);
	struct drm_display_mode wanted = {
		DRM_MODE("", 0, 100000, 1366, 1366 + 0x111, 1366 + 0x233, 1366 + 0x290, 0, 768,
			 768 + 0x23, 768 + 0x37, 768 + 0x140, 0,
			 DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_PVSYNC)
	};

	pai_edid_modes(patched(test, EDID_B156XW02_V7, &timing), 1, modes);
	KUNIT_EXPECT_TRUE(test, drm_mode_equal(modes->mode, &wanted));
	KUNIT_EXPECT_TRUE(test, modes->mode->width_mm == 344 && modes->mode->height_mm == 193);
}

static const struct unit {
	const char *name, *hex;
	struct patch patch;
	const char *compatible;
} units[] = {
	{ "B156RW01 V1 by its text", EDID_B156RW01_V1, {}, "auo,b156rw01-v1" },
	{ "B156XW02 V7", EDID_B156XW02_V7, {}, "auo,b156xw02-v7" },
	{ "B156XTN03.2 without text", EDID_B156XTN03_2, {}, "auo,b156xtn03-2" },
	{ "BT156GW01 in an untagged descriptor", EDID_BT156GW01_V6, {}, "innolux,bt156gw01-v6" },
	{ "Dell's abbreviation", EDID_B156XW02_V7, PATCH(TEXT, "AB1CD\200B156XW2"),
	  "auo,b156xw02-v7" },
	{ "same ID, other text", EDID_B156XW02_V7, PATCH(TEXT + 7, "3"), "" },
	{ "same ID, other resolution", EDID_B156XW02_V7, PATCH(FIRST + 2, "\x00"), "" },
	{ "same ID, other width", EDID_B156XTN03_2, PATCH(WIDTH_CM, "\x1f"), "" },
	{ "other ID, no text", EDID_B156XTN03_2, PATCH(PRODUCT, "\x01"), "" },
};

NAMED_CASES(units);

static void model_is_identified(struct kunit *test)
{
	const struct unit *unit = test->param_value;
	const struct of_device_id *id = pai_edid_identify(patched(test, unit->hex, &unit->patch));

	KUNIT_EXPECT_STREQ(test, id ? id->compatible : "", unit->compatible);
}

static struct edid *b156xw02(struct kunit *test, struct patch patch)
{
	return patched(test, EDID_B156XW02_V7, &patch);
}

#define B156XW02(offset, bytes) b156xw02(test, (struct patch)PATCH(offset, bytes))

static void label_holds_no_control_character(struct kunit *test)
{
	char label[PAI_EDID_LABEL_SIZE];

	pai_edid_label(B156XW02(TEXT + 6, "\033[2J"), label);
	KUNIT_EXPECT_STREQ(test, (char *)label, "AUO27EC \"B156XW\", 1366x768");
}

static void faults_are_told_apart(struct kunit *test)
{
	struct edid *edid = B156XW02(EXTENSIONS, "\xff");

	pai_edid_drop_extensions(edid);
	KUNIT_EXPECT_EQ(test, edid->extensions, 0);
	KUNIT_EXPECT_NULL(test, pai_edid_fault(edid));

	edid->checksum++;
	KUNIT_EXPECT_NOT_NULL(test, strstr(pai_edid_fault(edid) ?: "", "checksum"));
	memset(edid, 0xff, sizeof(*edid));
	KUNIT_EXPECT_NOT_NULL(test, strstr(pai_edid_fault(edid) ?: "", "blank"));
	KUNIT_EXPECT_NOT_NULL(test, strstr(pai_edid_fault(B156XW02(0, "\x55")) ?: "", "header"));
	KUNIT_EXPECT_NOT_NULL(test,
			      strstr(pai_edid_fault(B156XW02(VERSION, "\x02")) ?: "", "version"));
}

static void only_edid_1_4_declares_displayport(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, pai_edid_kind(B156XW02(INPUT, "\x95")), PAI_EDID_DISPLAYPORT);
	KUNIT_EXPECT_EQ(test, pai_edid_kind(B156XW02(VERSION, "\x01\x03\x95")), PAI_EDID_LVDS);
}

static struct kunit_case edid_cases[] = {
	KUNIT_CASE_PARAM(modes_survive, oddities_gen_params),
	KUNIT_CASE(every_bit_of_a_timing_is_decoded),
	KUNIT_CASE_PARAM(model_is_identified, units_gen_params),
	KUNIT_CASE(label_holds_no_control_character),
	KUNIT_CASE(faults_are_told_apart),
	KUNIT_CASE(only_edid_1_4_declares_displayport),
	{ }
};

static struct kunit_suite edid_suite = { .name = "pai_edid", .test_cases = edid_cases };

kunit_test_suite(edid_suite);
