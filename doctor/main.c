// SPDX-License-Identifier: GPL-2.0
/* panel-doctor: says why a panel is dark, from what the running kernel shows. It only reads. */

#include <unistd.h>

#include "panel.h"

static const char usage[] =
	"Usage: panel-doctor [--accept=NAME,...] [--report] [NODE]\n"
	"Says why a panel is dark. Run it as root, while the screen should be lit.\n"
	"\n"
	"  NODE       the panel's path in the device tree; by default, every panel\n"
	"  --accept=  show the faults and doubts of these [names], but pass them\n"
	"  --report   add what a bug report needs\n"
	"  --version  print the version\n"
	"\n"
	"It exits with 0 for a healthy board, 1 for a fault, and 2 if it could not tell.\n";

static int cannot_tell(const char *why, const char *fix)
{
	say("verdict: cannot tell: %s; %s", why, fix);
	return EXIT_CANNOT_TELL;
}

static struct panel *new_panel(struct node *node)
{
	struct panel *panel = allocate(NULL, sizeof(*panel));

	panel->node = node;
	find_route(node, &panel->route);
	read_status(panel);
	find_connectors(panel);
	return panel;
}

/* Where any panel is enabled, the disabled panels are taken not to be fitted. */
static struct node **fitted_panels(void)
{
	struct node **panels = find_panels(), **enabled = NULL, *node;

	for_each(node, panels)
		if (!disabled_by(node))
			append(enabled, node);
	return enabled ?: panels;
}

static void check_panel(struct panel *panel, struct panel **all)
{
	begin_verdict(&panel->verdict, panel->node->path);
	say("%s (%s)", panel->node->path, compatible_of(panel->node));

	if (check_chain(panel))
		check_connector(panel, all);
	if (panel->card_device)
		check_errors(panel);
	if (panel->mode.khz)
		check_clocks(panel);
	if (panel->has_video)
		check_power(panel);
	else
		step(UNSEEN, "power", "rails, pins and light are checked only if there is video");
	check_status(panel);
}

static int check_board(const char *path, bool wants_report)
{
	struct panel **all = NULL, **chosen = NULL, *panel;
	struct verdict **verdicts = NULL;
	struct node *node;

	if (!exists("sys/bus"))
		return cannot_tell("sysfs is not mounted", "run mount -t sysfs none /sys");
	if (!load_tree())
		return cannot_tell("this system shows no device tree", "run this on the board");

	load_devices();
	load_graph();
	for_each(node, fitted_panels())
		append(all, new_panel(node));

	if (path && !node_at(path))
		return cannot_tell(format("the tree has no node %s", path),
				   "give a path below /" TREE);
	if (path)
		append(chosen, new_panel(node_at(path)));

	for_each(panel, chosen ?: all) {
		check_panel(panel, all);
		append(verdicts, &panel->verdict);
	}
	if (wants_report)
		report(chosen ?: all);

	if (!verdicts)
		return cannot_tell("no node of the live tree looks like a panel",
				   "check that the bootloader loads your tree and its overlay, or name the panel's node");
	return give_verdicts(verdicts);
}

/* Returns the first name that is not a finding's, or NULL. */
static const char *accept_names(const char *names)
{
	const char *name;

	for_each(name, split(names, ", ")) {
		if (!finding_named(name))
			return name;
		accept_finding(finding_named(name));
	}
	return NULL;
}

int main(int argc, char **argv)
{
	bool wants_report = false;
	const char *path = NULL, *unknown = NULL;
	int i;

	for (i = 1; i < argc; i++) {
		if (matches(argv[i], "--help|-h|--version")) {
			fputs(matches(argv[i], "--version") ? "panel-doctor " VERSION "\n" : usage,
			      stdout);
			return EXIT_SUCCESS;
		}

		if (matches(argv[i], "--report"))
			wants_report = true;
		else if (starts_with(argv[i], "--accept="))
			unknown = unknown ?: accept_names(after(argv[i], "="));
		else if (argv[i][0] == '/' && !path)
			path = argv[i];
		else
			return cannot_tell(format("\"%s\" is not understood", argv[i]),
					   "see panel-doctor --help");
	}

	if (unknown)
		return cannot_tell(format("no finding is called \"%s\"", unknown),
				   "give --accept= the names that end this program's lines, without brackets");

	/* If a read hangs the board, the last line shows how far the checks had come. */
	setvbuf(stdout, NULL, _IOLBF, 0);
	if (chdir("/"))
		return cannot_tell("/ is closed to this user", "run this as root");
	return check_board(path, wants_report);
}
