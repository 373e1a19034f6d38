/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_BOARD_H
#define PAI_BOARD_H

#include <drm/drm_connector.h>

#include <video/videomode.h>

struct device;
struct device_node;
struct pai_findings;

/**
 * struct pai_option - a number that the device tree may leave out
 * @property: the name that it was given under, or NULL if it was left out
 * @value: the number, or 0 if it was left out
 */
struct pai_option {
	const char *property;
	u32 value;
};

/* The driver follows vin-supply this far, since a tree may have a loop of them by mistake. */
#define PAI_MAX_SUPPLY_DEPTH 8

/**
 * struct pai_regulator - one of the regulators that feed a rail
 * @node: its node
 * @startup_us: how long the regulator core waits after it has switched the regulator on
 * @off_on_delay_us: how long the regulator core keeps it off, once it has gone off
 */
struct pai_regulator {
	struct device_node *node;
	u32 startup_us;
	u32 off_on_delay_us;
};

/**
 * struct pai_supply - a rail, and the regulators that switch it
 * @name: as the regulator core knows it; NULL if the board has no such supply
 * @switched: the supply, or a regulator that feeds it, can be switched off
 * @chain: the supply's own regulator, then that regulator's vin-supply, and so on
 * @length: how far @chain counts: to the last regulator that can be switched; 0 if none can
 * @switch_index: the first regulator in @chain that can be switched, which is the rail's
 *	switch. The regulators that feed the switch are its parents.
 */
struct pai_supply {
	const char *name;
	bool switched;
	struct pai_regulator chain[PAI_MAX_SUPPLY_DEPTH];
	unsigned int length;
	unsigned int switch_index;
};

/* If the rail has no switch, the delays in the result are 0. */
static inline const struct pai_regulator *pai_switch_of(const struct pai_supply *supply)
{
	return &supply->chain[supply->switch_index];
}

/* Gives NULL if the rail has no switch. */
static inline struct device_node *pai_switch_node(const struct pai_supply *supply)
{
	return supply->switched ? pai_switch_of(supply)->node : NULL;
}

/**
 * struct pai_backlight - the backlight
 * @node: NULL if the board has none
 * @shared: a panel of another driver has the same backlight
 * @led: the node of its first LED, if it is a led-backlight
 * @has_led_en: it drives LED_EN
 * @has_panels_led_en: its GPIO for that is the same line as the panel's led-enable-gpios
 * @is_gpio: it is a gpio-backlight
 * @is_pwm: it is a pwm-backlight. The members below describe a pwm-backlight; those for
 *	the PWM and the levels also describe a led-backlight whose LED is a PWM.
 * @switches_vled: its power-supply can be switched off, is not VDD, and may be VLED by its voltage
 * @supply_has_voltage: the tree gives that supply's voltage
 * @inverted_polarity: the flags in its pwms ask for an inverted output
 * @period_ns: the period of the PWM; 0 if unknown
 * @on_delay_ms: it waits at least this long after the PWM has started
 * @off_delay_ms: it waits at least this long before it stops the PWM
 * @levels: its table of duties
 * @num_levels: the length of @levels
 * @full_level: the max-brightness of a led-backlight's LED, which gives full duty; or 0
 * @steps: the number of brightnesses from one entry of @levels to the next
 */
struct pai_backlight {
	struct device_node *node;
	bool shared;
	struct device_node *led;
	bool has_led_en;
	bool has_panels_led_en;
	bool is_gpio;
	bool is_pwm;
	bool switches_vled;
	bool supply_has_voltage;
	bool inverted_polarity;
	u32 period_ns;
	u32 on_delay_ms;
	u32 off_delay_ms;
	u32 *levels;
	unsigned int num_levels;
	u32 full_level;
	u32 steps;
};

/* The level of reset-gpios at which the panel runs. Drivers disagree on it. */
enum pai_reset {
	PAI_NO_RESET,
	PAI_RUNS_AT_LOGICAL_1,
	PAI_RUNS_AT_LOGICAL_0,
	PAI_RUNS_WHILE_HIGH,
};

/* How many LVDS links the panel's ports describe. */
enum pai_ports {
	PAI_NO_PORT,
	PAI_ONE_LINK,
	PAI_TWO_LINKS,
	/* Two ports that are not marked as odd and even may also be copies of one link. */
	PAI_UNMARKED_PORTS,
};

/**
 * struct pai_board - all that the device tree says. Only board/ writes to it.
 * @vdd: the logic supply
 * @vled: the LED supply
 * @vedid: the EEPROM's supply
 * @eeprom_on_vdd: the EEPROM has no power without VDD
 * @vdd_sharer: another device that can work VDD's switch, or NULL
 * @backlight: the backlight
 * @has_enable: there is an enable pin
 * @has_led_en: the panel's node has LED_EN
 * @has_bist: there is a self-test pin
 * @has_detect: there is a plug-detection loop
 * @reset: whether there is a reset pin, and what its levels mean
 * @ddc_bus: the EDID bus, or NULL
 * @ddc_owner: the controller or mux that provides @ddc_bus
 * @host: the bridge or display controller that sends the video, or NULL
 * @video_first: the host sends video before it prepares the panel
 * @host_start_ms: how long the host takes from preparing the panel to sending video
 * @ports: the links that lead to the panel
 * @prepare_ms: the wait from VDD on to video
 * @reset_ms: how much longer than @prepare_ms the reset pin holds the panel
 * @init_ms: the wait from the end of the reset to video
 * @enable_ms: the wait from video to light
 * @disable_ms: the wait from light off to video off
 * @unprepare_ms: the least time for which VDD is off
 * @bus_format: the data mapping, as a MEDIA_BUS_FMT_*
 * @mirrored: the bits of each lane are sent in reverse
 * @clock_hz: the pixel clock that the host can make
 * @timing_source: the name of the node that gave @timing, or NULL
 * @timing: the board's own timing
 * @orientation: from "rotation"
 * @width_mm: the picture's width, or 0 if it is not given
 * @height_mm: the picture's height, or 0 if it is not given
 */
struct pai_board {
	struct pai_supply vdd;
	struct pai_supply vled;
	struct pai_supply vedid;
	bool eeprom_on_vdd;
	struct device_node *vdd_sharer;
	struct pai_backlight backlight;
	bool has_enable;
	bool has_led_en;
	bool has_bist;
	bool has_detect;
	enum pai_reset reset;
	struct device_node *ddc_bus;
	struct device_node *ddc_owner;

	struct device_node *host;
	bool video_first;
	struct pai_option host_start_ms;
	enum pai_ports ports;

	struct pai_option prepare_ms;
	struct pai_option reset_ms;
	struct pai_option init_ms;
	struct pai_option enable_ms;
	struct pai_option disable_ms;
	struct pai_option unprepare_ms;

	struct pai_option bus_format;
	bool mirrored;
	struct pai_option clock_hz;
	const char *timing_source;
	struct videomode timing;
	enum drm_panel_orientation orientation;
	u32 width_mm;
	u32 height_mm;
};

int pai_board_read(struct pai_board *board, struct device *dev, struct pai_findings *findings);

#endif
