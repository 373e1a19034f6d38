// SPDX-License-Identifier: GPL-2.0
/* Plays the steps in /steps, among which panel-doctor runs. tests/doctor/ judges what it says. */

#include <fcntl.h>
#include <ftw.h>
#include <limits.h>
#include <sys/mount.h>
#include <sys/syscall.h>
#include <sys/wait.h>

#include "guest.h"

#define SUITE "job"

#define NOBODY 65534

/* A copy of the board has these files of /sys, the device tree, and every directory and link. */
static const char * const copied[] = {
	"modalias", "sync_state_only", "waiting_for_supplier", "status", "enabled", "dpms", "modes",
	"edid", "state", "microvolts", "brightness", "max_brightness", "bl_power", "version",
	"devices_deferred", "clk_summary", "gpio", "pwm", "pins", "pinmux-pins",
	"pinmux-functions", "display-subsystem",
};

void run_doctor(char *argument, uid_t user)
{
	long long start = now();
	pid_t child;
	int status;

	printf("@run\n");
	fflush(stdout);
	child = fork();
	if (!child) {
		check(!setuid(user));
		execl("/panel-doctor", "panel-doctor", argument, NULL);
		fail("cannot run panel-doctor: %m");
	}

	check(waitpid(child, &status, 0) == child);
	check(WIFEXITED(status));
	printf("@exit %d after %lld ms\n", WEXITSTATUS(status), (now() - start) / MS);
}

static void copy_file(const char *path)
{
	int fd = open(path, O_RDONLY | O_NONBLOCK);
	unsigned char bytes[8192];
	ssize_t size, i;

	printf("@file %s ", path);
	while ((size = read(fd, bytes, sizeof(bytes))) > 0)
		for (i = 0; i < size; i++)
			printf("%02x", bytes[i]);
	printf("\n");
	close(fd);
}

static bool is_copied(const char *name)
{
	size_t i;

	for (i = 0; i < COUNT(copied); i++)
		if (!strcmp(name, copied[i]))
			return true;
	return false;
}

static int copy_entry(const char *path, const struct stat *status, int type, struct FTW *at)
{
	char text[PATH_MAX] = "";

	if (strstr(path, "/tracing") || strstr(path, "/slab") ||
	    (type == FTW_D && strstr(path, "/debug/clk/")))
		return FTW_SKIP_SUBTREE;

	if (type == FTW_SL && readlink(path, text, sizeof(text) - 1) > 0)
		printf("@link %s %s\n", path, text);
	else if (S_ISDIR(status->st_mode))
		printf("@directory %s\n", path);
	else if (is_copied(path + at->base) || strstr(path, "/devicetree/"))
		copy_file(path);
	return FTW_CONTINUE;
}

static void copy_board(void)
{
	nftw("/sys", copy_entry, 16, FTW_PHYS | FTW_ACTIONRETVAL);
	copy_file("/dev/kmsg");
	copy_file("/proc/sys/kernel/osrelease");
}

static void program(const char *kind)
{
	__u8 edid[EDID_SIZE];

	if (!strcmp(kind, "edp")) {
		edp_edid(edid);
	} else {
		/* With a serial number in the header, and one in place of the maker's name. */
		datasheet_edid(edid, EDID_B156XW02_V7);
		memcpy(edid + PRODUCT_ID + 2, "\xde\xad\xbe\xef", 4);
		memcpy(edid + FIRST_TIMING + 36, "\0\0\0\xff\0SECRET", 11);
		fix_checksum(edid);
	}
	program_eeprom(edid, EDID_SIZE);
}

/* The kernel must refuse the module, and the doctor must then say why. */
static void fail_to_load(const char *path)
{
	check(syscall(SYS_finit_module, open(path, O_RDONLY), "", 0));
}

/* Starts a modeset and does not wait for it, for a host that is made to take long. */
static void start_lighting(void)
{
	fflush(stdout);
	if (!fork()) {
		screen_on();
		pause();
	}
	sleep_ms(1000);
}

static void play(const char *verb, char *rest)
{
	char *first = strsep(&rest, " ");

	if (!strcmp(verb, "doctor"))
		run_doctor(first, 0);
	else if (!strcmp(verb, "doctor-as-nobody"))
		run_doctor(first, NOBODY);
	else if (!strcmp(verb, "load"))
		load_module(first);
	else if (!strcmp(verb, "fail-to-load"))
		fail_to_load(first);
	else if (!strcmp(verb, "eeprom"))
		program(first);
	else if (!strcmp(verb, "write"))
		write_text(first, rest);
	else if (!strcmp(verb, "log"))
		dprintf(open("/dev/kmsg", O_WRONLY), "%s%s\n", first, rest);
	else if (!strcmp(verb, "rename"))
		check(!rename(first, rest));
	else if (!strcmp(verb, "umount"))
		check(!umount2(first, MNT_DETACH));
	else if (!strcmp(verb, "sleep"))
		sleep_ms(atoi(first));
	else if (!strcmp(verb, "open"))
		screen_open();
	else if (!strcmp(verb, "on"))
		screen_on();
	else if (!strcmp(verb, "off"))
		screen_off();
	else if (!strcmp(verb, "start-on"))
		start_lighting();
	else if (!strcmp(verb, "blank"))
		screen_blank(true);
	else if (!strcmp(verb, "copy"))
		copy_board();
	else
		fail("there is no step %s", verb);
}

BOARD_TEST(doctor, "")
{
	char *steps = strdup(read_text("/steps")), *line, *verb;

	while ((line = strsep(&steps, "\n"))) {
		verb = strsep(&line, " ");
		play(verb, line);
	}

	/* These boards are broken on purpose, so the usual checks at the end do not apply. */
	printf("@pass\n");
	power_off();
}
