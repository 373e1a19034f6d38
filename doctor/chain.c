// SPDX-License-Identifier: GPL-2.0
/* From the panel to the display controller, and up each supplier: has every node a driver? */

#include "log.h"
#include "modules.h"
#include "panel.h"
#include "suppliers.h"

#define PLAIN_BUSES "simple-bus|simple-mfd"
#define MAX_RAIL_DEPTH 32

/* What the log has of a probe that gave up on a supplier, and of one that found no device. */
#define GAVE_UP		"*deferred probe timeout*|*error -110*|*(*timed out)"
#define FOUND_NOTHING	"*-19*|*(No such device)"

struct walk {
	struct panel *panel;
	struct node **failed;		/* nodes that were reported as a fault */
	struct node **only_noted;	/* nodes that failed where they did not seem to be needed */
	int waiters;			/* devices on the way to this node that have no driver */
};

/* Why a node is examined. */
struct need {
	const char *role;
	const char *by;		/* says what needs it, for the messages */
	enum rank rank;		/* of the fault, if it has no driver */
};

static bool examine(struct walk *walk, struct node *node, struct need need);

static enum rank lesser(enum rank first, enum rank second)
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

/* Whether a device that has its driver uses the same supplier, which must then be working. */
static bool serves_others(const struct supplier *supplier)
{
	const struct supplier *other;
	const struct device *device;

	for_each(device, all_devices) {
		if (!device->driver || !has_property(device->node, supplier->property))
			continue;
		for_each(other, suppliers_of(device->node))
			if (other->node == supplier->node)
				return true;
	}
	return false;
}

/* The device of @node, or else of the bus whose driver would have made a device of @node. */
static const struct device *nearest_device(const struct node *node)
{
	while (node && !device_of(node))
		node = node->parent;
	return node && !is_compatible(node, PLAIN_BUSES) ? device_of(node) : NULL;
}

/*
 * A clock, a reset or a power domain may be set up early in the boot, and then works without a
 * driver. So its lack of a driver is blamed only if its consumer is still waiting or has given up,
 * and no other device uses it. The reason that devices_deferred gives for the wait is of no use
 * here, since it is gone after the deferred-probe timeout.
 */
static bool needs_driver(const struct supplier *supplier, const struct device *consumer)
{
	const struct device *device = device_of(owner_of(supplier->node));

	if (device && (device->driver || deferral_of(device)))
		return true;
	if (consumer->driver)
		return false;
	if (disabled_by(supplier->node))
		return true;

	device = nearest_device(supplier->node);
	return device && !device->driver && !serves_others(supplier) &&
	       (deferral_of(consumer) || matches(probe_failure_of(consumer), GAVE_UP));
}

/* A PMIC's rails often have a driver of their own, whose device has no node. */
static bool is_missing_rail(const struct supplier *supplier)
{
	return supplier->kind == RAIL && deferral_of(device_of(supplier->consumer)) &&
	       driver_of(supplier->node) && !class_device_of("regulator", supplier->node);
}

static bool examine_supplier(struct walk *walk, const struct supplier *supplier,
			     enum rank rank)
{
	const char *by = format(" (%s of %s)", supplier->property, supplier->consumer->path);

	if (!supplier->node) {
		found(FINDING_SUPPLIER_DISABLED, rank, "supplier",
		      "%s of %s points at no node; correct it", supplier->property,
		      supplier->consumer->path);
		return false;
	}
	if (supplier->kind == RAIL && feeds_itself(supplier->node)) {
		found(FINDING_SUPPLY_LOOP, rank, "supplier",
		      "%s%s is its own supply, through vin-supply; break that loop",
		      supplier->node->path, by);
		return false;
	}
	if (!examine(walk, supplier->node, (struct need){ "supplier", by, rank }))
		return false;
	if (!is_missing_rail(supplier))
		return true;

	found(FINDING_NOT_A_REGULATOR, rank, "supplier",
	      "%s%s is no regulator, though %s has a driver; enable or load the driver for that chip's regulators, and check the node's name against its binding",
	      supplier->node->path, by, owner_of(supplier->node)->path);
	return false;
}

/*
 * Whether a missing supplier of this kind is a fault. A driver that has probed has all that it
 * needs, with two exceptions. A panel's driver may have gone on without its rail or its light.
 * And a regulator probes without its parent, for which its consumers then wait.
 */
static bool matters(const struct walk *walk, const struct device *device, enum kind kind)
{
	if (!device->driver)
		return kind != EDID_BUS || deferral_of(device) || !knows_deferred();
	if (device->node == walk->panel->node)
		return kind == RAIL || kind == LIGHT;
	return kind == RAIL && walk->waiters;
}

/* Returns the first supplier that the device needs and lacks, or NULL. */
static const char *examine_suppliers(struct walk *walk, const struct device *device,
				     enum rank rank)
{
	const char *first = NULL, *by = format(" (needed by %s)", device->node->path);
	const struct supplier *supplier;
	const struct device *linked;
	bool needed;

	walk->waiters += !device->driver;
	for_each(supplier, suppliers_of(device->node)) {
		if (supplier->kind == EARLY && supplier->node && !needs_driver(supplier, device))
			continue;
		needed = matters(walk, device, supplier->kind);
		if (!examine_supplier(walk, supplier, needed ? rank : NOTE) && needed)
			first = first ?: supplier->node ? supplier->node->path : supplier->property;
	}

	/* The kernel's device links cover kinds of supplier that suppliers_of() does not know. */
	for_each(linked, device->driver ? NULL : linked_suppliers(device))
		if (!linked->driver &&
		    !examine(walk, linked->node, (struct need){ "supplier", by, rank }))
			first = first ?: linked->node->path;
	walk->waiters -= !device->driver;

	return first;
}

/* Whether @node is at one end of a broken link, and the other end has its driver. */
static bool is_cut_off(const struct route *route, const struct node *node)
{
	struct node * const *ends = route->broken_ends;

	return route->broken && ((node == ends[0] && driver_of(ends[1])) ||
				 (node == ends[1] && driver_of(ends[0])));
}

static void explain_unbound(struct walk *walk, const struct device *device, const char *title,
			    struct need need)
{
	const char *deferral = deferral_of(device), *failure = probe_failure_of(device), *supplier;
	bool is_silent = knows_deferred() && log_is_readable() && !deferral && !failure;
	struct cause cause = deferral ? (struct cause){ 0 } : module_fault(device);
	enum rank waiting = lesser(need.rank, WAITING);

	/* A bridge that cannot find the other end of its link returns -ENODEV, often in silence. */
	if (!cause.finding && (is_silent || matches(failure, FOUND_NOTHING)) &&
	    is_cut_off(&walk->panel->route, device->node) && !was_unbound(device)) {
		found(FINDING_PROBE_FAILED, waiting, need.role,
		      "%s has not probed%s; mend its link first", title,
		      failure ? format(", after %s", failure) : "");
		return;
	}

	if (cause.finding || is_silent) {
		cause = cause.finding ? cause : why_no_driver(device);
		found(cause.finding, need.rank, need.role, "%s has no driver: %s", title,
		      cause.text);
		examine_suppliers(walk, device, need.rank);
		return;
	}

	supplier = examine_suppliers(walk, device, need.rank);
	if (supplier)
		found(FINDING_PROBE_WAITS, waiting, need.role, "%s needs %s%s", title, supplier,
		      failure && !deferral ? format(", and its probe failed: %s", failure) : "");
	else if (deferral && !*deferral && walk->failed)
		found(FINDING_PROBE_WAITS, waiting, need.role,
		      "%s waits in its probe; first mend the faults above this line", title);
	else if (deferral)
		found(FINDING_PROBE_WAITS, waiting, need.role,
		      "%s waits in its probe, %s; enable the device that it waits for, and that device's driver",
		      title, *deferral ? format("saying \"%s\"", deferral) :
		      failure ? format("after %s", failure) : "and does not say for what");
	else if (failure)
		found(FINDING_PROBE_FAILED, need.rank, need.role,
		      "%s failed to probe: %s; mend what that names, in its node or on the board",
		      title, failure);
	else
		found(FINDING_DRIVER_MISSING, waiting, need.role,
		      "%s has no driver: there is none for \"%s\", or its probe waits or failed; to learn which, %s",
		      title, compatible_of(device->node),
		      why_unread(knows_deferred() ? KMSG : DEFERRED));
}

/*
 * For a node without a device. A bus makes devices of its children once it has a driver. Any other
 * parent's driver serves its children itself, and they need no device.
 */
static bool explain_deviceless(struct walk *walk, struct node *node, const char *title,
			       struct need need)
{
	struct node *parent = owner_of(node->parent);
	bool is_on_plain_bus = !parent->parent || is_compatible(parent, PLAIN_BUSES);
	const char *line;

	if (!(is_on_plain_bus && device_of(parent)) &&
	    !examine(walk, parent, (struct need){
			need.role, format(" (the bus of %s)", node->path), need.rank })) {
		found(FINDING_PROBE_WAITS, lesser(need.rank, WAITING), need.role, "%s needs %s",
		      title, parent->path);
		return false;
	}

	if (node != walk->panel->node && !is_on_plain_bus &&
	    (walk->panel->connectors || strcmp(need.role, "host"))) {
		step(FINE, need.role, "%s: a part of %s", node->path, parent->path);
		return true;
	}

	line = last_logged(format("* %s|* %s:*", node->path, node->path));
	found(FINDING_DEVICE_MISSING, need.rank, need.role,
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
		found(FINDING_DRIVER_WRONG, need.rank, need.role,
		      "%s is meant for %s, but %s took it; remove that driver's compatible from the node, or that driver from the kernel",
		      title, OUR_DRIVER, device->driver);
	else
		step(FINE, need.role, "%s: device %s, driver %s", node->path, device->name,
		     device->driver);
	return !examine_suppliers(walk, device, need.rank);
}

static enum finding disabled_finding(const char *role)
{
	return matches(role, "panel") ? FINDING_PANEL_DISABLED :
	       matches(role, "supplier") ? FINDING_SUPPLIER_DISABLED : FINDING_HOST_DISABLED;
}

/* Returns whether @node works. Each node is examined once, which also ends a loop of suppliers. */
static bool examine(struct walk *walk, struct node *node, struct need need)
{
	struct node *off = disabled_by(node);
	bool is_fine;

	node = off ?: owner_of(node);
	if (!node->parent && !off)
		return true;
	if (is_listed(walk->failed, node) ||
	    (is_listed(walk->only_noted, node) && need.rank == NOTE))
		return false;

	if (is_listed(walk->only_noted, node))
		append(walk->failed, node);
	else if (!is_listed(walk->panel->examined, node))
		append(walk->panel->examined, node);
	else
		return true;

	if (off)
		found(disabled_finding(need.role), need.rank, need.role,
		      "%s%s is disabled; give it status = \"okay\"", off->path, need.by);
	is_fine = !off && examine_device(walk, node, need);

	if (!is_fine && need.rank == NOTE)
		append(walk->only_noted, node);
	else if (!is_fine)
		append(walk->failed, node);
	return is_fine;
}

/* Returns whether the panel, its hosts and all their suppliers have drivers. */
bool check_chain(struct panel *panel)
{
	struct walk walk = { .panel = panel };
	const struct verdict *verdict = &panel->verdict;
	bool has_port = has_endpoints(panel->node);
	struct node *host;

	/*
	 * This comes first, since a panel may wait for a host that never finds it. But an old
	 * binding may have its own way to a panel without a port, and then there is a connector.
	 */
	if (panel->route.unlinked && !disabled_by(panel->node))
		found(has_port ? FINDING_LINK_MISSING : FINDING_PORT_MISSING,
		      panel->connectors && !has_port ? MAYBE_DARK : BROKEN, "link", "%s",
		      panel->route.unlinked);
	if (!has_property(panel->node, "compatible") && !disabled_by(panel->node))
		found(FINDING_COMPATIBLE_MISSING, BROKEN, "panel",
		      "%s has no compatible; give it the panel's", panel->node->path);

	examine(&walk, panel->node, (struct need){ "panel", "", BROKEN });
	for_each(host, panel->route.hosts)
		examine(&walk, host, (struct need){ "host", "", BROKEN });

	if (verdict->worst_seen == WAITING && !is_listed(walk.failed, panel->node))
		check_display(panel);
	else if (verdict->worst_seen >= WAITING && panel->route.broken)
		step(NOTE, "link", "%s", panel->route.broken);
	return verdict->worst_seen < WAITING;
}

/*
 * For a display that has not come up, though no node on the panel's way explains that. A driver
 * that makes one card of several devices needs its own node, and waits for all of its outputs.
 * Returns whether a fault was found.
 */
bool check_display(struct panel *panel)
{
	struct walk walk = { .panel = panel };
	struct node **gatherers = NULL, *node;
	bool is_gathered = panel->connectors;

	for_each(node, all_nodes) {
		if (is_gatherer(node)) {
			append(gatherers, node);
			is_gathered |= !!driver_of(node);
		}
	}
	for_each(node, is_gathered ? NULL : gatherers)
		examine(&walk, node, (struct need){
			"host", " (which makes one card of the display's devices)", BROKEN
		});

	/* Many hosts work in spite of a broken link, so it is blamed only now. */
	if (panel->route.broken)
		found(FINDING_LINK_ONE_WAY, BROKEN, "link", "%s", panel->route.broken);

	for_each(node, panel->route.others)
		/* A connector's node often needs no driver. */
		if (!driver_of(node) && !is_compatible(node, "*-connector"))
			examine(&walk, node, (struct need){
				"neighbour", " (enabled, and linked to the same display)", BROKEN
			});
	return walk.failed || panel->route.broken;
}
