/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_BOARD_H
#define PAI_BOARD_H

#include <drm/drm_connector.h>

#include <video/videomode.h>

struct device;
struct device_node;
struct pai_findings;

/* A number that a board may leave out. */
struct pai_option {
	const char *property;	/* NULL if it has */
	u32 value;
};

/**
 * struct pai_supply - a rail
 * @name: as the regulator core knows it; NULL if the board has no such supply
 * @switched: something along it can switch it off
 * @left_off: its switch is further up and starts open, which the regulator does not know
 * @startup_us: how long enabling it waits after the switch
 * @fixed: the node of its switch, if that is a regulator-fixed
 * @uv: its voltage, filled in once the regulator is found; 0 or less if unknown
 */
struct pai_supply {
	const char *name;
	bool switched;
	bool left_off;
	u32 startup_us;
	struct device_node *fixed;
	int uv;
};

/**
 * struct pai_backlight - the backlight
 * @node: NULL if the board has none
 * @max_level: its highest brightness, filled in once the device is found
 * @has_led_en: it drives LED_EN
 * @is_gpio: it is a gpio-backlight
 * @is_pwm: it is a pwm-backlight; the members below are for those only
 * @switches_vled: its own supply is a switched LED rail
 * @period_ns: of the PWM; 0 if unknown
 * @on_delay_ms: it waits at least this long after the PWM has started
 * @off_delay_ms: and this long before it stops the PWM
 * @levels: its table of duties
 * @num_levels: length of @levels
 * @steps: brightnesses from one entry of @levels to the next
 */
struct pai_backlight {
	struct device_node *node;
	unsigned int max_level;
	bool has_led_en;
	bool is_gpio;
	bool is_pwm;
	bool switches_vled;
	u32 period_ns;
	u32 on_delay_ms;
	u32 off_delay_ms;
	u32 *levels;
	unsigned int num_levels;
	u32 steps;
};

/**
 * struct pai_board - all that the device tree says. Only board.c looks into its nodes.
 * @vdd: the logic supply
 * @vled: the LED supply
 * @vedid: the EEPROM's supply, if that is not VDD
 * @backlight: the backlight
 * @has_enable: there is an enable pin
 * @has_led_en: the panel's node has LED_EN
 * @has_bist: there is a self-test pin
 * @has_detect: there is a plug-detection loop
 * @video_first: the host sends video before it prepares the panel
 * @mirrored: the bits of each lane are sent in reverse
 * @ddc_bus: the EDID bus, or NULL
 * @ddc_owner: the controller or mux that provides it
 * @host: the device that sends the video, or NULL
 * @ports: 0, 1 or 2
 * @orientation: from "rotation"
 * @width_mm: 0 if not given
 * @height_mm: likewise
 * @bus_format: MEDIA_BUS_FMT_*
 * @clock_hz: the pixel clock that the host can make
 * @prepare_ms: VDD on to the host's start
 * @enable_ms: video to light
 * @disable_ms: light off to video off
 * @unprepare_ms: the off time
 * @timing_source: the node that gave @timing, or NULL
 * @timing: the board's own
 */
struct pai_board {
	struct pai_supply vdd;
	struct pai_supply vled;
	struct pai_supply vedid;
	struct pai_backlight backlight;
	bool has_enable;
	bool has_led_en;
	bool has_bist;
	bool has_detect;
	bool video_first;
	bool mirrored;
	struct device_node *ddc_bus;
	struct device_node *ddc_owner;
	struct device_node *host;
	unsigned int ports;
	enum drm_panel_orientation orientation;
	u32 width_mm;
	u32 height_mm;
	struct pai_option bus_format;
	struct pai_option clock_hz;
	struct pai_option prepare_ms;
	struct pai_option enable_ms;
	struct pai_option disable_ms;
	struct pai_option unprepare_ms;
	const char *timing_source;
	struct videomode timing;
};

int pai_board_read(struct pai_board *board, struct device *dev, struct pai_findings *findings);

#endif
