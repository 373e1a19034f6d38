// SPDX-License-Identifier: GPL-2.0
/* Reading a compiled device tree. */

#include <stdarg.h>

#include "tree.h"

#define MAX_SIZE (16 << 20)

const void *tree;

void die(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vfprintf(stderr, format, args);
	va_end(args);
	fputc('\n', stderr);
	exit(1);
}

void load_tree(const char *file)
{
	FILE *stream = fopen(file, "rb");
	void *blob = calloc(1, MAX_SIZE);
	size_t size = stream && blob ? fread(blob, 1, MAX_SIZE, stream) : 0;
	int node;

	if (!stream || !blob || ferror(stream))
		die("%s: %m. Give the path of a board's .dtb", file);
	fclose(stream);

	if (fdt_magic(blob) != FDT_MAGIC)
		die("%s is no compiled device tree. %s", file,
		    "Build the board's with \"make dtbs\", or copy its /sys/firmware/fdt");
	if (fdt_check_full(blob, size))
		die("%s is cut short or damaged. Copy or build it again", file);

	tree = blob;
	fdt_for_each_subnode(node, tree, 0)
		if (has_child(node, "__overlay__"))
			die("%s is an overlay. Apply it first: %s %s", file,
			    "fdtoverlay -i BOARD.dtb -o both.dtb", file);
}

/* Valid until the next call. */
const char *path_of(int node)
{
	static char path[1024];

	if (fdt_get_path(tree, node, path, sizeof(path)))
		die("A node's path is too long");

	return path;
}

bool has(int node, const char *property)
{
	return fdt_getprop(tree, node, property, NULL);
}

bool has_child(int node, const char *name)
{
	return fdt_subnode_offset(tree, node, name) >= 0;
}

bool has_timing(int node)
{
	return has_child(node, "panel-timing") || has_child(node, "display-timings");
}

bool is_compatible(int node, const char *compatible)
{
	return !fdt_node_check_compatible(tree, node, compatible);
}

bool is_enabled(int node)
{
	const char *status = fdt_stringlist_get(tree, node, "status", 0, NULL);

	return !status || !strncmp(status, "ok", 2);
}

/* 0 if the property is shorter. */
unsigned int cell(int node, const char *property, int index)
{
	int size;
	const fdt32_t *cells = fdt_getprop(tree, node, property, &size);

	return cells && index >= 0 && index < size / 4 ? fdt32_ld(&cells[index]) : 0;
}

int follow(int node, const char *property)
{
	return fdt_node_offset_by_phandle(tree, cell(node, property, 0));
}

int find_port(int panel, int number)
{
	int port, ports = fdt_subnode_offset(tree, panel, "ports");

	fdt_for_each_subnode(port, tree, ports >= 0 ? ports : panel) {
		const char *name = fdt_get_name(tree, port, NULL);

		if ((!strcmp(name, "port") || !strncmp(name, "port@", 5)) &&
		    (int)cell(port, "reg", 0) == number)
			return port;
	}

	return -1;
}
