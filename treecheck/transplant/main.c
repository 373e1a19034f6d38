// SPDX-License-Identifier: GPL-2.0
/*
 * transplant list DTB COMPATIBLE...	lists the LVDS panels, given those known to be such
 * transplant move DTB PATH COMPATIBLE	writes one as source for the emulated board
 */

#include "move.h"
#include "tree.h"

static bool is_named_for_lvds(int node)
{
	return node >= 0 && (strstr(path_of(node), "lvds") || strstr(path_of(node), "ldb"));
}

/* A vendor's compatible says nothing, but its properties and its host do. */
static bool looks_like_an_lvds_panel(int node, const char *compatible)
{
	int port = find_port(node, 0);

	if (!strstr(fdt_get_name(tree, node, NULL), "panel") && !strstr(compatible, "panel"))
		return false;
	if (port < 0 && !has(node, "backlight") && !has_timing(node))
		return false;

	return has(node, "data-mapping") || is_named_for_lvds(node) ||
	       (cell(node, "bus-format", 0) >= 0x1010 && cell(node, "bus-format", 0) <= 0x1012) ||
	       (port >= 0 && is_named_for_lvds(follow(fdt_first_subnode(tree, port),
							"remote-endpoint")));
}

static void list_panels(char **known)
{
	int node;

	for (node = 0; node >= 0; node = fdt_next_node(tree, node, NULL)) {
		const char *compatible = fdt_stringlist_get(tree, node, "compatible", 0, NULL);
		char **candidate = known;

		if (!compatible)
			continue;

		while (*candidate && !is_compatible(node, *candidate))
			candidate++;
		if (*candidate || looks_like_an_lvds_panel(node, compatible))
			printf("%s\t%s\t%d\t%d\n", path_of(node), compatible, is_enabled(node),
			       has_timing(node) || has(node, "ddc-i2c-bus"));
	}
}

int main(int argc, char **argv)
{
	if (argc >= 3 && !strcmp(argv[1], "list")) {
		load_tree(argv[2]);
		list_panels(argv + 3);
	} else if (argc == 5 && !strcmp(argv[1], "move")) {
		load_tree(argv[2]);
		if (fdt_path_offset(tree, argv[3]) < 0)
			die("%s has no node %s", argv[2], argv[3]);
		move_panel(fdt_path_offset(tree, argv[3]), argv[4]);
	} else {
		die("usage: transplant list DTB COMPATIBLE... | move DTB PATH COMPATIBLE");
	}

	return 0;
}
