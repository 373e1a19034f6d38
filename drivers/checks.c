// SPDX-License-Identifier: GPL-2.0
/* The board's description, held against the datasheet. A check warns; the panel still lights. */

#include <linux/backlight.h>
#include <linux/media-bus-format.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/regulator/consumer.h>

#include <drm/drm_of.h>

#include "panel.h"

static bool has(const struct device_node *node, const char *property)
{
	return of_find_property(node, property, NULL);
}

static void read_data_mapping(struct pai_panel *panel, struct device_node *node)
{
	int format = drm_of_lvds_get_data_mapping(node);

	if (!has(node, "data-mapping"))
		return;

	if (format < 0) {
		pai_report(&panel->findings,
			   "data-mapping is not jeida-18, jeida-24 or vesa-24; using jeida-18");
		return;
	}

	/* JEIDA puts the top six bits on the three lanes that a 6-bit panel has; VESA does not. */
	if (panel->model && panel->model->bus_format != MEDIA_BUS_FMT_RGB888_1X7X4_SPWG &&
	    format == MEDIA_BUS_FMT_RGB888_1X7X4_SPWG) {
		pai_report(&panel->findings,
			   "data-mapping \"vesa-24\" scrambles a %s's colours; using jeida-18 (if the host has no 18-bit output, say \"jeida-24\")",
			   panel->desc.name);
		return;
	}

	panel->desc.bus_format = format;
	if (!panel->model && format != MEDIA_BUS_FMT_RGB666_1X7X3_SPWG)
		panel->desc.bpc = 8;
}

static void check_pixel_order(struct pai_panel *panel, const struct device_node *first,
			      const struct device_node *second)
{
	bool odd = has(first, "dual-lvds-odd-pixels"), even = has(first, "dual-lvds-even-pixels");

	if (odd == even || has(second, "dual-lvds-odd-pixels") != even ||
	    has(second, "dual-lvds-even-pixels") != odd)
		pai_report(&panel->findings,
			   "ports: one must be odd and one even; give port@0 dual-lvds-odd-pixels and port@1 dual-lvds-even-pixels");
}

static void read_ports(struct pai_panel *panel, struct device_node *node)
{
	struct device_node *first = of_graph_get_port_by_id(node, 0);
	struct device_node *second = of_graph_get_port_by_id(node, 1);
	unsigned int links = first && second ? 2 : 1;

	if (!panel->model)
		panel->desc.links = links;

	if (!first && !second)
		pai_report(&panel->findings,
			   "port is missing: add one, with an endpoint to the LVDS output");
	else if (links < panel->desc.links)
		pai_report(&panel->findings, "port: %s has two links; %s", panel->desc.name,
			   PAI_USE_TWO_PORTS);
	else if (links > panel->desc.links)
		pai_report(&panel->findings, "ports: %s has one link; describe a single port",
			   panel->desc.name);
	else if (links == 2)
		check_pixel_order(panel, first, second);

	of_node_put(first);
	of_node_put(second);
}

/* Takes what the board says of the link and the mounting. */
void pai_read_board(struct pai_panel *panel)
{
	struct device_node *node = panel->base.dev->of_node;

	read_data_mapping(panel, node);
	read_ports(panel, node);

	if (of_drm_get_panel_orientation(node, &panel->orientation)) {
		panel->orientation = DRM_MODE_PANEL_ORIENTATION_UNKNOWN;
		pai_report(&panel->findings, "rotation is ignored: use 0, 90, 180 or 270");
	}
}

static void check_voltage(struct pai_panel *panel, const struct pai_rail *rail,
			  struct pai_range allowed)
{
	int uv = rail->regulator ? regulator_get_voltage(rail->regulator) : 0;

	if (uv > 0 && !pai_in_range(uv, allowed))
		pai_report(&panel->findings, "%s is %d mV: set it to %u-%u mV", rail->property,
			   uv / 1000, allowed.min / 1000, allowed.max / 1000);
}

static void check_pwm_period(struct pai_panel *panel, const struct device_node *backlight)
{
	struct pai_range hz = panel->desc.pwm_hz;
	struct pai_range ns = { DIV_ROUND_UP(NSEC_PER_SEC, hz.max), NSEC_PER_SEC / hz.min };
	struct of_phandle_args pwm;

	if (of_parse_phandle_with_args(backlight, "pwms", "#pwm-cells", 0, &pwm))
		return;
	of_node_put(pwm.np);

	/* A lone cell is the period on some controllers and the channel on others. */
	if (pwm.args_count >= 2 && pwm.args[1] && !pai_in_range(pwm.args[1], ns))
		pai_report(&panel->findings,
			   "%pOF: pwms gives %lu Hz, outside %u-%u Hz: set a period of %u-%u ns",
			   backlight, NSEC_PER_SEC / pwm.args[1], hz.min, hz.max, ns.min, ns.max);
}

static void check_lowest_duty(struct pai_panel *panel, const struct pai_light *light)
{
	unsigned int duty = pai_light_duty_permille(light, 1);

	/* Level 0 is off, whatever the table holds for it. */
	if (duty < PAI_MIN_DUTY_PERMILLE)
		pai_report(&panel->findings,
			   "%pOF: brightness 1 gives %u.%u%% duty: set brightness-levels that start at %d%% or more",
			   light->pwm_node, duty / 10, duty % 10, PAI_MIN_DUTY_PERMILLE / 10);
}

static void check_backlight_delay(struct pai_panel *panel, const char *property, u32 ms,
				  enum pai_delay rule)
{
	u32 needed_ms = DIV_ROUND_UP(panel->desc.delay_us[rule], 1000);

	if (panel->power.light.has_led_en && ms < needed_ms)
		pai_report(&panel->findings, "%pOF: %s is %u: set it to %u or more",
			   panel->power.light.pwm_node, property, ms, needed_ms);
}

/* A supply that nothing switches, or one at a logic level, does no harm on the backlight. */
static bool is_switched_led_rail(const struct device_node *supply)
{
	u32 uv = U32_MAX;

	of_property_read_u32(supply, "regulator-max-microvolt", &uv);
	if (uv < 6000000 || has(supply, "regulator-always-on"))
		return false;

	return !of_device_is_compatible(supply, "regulator-fixed") || has(supply, "gpio") ||
	       has(supply, "gpios");
}

static void check_led_rail(struct pai_panel *panel, const struct device_node *backlight)
{
	struct device_node *supply = of_parse_phandle(backlight, "power-supply", 0);

	if (supply && !panel->power.vled.regulator && is_switched_led_rail(supply))
		pai_report(&panel->findings,
			   "%pOF: power-supply switches VLED out of order: move it to the panel's vled-supply",
			   backlight);
	of_node_put(supply);
}

static void check_ignored(struct pai_panel *panel, const char *property, bool used,
			  const char *why)
{
	if (!used && has(panel->base.dev->of_node, property))
		pai_report(&panel->findings, "%s is ignored: %s", property, why);
}

void pai_check_board(struct pai_panel *panel)
{
	static const char disabled[] = "point it at a node with status = \"okay\"";
	static const char no_pin[] = "this model has no such pin, so remove it";
	const struct pai_range logic = { PAI_LOGIC_MIN_UV, PAI_LOGIC_MAX_UV };
	const struct pai_power *power = &panel->power;
	const struct pai_light *light = &power->light;

	check_ignored(panel, "backlight", light->backlight, disabled);
	check_ignored(panel, "ddc-i2c-bus", panel->ddc.bus, disabled);
	check_ignored(panel, "vled-supply", power->vled.regulator, "point it at a regulator");
	check_ignored(panel, "bist-gpios", power->bist, no_pin);
	check_ignored(panel, "detect-gpios", power->detect, no_pin);

	check_voltage(panel, &power->vdd, logic);
	check_voltage(panel, &panel->ddc.vedid, logic);
	check_voltage(panel, &power->vled, panel->desc.vled_uv);

	if (!light->pwm_node)
		return;

	check_pwm_period(panel, light->pwm_node);
	check_lowest_duty(panel, light);
	check_backlight_delay(panel, "post-pwm-on-delay-ms", light->on_delay_ms, PAI_PWM_TO_LED);
	check_backlight_delay(panel, "pwm-off-delay-ms", light->off_delay_ms,
			      PAI_LED_OFF_TO_PWM_OFF);
	check_led_rail(panel, light->pwm_node);
}
