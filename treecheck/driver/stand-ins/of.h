/* SPDX-License-Identifier: GPL-2.0 */
#ifndef STAND_IN_OF_H
#define STAND_IN_OF_H

/* The device tree's calls. Like the kernel's, they take NULL for a node that has nothing. */

#define PWM_POLARITY_INVERTED	1
#define GPIO_ACTIVE_LOW		1
#define MAX_PHANDLE_ARGS	16

struct property {
	const char *name;
	int length;
	void *value;
	struct property *next;
};

/* @references starts at 0, so that the fuzzer can see one that is leaked or dropped twice. */
struct device_node {
	const char *full_name;
	u32 phandle;
	int references;
	struct property *properties;
	struct device_node *parent;
	struct device_node *child;
	struct device_node *sibling;
};

struct of_device_id {
	const char *compatible;
	const void *data;
};

struct of_phandle_args {
	struct device_node *np;
	int args_count;
	u32 args[MAX_PHANDLE_ARGS];
};

extern struct device_node *of_root;

struct device_node *of_node_get(struct device_node *node);
void of_node_put(struct device_node *node);
struct device_node *of_find_all_nodes(struct device_node *previous);
struct device_node *of_get_next_parent(struct device_node *node);
struct device_node *of_get_next_child(const struct device_node *node, struct device_node *previous);
struct device_node *of_get_child_by_name(const struct device_node *node, const char *name);
bool of_node_name_eq(const struct device_node *node, const char *name);

struct property *of_find_property(const struct device_node *node, const char *name, int *length);
const void *of_get_property(const struct device_node *node, const char *name, int *length);
int of_property_count_u32_elems(const struct device_node *node, const char *name);
int of_property_read_u32_index(const struct device_node *node, const char *name, u32 index,
			       u32 *value);
int of_property_read_u32_array(const struct device_node *node, const char *name, u32 *values,
			       size_t count);
int of_property_match_string(const struct device_node *node, const char *name, const char *string);
struct device_node *of_parse_phandle(const struct device_node *node, const char *name, int index);
int of_parse_phandle_with_args(const struct device_node *node, const char *name,
			       const char *cells_name, int index, struct of_phandle_args *result);

bool of_device_is_available(const struct device_node *node);
bool of_device_is_compatible(const struct device_node *node, const char *compatible);
const struct of_device_id *of_match_node(const struct of_device_id *table,
					 const struct device_node *node);

struct device_node *of_graph_get_next_endpoint(const struct device_node *node,
					       struct device_node *previous);
struct device_node *of_graph_get_remote_port_parent(const struct device_node *endpoint);

#define of_property_present(node, name)		(!!of_find_property(node, name, NULL))
#define of_property_read_bool			of_property_present
#define of_property_read_u32(node, name, value)	of_property_read_u32_index(node, name, 0, value)

#define for_each_property_of_node(node, each) \
	for (each = (node)->properties; each; each = each->next)
#define for_each_child_of_node(node, each) \
	for (each = of_get_next_child(node, NULL); each; each = of_get_next_child(node, each))

#endif
