/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DOCTOR_LOG_H
#define DOCTOR_LOG_H

#include "devices.h"

#define KMSG "dev/kmsg"

struct record {
	int level;
	double seconds;
	const char *text;
};

struct record *kernel_log(void);
bool log_is_readable(void);
bool log_is_whole(void);
const struct record *last_record(const char *patterns);
const char *last_logged(const char *patterns);
bool is_error_of(const struct record *record, const char *device_name);
bool is_about(const struct record *record, const struct device *device);
const char *last_error_of(const struct device *device);
const char *probe_failure_of(const struct device *device);

#endif
