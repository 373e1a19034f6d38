/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DOCTOR_TREE_H
#define DOCTOR_TREE_H

#include "files.h"

#define TREE "sys/firmware/devicetree/base"

struct node {
	const char *name, *path;
	ino_t inode;
	unsigned int phandle;
	struct node *parent, **children;
	char **properties;
};

/* The root first, and each parent before its children. */
extern struct node **all_nodes;

bool load_tree(void);
struct node *node_at(const char *path);
struct node *node_behind(const char *link);
struct node *node_with_phandle(unsigned int phandle);
struct node *child_named(const struct node *node, const char *patterns);
bool is_within(const struct node *node, const struct node *ancestor);

bool has_property(const struct node *node, const char *name);
char *property_bytes(const struct node *node, const char *name, size_t *size);
char **property_strings(const struct node *node, const char *name);
unsigned int *property_cells(const struct node *node, const char *name, size_t *count);
unsigned int property_number(const struct node *node, const char *name, unsigned int otherwise);
struct node *property_node(const struct node *node, const char *name);

const char *compatible_of(const struct node *node);
bool is_compatible(const struct node *node, const char *patterns);
struct node *disabled_by(struct node *node);
struct node *owner_of(struct node *node);

#endif
