// SPDX-License-Identifier: GPL-2.0
/* The live device tree. Only names are read in advance, since most values are never needed. */

#include <dirent.h>
#include <endian.h>

#include "tree.h"

/* The kernel itself reads no deeper tree. */
#define MAX_DEPTH 64

struct node **all_nodes;

static char *file_of(const struct node *node, const char *name)
{
	return format(TREE "%s/%s", node->parent ? node->path : "", name);
}

static struct node *load_node(struct node *parent, const char *name, int depth)
{
	struct node *node = allocate(NULL, sizeof(*node));
	struct dirent **entries;
	int i, count;

	node->parent = parent;
	node->name = name;
	node->path = format("%s/%s", parent && parent->parent ? parent->path : "", name);
	node->inode = inode_of(file_of(node, ""));
	append(all_nodes, node);

	count = scandir(file_of(node, ""), &entries, NULL, alphasort);
	for (i = 0; i < count; i++) {
		name = entries[i]->d_name;
		if (entries[i]->d_type != DT_DIR)
			append(node->properties, name);
		else if (name[0] != '.' && !starts_with(name, "__") && depth < MAX_DEPTH)
			append(node->children, load_node(node, name, depth + 1));
	}

	node->phandle = property_number(node, "phandle", 0);
	return node;
}

bool load_tree(void)
{
	return load_node(NULL, "", 0)->children;
}

struct node *node_at(const char *path)
{
	return node_behind(format(TREE "/%s", path));
}

/* @link is a device's of_node in sysfs. */
struct node *node_behind(const char *link)
{
	ino_t inode = inode_of(link);
	struct node *node;

	for_each(node, all_nodes)
		if (inode && node->inode == inode)
			return node;
	return NULL;
}

struct node *node_with_phandle(unsigned int phandle)
{
	struct node *node;

	for_each(node, all_nodes)
		if (phandle && node->phandle == phandle)
			return node;
	return NULL;
}

struct node *child_named(const struct node *node, const char *patterns)
{
	struct node *child;

	for_each(child, node->children)
		if (matches(child->name, patterns))
			return child;
	return NULL;
}

bool is_within(const struct node *node, const struct node *ancestor)
{
	while (node && node != ancestor)
		node = node->parent;
	return node;
}

bool has_property(const struct node *node, const char *name)
{
	const char *property;

	for_each(property, node->properties)
		if (!strcmp(property, name))
			return true;
	return false;
}

char *property_bytes(const struct node *node, const char *name, size_t *size)
{
	*size = 0;
	return has_property(node, name) ? read_bytes(file_of(node, name), size) : NULL;
}

char **property_strings(const struct node *node, const char *name)
{
	size_t size, at;
	char *bytes = property_bytes(node, name, &size), **strings = NULL;

	for (at = 0; bytes && at < size; at += strlen(bytes + at) + 1)
		append(strings, bytes + at);
	return strings;
}

unsigned int *property_cells(const struct node *node, const char *name, size_t *count)
{
	unsigned int *cells = (unsigned int *)property_bytes(node, name, count);
	size_t i;

	*count = cells ? *count / sizeof(*cells) : 0;
	for (i = 0; i < *count; i++)
		cells[i] = be32toh(cells[i]);
	return cells;
}

unsigned int property_number(const struct node *node, const char *name, unsigned int otherwise)
{
	size_t count;
	unsigned int *cells = property_cells(node, name, &count);

	return count ? cells[0] : otherwise;
}

struct node *property_node(const struct node *node, const char *name)
{
	return node_with_phandle(property_number(node, name, 0));
}

const char *compatible_of(const struct node *node)
{
	char **compatibles = property_strings(node, "compatible");

	return compatibles ? compatibles[0] : "";
}

bool is_compatible(const struct node *node, const char *patterns)
{
	const char *compatible;

	for_each(compatible, property_strings(node, "compatible"))
		if (matches(compatible, patterns))
			return true;
	return false;
}

/* The node itself or the ancestor whose status switches it off; NULL if it is enabled. */
struct node *disabled_by(struct node *node)
{
	char **status;

	for (; node; node = node->parent) {
		status = property_strings(node, "status");
		if (has_property(node, "status") && !(status && matches(status[0], "okay|ok")))
			return node;
	}
	return NULL;
}

/* The node whose driver serves this one: a PMIC for its rail, a bridge for its channel. */
struct node *owner_of(struct node *node)
{
	while (node->parent && !has_property(node, "compatible"))
		node = node->parent;
	return node;
}
