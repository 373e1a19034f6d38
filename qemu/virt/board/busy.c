// SPDX-License-Identifier: GPL-2.0
/*
 * Lets a task hold the CPU until the next interrupt. To the scheduler that is
 * spinning, but QEMU skips the time instead of emulating it. arm64 ignores the
 * instruction in user mode.
 */

#include <linux/irqflags.h>
#include <linux/sched.h>

#include "board.h"

static ssize_t hold_cpu_write(struct file *file, const char __user *buffer, size_t size,
			      loff_t *offset)
{
	/* A masked interrupt still ends the wait, so none is missed. */
	local_irq_disable();
	if (!need_resched())
		wfi();
	local_irq_enable();

	return size;
}

static const struct file_operations hold_cpu_fops = { .write = hold_cpu_write };

void board_add_busy_control(void)
{
	debugfs_create_file_unsafe("hold_cpu", 0200, board_controls, NULL, &hold_cpu_fops);
}
