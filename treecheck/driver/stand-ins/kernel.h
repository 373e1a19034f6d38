/* SPDX-License-Identifier: GPL-2.0 */
#ifndef STAND_IN_KERNEL_H
#define STAND_IN_KERNEL_H

/* The kernel's types, arithmetic, strings and devices, as far as the driver's readers use them. */

#include <ctype.h>
#include <endian.h>
#include <limits.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The stand-ins have the newest kernel's spellings, so compat.h is skipped. */
#define PAI_COMPAT_H

#define KERNEL_VERSION(major, minor, patch)	((major) << 16 | (minor) << 8 | (patch))

/* The kernel whose behaviour is imitated, where kernels differ. */
extern unsigned int imitated_kernel;

typedef uint8_t u8;
typedef uint16_t u16, __le16;
typedef uint32_t u32, __be32;
typedef unsigned long long u64;
typedef int32_t s32;
typedef long long s64;

#define U8_MAX		UINT8_MAX
#define S16_MAX		INT16_MAX
#define U16_MAX		UINT16_MAX
#define U32_MAX		UINT32_MAX
#define USEC_PER_MSEC	1000L
#define NSEC_PER_SEC	1000000000L

#define ENOENT		2
#define ENOMEM		12
#define EEXIST		17
#define ENODEV		19
#define EINVAL		22
#define ENOSPC		28
#define ENODATA		61
#define EOVERFLOW	75

#define static_assert(claim)	_Static_assert(claim, #claim)
#define __packed		__attribute__((packed))
#define __printf(string, first)	__attribute__((format(printf, string, first)))
#define READ_ONCE(place)	(place)
#define MODULE_DEVICE_TABLE(bus, table)

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define BIT(number)		(1UL << (number))
#define min(a, b)		((a) < (b) ? (a) : (b))
#define max(a, b)		((a) > (b) ? (a) : (b))
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define max_t(type, a, b)	max((type)(a), (type)(b))
#define clamp(n, least, most)	min(max(n, least), most)
#define DIV_ROUND_UP(n, by)	(((n) + (by) - 1) / (by))
#define DIV_ROUND_CLOSEST(n, by) (((n) + (by) / 2) / (by))
#define roundup(n, step)	(DIV_ROUND_UP(n, step) * (step))
#define rounddown(n, step)	((n) / (step) * (step))
#define div_u64(n, by)		((u64)(n) / (u32)(by))
#define div_s64(n, by)		((s64)(n) / (s32)(by))

#define cpu_to_be32		htobe32
#define be32_to_cpu		be32toh
#define le16_to_cpu		le16toh

/* These also know %pOF and %pOFn. */
#undef snprintf
#undef vsnprintf
#define snprintf		kernel_snprintf
#define vsnprintf		kernel_vsnprintf

int vsnprintf(char *buffer, size_t size, const char *format, va_list args);
__printf(3, 4) int snprintf(char *buffer, size_t size, const char *format, ...);
__printf(3, 4) int scnprintf(char *buffer, size_t size, const char *format, ...);

#define strscpy(to, from, size)	((void)scnprintf(to, size, "%s", from))

char *strnstr(const char *text, const char *part, size_t length);
const void *memchr_inv(const void *bytes, int value, size_t length);

/* There is only one thread. */
struct mutex {
	int unused;
};

#define mutex_init(mutex)	((void)(mutex))
#define mutex_lock(mutex)	((void)(mutex))
#define mutex_unlock(mutex)	((void)(mutex))

struct notifier_block {
	int unused;
};

/* What is shown is appended to @text. */
struct seq_file {
	char text[16384];
};

__printf(2, 3) void seq_printf(struct seq_file *m, const char *format, ...);

#define seq_puts(m, string)	seq_printf(m, "%s", string)

struct device_driver {
	const struct of_device_id *of_match_table;
};

struct device {
	struct device_node *of_node;
	const struct device_driver *driver;
	struct devres *devres;
};

#define GFP_KERNEL		0

int devm_add_action(struct device *dev, void (*action)(void *data), void *data);
void *devm_kcalloc(struct device *dev, size_t count, size_t size, int flags);
void devres_release_all(struct device *dev);

/* There is no log. Every finding in it is also in a list, and the lists are read. */
static inline __printf(2, 3) void dev_log(const struct device *dev, const char *format, ...)
{
}

#define dev_err			dev_log
#define dev_warn		dev_log
#define dev_notice		dev_log
#define dev_info		dev_log

#endif
