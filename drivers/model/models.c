// SPDX-License-Identifier: GPL-2.0
/* The model table. Comments give each datasheet's own symbol for a delay. */

#include <linux/media-bus-format.h>
#include <linux/minmax.h>
#include <linux/module.h>

#include <drm/drm_connector.h>
#include <drm/drm_edid.h>

#include "model/models.h"

#define MODE(khz, h, hfront, hsync, hback, v, vfront, vsync, vback) {		\
	.clock = (khz),								\
	.hdisplay = (h),							\
	.hsync_start = (h) + (hfront),						\
	.hsync_end = (h) + (hfront) + (hsync),					\
	.htotal = (h) + (hfront) + (hsync) + (hback),				\
	.vdisplay = (v),							\
	.vsync_start = (v) + (vfront),						\
	.vsync_end = (v) + (vfront) + (vsync),					\
	.vtotal = (v) + (vfront) + (vsync) + (vback),				\
	.flags = DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC,			\
}

#define MODES(...)								\
	.modes = (const struct drm_display_mode[]){ __VA_ARGS__ },		\
	.num_modes = sizeof((struct drm_display_mode[]){ __VA_ARGS__ }) /	\
		     sizeof(struct drm_display_mode)

#define JEIDA_18_15_6_INCH							\
	.bpc = 6,								\
	.bus_format = MEDIA_BUS_FMT_RGB666_1X7X3_SPWG,				\
	.bus_flags = DRM_BUS_FLAG_DE_HIGH,					\
	.width_mm = 344,							\
	.height_mm = 194

#define B156RW01_LIMITS {							\
	.clock_khz = { 0, 144000 },						\
	.htotal = { 1660, 4094 },						\
	.vtotal = { 908, 2047 },						\
	.refresh_min_hz = 50,							\
}

/* These two datasheets bound the totals only by htotal * vtotal * 60 Hz < 80 MHz. */
#define B156X_FRAME_MAX (80000000 / PAI_REFRESH_HZ)
#define B156X_LIMITS(htotal_min, vtotal_min) {					\
	.clock_khz = { 65000, 80000 },						\
	.htotal = { (htotal_min), B156X_FRAME_MAX / (vtotal_min) },		\
	.vtotal = { (vtotal_min), B156X_FRAME_MAX / (htotal_min) },		\
	.frame_max = B156X_FRAME_MAX,						\
}

#define B156X_DELAYS {								\
	[PAI_VDD_FALL]			=  10000,	/* T6 */		\
	[PAI_VDD_OFF_TIME]		= 500000,	/* T7 */		\
	[PAI_VDD_RISE]			=  10000,	/* T1 */		\
	[PAI_VLED_RISE]			=  10000,	/* T12 */		\
	[PAI_VLED_TO_PWM]		=  10000,	/* T8 */		\
	[PAI_PWM_TO_LED]		=  10000,	/* T9 */		\
	[PAI_VIDEO_TO_LED]		= 200000,	/* T3 */		\
	[PAI_LED_OFF_TO_PWM_OFF]	=  10000,	/* T10 */		\
	[PAI_PWM_OFF_TO_VLED_OFF]	=  10000,	/* T11 */		\
	[PAI_LED_OFF_TO_VIDEO_OFF]	= 200000,	/* T4 */		\
}

/* Sorted by compatible. */
const struct of_device_id pai_of_match[] = {
	{ .compatible = "auo,b156rw01-v0", .data = &(const struct panel_desc){
		.name = "B156RW01 V0",
		MODES(MODE(110500, 1600, 64, 42, 312, 900, 3, 3, 6)),
		.limits = B156RW01_LIMITS,
		.links = 2,
		JEIDA_18_15_6_INCH,
		.delay_us = {
			[PAI_VDD_FALL]			=  10000,	/* T7 */
			[PAI_VDD_OFF_TIME]		= 400000,	/* T4 */
			[PAI_VDD_RISE]			=  10000,	/* T1 */
			[PAI_VLED_TO_PWM]		=  10000,	/* LED T1 */
			[PAI_PWM_TO_LED]		=  10000,	/* LED T2 */
			[PAI_VIDEO_TO_LED]		= 200000,	/* T5 */
			[PAI_STARTUP_DUTY_HOLD]		=  50000,	/* LED T3 */
			[PAI_PWM_OFF_TO_VLED_OFF]	=  10000,	/* LED T5 */
			[PAI_LED_OFF_TO_VIDEO_OFF]	= 200000,	/* T6 */
		},
		.startup_duty_permille = 200,
		.pwm_hz = { 100, 20000 },
		.vled_uv = { 7000000, 21000000 },
		.edid_id = drm_edid_encode_panel_id('A', 'U', 'O', 0x10ee),
	} },
	{ .compatible = "auo,b156rw01-v1", .data = &(const struct panel_desc){
		.name = "B156RW01 V1",
		MODES(MODE(106000, 1600, 64, 42, 224, 900, 3, 3, 6),
		      MODE(106000, 1600, 64, 42, 618, 900, 3, 3, 6)),
		.limits = B156RW01_LIMITS,
		.links = 2,
		JEIDA_18_15_6_INCH,
		.delay_us = {
			[PAI_VDD_FALL]			=  10000,	/* T12 */
			[PAI_VDD_OFF_TIME]		= 400000,	/* T13 */
			[PAI_VDD_RISE]			=  10000,	/* T1 */
			[PAI_VIDEO_TO_VLED]		= 200000,	/* T3 */
			[PAI_VLED_RISE]			=  10000,	/* T4 */
			[PAI_VLED_TO_PWM]		=  10000,	/* T5 */
			[PAI_PWM_TO_LED]		=  10000,	/* T6 */
			[PAI_VIDEO_TO_LED]		= 200000,	/* T3, if VLED is fixed */
			[PAI_PWM_OFF_TO_VLED_OFF]	=  10000,	/* T8 */
			[PAI_VLED_FALL]			=  10000,	/* T9 */
			[PAI_VLED_OFF_TO_VIDEO_OFF]	= 200000,	/* T10 */
			[PAI_LED_OFF_TO_VIDEO_OFF]	= 200000,	/* T10, if VLED is fixed */
			[PAI_VIDEO_OFF_TO_VDD_OFF]	=    500,	/* T11 */
		},
		.pwm_hz = { 100, 20000 },
		.vled_uv = { 7000000, 21000000 },
		.edid_id = drm_edid_encode_panel_id('A', 'U', 'O', 0x11ee),
	} },
	{ .compatible = "auo,b156xtn03-2", .data = &(const struct panel_desc){
		.name = "B156XTN03.2",
		MODES(MODE(76300, 1366, 8, 10, 174, 768, 3, 1, 44),
		      MODE(50870, 1366, 8, 10, 174, 768, 3, 1, 44)),
		.limits = B156X_LIMITS(1426, 780),
		.links = 1,
		JEIDA_18_15_6_INCH,
		.delay_us = B156X_DELAYS,
		.pwm_hz = { 200, 10000 },
		.vled_uv = { 6000000, 21000000 },
		.edid_id = drm_edid_encode_panel_id('A', 'U', 'O', 0x32ec),
	} },
	{ .compatible = "auo,b156xw02-v7", .data = &(const struct panel_desc){
		.name = "B156XW02 V7",
		MODES(MODE(71800, 1366, 48, 32, 80, 768, 3, 6, 7)),
		.limits = B156X_LIMITS(1396, 776),
		.links = 1,
		JEIDA_18_15_6_INCH,
		.delay_us = B156X_DELAYS,
		.pwm_hz = { 200, 10000 },
		.vled_uv = { 6000000, 21000000 },
		.edid_id = drm_edid_encode_panel_id('A', 'U', 'O', 0x27ec),
	} },
	{ .compatible = "innolux,bt156gw01-v6", .data = &(const struct panel_desc){
		.name = "BT156GW01 V.6",
		MODES(MODE(71100, 1366, 31, 21, 75, 768, 3, 4, 18)),
		.limits = {
			.clock_khz = { 65000, 85000 },
			.htotal = { 1400, 1800 },
			.vtotal = { 780, 900 },
			.refresh_min_hz = 50,
		},
		.links = 1,
		JEIDA_18_15_6_INCH,
		.delay_us = {
			[PAI_VDD_FALL]			=  10000,	/* T6 */
			[PAI_VDD_OFF_TIME]		= 400000,	/* T7 */
			[PAI_VDD_RISE]			=  10000,	/* T1 */
			[PAI_VIDEO_TO_LED]		= 200000,	/* T3 */
			[PAI_LED_OFF_TO_VIDEO_OFF]	= 200000,	/* T4 */
		},
		.pwm_hz = { 180, 2000 },
		.vled_uv = { 7500000, 21000000 },
		.has_test_pins = true,
		.edid_text = "BT156GW01V22",
		.edid_id = drm_edid_encode_panel_id('I', 'N', 'L', 0x0005),
	} },
	{ .compatible = PAI_EDID_COMPATIBLE },
	{ }
};
MODULE_DEVICE_TABLE(of, pai_of_match);

static void narrow_range(struct pai_range *range, struct pai_range by)
{
	range->min = max(range->min, by.min);
	range->max = min(range->max, by.max);
}

/* Describes, without modes, a panel that has the strictest value of each rule in the table. */
void pai_strictest_desc(struct panel_desc *strictest)
{
	const struct of_device_id *id;
	unsigned int i;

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

		for (i = 0; i < PAI_NUM_DELAYS; i++)
			strictest->delay_us[i] = max(strictest->delay_us[i], model->delay_us[i]);
		strictest->startup_duty_permille = max(strictest->startup_duty_permille,
						       model->startup_duty_permille);
		narrow_range(&strictest->pwm_hz, model->pwm_hz);
		narrow_range(&strictest->vled_uv, model->vled_uv);
	}
}
