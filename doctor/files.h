/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DOCTOR_FILES_H
#define DOCTOR_FILES_H

#include <sys/types.h>

#include "text.h"

/* Paths are relative to the root. */
#define DEBUGFS "sys/kernel/debug"

char *read_bytes(const char *path, size_t *size);
char *read_text(const char *path);
char *read_live(const char *path);
const char *why_unread(const char *path);
bool has_debugfs(void);
bool exists(const char *path);
ino_t inode_of(const char *path);
char *link_name(const char *path);
char **names_in(const char *directory);

#endif
