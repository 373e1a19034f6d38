/* SPDX-License-Identifier: GPL-2.0 */
#ifndef STAND_IN_DRM_H
#define STAND_IN_DRM_H

/* Modes, timings and the EDID's layout. */

/* A tree's bus-format holds these numbers. */
#define MEDIA_BUS_FMT_RGB666_1X7X3_SPWG		0x1010
#define MEDIA_BUS_FMT_RGB888_1X7X4_SPWG		0x1011
#define MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA	0x1012
#define MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG	0x1026
#define MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA	0x1027

enum {
	DRM_MODE_FLAG_PHSYNC = BIT(0),
	DRM_MODE_FLAG_NHSYNC = BIT(1),
	DRM_MODE_FLAG_PVSYNC = BIT(2),
	DRM_MODE_FLAG_NVSYNC = BIT(3),
	DRM_MODE_FLAG_INTERLACE = BIT(4),
	DRM_MODE_FLAG_DBLSCAN = BIT(5),
};

enum {
	DRM_BUS_FLAG_DE_LOW = BIT(0),
	DRM_BUS_FLAG_DE_HIGH = BIT(1),
};

enum display_flags {
	DISPLAY_FLAGS_HSYNC_LOW = BIT(0),
	DISPLAY_FLAGS_HSYNC_HIGH = BIT(1),
	DISPLAY_FLAGS_VSYNC_LOW = BIT(2),
	DISPLAY_FLAGS_VSYNC_HIGH = BIT(3),
	DISPLAY_FLAGS_DE_LOW = BIT(4),
	DISPLAY_FLAGS_DE_HIGH = BIT(5),
	DISPLAY_FLAGS_INTERLACED = BIT(8),
	DISPLAY_FLAGS_DOUBLESCAN = BIT(9),
};

enum subpixel_order {
	SubPixelUnknown,
	SubPixelHorizontalRGB,
	SubPixelHorizontalBGR,
	SubPixelVerticalRGB,
	SubPixelVerticalBGR,
};

/* The check does not ask which way up a panel is. */
enum drm_panel_orientation {
	DRM_MODE_PANEL_ORIENTATION_UNKNOWN = -1,
};

struct drm_display_mode {
	int clock;
	u16 hdisplay, hsync_start, hsync_end, htotal;
	u16 vdisplay, vsync_start, vsync_end, vtotal;
	u32 flags;
	u16 width_mm, height_mm;
};

struct videomode {
	unsigned long pixelclock;
	u32 hactive, hfront_porch, hback_porch, hsync_len;
	u32 vactive, vfront_porch, vback_porch, vsync_len;
	enum display_flags flags;
};

struct timing_entry {
	u32 min, typ, max;
};

struct display_timing {
	struct timing_entry pixelclock;
	struct timing_entry hactive, hfront_porch, hback_porch, hsync_len;
	struct timing_entry vactive, vfront_porch, vback_porch, vsync_len;
	enum display_flags flags;
};

#define OF_USE_NATIVE_MODE		(-1)
#define drm_mode_copy(to, from)		(*(to) = *(from))

int of_get_display_timing(const struct device_node *node, const char *name,
			  struct display_timing *timing);
int of_get_videomode(struct device_node *node, struct videomode *vm, int index);
void videomode_from_timing(const struct display_timing *timing, struct videomode *vm);
void drm_display_mode_from_videomode(const struct videomode *vm, struct drm_display_mode *mode);
void drm_bus_flags_from_videomode(const struct videomode *vm, u32 *bus_flags);
int drm_of_lvds_get_data_mapping(const struct device_node *node);
int drm_of_get_panel_orientation(const struct device_node *node,
				 enum drm_panel_orientation *orientation);

#define EDID_LENGTH			128
#define EDID_DETAIL_MONITOR_NAME	0xfc
#define EDID_DETAIL_MONITOR_STRING	0xfe
#define DRM_EDID_INPUT_DIGITAL		0x80
#define DRM_EDID_DIGITAL_TYPE_MASK	7
#define DRM_EDID_DIGITAL_TYPE_UNDEF	0
#define DRM_EDID_DIGITAL_TYPE_DP	5
#define DRM_EDID_PT_HSYNC_POSITIVE	0x02
#define DRM_EDID_PT_VSYNC_POSITIVE	0x04
#define DRM_EDID_PT_INTERLACED		0x80

#define EDID_PRODUCT_ID(edid)		((edid)->prod_code[1] << 8 | (edid)->prod_code[0])
#define drm_edid_encode_panel_id(a, b, c, product) \
	(((a) & 31U) << 26 | ((b) & 31U) << 21 | ((c) & 31U) << 16 | (product))

struct detailed_pixel_timing {
	u8 hactive_lo, hblank_lo, hactive_hblank_hi;
	u8 vactive_lo, vblank_lo, vactive_vblank_hi;
	u8 hsync_offset_lo, hsync_pulse_width_lo, vsync_offset_pulse_width_lo;
	u8 hsync_vsync_offset_pulse_width_hi;
	u8 width_mm_lo, height_mm_lo, width_height_mm_hi;
	u8 borders[2];
	u8 misc;
};

struct detailed_timing {
	__le16 pixel_clock;
	union {
		struct detailed_pixel_timing pixel_data;
		struct {
			u8 zero, type, reserved;
			struct {
				struct {
					u8 str[13];
				} str;
			} data;
		} other_data;
	} data;
} __packed;

struct edid {
	u8 header[8];
	u8 mfg_id[2], prod_code[2], serial_and_date[6];
	u8 version, revision;
	u8 input, width_cm, height_cm, colours[12];
	struct {
		u8 t1, others[2];
	} established_timings;
	u8 standard_timings[16];
	struct detailed_timing detailed_timings[4];
	u8 extensions, checksum;
};

static_assert(sizeof(struct edid) == EDID_LENGTH);

int drm_edid_header_is_valid(const void *edid);
void drm_edid_decode_panel_id(u32 id, char maker[4], u16 *product);

#endif
