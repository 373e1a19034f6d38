// SPDX-License-Identifier: GPL-2.0
/* What a shell would do: files, modules, time and sleep. */

#include <fcntl.h>
#include <glob.h>
#include <sys/syscall.h>
#include <time.h>

#include "system.h"

long long now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_BOOTTIME, &time);
	return time.tv_sec * 1000 * MS + time.tv_nsec;
}

void sleep_us(long us)
{
	struct timespec time = { us / 1000000, us % 1000000 * 1000 };

	if (us)
		nanosleep(&time, NULL);
}

void sleep_ms(long ms)
{
	sleep_us(ms * 1000);
}

/* Returns 0 or an errno. */
int try_write(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY | O_TRUNC);
	int err = fd < 0 || write(fd, text, strlen(text)) < 0 ? errno : 0;

	close(fd);
	return err;
}

void write_text(const char *path, const char *text)
{
	int err = try_write(path, text);

	if (err)
		fail("cannot write %s to %s: %s", text, path, strerror(err));
}

void write_file(const char *path, const void *data, size_t size)
{
	int fd = open(path, O_WRONLY | O_CREAT | O_TRUNC, 0644);

	if (write(fd, data, size) != (ssize_t)size)
		fail("cannot write to %s: %m", path);
	close(fd);
}

void write_number(const char *path, long long number)
{
	char text[24];

	sprintf(text, "%lld", number);
	write_text(path, text);
}

size_t read_file(const char *path, void *buffer, size_t size)
{
	FILE *file = fopen(path, "r");

	if (!file)
		fail("cannot read %s: %m", path);

	size = fread(buffer, 1, size, file);
	fclose(file);
	return size;
}

/* Valid until the next call. */
const char *read_text(const char *path)
{
	static char text[1 << 20];

	text[read_file(path, text, sizeof(text) - 1)] = '\0';
	return text;
}

void check_file_has(const char *path, const char *text)
{
	const char *contents = read_text(path);

	if (!strstr(contents, text))
		fail("%s lacks \"%s\":\n%s", path, text, contents);
}

void check_file_lacks(const char *path, const char *text)
{
	const char *contents = read_text(path);

	if (strstr(contents, text))
		fail("%s has \"%s\":\n%s", path, text, contents);
}

void load_module_with(const char *name, const char *parameters)
{
	char path[64];
	int fd;

	sprintf(path, "/modules/%s.ko", name);
	fd = open(path, O_RDONLY);
	if (syscall(SYS_finit_module, fd, parameters, 0))
		fail("cannot load %s: %m", path);
	close(fd);

	/* For the probes that were waiting for it. */
	sleep_ms(1);
}

void load_module(const char *name)
{
	load_module_with(name, "");
}

/* Returns 0 or an errno. */
int unload_module(const char *name)
{
	return syscall(SYS_delete_module, name, O_NONBLOCK) ? errno : 0;
}

void bind_device(const char *name)
{
	write_text(PLATFORM "drivers_probe", name);
	sleep_ms(1);
}

int rail_users(const char *name)
{
	char pattern[128];
	glob_t found;
	int users;

	sprintf(pattern, PLATFORM "devices/%s/regulator/*/num_users", name);
	check(!glob(pattern, 0, NULL, &found));
	users = atoi(read_text(found.gl_pathv[0]));
	globfree(&found);

	return users;
}

/* The same on every C library, so that seed= repeats a run. */
unsigned int random_below(unsigned int limit)
{
	static unsigned long long state;

	if (!state) {
		const char *c;

		state = atoi(getenv("seed"));
		for (c = getenv("panel"); *c; c++)
			state = state * 31 + *c;
	}

	state = state * 6364136223846793005ULL + 1442695040888963407ULL;
	return (state >> 33) % limit;
}
