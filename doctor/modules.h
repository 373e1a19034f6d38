/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DOCTOR_MODULES_H
#define DOCTOR_MODULES_H

#include "devices.h"
#include "findings.h"

#define OUR_DRIVER "panel-auo-innolux"
#define OUR_MODULE "panel_auo_innolux"

struct cause {
	enum finding finding;	/* NO_FINDING if none was found */
	const char *text;	/* with the fix */
};

const char *kernel_release(void);
bool is_meant_for_us(const struct node *node);
struct cause module_fault(const struct device *device);
struct cause why_no_driver(const struct device *device);

#endif
