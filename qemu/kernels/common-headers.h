/* SPDX-License-Identifier: GPL-2.0 */
/* What most of a kernel's files include, one way or another. cc.sh precompiles it. */

#include <linux/module.h>

#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/dma-mapping.h>
#include <linux/highmem.h>
#include <linux/i2c.h>
#include <linux/interrupt.h>
#include <linux/io.h>
#include <linux/pagemap.h>
#include <linux/platform_device.h>
#include <linux/poll.h>
#include <linux/security.h>
#include <linux/suspend.h>
#include <linux/syscalls.h>

#ifdef CONFIG_NET
#include <net/sock.h>
#endif
