// SPDX-License-Identifier: GPL-2.0
/*
 * Takes a panel's node through those steps of pai_probe() that need no hardware, and then
 * through the first listing of its modes. The tree answers for the regulators and the backlight.
 */

#include "edid/ddc.h"
#include "edid/edid.h"
#include "probe.h"

/* A tree may have a loop of vin-supply by mistake. */
#define MAX_SUPPLY_DEPTH	8
/* The most levels that pwm-backlight makes up, where the tree lists none. */
#define MAX_DEFAULT_LEVELS	4096

/* ddc.c is not built, and no bus is ever late here. */
const char * const pai_ddc_no_bus = "";

static const struct device_driver driver = { .of_match_table = pai_of_match };

/*
 * Gives the voltage of the supply in @property, or 0 if the tree does not tell. A regulator
 * that states none passes its parent's on. Of a range, the value nearest to @rated_uv counts.
 */
static int voltage(const struct device_node *panel, const char *property, u32 rated_uv)
{
	struct device_node *regulator = of_parse_phandle(panel, property, 0);
	u32 least = 0, most = 0;
	unsigned int depth;

	for (depth = 0; of_device_is_available(regulator) && !most && depth < MAX_SUPPLY_DEPTH;
	     depth++) {
		struct device_node *parent = NULL;

		of_property_read_u32(regulator, "regulator-min-microvolt", &least);
		of_property_read_u32(regulator, "regulator-max-microvolt", &most);
		if (of_device_is_compatible(regulator, "regulator-fixed"))
			parent = of_parse_phandle(regulator, "vin-supply", 0);

		of_node_put(regulator);
		regulator = parent;
	}

	of_node_put(regulator);
	return clamp(rated_uv, least, most);
}

/* Gives the max_brightness that the backlight's own driver works out. */
static unsigned int max_level(const struct pai_backlight *backlight)
{
	u32 period = backlight->period_ns;

	if (backlight->num_levels)
		return (backlight->num_levels - 1) * max(backlight->steps, 1U);
	if (!backlight->is_pwm)
		return backlight->full_level ?: backlight->is_gpio;
	if (!period)
		return MAX_DEFAULT_LEVELS - 1;

	return min(DIV_ROUND_UP((u64)period, 32 - __builtin_clz(period)), MAX_DEFAULT_LEVELS) - 1;
}

static void list_modes(struct probed *panel, const struct edid *eeprom)
{
	struct pai_reading reading = { .source = PAI_EDID_ABSENT };

	if (panel->board.ddc_bus && eeprom)
		reading = (struct pai_reading){
			.source = PAI_EDID_FROM_EEPROM,
			.fault = pai_edid_fault(eeprom),
			.edid = *eeprom,
		};
	else if (panel->board.ddc_bus || panel->description.model)
		return;

	pai_description_update(&panel->description, &reading);
}

/*
 * @eeprom is what the panel's ddc-i2c-bus would give. If it is NULL, the EDID stays unread.
 * Returns false if the driver does not bind to @node. Either way, the caller releases
 * @panel->dev's resources.
 */
bool probe(struct probed *panel, struct device_node *node, const struct edid *eeprom)
{
	const struct of_device_id *id = of_match_node(pai_of_match, node);
	struct pai_wired *wired = &panel->description.wired;

	panel->dev = (struct device){ .of_node = node, .driver = &driver };
	pai_findings_init(&panel->findings, &panel->dev);
	if (!id || pai_board_read(&panel->board, &panel->dev, &panel->findings))
		return false;

	pai_wired_init(wired, id->data, &panel->board, &panel->findings);
	pai_check_wiring(&panel->board, wired, &panel->findings);

	panel->provided = (struct pai_provided){
		.vdd_uv = voltage(node, "power-supply", PAI_LOGIC_MIN_UV),
		.vled_uv = voltage(node, "vled-supply", wired->desc.vled_uv.min),
		.vedid_uv = panel->board.vedid.name ?
			    voltage(node, "vedid-supply", PAI_LOGIC_MIN_UV) : 0,
		.max_level = max_level(&panel->board.backlight),
	};

	pai_findings_publish(&panel->findings);
	pai_description_init(&panel->description, id->data, &panel->board, &panel->provided,
			     &panel->findings);
	list_modes(panel, eeprom);
	return true;
}
