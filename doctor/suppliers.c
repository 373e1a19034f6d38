// SPDX-License-Identifier: GPL-2.0
/* What a node needs of others, by the common bindings. */

#include "suppliers.h"

#define MAX_NEXUS_DEPTH 8

/* In the order in which they are examined. A device can do without its iommus. */
static const struct binding {
	const char *properties;
	const char *cells;
	enum kind kind;
} bindings[] = {
	{ "*-supply", NULL, RAIL },
	{ "backlight|leds", NULL, LIGHT },
	{ "pwms", "#pwm-cells", PWM },
	{ "gpio|gpios|*-gpio|*-gpios", "#gpio-cells", PIN },
	{ "pinctrl-0|i2c-parent", NULL, PART },
	{ "phys", "#phy-cells", PART },
	{ "clocks", "#clock-cells", EARLY },
	{ "resets", "#reset-cells", EARLY },
	{ "power-domains", "#power-domain-cells", EARLY },
	{ "interconnects", "#interconnect-cells", EARLY },
	{ "ddc-i2c-bus", NULL, EDID_BUS },
};

static unsigned int cell_of(const struct node *node, const char *property, size_t index,
			    unsigned int otherwise)
{
	size_t count;
	const unsigned int *cells = property_cells(node, property, &count);

	return index < count ? cells[index] : otherwise;
}

/*
 * A nexus, such as a connector's node, has no lines of its own. Each row of its map has the cells
 * that a consumer may give, and then the chip and the cells that they stand for. This moves
 * @supplier on to that chip, or to no node if no row matches.
 */
static void pass_nexus(struct supplier *supplier, const char *map_name, const char *cells_name)
{
	const char *mask_name = format("%s-mask", map_name);
	const char *pass_name = format("%s-pass-thru", map_name);
	size_t count, at, i, given = supplier->num_cells, wanted;
	const struct node *nexus = supplier->node;
	unsigned int *map = property_cells(nexus, map_name, &count), *cells, differing;
	struct node *chip;

	supplier->node = NULL;
	for (at = 0; at + given < count; at += given + 1 + wanted) {
		chip = node_with_phandle(map[at + given]);
		wanted = chip ? property_number(chip, cells_name, 0) : 0;
		if (!chip || wanted >= count - at - given)
			return;

		for (differing = 0, i = 0; i < given; i++)
			differing |= (map[at + i] ^ supplier->cells[i]) &
				     cell_of(nexus, mask_name, i, ~0U);
		if (differing)
			continue;

		cells = map + at + given + 1;
		for (i = 0; i < given && i < wanted; i++)
			cells[i] ^= (cells[i] ^ supplier->cells[i]) &
				    cell_of(nexus, pass_name, i, 0);
		supplier->node = chip;
		supplier->cells = cells;
		supplier->num_cells = wanted;
		return;
	}
}

/* The map that goes with #gpio-cells is gpio-map. */
static void pass_nexuses(struct supplier *supplier, const char *cells_name)
{
	const char *map = format("%.*s-map", (int)(strlen(cells_name) - strlen("#-cells")),
				 cells_name + 1);
	int depth = 0;

	while (supplier->node && has_property(supplier->node, map) && depth++ < MAX_NEXUS_DEPTH)
		pass_nexus(supplier, map, cells_name);
}

static struct supplier **add_suppliers(struct supplier **suppliers, struct node *consumer,
				       const char *property, const struct binding *binding)
{
	size_t count, at = 0;
	const unsigned int *cells = property_cells(consumer, property, &count);
	struct supplier *supplier;
	struct node *node;
	size_t num_cells;

	while (at < count) {
		/* A phandle of 0 leaves a place in the list empty. */
		if (!cells[at++])
			continue;

		node = node_with_phandle(cells[at - 1]);
		num_cells = node && binding->cells ? property_number(node, binding->cells, 0) : 0;
		if (!node || num_cells > count - at)
			num_cells = count - at;

		supplier = allocate(NULL, sizeof(*supplier));
		*supplier = (struct supplier){
			binding->kind, property, consumer, node, cells + at, num_cells
		};
		if (binding->cells)
			pass_nexuses(supplier, binding->cells);
		append(suppliers, supplier);
		at += num_cells;
	}
	return suppliers;
}

struct supplier **suppliers_of(struct node *consumer)
{
	struct supplier **suppliers = NULL;
	const struct binding *binding;
	const char *name;

	for (binding = bindings; binding < bindings + COUNT(bindings); binding++)
		for_each(name, consumer->properties)
			/* nr-gpios is a count, and a hog's gpios has no phandle. */
			if (matches(name, binding->properties) && !matches(name, "*nr-gpio*") &&
			    !has_property(consumer, "gpio-hog"))
				suppliers = add_suppliers(suppliers, consumer, name, binding);
	return suppliers;
}
