/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_MODELS_H
#define PAI_MODELS_H

#include <linux/mod_devicetable.h>
#include <linux/types.h>

#include <drm/drm_connector.h>
#include <drm/drm_modes.h>

/* These figures are the same in every model's datasheet. */
#define PAI_MAX_US_WITHOUT_VIDEO	50000
#define PAI_MIN_DUTY_PERMILLE		50
#define PAI_LOGIC_MIN_UV		3000000
#define PAI_LOGIC_MAX_UV		3600000
#define PAI_REFRESH_HZ			60

#define PAI_EDID_COMPATIBLE		"lvds-edid-panel"

/*
 * A datasheet's power sequence, by the drm_panel callback that waits for each step.
 * Each member is a u32: the least time between two edges on the connector, or 0
 * where the datasheet has no such rule. The driver cannot see a rail's slope, so
 * a rise or a fall is the longest that the datasheet allows.
 */
struct panel_delays {
	struct {
		u32 vdd_fall;
		u32 vdd_off;		/* from the end of the fall to the next rise */
		u32 vdd_rise;
	} prepare;
	struct {
		u32 video_to_vled;
		u32 vled_rise;
		u32 vled_to_pwm;
		u32 pwm_to_led;
		u32 video_to_led;
		u32 startup_duty;	/* from LED_EN on until the PWM may dim */
	} enable;
	struct {
		u32 led_to_pwm;
		u32 pwm_to_vled;
		u32 vled_fall;
		u32 vled_to_video;
		u32 led_to_video;
	} disable;
	struct {
		u32 video_to_vdd;
	} unprepare;
};

struct pai_range {
	u32 min;
	u32 max;
};

/**
 * struct pai_limits - the timings that a board may ask of a model
 * @clock_khz: the pixel clock, both links together
 * @htotal: in whole pixels, not clocks per link
 * @vtotal: in lines
 * @frame_max: the largest htotal * vtotal, or 0 for no such limit
 * @refresh_min_hz: the lowest frame rate, or 0 where the datasheet gives none
 */
struct pai_limits {
	struct pai_range clock_khz;
	struct pai_range htotal;
	struct pai_range vtotal;
	u32 frame_max;
	u32 refresh_min_hz;
};

/**
 * struct panel_desc - what the datasheet of one model says
 * @name: as on the label
 * @modes: the preferred mode first
 * @num_modes: the length of @modes
 * @limits: a board's own timing must keep these; @modes need not
 * @links: 1 or 2 LVDS links
 * @bpc: bits per colour
 * @bus_format: MEDIA_BUS_FMT_*
 * @bus_flags: DRM_BUS_FLAG_*
 * @subpixel_order: SubPixelUnknown where the datasheet does not say
 * @width_mm: of the active area
 * @height_mm: of the active area
 * @delay_us: the power sequence
 * @startup_duty_permille: the PWM must stay above this for @delay_us.enable.startup_duty
 * @pwm_hz: the backlight's PWM frequency
 * @vled_uv: the LED supply's voltage
 * @has_test_pins: the connector has BIST and DIAG_LOOP
 * @edid_text: the part number in the EDID, where it differs from @name
 * @edid_id: the maker's EDID ID, for units whose EDID does not spell out the part number
 */
struct panel_desc {
	const char *name;
	const struct drm_display_mode *modes;
	unsigned int num_modes;
	struct pai_limits limits;
	unsigned int links;
	unsigned int bpc;
	u32 bus_format;
	u32 bus_flags;
	enum subpixel_order subpixel_order;
	unsigned int width_mm;
	unsigned int height_mm;
	struct panel_delays delay_us;
	unsigned int startup_duty_permille;
	struct pai_range pwm_hz;
	struct pai_range vled_uv;
	bool has_test_pins;
	const char *edid_text;
	u32 edid_id;
};

extern const struct of_device_id pai_of_match[];

/* The loop stops at PAI_EDID_COMPATIBLE, which has no panel_desc. */
#define pai_for_each_model(id) for (id = pai_of_match; id->data; id++)

static inline bool pai_in_range(u32 value, struct pai_range range)
{
	return value >= range.min && value <= range.max;
}

#endif
