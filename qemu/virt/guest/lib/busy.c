// SPDX-License-Identifier: GPL-2.0
/* Load on the CPU. */

#include <fcntl.h>
#include <signal.h>
#include <sys/wait.h>

#include "busy.h"
#include "system.h"

static pid_t tasks[24];
static size_t num_tasks;

[[gnu::noreturn]] static void stay_busy(int hold_cpu)
{
	/* The card must close when the test closes it. */
	dup2(hold_cpu, STDIN_FILENO);
	closefrom(STDERR_FILENO + 1);

	while (write(STDIN_FILENO, "1", 1) == 1)
		;
	_exit(1);
}

void start_busy_tasks(int count)
{
	int hold_cpu = open(CONTROL "hold_cpu", O_WRONLY);
	pid_t task;

	check(hold_cpu >= 0 && num_tasks + count <= COUNT(tasks));
	while (count--) {
		task = fork();
		check(task >= 0);
		if (!task)
			stay_busy(hold_cpu);
		tasks[num_tasks++] = task;
	}
	close(hold_cpu);
}

void stop_busy_tasks(void)
{
	int status;

	while (num_tasks) {
		kill(tasks[--num_tasks], SIGKILL);
		check(waitpid(tasks[num_tasks], &status, 0) > 0 && WIFSIGNALED(status));
	}
}
