// SPDX-License-Identifier: GPL-2.0
/* The datasheets, typed apart from the driver's table so that a slip in either shows. */

#include "../../../../kunit/datasheet-edids.h"
#include "sheets.h"

#define ON(wire)	{ WIRE_##wire, true }
#define OFF(wire)	{ WIRE_##wire, false }

#define JEIDA_18	.bpc = 6, .bus_format = MEDIA_BUS_FMT_RGB666_1X7X3_SPWG

#define B156X_SEQUENCE						\
	.rise_ms = { [WIRE_VDD] = 10, [WIRE_VLED] = 10 },	\
	.fall_ms = { [WIRE_VDD] = 10 },				\
	.rules = {						\
		{ "T2", ON(VDD), ON(VIDEO), 0, 50 },		\
		{ "T8", ON(VLED), ON(PWM), 10 },		\
		{ "T9", ON(PWM), ON(LED_EN), 10 },		\
		{ "T3", ON(VIDEO), ON(LED_EN), 200 },		\
		{ "T10", OFF(LED_EN), OFF(PWM), 10 },		\
		{ "T11", OFF(PWM), OFF(VLED), 10 },		\
		{ "T4", OFF(LED_EN), OFF(VIDEO), 200 },		\
		{ "T5", OFF(VIDEO), OFF(VDD), 0, 50 },		\
		{ "T7", OFF(VDD), ON(VDD), 500 },		\
	},							\
	.floor_ms = { 210, 200, 400 }

static const struct sheet sheets[] = {
	{
		.compatible = "auo,b156rw01-v0",
		.width_mm = 344, .height_mm = 194, .rgb_stripe = true,
		JEIDA_18,
		.rise_ms = { [WIRE_VDD] = 10 },
		.fall_ms = { [WIRE_VDD] = 10 },
		.rules = {
			{ "T2", ON(VDD), ON(VIDEO), 0, 50 },
			{ "LED-T1", ON(VLED), ON(PWM), 10 },
			{ "LED-T2", ON(PWM), ON(LED_EN), 10 },
			{ "T5", ON(VIDEO), ON(LED_EN), 200 },
			{ "LED-T4", OFF(LED_EN), OFF(PWM), 0 },
			{ "LED-T5", OFF(PWM), OFF(VLED), 10 },
			{ "T6", OFF(LED_EN), OFF(VIDEO), 200 },
			{ "T3", OFF(VIDEO), OFF(VDD), 0, 50 },
			{ "T4", OFF(VDD), ON(VDD), 400 },
		},
		.startup = "LED-T3",
		.floor_ms = { 210, 200, 400 },
		.modes = { { 110500, { 1600, 64, 42, 312 }, { 900, 3, 3, 6 } } },
	}, {
		.compatible = "auo,b156rw01-v1",
		.width_mm = 344, .height_mm = 194, .rgb_stripe = true,
		JEIDA_18,
		.rise_ms = { [WIRE_VDD] = 10, [WIRE_VLED] = 10 },
		.fall_ms = { [WIRE_VDD] = 10, [WIRE_VLED] = 10 },
		.rules = {
			{ "T2", ON(VDD), ON(VIDEO), 0, 50 },
			{ "T3", ON(VIDEO), ON(VLED), 200 },
			{ "T5", ON(VLED), ON(PWM), 10 },
			{ "T6", ON(PWM), ON(LED_EN), 10 },
			{ "T7", OFF(LED_EN), OFF(PWM), 0 },
			{ "T8", OFF(PWM), OFF(VLED), 10 },
			{ "T10", OFF(VLED), OFF(VIDEO), 200 },
			{ "T11", OFF(VIDEO), OFF(VDD), 0.5, 50 },
			{ "T13", OFF(VDD), ON(VDD), 400 },
			/* These follow from T3 and T10, and remain when VLED is hard-wired. */
			{ "(T3)", ON(VIDEO), ON(LED_EN), 200 },
			{ "(T10)", OFF(LED_EN), OFF(VIDEO), 200 },
		},
		.floor_ms = { 240, 220, 450 },
		.edid = EDID_B156RW01_V1,
		.modes = { { 106000, { 1600, 64, 42, 224 }, { 900, 3, 3, 6 } },
			   /* Its EDID's back porch of 618 would overflow a bridge. */
			   { 106000, { 1600, 172, 42, 510 }, { 900, 3, 3, 6 } } },
	}, {
		.compatible = "auo,b156xw02-v7",
		.width_mm = 344, .height_mm = 194, .rgb_stripe = true,
		JEIDA_18,
		B156X_SEQUENCE,
		.edid = EDID_B156XW02_V7,
		.modes = { { 71800, { 1366, 48, 32, 80 }, { 768, 3, 6, 7 } } },
	}, {
		.compatible = "auo,b156xtn03-2",
		.width_mm = 344, .height_mm = 194, .rgb_stripe = true,
		JEIDA_18,
		B156X_SEQUENCE,
		.edid = EDID_B156XTN03_2,
		.modes = { { 76300, { 1366, 8, 10, 174 }, { 768, 3, 1, 44 } },
			   { 50870, { 1366, 8, 10, 174 }, { 768, 3, 1, 44 } } },
	}, {
		.compatible = "innolux,bt156gw01-v6",
		.width_mm = 344, .height_mm = 194,
		JEIDA_18,
		.rise_ms = { [WIRE_VDD] = 10 },
		.fall_ms = { [WIRE_VDD] = 10 },
		.rules = {
			{ "T2", ON(VDD), ON(VIDEO), 0, 50 },
			{ "T3", ON(VIDEO), ON(LED_EN), 200 },
			{ "T4", OFF(LED_EN), OFF(VIDEO), 200 },
			{ "T5", OFF(VIDEO), OFF(VDD), 0, 50 },
			{ "T7", OFF(VDD), ON(VDD), 400 },
		},
		.floor_ms = { 210, 200, 400 },
		.edid = EDID_BT156GW01_V6,
		.modes = { { 71100, { 1366, 31, 21, 75 }, { 768, 3, 4, 18 } } },
	}, {
		/* The strictest of the above, under B156RW01 V1's symbols. */
		.compatible = "lvds-edid-panel",
		JEIDA_18,
		.rise_ms = { [WIRE_VDD] = 10, [WIRE_VLED] = 10 },
		.fall_ms = { [WIRE_VDD] = 10, [WIRE_VLED] = 10 },
		.rules = {
			{ "T2", ON(VDD), ON(VIDEO), 0, 50 },
			{ "T3", ON(VIDEO), ON(VLED), 200 },
			{ "T5", ON(VLED), ON(PWM), 10 },
			{ "T6", ON(PWM), ON(LED_EN), 10 },
			{ "T7", OFF(LED_EN), OFF(PWM), 10 },
			{ "T8", OFF(PWM), OFF(VLED), 10 },
			{ "T10", OFF(VLED), OFF(VIDEO), 200 },
			{ "T11", OFF(VIDEO), OFF(VDD), 0.5, 50 },
			{ "T13", OFF(VDD), ON(VDD), 500 },
			{ "(T3)", ON(VIDEO), ON(LED_EN), 200 },
			{ "(T10)", OFF(LED_EN), OFF(VIDEO), 200 },
		},
		.startup = "LED-T3",
		.floor_ms = { 240, 230, 460 },
	},
};

const struct sheet *sheet;

const struct sheet *find_sheet(const char *compatible)
{
	size_t i;

	for (i = 0; i < COUNT(sheets); i++)
		if (!strcmp(sheets[i].compatible, compatible))
			return &sheets[i];

	fail("sheets.c has no datasheet for %s", compatible);
}
