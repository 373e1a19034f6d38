// SPDX-License-Identifier: GPL-2.0
/* Which GPIOs the panel has, and what the levels of its reset pin mean. */

#include <linux/device.h>

#include <dt-bindings/gpio/gpio.h>

#include "board/readers.h"

/* Tells whether the node has all that panel-lvds requires, and no sign of a vendor's driver. */
static bool is_written_for_panel_lvds(const struct device_node *panel)
{
	struct device_node *timing = of_get_child_by_name(panel, "panel-timing");

	if (!timing)
		return false;
	of_node_put(timing);

	if (of_property_present(panel, "bus-format") ||
	    of_property_present(panel, "prepare-delay-ms"))
		return false;

	return of_property_present(panel, "data-mapping") &&
	       of_property_present(panel, "width-mm") && of_property_present(panel, "height-mm");
}

/*
 * panel-lvds sets reset-gpios to logical 1 to let a panel run, and Rockchip's
 * driver sets it to logical 0. So the GPIO's flag has a meaning only if the node
 * is clearly written for one of the two. Otherwise the pin is driven high while
 * the panel runs, which is right on every known board.
 */
static enum pai_reset reset_meaning(const struct device_node *panel)
{
	bool for_rockchip = of_property_present(panel, "reset-delay-ms") ||
			    of_property_present(panel, "init-delay-ms");

	if (for_rockchip == is_written_for_panel_lvds(panel))
		return PAI_RUNS_WHILE_HIGH;

	return for_rockchip ? PAI_RUNS_AT_LOGICAL_0 : PAI_RUNS_AT_LOGICAL_1;
}

static bool is_flagged_active_low(const struct device_node *panel, const struct property *gpio)
{
	struct of_phandle_args line;

	if (of_parse_phandle_with_args(panel, gpio->name, "#gpio-cells", 0, &line))
		return false;
	of_node_put(line.np);

	return line.args_count >= 2 && line.args[line.args_count - 1] & GPIO_ACTIVE_LOW;
}

/* PAI_RUNS_AT_LOGICAL_0 gets no hint, since that is how a node states the level. */
static void check_reset_level(enum pai_reset meaning, bool active_low,
			      struct pai_findings *findings)
{
	if (meaning == PAI_RUNS_WHILE_HIGH && active_low)
		pai_report(findings, PAI_FINDING_RESET_LEVEL_GUESSED,
			   "reset-gpios is high while the panel runs, which is a guess, since panel-lvds would drive it low: to state the level, give prepare-delay-ms and init-delay-ms (10 and 0 add no wait), and make the GPIO's active level the one that holds the panel in reset");
	if (meaning == PAI_RUNS_AT_LOGICAL_1 && active_low)
		pai_report(findings, PAI_FINDING_RESET_LEVEL_GUESSED,
			   "reset-gpios is low while the panel runs, as it would be with panel-lvds: if the panel needs it high, invert the GPIO's flag");
}

/* A bridge or a touch screen may list the same line, and would not probe if the panel took it. */
static struct device_node *find_other_user(struct device *dev, const struct property *gpio)
{
	struct device_node *user = NULL;

	while ((user = pai_next_user_of_line(user, gpio)))
		if (pai_is_for_another_driver(dev, user))
			return user;

	return NULL;
}

static enum pai_reset read_reset(struct device *dev, struct pai_findings *findings)
{
	const struct device_node *panel = dev->of_node;
	const struct property *gpio = pai_find_gpio(panel, "reset-");
	struct device_node *provider = gpio ? pai_follow(panel, gpio->name, findings) : NULL;
	struct device_node *other;

	if (!provider)
		return PAI_NO_RESET;
	of_node_put(provider);

	other = find_other_user(dev, gpio);
	if (!other) {
		enum pai_reset meaning = reset_meaning(panel);

		check_reset_level(meaning, is_flagged_active_low(panel, gpio), findings);
		return meaning;
	}

	pai_report(findings, PAI_FINDING_RESET_SHARED,
		   "reset-gpios is not driven, since %pOF has the same line: give it to one node only",
		   other);
	of_node_put(other);
	return PAI_NO_RESET;
}

/*
 * Reports another enabled node that names the same GPIO line. Two regulators can share a
 * line, and on the newest kernels any two drivers can. The line is then active while either
 * user asks for that, and neither user is told of the other.
 *
 * @gpio is a property of @owner, or NULL. @property is the panel's property that leads to it.
 */
void pai_check_line(const char *property, const struct device_node *owner,
		    const struct property *gpio, struct pai_findings *findings)
{
	struct device_node *user = NULL;

	while ((user = pai_next_user_of_line(user, gpio)))
		if (user != owner && pai_is_enabled(user))
			break;

	if (user)
		pai_report(findings, PAI_FINDING_GPIO_SHARED,
			   "%s: %pOF has the same GPIO, and can switch it against the panel's rules: give the panel a line of its own",
			   property, user);
	of_node_put(user);
}

void pai_read_pins(struct pai_board *board, struct device *dev, struct pai_findings *findings)
{
	const struct device_node *panel = dev->of_node;

	board->has_enable = pai_find_gpio(panel, "enable-");
	board->has_led_en = pai_find_gpio(panel, "led-enable-");
	board->has_bist = pai_find_gpio(panel, "bist-");
	board->has_detect = pai_find_gpio(panel, "detect-");
	board->reset = read_reset(dev, findings);

	pai_check_line("enable-gpios", panel, pai_find_gpio(panel, "enable-"), findings);
}
