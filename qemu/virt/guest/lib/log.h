/* SPDX-License-Identifier: GPL-2.0 */
#ifndef GUEST_LOG_H
#define GUEST_LOG_H

#include <stdbool.h>

/*
 * A finding is given by its name, and then by any number of details that its message must
 * have: figures, properties and nodes' paths. The words between them are free to change.
 */
#define FINDING(...)		((const char * const []){ __VA_ARGS__, NULL })
/* The driver's next line in the log is this finding. */
#define expect_finding(...)	expect_logged(FINDING(__VA_ARGS__))
#define check_status_has(...)	check_listed(FINDING(__VA_ARGS__))

bool is_finding(const char *line, const char *name);
void expect_logged(const char * const *wanted);
void check_listed(const char * const *wanted);

/* A test must expect each of the driver's warnings, errors and logged hints. */
void log_open(void);
const char *next_message(void);
void expect_silence(void);
void drop_messages(void);
int lines_logged(void);
void print_kernel_log(void);

#endif
