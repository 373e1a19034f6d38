// SPDX-License-Identifier: GPL-2.0
/* Reading files, and saying why one could not be read. */

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "files.h"

#define MAX_FILE_SIZE	(16 << 20)
/* /dev/kmsg refuses a read that has no room for a whole record. */
#define READ_SIZE	8192
/*
 * The first wait must outlast a power sequence, which holds its lock for over a second. A stuck
 * lock stalls many files, so the waits after the first stall are short.
 */
#define FIRST_WAIT_MS	2000
#define LATER_WAIT_MS	200

static char **stalled;

/* Gives up if @fd is silent for @wait_ms, unless that is 0. The result ends in a NUL. */
static char *read_all(int fd, size_t *size, int wait_ms)
{
	struct pollfd readable = { .fd = fd, .events = POLLIN };
	static char chunk[READ_SIZE];
	char *bytes = allocate(NULL, 1);
	size_t room = 0;
	ssize_t got;

	for (*size = 0; *size < MAX_FILE_SIZE; *size += got) {
		if (wait_ms && !poll(&readable, 1, wait_ms)) {
			errno = ETIME;
			return NULL;
		}

		/* /dev/kmsg fails one read with EPIPE when its next record was overwritten. */
		got = read(fd, chunk, sizeof(chunk));
		if (got < 0 && errno == EPIPE)
			got = read(fd, chunk, sizeof(chunk));
		if (got < 0 && errno != EAGAIN)
			return NULL;
		if (got <= 0)
			break;

		if (*size + got > room) {
			room = 2 * *size + got;
			bytes = allocate(bytes, room + 1);
		}
		memcpy(bytes + *size, chunk, got);
	}

	bytes[*size] = '\0';
	return bytes;
}

char *read_bytes(const char *path, size_t *size)
{
	int fd = open(path, O_RDONLY | O_NONBLOCK);
	char *bytes;

	*size = 0;
	if (fd < 0)
		return NULL;

	bytes = read_all(fd, size, 0);
	close(fd);
	return bytes;
}

static char *without_newline(char *text, size_t size)
{
	if (text && size && text[size - 1] == '\n')
		text[size - 1] = '\0';
	return text;
}

char *read_text(const char *path)
{
	size_t size;
	char *text = read_bytes(path, &size);

	return without_newline(text, size);
}

[[gnu::noreturn]] static void send_file(const char *path, int fd)
{
	size_t size;
	char *bytes;

	/* A child that hangs must not hold a pipeline or a login open. */
	close(STDOUT_FILENO);
	close(STDERR_FILENO);
	bytes = read_bytes(path, &size);
	_exit(!bytes || write(fd, bytes, size) != (ssize_t)size);
}

/*
 * For a file that takes a driver's lock or asks the hardware. On a sick board such a read may
 * never return, and no signal ends it, so a child does it.
 */
char *read_live(const char *path)
{
	int ends[2], status = 0;
	size_t size;
	pid_t child;
	char *text;

	if (access(path, R_OK) || pipe(ends))
		return NULL;

	child = fork();
	if (!child)
		send_file(path, ends[1]);
	close(ends[1]);
	text = child < 0 ? NULL : read_all(ends[0], &size, stalled ? LATER_WAIT_MS : FIRST_WAIT_MS);
	close(ends[0]);

	if (text) {
		waitpid(child, &status, 0);
	} else if (child > 0) {
		kill(child, SIGKILL);
		append(stalled, format("%s", path));
	}
	return !text || status ? NULL : without_newline(text, size);
}

bool has_debugfs(void)
{
	return names_in(DEBUGFS);
}

/* Says why a file could not be read, and what to do about that. */
const char *why_unread(const char *path)
{
	const char *name;
	int fd;

	for_each(name, stalled)
		if (!strcmp(name, path))
			return format("/%s does not answer; %s", path,
				      "a driver is busy or stuck, so see dmesg, and run this again");

	fd = open(path, O_RDONLY | O_NONBLOCK);
	if (fd >= 0) {
		close(fd);
		return format("/%s fails as it is read; see dmesg", path);
	}
	if (errno == EACCES || errno == EPERM)
		return geteuid() ? "run this as root" :
			format("the kernel denies /%s even to root; boot without lockdown", path);
	if (!starts_with(path, DEBUGFS) || has_debugfs())
		return format("this kernel has no /%s", path);

	return exists(DEBUGFS) ? "run mount -t debugfs none /" DEBUGFS :
		"build the kernel with CONFIG_DEBUG_FS";
}

bool exists(const char *path)
{
	return !access(path, F_OK);
}

/* Two paths in sysfs lead to the same thing if their inodes are equal. 0 means no such file. */
ino_t inode_of(const char *path)
{
	struct stat status;

	return stat(path, &status) ? 0 : status.st_ino;
}

/* The last part of a link's target, or NULL. */
char *link_name(const char *path)
{
	char target[PATH_MAX] = "";

	if (readlink(path, target, sizeof(target) - 1) <= 0)
		return NULL;
	return format("%s", last_part(target));
}

static int is_visible(const struct dirent *entry)
{
	return entry->d_name[0] != '.';
}

/* Sorted, and without the names that start with a dot. */
char **names_in(const char *directory)
{
	struct dirent **entries;
	int i, count = scandir(directory, &entries, is_visible, alphasort);
	char **names;

	if (count <= 0)
		return NULL;

	names = allocate(NULL, (count + 1) * sizeof(*names));
	for (i = 0; i < count; i++)
		names[i] = entries[i]->d_name;
	return names;
}
