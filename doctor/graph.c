// SPDX-License-Identifier: GPL-2.0
/*
 * Finding the panels, and the way from each to its display controller. The graph does not say
 * which way video flows, so this goes by the bindings' custom: inputs have the lower ports.
 */

#include "graph.h"

#define PANEL_COMPATIBLES "panel-lvds|panel-dpi|lvds-edid-panel|simple-panel*|edp-panel"
#define CONTROLLER_NAMES  "display|display@*|display-controller*|lcd-controller*|lcdc*|dss@*"
#define SOUND_NAMES	  "*audio*|sound*|i2s*|sai*|ssi*|spdif*|mcasp*"

struct endpoint {
	struct node *node, *holder;
	unsigned int port;
	struct endpoint *remote;
};

static struct endpoint **endpoints;
static struct node **panels;

static struct endpoint *endpoint_for(const struct node *node)
{
	struct endpoint *endpoint;

	for_each(endpoint, endpoints)
		if (endpoint->node == node)
			return endpoint;
	return NULL;
}

static void add_endpoint(struct node *node)
{
	struct endpoint *endpoint = allocate(NULL, sizeof(*endpoint));
	unsigned int port = property_number(node->parent, "reg", 0);
	struct node *holder = node->parent->parent;

	if (holder->parent && matches(holder->name, "ports|in-ports|out-ports"))
		holder = holder->parent;
	*endpoint = (struct endpoint){ node, holder, port, NULL };
	append(endpoints, endpoint);
}

void load_graph(void)
{
	struct endpoint *endpoint;
	struct node *node;

	for_each(node, all_nodes)
		if (node->parent && node->parent->parent &&
		    (has_property(node, "remote-endpoint") || matches(node->name, "endpoint*")))
			add_endpoint(node);

	for_each(endpoint, endpoints)
		endpoint->remote = endpoint_for(property_node(endpoint->node, "remote-endpoint"));
}

bool has_endpoints(const struct node *node)
{
	const struct endpoint *endpoint;

	for_each(endpoint, endpoints)
		if (endpoint->holder == node)
			return true;
	return false;
}

static bool has_port_above(const struct node *node, unsigned int port)
{
	const struct endpoint *endpoint;

	for_each(endpoint, endpoints)
		if (endpoint->holder == node && endpoint->remote && endpoint->port > port)
			return true;
	return false;
}

/* Some hosts name their panel in a property, and have no port for it. So do touch screens. */
static struct node *panel_named_by(const struct node *host)
{
	const char *name;

	for_each(name, host->properties)
		if (matches(name, "panel|*,panel") && !matches(host->name, "*touch*"))
			return property_node(host, name);
	return NULL;
}

/* A host may mark its outputs likewise, but it also has an input. */
static bool takes_two_links(const struct node *node)
{
	const struct endpoint *endpoint;

	for_each(endpoint, endpoints)
		if (endpoint->holder == node &&
		    !has_property(endpoint->node->parent, "dual-lvds-odd-pixels") &&
		    !has_property(endpoint->node->parent, "dual-lvds-even-pixels"))
			return false;
	return has_endpoints(node);
}

static bool has_card(const struct node *node)
{
	const struct device *device = device_of(node);

	return device && exists(format("%s/drm", device->path));
}

/* It may have no driver, and any compatible. */
static bool looks_like_panel(struct node *node)
{
	if (matches(node->name, "*panel*") && has_endpoints(node))
		return true;

	/* A display on SPI is a card in itself. */
	if (!node->parent || !has_property(node, "compatible") || has_card(node))
		return false;
	if (matches(driver_of(node), "panel[-_]*") || is_compatible(node, PANEL_COMPATIBLES) ||
	    takes_two_links(node))
		return true;

	/* A bridge may have these too, but it also has an output. */
	return (has_property(node, "backlight") || child_named(node, "panel-timing")) &&
	       !has_port_above(node, 0);
}

struct node **find_panels(void)
{
	struct node *node, **named = NULL;

	for_each(node, all_nodes)
		if (panel_named_by(node))
			append(named, panel_named_by(node));

	for_each(node, all_nodes)
		if (is_listed(named, node) || looks_like_panel(node))
			append(panels, node);
	return panels;
}

/* The node that joins several devices into one card, by listing their ports. */
static struct node *subsystem_of(const struct node *host)
{
	struct node *node, *port;
	const unsigned int *cells;
	size_t count;

	for_each(node, all_nodes) {
		if (!has_property(node, "ports") || !is_compatible(node, "*display*"))
			continue;
		for (cells = property_cells(node, "ports", &count); count--;) {
			port = node_with_phandle(cells[count]);
			if (port && owner_of(port) == host)
				return node;
		}
	}
	return NULL;
}

bool is_controller(const struct node *node)
{
	return has_card(node) || subsystem_of(node) || matches(node->name, CONTROLLER_NAMES);
}

static bool may_send_video(const struct endpoint *endpoint)
{
	struct node *node = endpoint->holder;

	if (is_listed(panels, node) || is_compatible(node, "*-connector"))
		return false;
	return is_controller(node) || endpoint->port || !has_port_above(node, 0);
}

static const char *not_back(const struct endpoint *far, const struct endpoint *near)
{
	return format("%s points at %s, not back at %s; give it remote-endpoint = <&{%s}>",
		      far->node->path, far->remote ? far->remote->holder->path : "nothing",
		      near->holder->path, near->node->path);
}

/* The far ends of the links, whole or half, on the ports of @output's node below its own. */
static struct endpoint **sources_of(const struct endpoint *output, struct route *route)
{
	struct endpoint **sources = NULL, *input, *far;

	for_each(input, endpoints) {
		if (input->holder != output->holder || input->port >= output->port)
			continue;

		for_each(far, endpoints) {
			if ((far != input->remote && far->remote != input) || !may_send_video(far))
				continue;
			append(sources, far);
			if (far->remote != input && !route->one_way && !disabled_by(far->holder))
				route->one_way = not_back(far, input);
		}
	}
	return sources;
}

static int readiness_of(const struct endpoint *endpoint)
{
	return disabled_by(endpoint->holder) ? 0 : driver_of(endpoint->holder) ? 2 : 1;
}

/* One source is enough for a host that has several, so this follows the readiest. */
static void follow(struct endpoint **sources, struct route *route)
{
	struct endpoint *source;
	int best = 0;

	for_each(source, sources)
		if (readiness_of(source) > best)
			best = readiness_of(source);

	for_each(source, sources) {
		if (readiness_of(source) < best || is_listed(route->hosts, source->holder))
			continue;
		append(route->hosts, source->holder);
		if (!is_controller(source->holder))
			follow(sources_of(source, route), route);
	}
}

/* The node that a link joins to @node, whichever of them points at the other; or NULL. */
static struct node *across(const struct endpoint *link, const struct node *node)
{
	if (!link->remote)
		return NULL;
	return link->holder == node ? link->remote->holder :
	       link->remote->holder == node ? link->holder : NULL;
}

/* Where the custom fails. Returns the nodes beyond @node up to a controller, or NULL. */
static struct node **seek_controller(const struct node *node, struct node ***seen)
{
	struct node *far, *hop, **rest, **way = NULL;
	const struct endpoint *link;

	for_each(link, endpoints) {
		far = across(link, node);
		if (!far || is_listed(panels, far) || is_listed(*seen, far))
			continue;

		append(*seen, far);
		rest = is_controller(far) ? NULL : seek_controller(far, seen);
		if (!rest && !is_controller(far))
			continue;

		append(way, far);
		for_each(hop, rest)
			append(way, hop);
		break;
	}
	return way;
}

static void complete(struct route *route)
{
	struct node **seen = NULL, **way = NULL, *node;

	for_each(node, route->hosts) {
		if (is_controller(node))
			return;
		append(seen, node);
	}

	for_each(node, route->hosts)
		way = way ?: seek_controller(node, &seen);
	for_each(node, way)
		append(route->hosts, node);
}

static const char *why_unlinked(const struct node *panel)
{
	const struct endpoint *endpoint, *far;

	for_each(endpoint, endpoints) {
		far = endpoint->remote;
		if (endpoint->holder == panel && far && far->holder != panel)
			return not_back(far, endpoint);
	}
	return format("no display output points at %s; %s", panel->path,
		      "link its port and the LVDS output's with remote-endpoint, both ways");
}

/* Some controllers also take cameras, and an HDMI output takes sound. */
static bool is_no_display(const struct node *node)
{
	return is_compatible(node, "video-mux|*csi*") || matches(node->name, "camera*") ||
	       matches(node->name, SOUND_NAMES);
}

static void find_others(const struct node *node, const struct node *panel, struct route *route)
{
	const struct endpoint *link;
	struct node *far;

	for_each(link, endpoints) {
		far = across(link, node);
		if (!far || far == panel || is_listed(route->hosts, far) ||
		    is_listed(route->others, far) || disabled_by(far) || is_no_display(far))
			continue;
		append(route->others, far);
		find_others(far, panel, route);
	}
}

/* Some hosts have a property for two links, and one port. */
static bool has_dual_property(struct node *host)
{
	const char *name;

	for_each(name, owner_of(host)->properties)
		if (matches(name, "*dual-channel|*dual-link"))
			return true;
	return false;
}

void find_route(struct node *panel, struct route *route)
{
	struct endpoint **outputs = NULL, *endpoint;
	struct node *node, *subsystem = NULL;

	*route = (struct route){ .links = 1 };
	for_each(endpoint, endpoints)
		if (endpoint->remote && endpoint->remote->holder == panel &&
		    endpoint->holder != panel)
			append(outputs, endpoint);
	follow(outputs, route);

	/* Two links need both their sources, unless one host sends both by a property. */
	for_each(endpoint, takes_two_links(panel) ? outputs : NULL)
		if (!has_dual_property(endpoint->holder))
			follow((struct endpoint *[]){ endpoint, NULL }, route);

	for_each(node, outputs ? NULL : all_nodes)
		if (panel_named_by(node) == panel)
			append(route->hosts, node);

	/* A panel on a DSI bus needs no port. */
	if (!route->hosts && matches(panel->parent ? panel->parent->name : "", "*dsi*|aux-bus"))
		append(route->hosts, panel->parent);
	if (!route->hosts)
		route->unlinked = why_unlinked(panel);
	complete(route);

	for_each(node, route->hosts) {
		subsystem = subsystem ?: subsystem_of(node);
		if (has_dual_property(node) || takes_two_links(panel))
			route->links = 2;
	}
	if (subsystem && !is_listed(route->hosts, subsystem))
		append(route->hosts, subsystem);

	for_each(node, route->hosts)
		find_others(node, panel, route);
}
