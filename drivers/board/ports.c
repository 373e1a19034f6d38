// SPDX-License-Identifier: GPL-2.0
/* The panel's LVDS links, and the host at their other end. */

#include <linux/of_graph.h>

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
		   "ports: they are not marked as the halves of one picture; if that is what they are, give port@0 dual-lvds-odd-pixels and port@1 dual-lvds-even-pixels");
	return PAI_UNMARKED_PORTS;
}

/* Without a graph, a host points at the panel with a property such as nvidia,panel. */
static struct device_node *find_host(const struct pai_board *board, struct device_node *panel)
{
	__be32 phandle = cpu_to_be32(panel->phandle);
	struct device_node *endpoint = NULL, *host = NULL;

	if (board->ports != PAI_NO_PORT)
		endpoint = of_graph_get_next_endpoint(panel, NULL);

	if (endpoint)
		host = of_graph_get_remote_port_parent(endpoint);
	else if (phandle)
		host = pai_next_user(NULL, "panel", &phandle, sizeof(phandle), sizeof(phandle));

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
			   "port is missing: add one, unless the host points at the panel");
}
