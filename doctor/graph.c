// SPDX-License-Identifier: GPL-2.0
/*
 * Finding the panels, and the way from each to its display controller. The graph does not say
 * which way video flows, so this relies on a convention of most bindings: a node's inputs have
 * lower port numbers than its outputs.
 */

#include "graph.h"

#define PANEL_COMPATIBLES "panel-lvds|panel-dpi|lvds-edid-panel|simple-panel*|edp-panel"
#define CONTROLLER_NAMES  "display|display@*|display-controller*|lcd-controller*|lcdc*|dss@*"
#define GATHERER_NAMES	  "display-engine*|display-subsystem*|gpu"
#define SOUND_NAMES	  "*audio*|sound*|i2s*|sai*|ssi*|spdif*|mcasp*"

struct endpoint {
	struct node *node;
	struct node *holder;	/* the node that has the port */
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

/*
 * Some hosts have no port for their panel, and point at it with a property such as nvidia,panel.
 * A touch screen has a property like that too, but sends no video.
 */
static struct node *panel_named_by(const struct node *host)
{
	const char *name;

	for_each(name, host->properties)
		if (matches(name, "panel|*,panel") && !matches(host->name, "*touch*"))
			return property_node(host, name);
	return NULL;
}

/* An enabled host comes before a disabled one. */
static struct node *host_naming(const struct node *panel)
{
	struct node *node, *host = NULL;

	for_each(node, all_nodes)
		if (panel_named_by(node) == panel && (!host || disabled_by(host)))
			host = node;
	return host;
}

/* All its ports must be marked, since a host may mark its two outputs but never its input. */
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

/* The panel may have any compatible, and no driver. */
static bool looks_like_panel(struct node *node)
{
	if (matches(node->name, "*panel*") && has_endpoints(node))
		return true;

	/* A display on SPI is a whole DRM card, and not another card's panel. */
	if (!node->parent || !has_property(node, "compatible") || has_card(node))
		return false;
	if (matches(driver_of(node), "panel[-_]*") || is_compatible(node, PANEL_COMPATIBLES) ||
	    takes_two_links(node))
		return true;

	/* A bridge may have a backlight or a timing too, but it also has an output port. */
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

/* A node that stands for no hardware. Its driver makes one card of the display's components. */
bool is_gatherer(const struct node *node)
{
	return matches(node->name, GATHERER_NAMES) && has_property(node, "compatible") &&
	       !has_property(node, "reg");
}

/* Where a node has "ports", Linux looks for its endpoints only in there. */
static bool is_beside_ports(const struct endpoint *endpoint)
{
	return endpoint->node->parent->parent == endpoint->holder &&
	       child_named(endpoint->holder, "ports");
}

static bool may_send_video(const struct endpoint *endpoint)
{
	struct node *node = endpoint->holder;

	if (is_listed(panels, node) || is_compatible(node, "*-connector"))
		return false;
	return is_controller(node) || endpoint->port || is_beside_ports(endpoint) ||
	       !has_port_above(node, 0);
}

static const char *not_back(const struct endpoint *far, const struct endpoint *near)
{
	return format("%s points at %s, not back at %s; give it remote-endpoint = <&{%s}>",
		      far->node->path, far->remote ? far->remote->holder->path : "nothing",
		      near->holder->path, near->node->path);
}

/* Why the driver at one end of the link from @near will not find the other end, or NULL. */
static const char *why_broken(const struct endpoint *near)
{
	const struct endpoint *far = near->remote, *stray = is_beside_ports(near) ? near : far;

	if (is_beside_ports(stray) && !is_listed(panels, stray->holder))
		return format("Linux ignores %s, since it lies beside \"ports\"; %s %s/ports",
			      stray->node->parent->path, "make that link from a port in",
			      stray->holder->path);

	/* A panel's driver seldom looks for its host. */
	return far->remote == near || is_listed(panels, far->holder) ? NULL : not_back(far, near);
}

/* Returns whether @source's link is whole. If not, @route gets the reason. */
static bool check_link(const struct endpoint *source, struct route *route)
{
	const struct endpoint *near = source, *other;

	for_each(other, source->remote ? NULL : endpoints)
		if (other->remote == source && (near == source || !disabled_by(other->holder)))
			near = other;
	if (!why_broken(near))
		return true;

	if (!route->broken) {
		route->broken = why_broken(near);
		route->broken_ends[0] = near->holder;
		route->broken_ends[1] = near->remote->holder;
	}
	return false;
}

/* The endpoints that feed @output's node. A link counts if either of its ends names the other. */
static struct endpoint **sources_of(const struct endpoint *output)
{
	struct endpoint **sources = NULL, *input, *far;

	for_each(input, endpoints) {
		if (input->holder != output->holder || input->port >= output->port)
			continue;

		for_each(far, endpoints)
			if ((far == input->remote || far->remote == input) && may_send_video(far))
				append(sources, far);
	}
	return sources;
}

static int readiness_of(const struct endpoint *endpoint)
{
	return disabled_by(endpoint->holder) ? 0 : driver_of(endpoint->holder) ? 2 : 1;
}

/*
 * A host with several sources needs only one of them. So this follows those that have a driver,
 * or else those that are enabled, and minds a broken link only if none of them has a whole link.
 */
static void follow(struct endpoint **sources, struct route *route)
{
	const char *broken_before = route->broken;
	struct endpoint *source;
	int best = 0;

	for_each(source, sources)
		if (readiness_of(source) > best)
			best = readiness_of(source);

	for_each(source, sources) {
		if (readiness_of(source) == best && check_link(source, route)) {
			route->broken = broken_before;
			break;
		}
	}

	for_each(source, sources) {
		if (readiness_of(source) < best || is_listed(route->hosts, source->holder))
			continue;
		append(route->hosts, source->holder);
		if (!is_controller(source->holder))
			follow(sources_of(source), route);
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

/*
 * For a binding that does not give its inputs the lower port numbers: tries every link, in either
 * direction. Returns the nodes beyond @node up to a display controller, or NULL.
 */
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

static void extend_to_controller(struct route *route)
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

/* The graph also links cameras to some controllers, and sound to an HDMI output. */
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

/* Some hosts send two links through one port, and say so with a property. */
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

	if (!outputs && host_naming(panel))
		append(route->hosts, host_naming(panel));

	/* A panel on a DSI bus needs no port. */
	if (!route->hosts && matches(panel->parent ? panel->parent->name : "", "*dsi*|aux-bus"))
		append(route->hosts, panel->parent);
	if (!route->hosts)
		route->unlinked = why_unlinked(panel);
	extend_to_controller(route);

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
