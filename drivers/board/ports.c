// SPDX-License-Identifier: GPL-2.0
/* The panel's LVDS links, and the host at their other end. */

#include <linux/of_graph.h>
#include <linux/string.h>

#include "board/readers.h"

/* How many ports there are, and how many of them carry only odd or only even pixels. */
struct port_count {
	unsigned int all;
	unsigned int odd;
	unsigned int even;
};

/* Ports are not looked up by their reg, which some trees leave out and hosts do not need. */
static struct port_count count_ports(struct device_node *panel)
{
	struct device_node *ports = of_get_child_by_name(panel, "ports"), *port;
	struct port_count count = {};

	for_each_child_of_node(ports ?: panel, port) {
		bool odd = of_property_present(port, "dual-lvds-odd-pixels");
		bool even = of_property_present(port, "dual-lvds-even-pixels");

		if (!of_node_name_eq(port, "port"))
			continue;

		count.all++;
		count.odd += odd && !even;
		count.even += even && !odd;
	}

	of_node_put(ports);
	return count;
}

static enum pai_ports read_links(struct device_node *panel, struct pai_findings *findings)
{
	struct port_count count = count_ports(panel);

	if (count.all < 2)
		return count.all ? PAI_ONE_LINK : PAI_NO_PORT;
	if (count.odd == 1 && count.even == 1)
		return PAI_TWO_LINKS;

	pai_report(findings, PAI_FINDING_PORTS_UNMARKED,
		   "ports: they are not marked as the halves of one picture; if they carry its odd and even pixels, give port@0 dual-lvds-odd-pixels and port@1 dual-lvds-even-pixels");
	return PAI_UNMARKED_PORTS;
}

/* A touch screen may have a property called panel too, but it only follows the panel's state. */
static bool is_host_of(const struct device_node *node, const struct device_node *panel)
{
	const struct property *property;

	for_each_property_of_node(node, property) {
		const char *comma = strrchr(property->name, ',');

		if (!strcmp(comma ? comma + 1 : property->name, "panel") &&
		    pai_points_at(node, property->name, panel))
			return !strstr(node->full_name, "touch");
	}

	return false;
}

/* Without a graph, a host points at the panel with a property such as nvidia,panel. */
static struct device_node *find_pointing_host(const struct device_node *panel)
{
	struct device_node *node = NULL, *disabled = NULL;

	while ((node = of_find_all_nodes(node))) {
		if (!is_host_of(node, panel))
			continue;

		if (pai_is_enabled(node)) {
			of_node_put(disabled);
			return node;
		}
		if (!disabled)
			disabled = of_node_get(node);
	}

	return disabled;
}

static struct device_node *find_host(const struct pai_board *board, struct device_node *panel)
{
	struct device_node *endpoint = NULL, *host;

	if (board->ports != PAI_NO_PORT)
		endpoint = of_graph_get_next_endpoint(panel, NULL);

	host = endpoint ? of_graph_get_remote_port_parent(endpoint) : find_pointing_host(panel);
	of_node_put(endpoint);

	return pai_owner_of(host);
}

void pai_read_ports(struct pai_board *board, struct device_node *panel,
		    struct pai_findings *findings)
{
	board->ports = read_links(panel, findings);
	board->host = find_host(board, panel);

	if (board->ports == PAI_NO_PORT && !board->host)
		pai_report(findings, PAI_FINDING_PORT_MISSING,
			   "port is missing: add one that is linked to the host's output, or point the host at the panel with its own property, such as nvidia,panel");
}
