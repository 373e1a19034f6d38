// SPDX-License-Identifier: GPL-2.0
/* What a node needs of others, by the common bindings. */

#include "suppliers.h"

/* In the order in which they are suspected. Not iommus, which a device can do without. */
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
	{ "ddc-i2c-bus", NULL, EDID_BUS },
};

static struct supplier **add_suppliers(struct supplier **suppliers, struct node *consumer,
				       const char *property, const struct binding *binding)
{
	size_t count, at = 0;
	const unsigned int *cells = property_cells(consumer, property, &count);
	struct supplier *supplier;
	struct node *node;
	size_t num_cells;

	while (at < count) {
		/* A list may have holes. */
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
			/* Those are counts, and a hog's line has no phandle. */
			if (matches(name, binding->properties) && !matches(name, "*nr-gpio*") &&
			    !has_property(consumer, "gpio-hog"))
				suppliers = add_suppliers(suppliers, consumer, name, binding);
	return suppliers;
}
