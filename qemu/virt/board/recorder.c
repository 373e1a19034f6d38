// SPDX-License-Identifier: GPL-2.0
/* The logic analyser on the connector. It logs to memory: printing costs virtual time. */

#include <linux/delay.h>
#include <linux/kfifo.h>
#include <linux/ktime.h>
#include <linux/pm.h>
#include <linux/suspend.h>
#include <linux/workqueue.h>

#include "board.h"

static DEFINE_KFIFO(edges, struct edge, 4096);
static DEFINE_MUTEX(recorder_lock);
static u32 levels[NUM_WIRES];

static void record(u64 boottime_ns, unsigned int signal, u32 value)
{
	struct edge edge = { boottime_ns, signal, value };

	WARN(!kfifo_put(&edges, edge), "the guest has not read its edges\n");
}

void board_record_event(unsigned int event, u32 value)
{
	mutex_lock(&recorder_lock);
	record(ktime_get_boottime_ns(), event, value);
	mutex_unlock(&recorder_lock);
}

void board_set_wire(unsigned int wire, u32 value)
{
	mutex_lock(&recorder_lock);
	if (levels[wire] != value)
		record(ktime_get_boottime_ns(), wire, value);
	WRITE_ONCE(levels[wire], value);
	mutex_unlock(&recorder_lock);
}

u32 board_get_wire(unsigned int wire)
{
	return READ_ONCE(levels[wire]);
}

static ssize_t edges_read(struct file *file, char __user *buffer, size_t size, loff_t *offset)
{
	unsigned int copied;
	int err;

	mutex_lock(&recorder_lock);
	err = kfifo_to_user(&edges, buffer, size, &copied);
	mutex_unlock(&recorder_lock);

	return err ?: copied;
}

static const struct file_operations edges_fops = { .read = edges_read };

static int detect_set(void *unused, u64 closed)
{
	board_set_wire(WIRE_DETECT, closed);
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(detect_fops, NULL, detect_set, "%llu\n");

/* The guest is frozen, and the host would wait for its whole time-out. */
static void sleep_hangs(struct work_struct *work)
{
	panic("suspend or resume hangs");
}

static DECLARE_DELAYED_WORK(sleep_watchdog, sleep_hangs);

static int watch_sleep(struct notifier_block *notifier, unsigned long event, void *unused)
{
	if (event == PM_SUSPEND_PREPARE)
		schedule_delayed_work(&sleep_watchdog, 60 * HZ);
	else if (event == PM_POST_SUSPEND)
		cancel_delayed_work(&sleep_watchdog);

	return NOTIFY_OK;
}

static struct notifier_block sleep_notifier = { .notifier_call = watch_sleep };

static int recorder_probe(struct platform_device *pdev)
{
	u32 wire;
	int i;

	for (i = 0; !of_property_read_u32_index(pdev->dev.of_node, "left-high", i, &wire); i++) {
		levels[wire] = wire == WIRE_PWM ? FULL_DUTY / 2 : 1;
		record(0, wire, levels[wire]);
	}

	debugfs_create_file("edges", 0400, board_controls, NULL, &edges_fops);
	debugfs_create_file_unsafe("detect", 0200, board_controls, NULL, &detect_fops);
	return register_pm_notifier(&sleep_notifier);
}

static int recorder_suspend_noirq(struct device *dev)
{
	board_record_event(EVENT_ASLEEP, 1);
	return 0;
}

/* First in the tree, so last to shut down. The wait lets the guest judge what it has seen. */
static void recorder_shutdown(struct platform_device *pdev)
{
	board_record_event(EVENT_HALTED, 1);
	ssleep(1);
}

static const struct dev_pm_ops recorder_pm_ops = { .suspend_noirq = recorder_suspend_noirq };

struct platform_driver board_recorder_driver = {
	.probe = recorder_probe,
	.shutdown = recorder_shutdown,
	.driver = { BOARD_DRIVER_NAMED("recorder"), .pm = &recorder_pm_ops },
};
