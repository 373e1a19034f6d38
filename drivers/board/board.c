// SPDX-License-Identifier: GPL-2.0
/* Reads the device tree, once, into plain data. It reports what no panel could use. */

#include <linux/device.h>
#include <linux/media-bus-format.h>
#include <linux/of.h>
#include <linux/of_graph.h>

#include <drm/drm_of.h>
#include <drm/drm_panel.h>

#include <video/of_display_timing.h>
#include <video/of_videomode.h>

#include "board/board.h"
#include "board/findings.h"

#define MAX_DELAY_MS		10000
/* Ends a loop of vin-supply. */
#define MAX_SUPPLY_DEPTH	8
/* A supply under this is at a logic level. */
#define LED_RAIL_MIN_UV		6000000

/* What this file reads, then what the kernel's core does. A star stands for any ending. */
static const char panel_names[] =
	"backlight\0bist-gpio\0bist-gpios\0bus-format\0clock-frequency\0data-mapping\0"
	"data-mirror\0ddc-i2c-bus\0detect-gpio\0detect-gpios\0disable-delay-ms\0"
	"display-timings\0enable-delay-ms\0enable-gpio\0enable-gpios\0height-mm\0"
	"host-sends-video-first\0led-enable-gpio\0led-enable-gpios\0panel-timing\0port\0ports\0"
	"power-supply\0prepare-delay-ms\0rotation\0unprepare-delay-ms\0vedid-supply\0"
	"vled-supply\0width-mm\0"
	"#*\0assigned-clock*\0bootph-*\0compatible\0label\0name\0phandle\0pinctrl-*\0"
	"power-domains\0reg\0status\0";

static const char timing_names[] =
	"clock-frequency\0de-active\0doubleclk\0doublescan\0hactive\0hback-porch\0hfront-porch\0"
	"hsync-active\0hsync-len\0interlaced\0pixelclk-active\0syncclk-active\0vactive\0"
	"vback-porch\0vfront-porch\0vsync-active\0vsync-len\0name\0phandle\0";

static bool has(const struct device_node *node, const char *property)
{
	return of_find_property(node, property, NULL);
}

/* In either of the spellings that gpiolib takes. */
static bool has_gpio(const struct device_node *node, const char *prefix)
{
	char name[sizeof("led-enable-gpios")];
	int length = scnprintf(name, sizeof(name), "%sgpios", prefix);

	if (has(node, name))
		return true;

	name[length - 1] = '\0';
	return has(node, name);
}

static bool is_listed(const char *name, const char *list)
{
	for (; *list; list += strlen(list) + 1) {
		const char *star = strchr(list, '*');

		if (star ? !strncmp(name, list, star - list) : !strcmp(name, list))
			return true;
	}

	return false;
}

/* A host's own properties have its vendor's prefix, and leave the power sequence to the panel. */
static bool is_for_the_host(const char *name)
{
	return strchr(name, ',') && !strstr(name, "supply") && !strstr(name, "gpio") &&
	       !strstr(name, "delay");
}

static void check_name(const char *name, const char *list, struct pai_findings *findings)
{
	if (!is_listed(name, list) && !is_for_the_host(name))
		pai_report(findings, "%s is not used: correct its spelling, or remove it", name);
}

static void check_properties(const struct device_node *node, const char *list,
			     struct pai_findings *findings)
{
	const struct property *property;

	for_each_property_of_node(node, property)
		check_name(property->name, list, findings);
}

static void check_names(const struct device_node *node, const char *list,
			struct pai_findings *findings)
{
	struct device_node *child;
	char name[32];

	check_properties(node, list, findings);
	for_each_child_of_node(node, child) {
		snprintf(name, sizeof(name), "%pOFn", child);
		check_name(name, list, findings);
	}
}

static struct pai_option read_number(const struct device_node *node, const char *property,
				     struct pai_findings *findings)
{
	struct pai_option option = {};

	if (!of_property_read_u32(node, property, &option.value))
		option.property = property;
	else if (has(node, property))
		pai_report(findings, "%s is ignored: give it a number in <>", property);

	return option;
}

static void read_delay(struct pai_option *delay, const struct device_node *node,
		       const char *property, struct pai_findings *findings)
{
	*delay = read_number(node, property, findings);
	if (delay->value <= MAX_DELAY_MS)
		return;

	pai_report(findings, "%s = <%u> is ignored: give it in ms, up to %d", property,
		   delay->value, MAX_DELAY_MS);
	*delay = (struct pai_option){};
}

/* Waiting for a disabled node would never end. */
static struct device_node *follow(const struct device_node *node, const char *property,
				  struct pai_findings *findings)
{
	struct device_node *target = of_parse_phandle(node, property, 0);

	if (target && of_device_is_available(target))
		return target;

	of_node_put(target);
	if (has(node, property))
		pai_report(findings, "%s is ignored: point it at a node with status = \"okay\"",
			   property);
	return NULL;
}

/* From a sub-node, such as an LDB's channel or a mux's, up to its device. Takes the reference. */
static struct device_node *owner_of(struct device_node *node)
{
	while (node && !has(node, "compatible"))
		node = of_get_next_parent(node);

	return node;
}

/* Looks up the chain of vin-supply for a switch. Takes the reference. */
static void trace_supply(struct pai_supply *supply, struct device_node *node)
{
	unsigned int depth;

	for (depth = 0; node && depth < MAX_SUPPLY_DEPTH; depth++) {
		bool fixed = of_device_is_compatible(node, "regulator-fixed");
		struct device_node *parent;

		if (has(node, "regulator-always-on"))
			break;

		if (!fixed || has_gpio(node, "")) {
			supply->switched = true;
			supply->left_off = depth && !has(node, "regulator-boot-on");
			if (of_property_read_u32(node, "regulator-enable-ramp-delay",
						 &supply->startup_us))
				of_property_read_u32(node, "startup-delay-us", &supply->startup_us);
			if (fixed)
				supply->fixed = of_node_get(node);
			break;
		}

		parent = of_parse_phandle(node, "vin-supply", 0);
		of_node_put(node);
		node = parent;
	}

	of_node_put(node);
}

static void read_supply(struct pai_supply *supply, const struct device_node *panel,
			const char *name, struct pai_findings *findings)
{
	char property[sizeof("power-supply")];
	struct device_node *node;

	scnprintf(property, sizeof(property), "%s-supply", name);
	node = follow(panel, property, findings);
	if (node)
		supply->name = name;
	trace_supply(supply, node);
}

static bool is_switched_led_rail(struct device_node *node)
{
	struct pai_supply supply = {};
	u32 uv = U32_MAX;

	of_property_read_u32(node, "regulator-max-microvolt", &uv);
	trace_supply(&supply, node);
	of_node_put(supply.fixed);

	return supply.switched && uv >= LED_RAIL_MIN_UV;
}

static int read_backlight(struct pai_backlight *backlight, struct device *dev)
{
	const struct device_node *node = backlight->node;
	struct of_phandle_args pwm;
	int count;

	backlight->is_gpio = of_device_is_compatible(node, "gpio-backlight");
	backlight->is_pwm = of_device_is_compatible(node, "pwm-backlight");
	backlight->has_led_en = backlight->is_gpio;
	if (!backlight->is_pwm)
		return 0;

	backlight->has_led_en = has_gpio(node, "enable-");
	backlight->switches_vled = is_switched_led_rail(of_parse_phandle(node, "power-supply", 0));
	of_property_read_u32(node, "post-pwm-on-delay-ms", &backlight->on_delay_ms);
	of_property_read_u32(node, "pwm-off-delay-ms", &backlight->off_delay_ms);
	of_property_read_u32(node, "num-interpolated-steps", &backlight->steps);

	if (!of_parse_phandle_with_args(node, "pwms", "#pwm-cells", 0, &pwm)) {
		/* A lone cell is the period on some controllers and the channel on others. */
		if (pwm.args_count >= 2)
			backlight->period_ns = pwm.args[1];
		of_node_put(pwm.np);
	}

	count = of_property_count_u32_elems(node, "brightness-levels");
	if (count <= 0)
		return 0;

	backlight->levels = devm_kcalloc(dev, count, sizeof(u32), GFP_KERNEL);
	if (!backlight->levels)
		return -ENOMEM;

	backlight->num_levels = count;
	return of_property_read_u32_array(node, "brightness-levels", backlight->levels, count);
}

static void read_ddc(struct pai_board *board, const struct device_node *panel,
		     struct pai_findings *findings)
{
	u32 vedid, vdd;

	board->ddc_bus = follow(panel, "ddc-i2c-bus", findings);
	board->ddc_owner = owner_of(of_node_get(board->ddc_bus));

	if (of_property_read_u32(panel, "vedid-supply", &vedid))
		return;

	/* Behind an enable pin, VDD's supply is up without VDD. */
	if (!board->ddc_bus)
		pai_report(findings, "vedid-supply is ignored: it needs ddc-i2c-bus");
	else if (of_property_read_u32(panel, "power-supply", &vdd) || vedid != vdd ||
		 (board->has_enable && !board->vdd.switched))
		read_supply(&board->vedid, panel, "vedid", findings);
}

/* As with nvidia,panel and fsl,panel. */
static struct device_node *find_pointer_at(const struct device_node *panel)
{
	const struct property *property;
	struct device_node *node = NULL;

	while (panel->phandle && (node = of_find_all_nodes(node)))
		for_each_property_of_node(node, property)
			if (property->length == sizeof(u32) && strstr(property->name, "panel") &&
			    be32_to_cpup(property->value) == panel->phandle)
				return node;

	return NULL;
}

static bool are_odd_and_even(const struct device_node *odd, const struct device_node *even)
{
	return has(odd, "dual-lvds-odd-pixels") && !has(odd, "dual-lvds-even-pixels") &&
	       has(even, "dual-lvds-even-pixels") && !has(even, "dual-lvds-odd-pixels");
}

static void read_ports(struct pai_board *board, struct device_node *panel,
		       struct pai_findings *findings)
{
	struct device_node *first = of_graph_get_port_by_id(panel, 0);
	struct device_node *second = of_graph_get_port_by_id(panel, 1);
	struct device_node *endpoint = NULL;

	board->ports = !!first + !!second;
	if (board->ports == 2 && !are_odd_and_even(first, second) &&
	    !are_odd_and_even(second, first))
		pai_report(findings,
			   "ports: give port@0 dual-lvds-odd-pixels and port@1 dual-lvds-even-pixels");

	if (board->ports)
		endpoint = of_graph_get_next_endpoint(panel, NULL);
	board->host = owner_of(endpoint ? of_graph_get_remote_port_parent(endpoint) :
			       find_pointer_at(panel));
	if (!board->ports && !board->host)
		pai_report(findings,
			   "port is missing: add one, unless the host points at the panel");

	of_node_put(endpoint);
	of_node_put(first);
	of_node_put(second);
}

/* Later kernels also know mappings with 10 bits a colour. */
static bool is_supported(u32 format)
{
	return format == MEDIA_BUS_FMT_RGB666_1X7X3_SPWG ||
	       format == MEDIA_BUS_FMT_RGB888_1X7X4_SPWG ||
	       format == MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA;
}

static void read_mapping(struct pai_board *board, const struct device_node *panel,
			 struct pai_findings *findings)
{
	struct pai_option number = read_number(panel, "bus-format", findings);
	int format = drm_of_lvds_get_data_mapping(panel);

	if (is_supported(format))
		board->bus_format = (struct pai_option){ "data-mapping", format };
	else if (has(panel, "data-mapping"))
		pai_report(findings, "data-mapping is unknown: say jeida-18, jeida-24 or vesa-24");

	if (!number.property || number.value == format)
		return;

	if (is_supported(format))
		pai_report(findings, "%s is ignored beside %s: remove one", "bus-format",
			   "data-mapping");
	else if (is_supported(number.value))
		board->bus_format = number;
	else
		pai_report(findings, "bus-format = <%#x> is no LVDS format: use data-mapping",
			   number.value);
}

static void read_timing(struct pai_board *board, struct device_node *panel,
			struct pai_findings *findings)
{
	struct device_node *one = of_get_child_by_name(panel, "panel-timing");
	struct device_node *list = of_get_child_by_name(panel, "display-timings");
	const char *source = one ? "panel-timing" : "display-timings";
	struct display_timing timing;
	int err;

	if (!one && !list)
		return;

	if (one) {
		err = of_get_display_timing(panel, source, &timing);
		videomode_from_timing(&timing, &board->timing);
		if (list)
			pai_report(findings, "%s is ignored beside %s: remove one",
				   "display-timings", source);
	} else {
		check_properties(list, "#*\0name\0native-mode\0phandle\0", findings);
		err = of_get_videomode(panel, &board->timing, OF_USE_NATIVE_MODE);
		one = of_parse_phandle(list, "native-mode", 0) ?: of_get_next_child(list, NULL);
	}

	if (one)
		check_names(one, timing_names, findings);
	if (err)
		pai_report(findings,
			   "%s is ignored: it needs clock-frequency, and both active sizes, porches and sync lengths",
			   source);
	else
		board->timing_source = source;

	of_node_put(one);
	of_node_put(list);
}

static void put_nodes(void *data)
{
	struct pai_board *board = data;

	of_node_put(board->vdd.fixed);
	of_node_put(board->vled.fixed);
	of_node_put(board->vedid.fixed);
	of_node_put(board->backlight.node);
	of_node_put(board->ddc_bus);
	of_node_put(board->ddc_owner);
	of_node_put(board->host);
}

int pai_board_read(struct pai_board *board, struct device *dev, struct pai_findings *findings)
{
	struct device_node *panel = dev->of_node;
	int err;

	err = devm_add_action(dev, put_nodes, board);
	if (err)
		return err;

	check_names(panel, panel_names, findings);

	board->has_enable = has_gpio(panel, "enable-");
	board->has_led_en = has_gpio(panel, "led-enable-");
	board->has_bist = has_gpio(panel, "bist-");
	board->has_detect = has_gpio(panel, "detect-");
	read_supply(&board->vdd, panel, "power", findings);
	read_supply(&board->vled, panel, "vled", findings);
	read_ddc(board, panel, findings);

	read_delay(&board->prepare_ms, panel, "prepare-delay-ms", findings);
	read_delay(&board->enable_ms, panel, "enable-delay-ms", findings);
	read_delay(&board->disable_ms, panel, "disable-delay-ms", findings);
	read_delay(&board->unprepare_ms, panel, "unprepare-delay-ms", findings);
	board->video_first = has(panel, "host-sends-video-first");

	read_ports(board, panel, findings);
	read_mapping(board, panel, findings);
	read_timing(board, panel, findings);
	board->mirrored = has(panel, "data-mirror");
	board->clock_hz = read_number(panel, "clock-frequency", findings);
	board->width_mm = read_number(panel, "width-mm", findings).value;
	board->height_mm = read_number(panel, "height-mm", findings).value;

	if (of_drm_get_panel_orientation(panel, &board->orientation)) {
		board->orientation = DRM_MODE_PANEL_ORIENTATION_UNKNOWN;
		pai_report(findings, "rotation is ignored: use 0, 90, 180 or 270");
	}

	board->backlight.node = follow(panel, "backlight", findings);
	return board->backlight.node ? read_backlight(&board->backlight, dev) : 0;
}
