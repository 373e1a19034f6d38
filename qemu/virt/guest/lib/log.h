/* SPDX-License-Identifier: GPL-2.0 */
#ifndef GUEST_LOG_H
#define GUEST_LOG_H

/* The driver's warnings and errors, each of which a test must expect. */
void log_open(void);
const char *next_message(void);
void expect_message(const char *first, const char *second);
void expect_silence(void);
void drop_messages(void);
int lines_logged(void);
void print_kernel_log(void);

#endif
