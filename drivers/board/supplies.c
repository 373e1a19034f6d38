// SPDX-License-Identifier: GPL-2.0
/* The panel's rails, the regulators that switch each, and the other users of VDD's switch. */

#include "board/readers.h"

/* A backlight's supply under this feeds logic, not LEDs. */
#define LED_RAIL_MIN_UV		6000000

static u32 startup_us(const struct device_node *regulator)
{
	u32 us = 0;

	if (of_property_read_u32(regulator, "regulator-enable-ramp-delay", &us))
		of_property_read_u32(regulator, "startup-delay-us", &us);

	return us;
}

static bool is_fixed(const struct device_node *regulator)
{
	return of_device_is_compatible(regulator, "regulator-fixed");
}

/* Other regulators' drivers ignore the property, so the core neither waits nor notes the fall. */
static u32 off_on_delay_us(const struct device_node *regulator)
{
	u32 us = 0;

	if (is_fixed(regulator) || of_device_is_compatible(regulator, "regulator-fixed-clock") ||
	    of_device_is_compatible(regulator, "regulator-fixed-domain"))
		of_property_read_u32(regulator, "off-on-delay-us", &us);

	return us;
}

/*
 * A regulator-fixed or regulator-gpio without an enable line is on exactly while its
 * vin-supply is. The regulator core ignores its delays, and its regulator-always-on.
 */
static bool follows_its_supply(const struct device_node *regulator)
{
	if (of_device_is_compatible(regulator, "regulator-gpio"))
		return !pai_find_gpio(regulator, "enable-");

	return is_fixed(regulator) && !pai_find_gpio(regulator, "");
}

/* This drops the caller's reference on @regulator, and takes a reference on the result. */
static struct device_node *next_parent_supply(struct device_node *regulator)
{
	struct device_node *parent = of_parse_phandle(regulator, "vin-supply", 0);

	of_node_put(regulator);
	return parent;
}

/* Follows vin-supply up from @regulator, as far as anything can be off. */
static void trace_supply(struct pai_supply *supply, struct device_node *regulator)
{
	struct device_node *node = of_node_get(regulator);
	unsigned int i;

	for (i = 0; node && i < PAI_MAX_SUPPLY_DEPTH; i++, node = next_parent_supply(node)) {
		supply->chain[i].node = of_node_get(node);
		if (follows_its_supply(node))
			continue;
		if (of_property_present(node, "regulator-always-on"))
			break;

		supply->chain[i].startup_us = startup_us(node);
		supply->chain[i].off_on_delay_us = off_on_delay_us(node);
		supply->length = i + 1;
		if (!supply->switched)
			supply->switch_index = i;
		supply->switched = true;
	}

	of_node_put(node);
}

void pai_put_supply(struct pai_supply *supply)
{
	unsigned int i;

	for (i = 0; i < PAI_MAX_SUPPLY_DEPTH; i++)
		of_node_put(supply->chain[i].node);
}

bool pai_is_switched_led_rail(struct device_node *regulator)
{
	struct pai_supply supply = {};
	u32 uv = U32_MAX;

	of_property_read_u32(regulator, "regulator-max-microvolt", &uv);
	trace_supply(&supply, regulator);
	pai_put_supply(&supply);

	return supply.switched && uv >= LED_RAIL_MIN_UV;
}

static void read_supply(struct pai_supply *supply, const struct device_node *panel,
			const char *name, struct pai_findings *findings)
{
	struct device_node *regulator;
	char property[16];

	snprintf(property, sizeof(property), "%s-supply", name);
	regulator = pai_follow(panel, property, findings);
	if (!regulator)
		return;

	supply->name = name;
	trace_supply(supply, regulator);
	of_node_put(regulator);
}

/* Tells whether the supply in @property is @source, or hangs on it. */
static bool draws_from(const struct device_node *consumer, const char *property,
		       const struct device_node *source)
{
	struct device_node *node = of_parse_phandle(consumer, property, 0);
	unsigned int depth;

	for (depth = 0; node && node != source && depth < PAI_MAX_SUPPLY_DEPTH; depth++)
		node = next_parent_supply(node);

	of_node_put(node);
	return node && node == source;
}

static bool has_supply_from(const struct device_node *consumer, const struct device_node *source)
{
	const struct property *property;

	for_each_property_of_node(consumer, property)
		if (strstr(property->name, "-supply") &&
		    draws_from(consumer, property->name, source))
			return true;

	return false;
}

/*
 * Gives another device that can switch VDD. A regulator below the switch does not count, since
 * only its consumers switch it. Nor does the backlight, which is on only while video runs.
 */
static struct device_node *find_sharer(const struct device_node *panel,
				       const struct device_node *switch_node)
{
	struct device_node *backlight = of_parse_phandle(panel, "backlight", 0), *node = NULL;

	while ((node = of_find_all_nodes(node)))
		if (node != panel && node != backlight && has_supply_from(node, switch_node) &&
		    !is_fixed(node) && !follows_its_supply(node) && pai_is_enabled(node))
			break;

	of_node_put(backlight);
	return node;
}

static bool vedid_needs_vdd(const struct pai_board *board, const struct device_node *panel)
{
	u32 vedid, vdd;

	if (board->vdd.switched)
		return draws_from(panel, "vedid-supply", pai_switch_node(&board->vdd));

	/* Where an enable pin is the switch, the supply is up while VDD is not. */
	return !board->has_enable && !of_property_read_u32(panel, "vedid-supply", &vedid) &&
	       !of_property_read_u32(panel, "power-supply", &vdd) && vedid == vdd;
}

static void check_switch_line(const char *property, const struct device_node *switch_node,
			      struct pai_findings *findings)
{
	if (switch_node && is_fixed(switch_node))
		pai_check_line(property, switch_node, pai_find_gpio(switch_node, ""), findings);
}

/* The pins and the EDID bus must have been read. */
void pai_read_supplies(struct pai_board *board, const struct device_node *panel,
		       struct pai_findings *findings)
{
	read_supply(&board->vdd, panel, "power", findings);
	read_supply(&board->vled, panel, "vled", findings);

	if (board->ddc_bus)
		read_supply(&board->vedid, panel, "vedid", findings);
	else if (of_property_present(panel, "vedid-supply"))
		pai_report(findings, PAI_FINDING_VEDID_UNUSED,
			   "vedid-supply is not switched on: it needs ddc-i2c-bus");
	board->eeprom_on_vdd = !board->vedid.name || vedid_needs_vdd(board, panel);

	if (board->vdd.switched)
		board->vdd_sharer = find_sharer(panel, pai_switch_node(&board->vdd));
	check_switch_line("power-supply", pai_switch_node(&board->vdd), findings);
	check_switch_line("vled-supply", pai_switch_node(&board->vled), findings);
}
