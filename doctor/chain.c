// SPDX-License-Identifier: GPL-2.0
/* From the panel to the display controller, and up each supplier: has every node a driver? */

#include "log.h"
#include "modules.h"
#include "panel.h"
#include "suppliers.h"

#define PLAIN_BUSES "simple-bus|simple-mfd"
#define MAX_RAIL_DEPTH 32

struct walk {
	struct panel *panel;
	struct node **failed;		/* and were named as a fault */
	struct node **only_noted;	/* failed where that did not seem to matter */
	int waiters;			/* devices on the way here that have no driver */
};

/* Why a node is looked at, and how much it weighs if it has no driver. */
struct need {
	const char *role;
	const char *by;
	enum weight weight;
};

static bool examine(struct walk *walk, struct node *node, struct need need);

static enum weight lesser(enum weight first, enum weight second)
{
	return first < second ? first : second;
}

static bool feeds_itself(const struct node *rail)
{
	const struct node *parent = rail;
	int depth;

	for (depth = 0; parent && depth < MAX_RAIL_DEPTH; depth++) {
		parent = property_node(parent, "vin-supply");
		if (parent == rail)
			return true;
	}
	return false;
}

/* Whether something shows that an early supplier is more than a node without a driver. */
static bool is_awaited(const struct supplier *supplier, const struct device *consumer)
{
	const struct device *device = device_of(owner_of(supplier->node));

	if (device && (device->driver || deferral_of(device)))
		return true;
	return !consumer->driver && (disabled_by(supplier->node) ||
				     has_word(deferral_of(consumer), supplier->node->name) ||
				     has_word(deferral_of(consumer), supplier->node->path));
}

/* A PMIC's rails often have a driver of their own, whose device has no node. */
static bool is_missing_rail(const struct supplier *supplier)
{
	return supplier->kind == RAIL && deferral_of(device_of(supplier->consumer)) &&
	       driver_of(supplier->node) && !class_device_of("regulator", supplier->node);
}

static bool examine_supplier(struct walk *walk, const struct supplier *supplier,
			     enum weight weight)
{
	const char *by = format(" (%s of %s)", supplier->property, supplier->consumer->path);

	if (!supplier->node) {
		step(weight, "supplier", "%s of %s points at no node; correct it",
		     supplier->property, supplier->consumer->path);
		return false;
	}
	if (supplier->kind == RAIL && feeds_itself(supplier->node)) {
		step(weight, "supplier",
		     "%s%s is its own supply, through vin-supply; break that loop",
		     supplier->node->path, by);
		return false;
	}
	if (!examine(walk, supplier->node, (struct need){ "supplier", by, weight }))
		return false;
	if (!is_missing_rail(supplier))
		return true;

	step(weight, "supplier",
	     "%s%s is no regulator, though %s has a driver; enable or load the driver for that chip's regulators, and check the node's name against its binding",
	     supplier->node->path, by, owner_of(supplier->node)->path);
	return false;
}

/*
 * A driver that has probed has what it cannot do without. But a panel's may have gone on without
 * its rail or light, and a regulator probes without the parent that its consumers then wait for.
 */
static bool matters(const struct walk *walk, const struct device *device, enum kind kind)
{
	if (!device->driver)
		return kind != EDID_BUS || deferral_of(device) || !knows_deferred();
	if (device->node == walk->panel->node)
		return kind == RAIL || kind == LIGHT;
	return kind == RAIL && walk->waiters;
}

/* Returns the first that fails the device, or NULL. */
static const char *examine_suppliers(struct walk *walk, const struct device *device,
				     enum weight weight)
{
	const char *first = NULL, *by = format(" (needed by %s)", device->node->path);
	const struct supplier *supplier;
	const struct device *linked;
	bool needed;

	walk->waiters += !device->driver;
	for_each(supplier, suppliers_of(device->node)) {
		if (supplier->kind == EARLY && supplier->node && !is_awaited(supplier, device))
			continue;
		needed = matters(walk, device, supplier->kind);
		if (!examine_supplier(walk, supplier, needed ? weight : NOTE) && needed)
			first = first ?: supplier->node ? supplier->node->path : supplier->property;
	}

	/* The kernel knows of more kinds. */
	for_each(linked, device->driver ? NULL : linked_suppliers(device))
		if (!linked->driver &&
		    !examine(walk, linked->node, (struct need){ "supplier", by, weight }))
			first = first ?: linked->node->path;
	walk->waiters -= !device->driver;

	return first;
}

static void explain_unbound(struct walk *walk, const struct device *device, const char *title,
			    struct need need)
{
	const char *deferral = deferral_of(device), *failure = probe_failure_of(device);
	const char *cause = deferral ? NULL : module_fault(device), *supplier;
	bool is_all_read = knows_deferred() && log_is_readable();

	if (cause || (is_all_read && !deferral && !failure)) {
		step(need.weight, need.role, "%s has no driver: %s", title,
		     cause ?: why_no_driver(device));
		examine_suppliers(walk, device, need.weight);
		return;
	}

	supplier = examine_suppliers(walk, device, need.weight);
	if (supplier)
		step(lesser(need.weight, WAITING), need.role, "%s needs %s%s", title, supplier,
		     failure && !deferral ? format(", and its probe failed: %s", failure) : "");
	else if (deferral && !*deferral && walk->failed)
		step(lesser(need.weight, WAITING), need.role,
		     "%s waits in its probe; mend what is above first", title);
	else if (deferral)
		step(lesser(need.weight, WAITING), need.role,
		     "%s waits in its probe, %s; enable what it waits for, and that one's driver",
		     title, *deferral ? format("saying \"%s\"", deferral) :
		     failure ? format("after %s", failure) : "and does not say for what");
	else if (failure)
		step(need.weight, need.role,
		     "%s failed to probe: %s; mend what that names, in its node or on the board",
		     title, failure);
	else
		step(lesser(need.weight, WAITING), need.role,
		     "%s has no driver: there is none for \"%s\", or its probe waits or failed; to learn which, %s",
		     title, compatible_of(device->node),
		     why_unread(knows_deferred() ? KMSG : DEFERRED));
}

/* A bus makes its children's devices once it has a driver. Other parents serve them themselves. */
static bool explain_deviceless(struct walk *walk, struct node *node, const char *title,
			       struct need need)
{
	struct node *parent = owner_of(node->parent);
	bool is_on_plain_bus = !parent->parent || is_compatible(parent, PLAIN_BUSES);
	const char *line;

	if (!(is_on_plain_bus && device_of(parent)) &&
	    !examine(walk, parent, (struct need){ "bus", format(" (the bus of %s)", node->path),
						  need.weight })) {
		step(lesser(need.weight, WAITING), need.role, "%s needs %s", title, parent->path);
		return false;
	}

	if (node != walk->panel->node && !is_on_plain_bus &&
	    (walk->panel->connectors || strcmp(need.role, "host"))) {
		step(FINE, need.role, "%s: a part of %s", node->path, parent->path);
		return true;
	}

	line = last_logged(format("* %s|* %s:*", node->path, node->path));
	step(need.weight, need.role,
	     "%s is enabled, but the kernel made no device of it%s; check its reg, and that %s is a bus",
	     title, line ? format(" (\"%s\")", line) : "", node->parent->path);
	return false;
}

static bool examine_device(struct walk *walk, struct node *node, struct need need)
{
	const char *title = format("%s%s", node->path, need.by);
	const struct device *device = device_of(node);

	if (!device)
		return explain_deviceless(walk, node, title, need);
	if (!device->driver) {
		explain_unbound(walk, device, title, need);
		return false;
	}

	if (node == walk->panel->node && strcmp(device->driver, OUR_DRIVER) &&
	    is_meant_for_us(node))
		step(need.weight, need.role,
		     "%s is meant for %s, but %s took it; remove that driver's compatible from the node, or that driver from the kernel",
		     title, OUR_DRIVER, device->driver);
	else
		step(FINE, need.role, "%s: device %s, driver %s", node->path, device->name,
		     device->driver);
	return !examine_suppliers(walk, device, need.weight);
}

/* Says each thing once, which also ends a loop. */
static bool examine(struct walk *walk, struct node *node, struct need need)
{
	struct node *off = disabled_by(node);
	bool is_fine;

	node = off ?: owner_of(node);
	if (!node->parent && !off)
		return true;
	if (is_listed(walk->failed, node) ||
	    (is_listed(walk->only_noted, node) && need.weight == NOTE))
		return false;

	if (is_listed(walk->only_noted, node))
		append(walk->failed, node);
	else if (!is_listed(walk->panel->examined, node))
		append(walk->panel->examined, node);
	else
		return true;

	if (off)
		step(need.weight, need.role, "%s%s is disabled; give it status = \"okay\"",
		     off->path, need.by);
	is_fine = !off && examine_device(walk, node, need);

	if (!is_fine && need.weight == NOTE)
		append(walk->only_noted, node);
	else if (!is_fine)
		append(walk->failed, node);
	return is_fine;
}

/* Returns whether all have their drivers. */
bool check_chain(struct panel *panel)
{
	struct walk walk = { .panel = panel };
	struct node *host;

	/* First, since half a link can make the panel wait for a host that never finds it. */
	if (panel->route.unlinked && !disabled_by(panel->node))
		/* An old binding may have a way of its own to a panel without a port. */
		step(panel->connectors && !has_endpoints(panel->node) ? SUSPECT : BROKEN, "link",
		     "%s", panel->route.unlinked);
	if (!has_property(panel->node, "compatible") && !disabled_by(panel->node))
		step(BROKEN, "panel", "%s has no compatible; give it the panel's",
		     panel->node->path);

	examine(&walk, panel->node, (struct need){ "panel", "", BROKEN });
	for_each(host, panel->route.hosts)
		examine(&walk, host, (struct need){ "host", "", BROKEN });

	/* A display driver that serves several outputs waits for them all. */
	if (panel->verdict.weight == WAITING && !is_listed(walk.failed, panel->node))
		check_neighbours(panel);
	if (panel->verdict.weight >= WAITING && panel->route.one_way)
		step(NOTE, "link", "%s", panel->route.one_way);
	return panel->verdict.weight < WAITING;
}

/* For a display that has not come up. Returns whether one of its other parts has no driver. */
bool check_neighbours(struct panel *panel)
{
	struct walk walk = { .panel = panel };
	struct node *node;

	for_each(node, panel->route.others)
		/* Connectors often have no driver. */
		if (!driver_of(node) && !is_compatible(node, "*-connector"))
			examine(&walk, node, (struct need){
				"neighbour", " (enabled, and linked to the same display)", BROKEN
			});
	return walk.failed;
}
