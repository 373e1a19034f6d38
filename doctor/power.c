// SPDX-License-Identifier: GPL-2.0
/* What must be on while there is video: the panel's rails, pins and light, and their suppliers. */

#include "panel.h"
#include "pins.h"

/* These pins are active while their device works. Only its driver knows what other pins mean. */
#define ENABLE_PINS "gpio|gpios|enable-gpio|enable-gpios|led-enable-gpio|led-enable-gpios"

struct walk {
	const struct panel *panel;
	struct node **seen;
	struct node *backlight;
	enum rank if_off;	/* the rank of a rail that is off */
};

static void check_suppliers(struct walk *walk, struct node *node);

static void check_rail(const struct supplier *rail, enum rank if_off)
{
	const char *path = class_device_of("regulator", rail->node), *file, *state, *volts;
	const char *title = format("%s (%s of %s)", rail->node->path, rail->property,
				   rail->consumer->path);

	if (!path) {
		found(FINDING_NOT_A_REGULATOR, MAYBE_DARK, "rail",
		      "%s is no regulator that the kernel has, so nothing switches it; check its node and its driver",
		      title);
		return;
	}

	volts = read_live(format("%s/microvolts", path));
	volts = matches(volts, "[1-9]*") ?
		format(", set to %.2f V", strtod(volts, NULL) / 1e6) : "";
	file = format("%s/state", path);
	state = read_live(file);

	if (!exists(file))
		step(UNSEEN, "fixed rails", "%s has no switch, so it is taken to be on%s", title,
		     volts);
	else if (!state)
		step_unread("rail", title, file);
	else if (!strcmp(state, "disabled"))
		found(FINDING_RAIL_OFF, if_off, "rail",
		      "%s is off while a mode is set; see dmesg, and check that its consumer's driver knows %s",
		      title, rail->property);
	else if (strcmp(state, "enabled"))
		step(UNREAD, "rail", "the driver of %s cannot say whether it is on; measure it",
		     title);
	else
		step(FINE, "rail", "%s is on%s", title, volts);
}

static enum level level_for(const struct walk *walk, const struct supplier *pin)
{
	/* Our driver knows at which level the panel runs, and says so where it has to guess. */
	if (pin->consumer == walk->panel->node && matches(pin->property, "reset-gpio*"))
		return driver_file(walk->panel, "status") ? ANY_LEVEL : HIGH;

	/* A regulator-gpio's gpios choose its voltage. */
	if (is_compatible(pin->consumer, "regulator-gpio") && !strcmp(pin->property, "gpios"))
		return ANY_LEVEL;
	return matches(pin->property, ENABLE_PINS) ? ACTIVE : ANY_LEVEL;
}

static void check_supplier(struct walk *walk, const struct supplier *supplier)
{
	bool is_new = !is_listed(walk->seen, supplier->node);

	switch (supplier->kind) {
	case RAIL:
		/* The EEPROM's rail is on only while it is read. */
		if (!is_new || !strcmp(supplier->property, "vedid-supply"))
			break;
		check_rail(supplier, walk->if_off);
		check_suppliers(walk, supplier->node);
		break;
	case LIGHT:
		if (!is_new)
			break;
		if (!walk->backlight) {
			walk->backlight = supplier->node;
			check_backlight(supplier->node);
		}
		check_suppliers(walk, supplier->node);
		break;
	case PWM:
		if (walk->backlight && !has_property(supplier->consumer, "regulator-name"))
			check_pwm(supplier, walk->backlight);
		break;
	case PIN:
		check_pin(supplier, level_for(walk, supplier));
		break;
	default:
		break;
	}
}

static void check_suppliers(struct walk *walk, struct node *node)
{
	const struct supplier *supplier;

	append(walk->seen, node);
	for_each(supplier, suppliers_of(node))
		if (supplier->node && !disabled_by(supplier->node))
			check_supplier(walk, supplier);
}

void check_power(const struct panel *panel)
{
	struct walk walk = { .panel = panel, .if_off = DARK };
	const struct supplier *supplier;
	struct node *host;

	check_suppliers(&walk, panel->node);
	if (!walk.backlight)
		step(UNSEEN, "brightness", "the panel's node has no backlight");

	/*
	 * A bridge still has its driver while a pin or a rail holds it off. But it may not need
	 * every rail, so that is only a doubt. A controller's rails are often for other outputs.
	 */
	walk.if_off = MAYBE_DARK;
	for_each(host, panel->route.hosts)
		for_each(supplier, suppliers_of(host))
			if (supplier->node && (supplier->kind == PIN ||
					       (supplier->kind == RAIL && !is_controller(host))))
				check_supplier(&walk, supplier);

	if (panel->route.hosts && has_lvds_connector(panel))
		check_lvds_pads(panel->route.hosts[0]);
}
