// SPDX-License-Identifier: GPL-2.0
/*
 * Turns a flattened device tree into nodes. Their names point into the blob. Each value
 * gets an allocation of its own, so that AddressSanitizer sees a read past its end.
 */

#include "blob.h"

#define FDT_MAGIC	0xd00dfeed
/* The kernel reads no deeper. */
#define MAX_DEPTH	64

enum token { FDT_BEGIN_NODE = 1, FDT_END_NODE, FDT_PROP, FDT_NOP };

struct reader {
	const char *blob;
	size_t size;
	size_t at;
	size_t strings;
};

static void *allocate(size_t size)
{
	/* An empty property has a value too. */
	void *memory = calloc(1, size) ?: calloc(1, size + 1);

	if (!memory)
		abort();
	return memory;
}

/* Gives NULL if the blob is too short. */
static const void *take(struct reader *reader, size_t length)
{
	size_t start = reader->at;

	if (start > reader->size || length > reader->size - start)
		return NULL;

	reader->at += roundup(length, sizeof(u32));
	return reader->blob + start;
}

/* Gives 0, which is no token, if the blob is too short. */
static u32 take_cell(struct reader *reader)
{
	const void *bytes = take(reader, sizeof(u32));
	__be32 cell = 0;

	if (bytes)
		memcpy(&cell, bytes, sizeof(cell));
	return be32_to_cpu(cell);
}

static const char *string_at(const struct reader *reader, u64 offset)
{
	if (offset >= reader->size || !memchr(reader->blob + offset, '\0', reader->size - offset))
		return NULL;

	return reader->blob + offset;
}

void blob_set_value(struct property *property, const void *value, size_t length)
{
	void *copy = memcpy(allocate(length), value, length);

	free(property->value);
	property->value = copy;
	property->length = length;
}

/* The property comes last, and still needs its value. */
struct property *blob_add_property(struct device_node *node, const char *name)
{
	struct property **end = &node->properties;

	while (*end)
		end = &(*end)->next;

	*end = allocate(sizeof(**end));
	(*end)->name = name;
	return *end;
}

static bool read_property(struct reader *reader, struct device_node *node)
{
	u32 length = take_cell(reader);
	const char *name = string_at(reader, (u64)reader->strings + take_cell(reader));
	const void *value = take(reader, length);

	if (name && value)
		blob_set_value(blob_add_property(node, name), value, length);
	return name && value;
}

/* Reads from a node's name to its end. A node that is damaged is still put in @place. */
static bool read_node(struct reader *reader, struct device_node **place,
		      struct device_node *parent, unsigned int depth)
{
	const char *name = string_at(reader, reader->at);
	struct device_node *node, **last_child;
	u32 token;

	if (!name || depth == MAX_DEPTH)
		return false;
	take(reader, strlen(name) + 1);

	node = allocate(sizeof(*node));
	*node = (struct device_node){ .full_name = name, .parent = parent };
	*place = node;

	for (last_child = &node->child; (token = take_cell(reader)) != FDT_END_NODE;) {
		if (token == FDT_BEGIN_NODE && read_node(reader, last_child, node, depth + 1))
			last_child = &(*last_child)->sibling;
		else if (token == FDT_PROP ? !read_property(reader, node) : token != FDT_NOP)
			return false;
	}

	of_property_read_u32(node, "phandle", &node->phandle);
	return true;
}

/* Frees @node, its later siblings, and all that is below them. */
void blob_free_nodes(struct device_node *node)
{
	while (node) {
		struct device_node *sibling = node->sibling;

		while (node->properties) {
			struct property *property = node->properties;

			node->properties = property->next;
			free(property->value);
			free(property);
		}

		blob_free_nodes(node->child);
		free(node);
		node = sibling;
	}
}

/* Returns the root, or NULL if the blob is damaged. */
struct device_node *blob_unflatten(const void *blob, size_t size)
{
	struct reader reader = { blob, size };
	struct device_node *root = NULL;
	u32 structure;

	if (take_cell(&reader) != FDT_MAGIC || take_cell(&reader) > size)
		return NULL;
	structure = take_cell(&reader);
	reader.strings = take_cell(&reader);
	reader.at = structure;

	if (take_cell(&reader) == FDT_BEGIN_NODE && read_node(&reader, &root, NULL, 0))
		return root;

	blob_free_nodes(root);
	return NULL;
}
