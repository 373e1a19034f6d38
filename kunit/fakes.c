// SPDX-License-Identifier: GPL-2.0
/* Devices for the suites. Linux 6.1 has none of KUnit's own device helpers. */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>

#include "fakes.h"
#include "power/timeline.h"

const struct panel_desc *find_model(struct kunit *test, const char *compatible)
{
	const struct of_device_id *id;

	pai_for_each_model(id)
		if (!strcmp(id->compatible, compatible))
			break;

	KUNIT_ASSERT_NOT_NULL(test, id->data);
	return id->data;
}

struct device *fake_device_create(void)
{
	/* No owner: 6.1 runs the suites before their module is in sysfs. */
	struct device *dev = __root_device_register("pai-test", NULL);

	if (!IS_ERR(dev) && !devres_open_group(dev, dev, GFP_KERNEL)) {
		root_device_unregister(dev);
		return ERR_PTR(-ENOMEM);
	}

	return dev;
}

void fake_device_destroy(struct device *dev)
{
	devres_release_group(dev, dev);
	root_device_unregister(dev);
}

static int set_level(struct fake_switch *fake, int level)
{
	if (fake->failures) {
		fake->failures--;
		return -EIO;
	}

	if (level != fake->level)
		fake->changed = pai_now();
	if (level && !fake->level) {
		fake->rose = fake->changed;
		fake->first_level = level;
		fake->rises++;
	} else if (!level && fake->level) {
		fake->fell = fake->changed;
	}

	fake->level = level;
	if (!fake->lost_answers)
		return 0;

	fake->lost_answers--;
	return -EIO;
}

static int rail_enable(struct regulator_dev *rdev)
{
	return set_level(rdev_get_drvdata(rdev), 1);
}

static int rail_disable(struct regulator_dev *rdev)
{
	return set_level(rdev_get_drvdata(rdev), 0);
}

static int rail_is_enabled(struct regulator_dev *rdev)
{
	const struct fake_switch *rail = rdev_get_drvdata(rdev);

	return rail->level;
}

void fake_rail(struct kunit *test, struct device *dev, const char *name, struct fake_switch *rail)
{
	static const struct regulator_ops ops = {
		.enable = rail_enable,
		.disable = rail_disable,
		.is_enabled = rail_is_enabled,
	};
	static const struct regulator_desc desc = { .name = "fake", .ops = &ops };
	struct regulator_consumer_supply supply = REGULATOR_SUPPLY(name, dev_name(dev));
	struct regulator_init_data init = {
		.constraints = { .name = name, .valid_ops_mask = REGULATOR_CHANGE_STATUS },
		.num_consumer_supplies = 1,
		.consumer_supplies = &supply,
	};
	struct regulator_config config = { .dev = dev, .init_data = &init, .driver_data = rail };

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, devm_regulator_register(dev, &desc, &config));
}

static int light_update(struct backlight_device *backlight)
{
	return set_level(bl_get_data(backlight), backlight_get_brightness(backlight));
}

/* Its brightness is the duty in percent. */
struct backlight_device *fake_backlight(struct kunit *test, struct device *dev,
					struct fake_switch *light)
{
	static const struct backlight_ops ops = { .update_status = light_update };
	struct backlight_properties props = { .type = BACKLIGHT_RAW, .max_brightness = 100 };
	struct backlight_device *backlight;

	backlight = devm_backlight_device_register(dev, "pai-test", dev, light, &ops, &props);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, backlight);
	backlight->props.brightness = 50;
	if (light->level)
		backlight_enable(backlight);
	else
		backlight_disable(backlight);

	return backlight;
}
