/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_MODELS_H
#define PAI_MODELS_H

#include <linux/mod_devicetable.h>
#include <linux/types.h>

#include <drm/drm_modes.h>

/* Common to every datasheet. */
#define PAI_MAX_US_WITHOUT_VIDEO	50000
#define PAI_MIN_DUTY_PERMILLE		50
#define PAI_LOGIC_MIN_UV		3000000
#define PAI_LOGIC_MAX_UV		3600000
#define PAI_REFRESH_HZ			60

#define PAI_EDID_COMPATIBLE		"lvds-edid-panel"

/*
 * The least time between two edges on the connector. A rail's slope cannot be
 * seen from here, so RISE and FALL are the longest that the datasheet allows.
 */
enum pai_delay {
	PAI_NO_DELAY,
	/* prepare */
	PAI_VDD_FALL,
	PAI_VDD_OFF_TIME,
	PAI_VDD_RISE,
	PAI_VDD_TO_HOST,	/* the rise, unless a board says otherwise; not for the table */
	/* enable */
	PAI_VIDEO_TO_VLED,
	PAI_VLED_RISE,
	PAI_VLED_TO_PWM,
	PAI_PWM_TO_LED,
	PAI_VIDEO_TO_LED,
	PAI_STARTUP_DUTY_HOLD,
	/* disable */
	PAI_LED_OFF_TO_PWM_OFF,
	PAI_PWM_OFF_TO_VLED_OFF,
	PAI_VLED_FALL,
	PAI_VLED_OFF_TO_VIDEO_OFF,
	PAI_LED_OFF_TO_VIDEO_OFF,
	/* unprepare */
	PAI_VIDEO_OFF_TO_VDD_OFF,
	PAI_NUM_DELAYS
};

struct pai_range {
	u32 min;
	u32 max;
};

/**
 * struct pai_limits - the timings that a board may ask of a model
 * @clock_khz: pixel clock, both links together
 * @htotal: in whole pixels, not clocks per link
 * @vtotal: in lines
 * @frame_max: largest htotal * vtotal, or 0 for no such limit
 * @refresh_min_hz: lowest frame rate, or 0 where the datasheet gives none
 */
struct pai_limits {
	struct pai_range clock_khz;
	struct pai_range htotal;
	struct pai_range vtotal;
	u32 frame_max;
	u32 refresh_min_hz;
};

/**
 * struct panel_desc - all that the driver knows of one model
 * @name: as on the label
 * @modes: the preferred mode first
 * @num_modes: length of @modes
 * @limits: judge a board's own timing, but not @modes
 * @links: 1 or 2 LVDS links
 * @bpc: bits per colour
 * @bus_format: MEDIA_BUS_FMT_*
 * @bus_flags: DRM_BUS_FLAG_*
 * @width_mm: of the active area
 * @height_mm: of the active area
 * @delay_us: the power sequence; 0 where the datasheet has no such rule
 * @startup_duty_permille: the PWM must stay above this until PAI_STARTUP_DUTY_HOLD is over
 * @pwm_hz: backlight PWM frequency
 * @vled_uv: LED supply voltage
 * @has_test_pins: the connector has BIST and DIAG_LOOP
 * @rated: the voltages and the PWM's range are this very panel's; not for the table
 * @waits_for_video: VDD may be on for over 50 ms before video; not for the table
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
	unsigned int width_mm;
	unsigned int height_mm;
	u32 delay_us[PAI_NUM_DELAYS];
	unsigned int startup_duty_permille;
	struct pai_range pwm_hz;
	struct pai_range vled_uv;
	bool has_test_pins;
	bool rated;
	bool waits_for_video;
	const char *edid_text;
	u32 edid_id;
};

extern const struct of_device_id pai_of_match[];

/* Stops at PAI_EDID_COMPATIBLE, which has no panel_desc. */
#define pai_for_each_model(id) for (id = pai_of_match; id->data; id++)

static inline bool pai_in_range(u32 value, struct pai_range range)
{
	return value >= range.min && value <= range.max;
}

void pai_strictest_desc(struct panel_desc *strictest);

#endif
