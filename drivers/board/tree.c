// SPDX-License-Identifier: GPL-2.0
/* Helpers for reading properties and finding nodes. */

#include <linux/device.h>
#include <linux/string.h>

#include "board/readers.h"

/* Finds "PREFIXgpios" or "PREFIXgpio", since gpiolib takes either spelling. */
const struct property *pai_find_gpio(const struct device_node *node, const char *prefix)
{
	const struct property *property;
	char name[32];

	snprintf(name, sizeof(name), "%sgpios", prefix);
	property = of_find_property(node, name, NULL);
	if (property)
		return property;

	snprintf(name, sizeof(name), "%sgpio", prefix);
	return of_find_property(node, name, NULL);
}

struct pai_option pai_read_number(const struct device_node *node, const char *property,
				  struct pai_findings *findings)
{
	struct pai_option option = {};

	if (!of_property_read_u32(node, property, &option.value))
		option.property = property;
	else if (of_property_present(node, property))
		pai_report(findings, PAI_FINDING_NOT_A_NUMBER,
			   "%s is ignored: give it a number in <>", property);

	return option;
}

/*
 * Gives the node that @property points at, or NULL. A disabled node is reported and counts as
 * absent, since waiting for its driver would never end.
 */
struct device_node *pai_follow(const struct device_node *node, const char *property,
			       struct pai_findings *findings)
{
	struct device_node *target = of_parse_phandle(node, property, 0);

	if (target && of_device_is_available(target))
		return target;

	of_node_put(target);
	if (of_property_present(node, property))
		pai_report(findings, PAI_FINDING_SUPPLIER_DISABLED,
			   "%s is ignored: point it at a node with status = \"okay\"", property);
	return NULL;
}

/*
 * Goes up from a sub-node, such as the channel of an LDB or a mux, to the node of
 * its device. The caller's reference on @node moves to the result.
 */
struct device_node *pai_owner_of(struct device_node *node)
{
	while (node && !of_property_present(node, "compatible"))
		node = of_get_next_parent(node);

	return node;
}

/* Tells whether @node is enabled, along with its parents. */
bool pai_is_enabled(struct device_node *node)
{
	for (of_node_get(node); node; node = of_get_next_parent(node)) {
		if (!of_device_is_available(node)) {
			of_node_put(node);
			return false;
		}
	}

	return true;
}

bool pai_is_for_another_driver(struct device *dev, struct device_node *node)
{
	return !of_match_node(dev->driver->of_match_table, node) && pai_is_enabled(node);
}

/* Tells whether @property is the phandle of @target, and nothing more. */
bool pai_points_at(const struct device_node *node, const char *property,
		   const struct device_node *target)
{
	u32 phandle;

	return of_property_count_u32_elems(node, property) == 1 &&
	       !of_property_read_u32(node, property, &phandle) && phandle &&
	       phandle == target->phandle;
}

/* Compares two GPIO properties, except for the flags in their last cell. Either may be NULL. */
bool pai_is_same_line(const struct property *a, const struct property *b)
{
	return a && b && a->length == b->length && a->length > 2 * sizeof(u32) &&
	       !memcmp(a->value, b->value, a->length - sizeof(u32));
}

/*
 * Finds the next node that names the same line as @gpio, which may be NULL. As with the
 * kernel's own iterators, the reference on @previous is dropped.
 */
struct device_node *pai_next_user_of_line(struct device_node *previous,
					  const struct property *gpio)
{
	const struct property *property;
	struct device_node *node = previous;

	while (gpio && (node = of_find_all_nodes(node)))
		for_each_property_of_node(node, property)
			if (pai_is_same_line(property, gpio) && strstr(property->name, "gpio"))
				return node;

	return NULL;
}
