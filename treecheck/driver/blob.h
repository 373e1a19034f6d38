/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BLOB_H
#define BLOB_H

struct device_node *blob_unflatten(const void *blob, size_t size);
void blob_free_nodes(struct device_node *node);
void blob_set_value(struct property *property, const void *value, size_t length);
struct property *blob_add_property(struct device_node *node, const char *name);

#endif
