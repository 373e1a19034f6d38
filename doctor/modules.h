/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DOCTOR_MODULES_H
#define DOCTOR_MODULES_H

#include "devices.h"

#define OUR_DRIVER "panel-auo-innolux"
#define OUR_MODULE "panel_auo_innolux"

const char *kernel_release(void);
bool is_meant_for_us(const struct node *node);
const char *module_fault(const struct device *device);
const char *why_no_driver(const struct device *device);

#endif
