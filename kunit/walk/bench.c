// SPDX-License-Identifier: GPL-2.0
/* Builds a board for a wiring, reads the driver's debugfs, and takes the board apart again. */

#include <kunit/of.h>
#include <linux/backlight.h>
#include <linux/file.h>
#include <linux/fs.h>
#include <linux/mman.h>
#include <linux/mount.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/regulator/consumer.h>
#include <linux/regulator/driver.h>
#include <linux/uaccess.h>

#include <drm/drm_panel.h>

#include "../../qemu/virt/board/compat.h"
#include "bench.h"

#define DEBUGFS		"panel-auo-innolux/walk-panel/"
#define STATUS_SIZE	8192

struct bench bench;

/* Says which board failed, and how it got there. */
void bench_fail(const char *format, ...)
{
	static char wiring[320], events[HISTORY_LENGTH * 20];
	unsigned int step = bench.steps - min(bench.steps, HISTORY_LENGTH), used = 0;
	va_list args;
	struct va_format why = { format, &args };

	describe_wiring(bench.wiring, wiring, sizeof(wiring));
	for (*events = '\0'; step < bench.steps; step++)
		used += scnprintf(events + used, sizeof(events) - used, " %s",
				  event_names[bench.history[step % HISTORY_LENGTH]]);

	va_start(args, format);
	KUNIT_FAIL(bench.test, "%pV; on %s; after %u events, ending in%s", &why, wiring,
		   bench.steps, events);
	va_end(args);
}

static struct file *open_debugfs(const char *path, int flags)
{
	struct file *file = file_open_root_mnt(bench.debugfs, path, flags, 0);

	KUNIT_ASSERT_NOT_ERR_OR_NULL(bench.test, file);
	return file;
}

/* The text is valid until the next call. */
const char *bench_status(void)
{
	struct file *file = open_debugfs(DEBUGFS "status", O_RDONLY);
	ssize_t size = file->f_op->read(file, bench.buffer, STATUS_SIZE - 1, &file->f_pos);
	static char text[STATUS_SIZE];

	__fput_sync(file);
	KUNIT_ASSERT_GT(bench.test, size, 0);
	KUNIT_ASSERT_EQ(bench.test, copy_from_user(text, bench.buffer, size), 0);
	text[size] = '\0';
	return text;
}

void bench_self_test(bool run)
{
	struct file *file = open_debugfs(DEBUGFS "self_test", O_WRONLY);

	if (put_user('0' + run, bench.buffer) ||
	    file->f_op->write(file, bench.buffer, 1, &file->f_pos) != 1)
		bench_fail("self_test refuses %d", run);
	__fput_sync(file);
}

static struct device *add_device(struct device_node *node, const char *name)
{
	struct platform_device *pdev;
	char id[32];

	snprintf(id, sizeof(id), "walk-%s", name);
	pdev = of_platform_device_create(node, id, NULL);
	KUNIT_ASSERT_NOT_NULL(bench.test, pdev);
	bench.devices[bench.num_devices++] = &pdev->dev;
	wait_for_device_probe();

	return &pdev->dev;
}

/* Each comes after its own suppliers. A node without a compatible is not on this board. */
static void add_suppliers(void)
{
	static const char * const names[] = {
		"pins", "pwm", "ddc", "logic", "parent", "switch", "twin", "child", "vled-switch",
		"vled-child", "vedid", "leds", "backlight",
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(names); i++) {
		struct device_node *node = find_node(names[i]);

		if (bench.bus_is_missing && !strcmp(names[i], "ddc"))
			continue;
		if (of_property_present(node, "compatible"))
			KUNIT_ASSERT_NOT_NULL_MSG(bench.test, add_device(node, names[i])->driver,
						  "%s", names[i]);
	}

	bench.backlight = of_find_backlight_by_node(find_node("backlight"));
}

void bench_add_bus(void)
{
	if (bench.bus_is_missing)
		KUNIT_ASSERT_NOT_NULL(bench.test, add_device(find_node("ddc"), "ddc")->driver);
	bench.bus_is_missing = false;
}

static void add_neighbour(void)
{
	static const char * const rails[NUM_NEIGHBOUR_RAILS] = { "vdd", "vled", "vedid" };
	struct device *dev = add_device(find_node("neighbour"), "neighbour");
	unsigned int i;

	for (i = 0; i < NUM_NEIGHBOUR_RAILS; i++) {
		char property[16];

		/* Without the property, the core would go by the regulators' names. */
		snprintf(property, sizeof(property), "%s-supply", rails[i]);
		if (of_property_present(dev->of_node, property))
			bench.neighbour[i] = regulator_get(dev, rails[i]);
		KUNIT_ASSERT_FALSE(bench.test, IS_ERR(bench.neighbour[i]));
	}
}

/* Gives NULL if @provider is NULL, or provides no regulator. */
static struct regulator_dev *regulator_of(struct device *provider)
{
	struct device *child = provider ? device_find_any_child(provider) : NULL;

	put_device(child);
	if (!child || !child->class || strcmp(child->class->name, "regulator"))
		return NULL;

	return container_of(child, struct regulator_dev, dev);
}

/* Adds up the use counts of all regulators on the board. */
unsigned int bench_count_references(void)
{
	unsigned int i, count = 0;

	for (i = 0; i < bench.num_devices; i++) {
		const struct regulator_dev *regulator = regulator_of(bench.devices[i]);

		count += regulator ? regulator->use_count : 0;
	}

	return count;
}

/* The regulator core never drops this reference, and warns of it when the child goes. */
static void release_boot_on_childs_supply(void)
{
	struct regulator_dev *child = regulator_of(find_node("child")->fwnode.dev);

	if (child)
		regulator_disable(child->supply);
}

static void bench_stop(void *unused)
{
	unsigned int i;

	judge_stop();
	/* A failure that is still to come must not hit the writes that take the board apart. */
	atomic_set(&bench.fail_in, 0);
	cancel_delayed_work_sync(&bench.blip);
	for (i = 0; i < NUM_NEIGHBOUR_RAILS; i++)
		regulator_put(bench.neighbour[i]);
	if (has(W(BOOT_ON_CHILD)))
		release_boot_on_childs_supply();
	if (bench.backlight)
		put_device(&bench.backlight->dev);
	if (bench.panel)
		drm_panel_put(bench.panel);

	while (bench.num_devices)
		of_platform_device_destroy(bench.devices[--bench.num_devices], NULL);
	of_changeset_revert(&bench.changes);
	of_changeset_destroy(&bench.changes);
	kern_unmount(bench.debugfs);
}

/* The board lasts until the end of the case. */
void bench_start(struct kunit *test, u64 wiring)
{
	struct device_node *node;
	struct drm_panel *panel;

	bench = (struct bench){ .test = test, .wiring = wiring };
	bench.eeprom_is_sound = !has(W(CORRUPT_EEPROM));
	bench.bus_is_missing = has(W(LATE_BUS));
	bench.buffer = (char __user *)kunit_vm_mmap(test, NULL, 0, STATUS_SIZE,
						    PROT_READ | PROT_WRITE,
						    MAP_ANONYMOUS | MAP_PRIVATE, 0);
	KUNIT_ASSERT_TRUE(test, bench.buffer);
	KUNIT_ASSERT_EQ(test, of_overlay_apply_kunit(test, walk), 0);
	bench.debugfs = kern_mount(get_fs_type("debugfs"));
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, bench.debugfs);
	of_changeset_init(&bench.changes);
	events_start();
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, bench_stop, NULL), 0);

	node = connect_nodes();
	KUNIT_ASSERT_EQ(test, of_changeset_apply(&bench.changes), 0);
	add_suppliers();
	add_neighbour();

	causes_start();
	status_start();
	judge_start();
	add_device(node, "panel");
	panel = of_drm_find_panel(node);
	KUNIT_ASSERT_NOT_ERR_OR_NULL_MSG(test, panel, "is panel-auo-innolux loaded?");
	bench.panel = panel;
	KUNIT_ASSERT_NOT_NULL(test, add_device(find_node("host"), "host")->driver);

	/* A client lists the modes before it can set one. */
	play(LIST_MODES);
}
