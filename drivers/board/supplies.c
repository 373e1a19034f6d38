// SPDX-License-Identifier: GPL-2.0
/* The panel's rails, and where along each one its switch is. */

#include "board/readers.h"

/* A tree may have a loop of vin-supply by mistake. */
#define MAX_SUPPLY_DEPTH	8
/* A backlight's supply under this feeds logic, not LEDs. */
#define LED_RAIL_MIN_UV		6000000

static u32 startup_us(const struct device_node *regulator)
{
	u32 us = 0;

	if (of_property_read_u32(regulator, "regulator-enable-ramp-delay", &us))
		of_property_read_u32(regulator, "startup-delay-us", &us);

	return us;
}

/* Follows vin-supply up from @regulator, as far as anything can be off. */
static void trace_supply(struct pai_supply *supply, struct device_node *regulator)
{
	struct device_node *node = of_node_get(regulator), *parent;
	unsigned int depth;

	for (depth = 0; node && depth < MAX_SUPPLY_DEPTH; depth++) {
		bool fixed = of_device_is_compatible(node, "regulator-fixed");

		if (of_property_present(node, "regulator-always-on"))
			break;

		if (supply->switched) {
			supply->parents_startup_us += startup_us(node);
		} else if (!fixed || pai_find_gpio(node, "")) {
			supply->switched = true;
			supply->left_off = depth && !of_property_present(node, "regulator-boot-on");
			supply->startup_us = startup_us(node);
			if (fixed)
				supply->fixed = of_node_get(node);
		}

		parent = of_parse_phandle(node, "vin-supply", 0);
		of_node_put(node);
		node = parent;
	}

	of_node_put(node);
}

bool pai_is_switched_led_rail(struct device_node *regulator)
{
	struct pai_supply supply = {};
	u32 uv = U32_MAX;

	of_property_read_u32(regulator, "regulator-max-microvolt", &uv);
	trace_supply(&supply, regulator);
	of_node_put(supply.fixed);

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

static bool vedid_is_vdd(const struct pai_board *board, const struct device_node *panel)
{
	u32 vedid, vdd;

	/* Where an enable pin is the switch, the supply is up while VDD is not. */
	if (board->has_enable && !board->vdd.switched)
		return false;

	return !of_property_read_u32(panel, "vedid-supply", &vedid) &&
	       !of_property_read_u32(panel, "power-supply", &vdd) && vedid == vdd;
}

/* The pins and the EDID bus must have been read. */
void pai_read_supplies(struct pai_board *board, const struct device_node *panel,
		       struct pai_findings *findings)
{
	read_supply(&board->vdd, panel, "power", findings);
	read_supply(&board->vled, panel, "vled", findings);

	if (board->ddc_bus && !vedid_is_vdd(board, panel))
		read_supply(&board->vedid, panel, "vedid", findings);
	else if (!board->ddc_bus && of_property_present(panel, "vedid-supply"))
		pai_report(findings, "vedid-supply is not switched on: it needs ddc-i2c-bus");
}
