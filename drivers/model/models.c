// SPDX-License-Identifier: GPL-2.0
/* The model table. The comment beside a delay is the datasheet's own symbol for it. */

#include <linux/media-bus-format.h>
#include <linux/module.h>

#include <drm/drm_edid.h>

#include "model/models.h"

/* The two B156X datasheets bound the totals only by htotal * vtotal * 60 Hz < 80 MHz. */
#define B156X_FRAME_MAX (80000000 / PAI_REFRESH_HZ)

static const struct drm_display_mode auo_b156rw01_v0_modes[] = {
	{
		.clock = 110500,
		.hdisplay = 1600,
		.hsync_start = 1600 + 64,
		.hsync_end = 1600 + 64 + 42,
		.htotal = 1600 + 64 + 42 + 312,
		.vdisplay = 900,
		.vsync_start = 900 + 3,
		.vsync_end = 900 + 3 + 3,
		.vtotal = 900 + 3 + 3 + 6,
		.flags = DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC,
	},
};

static const struct panel_desc auo_b156rw01_v0 = {
	.name = "B156RW01 V0",
	.modes = auo_b156rw01_v0_modes,
	.num_modes = ARRAY_SIZE(auo_b156rw01_v0_modes),
	.limits = {
		.clock_khz = { 0, 144000 },
		.htotal = { 1660, 4094 },
		.vtotal = { 908, 2047 },
		.refresh_min_hz = 50,
	},
	.links = 2,
	.bpc = 6,
	.bus_format = MEDIA_BUS_FMT_RGB666_1X7X3_SPWG,
	.bus_flags = DRM_BUS_FLAG_DE_HIGH,
	.subpixel_order = SubPixelHorizontalRGB,
	.width_mm = 344,
	.height_mm = 194,
	.delay_us = {
		.prepare = {
			.vdd_fall = 10000,		/* T7 */
			.vdd_off = 400000,		/* T4 */
			.vdd_rise = 10000,		/* T1 */
		},
		.enable = {
			.vled_to_pwm = 10000,		/* LED T1 */
			.pwm_to_led = 10000,		/* LED T2 */
			.video_to_led = 200000,		/* T5 */
			.startup_duty = 50000,		/* LED T3 */
		},
		.disable = {
			.pwm_to_vled = 10000,		/* LED T5 */
			.led_to_video = 200000,		/* T6 */
		},
	},
	.startup_duty_permille = 200,
	.pwm_hz = { 100, 20000 },
	.vled_uv = { 7000000, 21000000 },
	.edid_id = drm_edid_encode_panel_id('A', 'U', 'O', 0x10ee),
};

static const struct drm_display_mode auo_b156rw01_v1_modes[] = {
	{
		.clock = 106000,
		.hdisplay = 1600,
		.hsync_start = 1600 + 64,
		.hsync_end = 1600 + 64 + 42,
		.htotal = 1600 + 64 + 42 + 224,
		.vdisplay = 900,
		.vsync_start = 900 + 3,
		.vsync_end = 900 + 3 + 3,
		.vtotal = 900 + 3 + 3 + 6,
		.flags = DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC,
	}, {
		.clock = 106000,
		.hdisplay = 1600,
		.hsync_start = 1600 + 64,
		.hsync_end = 1600 + 64 + 42,
		.htotal = 1600 + 64 + 42 + 618,
		.vdisplay = 900,
		.vsync_start = 900 + 3,
		.vsync_end = 900 + 3 + 3,
		.vtotal = 900 + 3 + 3 + 6,
		.flags = DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC,
	},
};

static const struct panel_desc auo_b156rw01_v1 = {
	.name = "B156RW01 V1",
	.modes = auo_b156rw01_v1_modes,
	.num_modes = ARRAY_SIZE(auo_b156rw01_v1_modes),
	.limits = {
		.clock_khz = { 0, 144000 },
		.htotal = { 1660, 4094 },
		.vtotal = { 908, 2047 },
		.refresh_min_hz = 50,
	},
	.links = 2,
	.bpc = 6,
	.bus_format = MEDIA_BUS_FMT_RGB666_1X7X3_SPWG,
	.bus_flags = DRM_BUS_FLAG_DE_HIGH,
	.subpixel_order = SubPixelHorizontalRGB,
	.width_mm = 344,
	.height_mm = 194,
	.delay_us = {
		.prepare = {
			.vdd_fall = 10000,		/* T12 */
			.vdd_off = 400000,		/* T13 */
			.vdd_rise = 10000,		/* T1 */
		},
		.enable = {
			.video_to_vled = 200000,	/* T3 */
			.vled_rise = 10000,		/* T4 */
			.vled_to_pwm = 10000,		/* T5 */
			.pwm_to_led = 10000,		/* T6 */
			.video_to_led = 200000,		/* T3, if VLED has no switch */
		},
		.disable = {
			.pwm_to_vled = 10000,		/* T8 */
			.vled_fall = 10000,		/* T9 */
			.vled_to_video = 200000,	/* T10 */
			.led_to_video = 200000,		/* T10, if VLED has no switch */
		},
		.unprepare = {
			.video_to_vdd = 500,		/* T11 */
		},
	},
	.pwm_hz = { 100, 20000 },
	.vled_uv = { 7000000, 21000000 },
	.edid_id = drm_edid_encode_panel_id('A', 'U', 'O', 0x11ee),
};

static const struct drm_display_mode auo_b156xtn03_2_modes[] = {
	{
		.clock = 76300,
		.hdisplay = 1366,
		.hsync_start = 1366 + 8,
		.hsync_end = 1366 + 8 + 10,
		.htotal = 1366 + 8 + 10 + 174,
		.vdisplay = 768,
		.vsync_start = 768 + 3,
		.vsync_end = 768 + 3 + 1,
		.vtotal = 768 + 3 + 1 + 44,
		.flags = DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC,
	}, {
		.clock = 50870,
		.hdisplay = 1366,
		.hsync_start = 1366 + 8,
		.hsync_end = 1366 + 8 + 10,
		.htotal = 1366 + 8 + 10 + 174,
		.vdisplay = 768,
		.vsync_start = 768 + 3,
		.vsync_end = 768 + 3 + 1,
		.vtotal = 768 + 3 + 1 + 44,
		.flags = DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC,
	},
};

static const struct panel_desc auo_b156xtn03_2 = {
	.name = "B156XTN03.2",
	.modes = auo_b156xtn03_2_modes,
	.num_modes = ARRAY_SIZE(auo_b156xtn03_2_modes),
	.limits = {
		.clock_khz = { 65000, 80000 },
		.htotal = { 1426, B156X_FRAME_MAX / 780 },
		.vtotal = { 780, B156X_FRAME_MAX / 1426 },
		.frame_max = B156X_FRAME_MAX,
	},
	.links = 1,
	.bpc = 6,
	.bus_format = MEDIA_BUS_FMT_RGB666_1X7X3_SPWG,
	.bus_flags = DRM_BUS_FLAG_DE_HIGH,
	.subpixel_order = SubPixelHorizontalRGB,
	.width_mm = 344,
	.height_mm = 194,
	.delay_us = {
		.prepare = {
			.vdd_fall = 10000,		/* T6 */
			.vdd_off = 500000,		/* T7 */
			.vdd_rise = 10000,		/* T1 */
		},
		.enable = {
			.vled_rise = 10000,		/* T12 */
			.vled_to_pwm = 10000,		/* T8 */
			.pwm_to_led = 10000,		/* T9 */
			.video_to_led = 200000,		/* T3 */
		},
		.disable = {
			.led_to_pwm = 10000,		/* T10 */
			.pwm_to_vled = 10000,		/* T11 */
			.led_to_video = 200000,		/* T4 */
		},
	},
	.pwm_hz = { 200, 10000 },
	.vled_uv = { 6000000, 21000000 },
	.edid_id = drm_edid_encode_panel_id('A', 'U', 'O', 0x32ec),
};

static const struct drm_display_mode auo_b156xw02_v7_modes[] = {
	{
		.clock = 71800,
		.hdisplay = 1366,
		.hsync_start = 1366 + 48,
		.hsync_end = 1366 + 48 + 32,
		.htotal = 1366 + 48 + 32 + 80,
		.vdisplay = 768,
		.vsync_start = 768 + 3,
		.vsync_end = 768 + 3 + 6,
		.vtotal = 768 + 3 + 6 + 7,
		.flags = DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC,
	},
};

static const struct panel_desc auo_b156xw02_v7 = {
	.name = "B156XW02 V7",
	.modes = auo_b156xw02_v7_modes,
	.num_modes = ARRAY_SIZE(auo_b156xw02_v7_modes),
	.limits = {
		.clock_khz = { 65000, 80000 },
		.htotal = { 1396, B156X_FRAME_MAX / 776 },
		.vtotal = { 776, B156X_FRAME_MAX / 1396 },
		.frame_max = B156X_FRAME_MAX,
	},
	.links = 1,
	.bpc = 6,
	.bus_format = MEDIA_BUS_FMT_RGB666_1X7X3_SPWG,
	.bus_flags = DRM_BUS_FLAG_DE_HIGH,
	.subpixel_order = SubPixelHorizontalRGB,
	.width_mm = 344,
	.height_mm = 194,
	.delay_us = {
		.prepare = {
			.vdd_fall = 10000,		/* T6 */
			.vdd_off = 500000,		/* T7 */
			.vdd_rise = 10000,		/* T1 */
		},
		.enable = {
			.vled_rise = 10000,		/* T12 */
			.vled_to_pwm = 10000,		/* T8 */
			.pwm_to_led = 10000,		/* T9 */
			.video_to_led = 200000,		/* T3 */
		},
		.disable = {
			.led_to_pwm = 10000,		/* T10 */
			.pwm_to_vled = 10000,		/* T11 */
			.led_to_video = 200000,		/* T4 */
		},
	},
	.pwm_hz = { 200, 10000 },
	.vled_uv = { 6000000, 21000000 },
	.edid_id = drm_edid_encode_panel_id('A', 'U', 'O', 0x27ec),
};

static const struct drm_display_mode innolux_bt156gw01_v6_modes[] = {
	{
		.clock = 71100,
		.hdisplay = 1366,
		.hsync_start = 1366 + 31,
		.hsync_end = 1366 + 31 + 21,
		.htotal = 1366 + 31 + 21 + 75,
		.vdisplay = 768,
		.vsync_start = 768 + 3,
		.vsync_end = 768 + 3 + 4,
		.vtotal = 768 + 3 + 4 + 18,
		.flags = DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC,
	},
};

static const struct panel_desc innolux_bt156gw01_v6 = {
	.name = "BT156GW01 V.6",
	.modes = innolux_bt156gw01_v6_modes,
	.num_modes = ARRAY_SIZE(innolux_bt156gw01_v6_modes),
	.limits = {
		.clock_khz = { 65000, 85000 },
		.htotal = { 1400, 1800 },
		.vtotal = { 780, 900 },
		.refresh_min_hz = 50,
	},
	.links = 1,
	.bpc = 6,
	.bus_format = MEDIA_BUS_FMT_RGB666_1X7X3_SPWG,
	.bus_flags = DRM_BUS_FLAG_DE_HIGH,
	.width_mm = 344,
	.height_mm = 194,
	.delay_us = {
		.prepare = {
			.vdd_fall = 10000,		/* T6 */
			.vdd_off = 400000,		/* T7 */
			.vdd_rise = 10000,		/* T1 */
		},
		.enable = {
			.video_to_led = 200000,		/* T3 */
		},
		.disable = {
			.led_to_video = 200000,		/* T4 */
		},
	},
	.pwm_hz = { 180, 2000 },
	.vled_uv = { 7500000, 21000000 },
	.has_test_pins = true,
	.edid_text = "BT156GW01V22",
	.edid_id = drm_edid_encode_panel_id('I', 'N', 'L', 0x0005),
};

/* The models are sorted by compatible. */
const struct of_device_id pai_of_match[] = {
	{ .compatible = "auo,b156rw01-v0", .data = &auo_b156rw01_v0 },
	{ .compatible = "auo,b156rw01-v1", .data = &auo_b156rw01_v1 },
	{ .compatible = "auo,b156xtn03-2", .data = &auo_b156xtn03_2 },
	{ .compatible = "auo,b156xw02-v7", .data = &auo_b156xw02_v7 },
	{ .compatible = "innolux,bt156gw01-v6", .data = &innolux_bt156gw01_v6 },
	{ .compatible = PAI_EDID_COMPATIBLE },
	{ }
};
MODULE_DEVICE_TABLE(of, pai_of_match);
