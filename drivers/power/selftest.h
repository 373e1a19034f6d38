/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_SELFTEST_H
#define PAI_SELFTEST_H

#include <linux/types.h>

struct pai_power;

int pai_self_test(struct pai_power *power, bool run);

#endif
