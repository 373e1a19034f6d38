// SPDX-License-Identifier: GPL-2.0
/* Gives the overlay's nodes the properties of a wiring. */

#include "bench.h"

static const char * const compatibles[] = {
	[B156XW02] = "auo,b156xw02-v7", [B156RW01_V0] = "auo,b156rw01-v0",
	[B156RW01_V1] = "auo,b156rw01-v1", [B156XTN03] = "auo,b156xtn03-2",
	[BT156GW01] = "innolux,bt156gw01-v6", [EDID_PANEL] = "lvds-edid-panel",
};

/* The overlay keeps the node alive. */
struct device_node *find_node(const char *name)
{
	struct device_node *node;
	char path[32];

	snprintf(path, sizeof(path), "/walk/%s", name);
	node = of_find_node_by_path(path);
	KUNIT_ASSERT_NOT_NULL(bench.test, node);
	of_node_put(node);
	return node;
}

static void set_cells(const char *node, const char *property, const u32 *cells, size_t count)
{
	KUNIT_ASSERT_EQ(bench.test, 0, of_changeset_add_prop_u32_array(&bench.changes,
								       find_node(node), property,
								       cells, count));
}

static void set_number(const char *node, const char *property, u32 value)
{
	set_cells(node, property, &value, 1);
}

static void set_flag(const char *node, const char *property)
{
	KUNIT_ASSERT_EQ(bench.test, 0,
			of_changeset_add_prop_bool(&bench.changes, find_node(node), property));
}

static void set_link(const char *node, const char *property, const char *target)
{
	set_number(node, property, find_node(target)->phandle);
}

static void set_gpio(const char *node, const char *property, enum line line)
{
	set_cells(node, property, (u32 []){ find_node("pins")->phandle, line, 0 }, 3);
}

static void set_compatible(const char *node, const char *compatible)
{
	KUNIT_ASSERT_EQ(bench.test, 0, of_changeset_add_prop_string(&bench.changes, find_node(node),
								    "compatible", compatible));
}

static void make_switch(const char *node, enum line line, bool is_pmic)
{
	set_compatible(node, is_pmic ? "walk,pmic" : "regulator-fixed");
	if (is_pmic) {
		set_number(node, "line", line);
	} else {
		set_gpio(node, "gpio", line);
		set_flag(node, "enable-active-high");
	}
}

static void make_child(const char *node, const char *parent)
{
	set_compatible(node, "regulator-fixed");
	set_link(node, "vin-supply", parent);
}

static void connect_parent(void)
{
	make_switch("parent", LINE_PARENT, has_pmic_parent(bench.wiring));
	set_link("switch", "vin-supply", "parent");

	if (has(W(SLOW_PARENT)))
		set_number("parent", "regulator-enable-ramp-delay", SLOW_PARENT_MS * 1000);
	if (has(W(PARENT_OFF_DELAY)))
		set_number("parent", "off-on-delay-us", PARENT_OFF_DELAY_MS * 1000);
	if (has(W(SHARED_PARENT)))
		set_link("neighbour", "vdd-supply", "parent");
}

static void connect_child(void)
{
	if (has(W(SELECTOR_CHILD))) {
		set_compatible("child", "regulator-gpio");
		set_gpio("child", "gpios", LINE_SELECT);
		set_link("child", "vin-supply", "switch");
	} else {
		make_child("child", "switch");
	}

	if (has(W(BOOT_ON_CHILD)))
		set_flag("child", "regulator-boot-on");
	if (has(W(ALWAYS_ON_CHILD)))
		set_flag("child", "regulator-always-on");
}

static void connect_vdd(const char *panel)
{
	const char *supply = has(ANY_CHILD) ? "child" : "switch";

	if (has(W(VDD_ALWAYS_ON))) {
		set_link(panel, "power-supply", "logic");
		return;
	}

	set_link(panel, "power-supply", supply);
	make_switch("switch", LINE_SWITCH, has(W(VDD_BY_PMIC)));
	if (has(ANY_PARENT))
		connect_parent();
	if (has(ANY_CHILD))
		connect_child();

	if (has(W(SLOW_SWITCH))) {
		set_number("switch",
			   has(W(VDD_BY_PMIC)) ? "regulator-enable-ramp-delay" : "startup-delay-us",
			   SLOW_SWITCH_MS * 1000);
		set_number(panel, "prepare-delay-ms", SLOW_SWITCH_MS);
	}
	if (has(W(SWITCH_OFF_DELAY)))
		set_number("switch", "off-on-delay-us", SWITCH_OFF_DELAY_MS * 1000);

	if (has(W(SHARED_SUPPLY) | W(SHARED_SWITCH)))
		set_link("neighbour", "vdd-supply", has(W(SHARED_SUPPLY)) ? supply : "switch");
	if (has(W(SHARED_GPIO))) {
		make_switch("twin", LINE_SWITCH, false);
		set_link("neighbour", "vdd-supply", "twin");
	}
}

static void connect_vled(const char *panel)
{
	bool is_child = has(W(VLED_CHILD_OF_PMIC));

	make_switch("vled-switch", LINE_VLED, is_child);
	if (is_child)
		make_child("vled-child", "vled-switch");

	if (has(W(VLED_BY_BACKLIGHT)))
		set_link("backlight", "power-supply", "vled-switch");
	else
		set_link(panel, "vled-supply", is_child ? "vled-child" : "vled-switch");
	if (has(W(SHARED_VLED)))
		set_link("neighbour", "vled-supply", "vled-switch");
}

static void connect_eeprom(const char *panel)
{
	set_link(panel, "ddc-i2c-bus", "ddc");
	if (has(W(EEPROM_ON_VDD)))
		return;

	set_link(panel, "vedid-supply", "vedid");
	if (has(W(VEDID_CHILD_OF_VDD)))
		make_child("vedid", "switch");
	else
		make_switch("vedid", LINE_VEDID, false);
	if (has(W(VEDID_BY_GPIO_BELOW_VDD)))
		set_link("vedid", "vin-supply", "switch");
	if (has(W(SHARED_VEDID)))
		set_link("neighbour", "vedid-supply", "vedid");
}

static void connect_backlight(const char *panel)
{
	set_link(panel, "backlight", "backlight");

	if (has(W(GPIO_BACKLIGHT))) {
		set_compatible("backlight", "gpio-backlight");
		set_gpio("backlight", "gpios", LINE_LED_EN);
	} else if (has(W(LED_BACKLIGHT))) {
		set_compatible("leds", "pwm-leds");
		set_compatible("backlight", "led-backlight");
		set_link("backlight", "leds", "leds/led");
	} else {
		set_compatible("backlight", "pwm-backlight");
		if (!has(W(VLED_BY_BACKLIGHT)))
			set_link("backlight", "power-supply", "logic");
		if (has(W(LED_EN_BY_BACKLIGHT))) {
			set_gpio("backlight", "enable-gpios", LINE_LED_EN);
			set_number("backlight", "post-pwm-on-delay-ms", 10);
			set_number("backlight", "pwm-off-delay-ms", 10);
		}
	}
}

static void connect_pins(const char *panel)
{
	if (!has(W(NO_ENABLE)))
		set_gpio(panel, "enable-gpios", LINE_ENABLE);
	if (has(W(LED_EN_BY_PANEL)))
		set_gpio(panel, "led-enable-gpios", LINE_LED_EN);
	if (has(W(RESET_PIN)))
		set_gpio(panel, "reset-gpios", LINE_RESET);
	if (has(W(TEST_PINS))) {
		set_gpio(panel, "bist-gpios", LINE_BIST);
		set_gpio(panel, "detect-gpios", LINE_DETECT);
	}
}

/* Returns the panel's node. The changes are not applied yet. */
struct device_node *connect_nodes(void)
{
	/*
	 * With a panel-timing, the driver waits five seconds before it repeats a failed read,
	 * so lvds-edid-panel has none where it can do without. It needs one to probe before its
	 * bus, and behind a video-first host, since the driver spends the off time in get_modes
	 * only if there is a mode to set.
	 */
	bool is_timed = has(W(EDID_PANEL)) && has(W(NO_EEPROM) | W(LATE_BUS) | ANY_VIDEO_FIRST);
	const char *panel = is_timed ? "timed-panel" : "panel";

	set_compatible(panel, compatibles[__ffs64(bench.wiring)]);
	connect_vdd(panel);
	connect_pins(panel);
	if (!has(W(VLED_HARD_WIRED)))
		connect_vled(panel);
	if (!has(W(NO_EEPROM)))
		connect_eeprom(panel);
	if (!has(W(NO_BACKLIGHT)))
		connect_backlight(panel);

	if (has(W(SLOW_HOST_STATED) | W(HOST_QUICKER_THAN_STATED)))
		set_number(panel, "host-start-delay-ms", STATED_START_MS);
	if (has(W(HOST_STOPS_LATE) | W(HOST_UNPREPARES_LATE)))
		set_number(panel, "host-start-delay-ms", 0);
	if (has(W(VIDEO_FIRST_STATED)))
		set_flag(panel, "host-sends-video-first");

	return find_node(panel);
}
