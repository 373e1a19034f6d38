// SPDX-License-Identifier: GPL-2.0
/* The device tree's calls, with the results and error codes that the kernel's have. */

#include <strings.h>

struct device_node *of_root;

struct device_node *of_node_get(struct device_node *node)
{
	if (node)
		node->references++;
	return node;
}

void of_node_put(struct device_node *node)
{
	if (node)
		node->references--;
}

/* An iterator's reference moves along with it. */
static struct device_node *step(struct device_node *from, struct device_node *to)
{
	of_node_put(from);
	return of_node_get(to);
}

static struct device_node *next_in_tree(struct device_node *node)
{
	if (node->child)
		return node->child;

	while (node && !node->sibling)
		node = node->parent;
	return node ? node->sibling : NULL;
}

struct device_node *of_find_all_nodes(struct device_node *previous)
{
	return step(previous, previous ? next_in_tree(previous) : of_root);
}

struct device_node *of_get_next_parent(struct device_node *node)
{
	return node ? step(node, node->parent) : NULL;
}

struct device_node *of_get_next_child(const struct device_node *node, struct device_node *previous)
{
	return node ? step(previous, previous ? previous->sibling : node->child) : NULL;
}

/* The unit address is no part of the name. */
bool of_node_name_eq(const struct device_node *node, const char *name)
{
	return node && strcspn(node->full_name, "@") == strlen(name) &&
	       !strncmp(node->full_name, name, strlen(name));
}

struct device_node *of_get_child_by_name(const struct device_node *node, const char *name)
{
	struct device_node *child;

	for_each_child_of_node(node, child)
		if (of_node_name_eq(child, name))
			break;

	return child;
}

struct property *of_find_property(const struct device_node *node, const char *name, int *length)
{
	struct property *property = node ? node->properties : NULL;

	while (property && strcmp(property->name, name))
		property = property->next;

	if (property && length)
		*length = property->length;
	return property;
}

const void *of_get_property(const struct device_node *node, const char *name, int *length)
{
	const struct property *property = of_find_property(node, name, length);

	return property ? property->value : NULL;
}

int of_property_count_u32_elems(const struct device_node *node, const char *name)
{
	const struct property *property = of_find_property(node, name, NULL);

	return !property || property->length % sizeof(u32) ? -EINVAL : property->length / 4;
}

int of_property_read_u32_index(const struct device_node *node, const char *name, u32 index,
			       u32 *value)
{
	const struct property *property = of_find_property(node, name, NULL);

	if (!property)
		return -EINVAL;
	if (index >= property->length / sizeof(u32))
		return -EOVERFLOW;

	*value = be32_to_cpu(((const __be32 *)property->value)[index]);
	return 0;
}

/* The last cell is read first, so that nothing is written if the property is too short. */
int of_property_read_u32_array(const struct device_node *node, const char *name, u32 *values,
			       size_t count)
{
	int err = 0;

	while (count-- && !err)
		err = of_property_read_u32_index(node, name, count, &values[count]);

	return err;
}

/* Returns the place of @string in a property's list of strings, or an error. */
static int find_string(const struct device_node *node, const char *name, const char *string,
		       int (*compare)(const char *a, const char *b))
{
	int index, left = 0;
	const char *next = of_get_property(node, name, &left);

	for (index = 0; left && memchr(next, '\0', left); index++) {
		if (!compare(next, string))
			return index;

		left -= strlen(next) + 1;
		next += strlen(next) + 1;
	}

	return next ? -ENODATA : -EINVAL;
}

int of_property_match_string(const struct device_node *node, const char *name, const char *string)
{
	return find_string(node, name, string, strcmp);
}

struct device_node *of_parse_phandle(const struct device_node *node, const char *name, int index)
{
	struct device_node *target = of_root;
	u32 phandle;

	if (of_property_read_u32_index(node, name, index, &phandle) || !phandle)
		return NULL;

	while (target && target->phandle != phandle)
		target = next_in_tree(target);
	return of_node_get(target);
}

/* The driver asks only for the first entry. */
int of_parse_phandle_with_args(const struct device_node *node, const char *name,
			       const char *cells_name, int index, struct of_phandle_args *result)
{
	u32 count, cells[1 + MAX_PHANDLE_ARGS];

	if (index)
		abort();

	result->np = of_parse_phandle(node, name, 0);
	if (of_property_read_u32(result->np, cells_name, &count) || count > MAX_PHANDLE_ARGS ||
	    of_property_read_u32_array(node, name, cells, 1 + count)) {
		of_node_put(result->np);
		return -EINVAL;
	}

	result->args_count = count;
	memcpy(result->args, cells + 1, count * sizeof(*cells));
	return 0;
}

bool of_device_is_available(const struct device_node *node)
{
	return node && (!of_property_present(node, "status") ||
			!of_property_match_string(node, "status", "okay") ||
			!of_property_match_string(node, "status", "ok"));
}

bool of_device_is_compatible(const struct device_node *node, const char *compatible)
{
	return find_string(node, "compatible", compatible, strcasecmp) >= 0;
}

/* The entry for the earliest of the node's compatibles wins. */
const struct of_device_id *of_match_node(const struct of_device_id *table,
					 const struct device_node *node)
{
	const struct of_device_id *best = NULL;
	int earliest = INT_MAX;

	for (; table->compatible; table++) {
		int place = find_string(node, "compatible", table->compatible, strcasecmp);

		if (place >= 0 && place < earliest) {
			earliest = place;
			best = table;
		}
	}

	return best;
}

/* The driver asks only for the first endpoint. */
struct device_node *of_graph_get_next_endpoint(const struct device_node *node,
					       struct device_node *previous)
{
	struct device_node *ports = of_get_child_by_name(node, "ports"), *port;

	if (previous)
		abort();

	for_each_child_of_node(ports ?: node, port)
		if (of_node_name_eq(port, "port") && port->child)
			break;

	of_node_put(ports);
	return port ? step(port, port->child) : NULL;
}

struct device_node *of_graph_get_remote_port_parent(const struct device_node *endpoint)
{
	struct device_node *port, *owner;

	port = of_get_next_parent(of_parse_phandle(endpoint, "remote-endpoint", 0));
	owner = of_get_next_parent(port);
	if (of_node_name_eq(owner, "ports") || of_node_name_eq(owner, "in-ports") ||
	    of_node_name_eq(owner, "out-ports"))
		return of_get_next_parent(owner);

	return owner;
}
