// SPDX-License-Identifier: GPL-2.0
/* Linked into panel-doctor with --wrap, so that it reads a copy of a board's files. */

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>

int __wrap_chdir(const char *path)
{
	return !path;
}

/* Lists what is read, which is what is worth garbling. Fails a run that would write. */
int __wrap_open64(const char *path, int flags)
{
	int fd = openat(AT_FDCWD, path, flags);

	if ((flags & O_ACCMODE) != O_RDONLY)
		abort();
	if (fd >= 0 && getenv("LIST"))
		dprintf(atoi(getenv("LIST")), "%s\n", path);
	return fd;
}
