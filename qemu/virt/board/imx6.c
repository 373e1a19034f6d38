// SPDX-License-Identifier: GPL-2.0
/* Stand-ins for what the display of QEMU's i.MX6 lacks. Neither needs a change to the tree. */

#include <linux/component.h>
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/workqueue.h>

#include "board.h"

/* Slower than a real display, since each frame costs the emulator time. */
#define FRAME_MS	40
#define MAX_IRQ		512

static int idle_bind(struct device *dev, struct device *display, void *data)
{
	return 0;
}

static const struct component_ops idle_ops = { .bind = idle_bind };

static int idle_probe(struct platform_device *pdev)
{
	return component_add(&pdev->dev, &idle_ops);
}

/* imx-drm waits for its HDMI output. A test binds this in its place, with driver_override. */
struct platform_driver board_idle_output_driver = {
	.probe = idle_probe,
	.driver = { BOARD_DRIVER_NAMED("idle-output") },
};

/* Without the IPU's interrupt at the end of each frame, every modeset times out. */
static void end_frame(struct work_struct *work)
{
	const struct irqaction *action;
	struct irq_data *data;
	unsigned int irq;

	for (irq = 1; irq < MAX_IRQ; irq++) {
		data = irq_get_irq_data(irq);
		action = data && !irqd_irq_disabled(data) ? irq_data_to_desc(data)->action : NULL;
		if (action && action->name && !strcmp(action->name, "imx_drm"))
			generic_handle_irq_safe(irq);
	}
	schedule_delayed_work(to_delayed_work(work), msecs_to_jiffies(FRAME_MS));
}

static DECLARE_DELAYED_WORK(frame_work, end_frame);

static int run_frames(void *unused, u64 value)
{
	if (value)
		schedule_delayed_work(&frame_work, 0);
	else
		cancel_delayed_work_sync(&frame_work);
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(frames_fops, NULL, run_frames, "%llu\n");

void board_add_imx6_controls(void)
{
	debugfs_create_file_unsafe("ipu_frames", 0200, board_controls, NULL, &frames_fops);
}
