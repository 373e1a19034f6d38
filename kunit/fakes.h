/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_TEST_FAKES_H
#define PAI_TEST_FAKES_H

#include <kunit/test.h>
#include <linux/ktime.h>

#include "model/models.h"

/* A rail or a backlight, behind the kernel's real core. */
struct fake_switch {
	int level;
	int first_level;
	ktime_t rose, fell, changed;
	unsigned int rises;
	/* Calls that are still to fail. */
	unsigned int failures;
	/* Calls after those that are still to take effect, but be reported as failed. */
	unsigned int lost_answers;
};

const struct panel_desc *find_model(struct kunit *test, const char *compatible);

struct device *fake_device_create(void);
void fake_device_destroy(struct device *dev);
void fake_rail(struct kunit *test, struct device *dev, const char *name, struct fake_switch *rail);
struct backlight_device *fake_backlight(struct kunit *test, struct device *dev,
					struct fake_switch *light);

/* For tables of cases that begin with their name. */
#define NAMED_CASES(table)							\
	static void table##_name(typeof(&(table)[0]) row, char *text)		\
	{									\
		strscpy(text, row->name, KUNIT_PARAM_DESC_SIZE);		\
	}									\
	KUNIT_ARRAY_PARAM(table, table, table##_name)

#endif
