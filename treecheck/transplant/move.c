// SPDX-License-Identifier: GPL-2.0
/*
 * Copies a panel's node, its backlight and its supplies as source, with every GPIO,
 * PWM and bus on the emulated board's. The last line has the words that the guest
 * needs (see BOARD_TEST). stderr says where the copy differs from the board, and
 * has a line "new name, tab, old name" for each node and wire.
 */

#include <fnmatch.h>

#include "../../qemu/virt/board/wires.h"
#include "move.h"
#include "tree.h"

#define MAX_SUPPLIES	16
#define ANY_WIRE	(-1)
#define DEFAULT_PERIOD	1000000
#define VLED_MIN_UV	6000000

static struct supply {
	int node, wire, parent;
} supplies[MAX_SUPPLIES];
static int num_supplies;

/* Each wire's line on the real board, so that two nodes that share one still do. */
static struct line {
	unsigned int controller, first, second;
} lines[NUM_GPIOS];

/* Masks of wires. */
static unsigned int used, inverted;

static bool is_used(int wire)
{
	return used >> wire & 1;
}

static bool matches(const char *name, const char *patterns)
{
	return !fnmatch(patterns, name, FNM_EXTMATCH);
}

static int take_wire(int wanted)
{
	int wire = wanted;

	if (wanted == ANY_WIRE || is_used(wanted))
		for (wire = WIRE_SPARE; is_used(wire); wire++)
			;
	if (wire == NUM_GPIOS)
		die("The panel's nodes have more GPIOs than the emulated board");

	used |= 1 << wire;
	return wire;
}

/* The flags are the last cell. */
static bool is_active_low(int node, const char *property)
{
	return cell(node, property, cell(follow(node, property), "#gpio-cells", 0)) & 1;
}

static int wire_for(int node, const char *property, int wanted, bool active_low)
{
	bool banked = cell(follow(node, property), "#gpio-cells", 0) > 2;
	struct line line = {
		cell(node, property, 0), cell(node, property, 1),
		banked ? cell(node, property, 2) : 0
	};
	int wire;

	for (wire = 0; wire < NUM_GPIOS; wire++)
		if (is_used(wire) && !memcmp(&line, &lines[wire], sizeof(line)))
			return wire;

	wire = take_wire(wanted);
	fprintf(stderr, "%d\t%s's %s\n", wire, path_of(node), property);
	lines[wire] = line;
	inverted |= active_low << wire;
	return wire;
}

static void print_gpio(int node, const char *property, int wanted)
{
	bool low = is_active_low(node, property);

	printf("%s = <&pins %d %d>;\n", property, wire_for(node, property, wanted, low), low);
}

static const char *plain(const char *name)
{
	if (!matches(name, "+([-a-zA-Z0-9,._+?#@])"))
		die("The panel's nodes have a name that no device tree may have");

	return name;
}

static void print_property(int node, const char *property)
{
	int i, size;
	const unsigned char *bytes = fdt_getprop(tree, node, property, &size);

	if (!bytes)
		return;

	printf("%s = [", plain(property));
	for (i = 0; i < size; i++)
		printf("%02x", bytes[i]);
	printf("];\n");
}

/* These lead to parts of the real SoC, or would only tell equal nodes apart. */
static bool is_left_behind(const char *property)
{
	return matches(property, "@(?(linux,)phandle|pinctrl-*|clocks|assigned-clock*)") ||
	       matches(property, "@(interrupt*|power-domains|status|label|reg|compatible)");
}

/* The first switch up the chain gets the wire @wanted. Returns an index, or -1. */
static int add_supply(int node, int wanted)
{
	const char *gpio = has(node, "gpios") ? "gpios" : "gpio";
	bool stays_on = has(node, "regulator-always-on");
	struct supply *supply;
	int i;

	if (node < 0)
		return -1;
	for (i = 0; i < num_supplies; i++)
		if (supplies[i].node == node)
			return i;
	if (num_supplies == MAX_SUPPLIES)
		die("The panel has more supplies than the emulated board");

	supply = &supplies[num_supplies++];
	*supply = (struct supply){ node, ANY_WIRE, -1 };
	if (stays_on)
		wanted = ANY_WIRE;

	if (!is_compatible(node, "regulator-fixed")) {
		supply->wire = take_wire(wanted);
		fprintf(stderr, "%d\t%s\n", supply->wire, path_of(node));
		return i;
	}

	if (has(node, gpio))
		supply->wire = wire_for(node, gpio, wanted, !has(node, "enable-active-high"));
	supply->parent = add_supply(follow(node, "vin-supply"),
				    has(node, gpio) ? ANY_WIRE : wanted);
	return i;
}

static void print_supply(const struct supply *supply)
{
	bool fixed = is_compatible(supply->node, "regulator-fixed");
	int node = supply->node, index = supply - supplies;

	fprintf(stderr, "/supply%d\t%s\n", index, path_of(node));
	printf("supply%d: supply%d {\nregulator-name = \"supply%d\";\n", index, index, index);
	printf("compatible = \"%s\";\n", fixed ? "regulator-fixed" : "test,faulty-rail");
	if (!is_enabled(node))
		print_property(node, "status");
	if (supply->wire != ANY_WIRE)
		printf("gpio = <&pins %d 0>;\n", supply->wire);
	if (supply->parent >= 0)
		printf("vin-supply = <&supply%d>;\n", supply->parent);

	if (cell(node, "regulator-min-microvolt", 0) == cell(node, "regulator-max-microvolt", 0)) {
		print_property(node, "regulator-min-microvolt");
		print_property(node, "regulator-max-microvolt");
	}
	print_property(node, "regulator-always-on");
	print_property(node, "regulator-boot-on");
	print_property(node, "regulator-enable-ramp-delay");
	print_property(node, "enable-active-high");
	print_property(node, "startup-delay-us");
	print_property(node, "off-on-delay-us");
	printf("};\n");
}

static void print_supply_reference(int node, const char *property, int wanted)
{
	int index = add_supply(follow(node, property), wanted);

	if (index >= 0)
		printf("%s = <&supply%d>;\n", plain(property), index);
	else
		printf("%s;\n", plain(property));
}

/* Steps through the properties that move. Start with @offset 0. */
static const char *next_name(int node, int *offset)
{
	const char *name;

	do {
		*offset = *offset ? fdt_next_property_offset(tree, *offset) :
			  fdt_first_property_offset(tree, node);
		if (!fdt_getprop_by_offset(tree, *offset, &name, NULL))
			return NULL;
	} while (is_left_behind(name));

	return name;
}

/* A backlight's supply at a logic level feeds a level shifter or the board's own LED driver. */
static bool may_be_vled(int supply)
{
	return (cell(supply, "regulator-max-microvolt", 0) ?: VLED_MIN_UV) >= VLED_MIN_UV;
}

/* Returns whether it drives the PWM. */
static bool print_backlight(int node, bool enabled)
{
	bool by_gpio = is_compatible(node, "gpio-backlight");
	bool stock = by_gpio || is_compatible(node, "pwm-backlight");
	unsigned int pwm_cells = cell(follow(node, "pwms"), "#pwm-cells", 0);
	const char *name;
	int offset;

	fprintf(stderr, "/lvds-backlight\t%s\n", path_of(node));
	printf("lvds_backlight: lvds-backlight {\ncompatible = \"%s-backlight\";\n",
	       by_gpio ? "gpio" : "pwm");
	if (!enabled)
		print_property(node, "status");
	if (!by_gpio)
		printf("pwms = <&pwm 0 %u 0>;\n",
		       cell(node, "pwms", pwm_cells == 1 ? 1 : 2) ?: DEFAULT_PERIOD);

	if (!stock) {
		fprintf(stderr, "A pwm-backlight stands in for %s.\n", path_of(node));
		printf("brightness-levels = <0 50 100>;\ndefault-brightness-level = <2>;\n};\n");
		return enabled;
	}

	for (offset = 0; (name = next_name(node, &offset));) {
		if (!enabled || matches(name, "pwm@(s|-names)"))
			continue;
		if (matches(name, "?(enable-)gpio?(s)"))
			print_gpio(node, name, WIRE_LED_EN);
		else if (!strcmp(name, "power-supply"))
			print_supply_reference(node, name, may_be_vled(follow(node, name)) ?
					       WIRE_VLED : ANY_WIRE);
		else
			print_property(node, name);
	}
	printf("};\n");

	return enabled && !by_gpio;
}

static int wire_named(const char *property)
{
	if (matches(property, "enable-gpio?(s)"))
		return is_used(WIRE_VDD) ? WIRE_ENABLE : WIRE_VDD;
	if (matches(property, "led-enable-gpio?(s)"))
		return WIRE_LED_EN;
	if (matches(property, "bist-gpio?(s)"))
		return WIRE_BIST;

	return matches(property, "detect-gpio?(s)") ? WIRE_DETECT : ANY_WIRE;
}

static void print_child(int node, int native_mode)
{
	const char *name;
	int offset, child;

	printf("%s%s {\n", node == native_mode ? "native: " : "",
	       plain(fdt_get_name(tree, node, NULL)));
	for (offset = 0; (name = next_name(node, &offset));) {
		int target = follow(node, name);

		if (!strcmp(name, "native-mode") && fdt_parent_offset(tree, target) == node) {
			native_mode = target;
			printf("native-mode = <&native>;\n");
		} else if (strcmp(name, "remote-endpoint")) {
			print_property(node, name);
		}
	}
	print_property(node, "reg");

	fdt_for_each_subnode(child, tree, node)
		print_child(child, native_mode);
	printf("};\n");
}

static void print_panel(int panel, const char *compatible)
{
	const char *name;
	int offset, child;

	printf("lvds_panel: lvds-panel {\ncompatible = \"%s\";\n", compatible);
	for (offset = 0; (name = next_name(panel, &offset));) {
		if (matches(name, "*[-_]gpio?(s)"))
			print_gpio(panel, plain(name), wire_named(name));
		else if (matches(name, "*[-_]supply"))
			print_supply_reference(panel, name, ANY_WIRE);
		else if (!strcmp(name, "backlight") && follow(panel, name) >= 0)
			printf("backlight = <&lvds_backlight>;\n");
		else if (!strcmp(name, "ddc-i2c-bus"))
			printf("ddc-i2c-bus = <&ddc>;\n");
		else
			print_property(panel, name);
	}

	fdt_for_each_subnode(child, tree, panel)
		print_child(child, -1);
	printf("};\n");
}

static void print_tie(int wire)
{
	if (!is_used(wire))
		printf(" %d", wire);
}

void move_panel(int panel, const char *compatible)
{
	int i, backlight = follow(panel, "backlight");
	bool has_pwm = false, on_vedid;

	add_supply(follow(panel, "power-supply"), WIRE_VDD);
	add_supply(follow(panel, "vled-supply"), WIRE_VLED);
	on_vedid = add_supply(follow(panel, "vedid-supply"), WIRE_VEDID) >= 0 &&
		   follow(panel, "vedid-supply") != follow(panel, "power-supply");

	printf("#include \"parts.dtsi\"\n/ {\n");
	print_panel(panel, compatible);
	/* Whoever enables a disabled panel enables its backlight too. */
	if (backlight >= 0)
		has_pwm = print_backlight(backlight, is_enabled(backlight) || !is_enabled(panel));
	for (i = 0; i < num_supplies; i++)
		print_supply(&supplies[i]);
	printf("};\n");

	printf("&display { test,panel = <&lvds_panel>; video-gpios = <&pins WIRE_VIDEO 0>; };\n");
	printf("&pins { inverted = <%#x>; };\n", inverted);
	/* Levels that fall are written for an inverter between the SoC and the panel. */
	if (cell(backlight, "brightness-levels", 0) > cell(backlight, "brightness-levels", 1))
		printf("&pwm { inverted; };\n");
	printf("&ddc { rail = <%d>; };\n", on_vedid ? WIRE_VEDID : WIRE_VDD);
	printf("&recorder { left-high = <WIRE_DETECT");
	print_tie(WIRE_VDD);
	print_tie(WIRE_VLED);
	if (on_vedid)
		print_tie(WIRE_VEDID);
	printf(">; };\n");

	printf("// lines=%#x%s%s%s%s\n", used & ~(1 << WIRE_BIST | 1 << WIRE_VEDID),
	       is_used(WIRE_VDD) ? "" : " FIXED_VDD", is_used(WIRE_VLED) ? "" : " FIXED_VLED",
	       is_used(WIRE_LED_EN) ? "" : " TIED_LED_EN", has_pwm ? "" : " TIED_PWM");
}
