/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DOCTOR_DEVICES_H
#define DOCTOR_DEVICES_H

#include "tree.h"

#define DEFERRED DEBUGFS "/devices_deferred"

struct device {
	const char *name, *bus, *path;
	const char *driver;	/* NULL if it has none */
	struct node *node;
};

extern struct device **all_devices;

void load_devices(void);
struct device *device_of(const struct node *node);
struct device *device_named(const char *name);
const char *driver_of(struct node *node);
const char *class_device_of(const char *class, const struct node *node);
bool knows_deferred(void);
const char *deferral_of(const struct device *device);
bool was_unbound(const struct device *device);
struct device **linked_suppliers(const struct device *device);

#endif
