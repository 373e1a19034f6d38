/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_LED_H
#define PAI_LED_H

#include <linux/types.h>

struct device_node;

bool pai_led_is_lit(struct device_node *node);

#endif
