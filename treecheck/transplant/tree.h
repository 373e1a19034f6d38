/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TRANSPLANT_TREE_H
#define TRANSPLANT_TREE_H

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <libfdt.h>

/* The board's tree. A node is its offset there, or negative if there is none. */
extern const void *tree;

[[gnu::noreturn, gnu::format(printf, 1, 2)]] void die(const char *format, ...);
void load_tree(const char *file);
const char *path_of(int node);
bool has(int node, const char *property);
bool has_child(int node, const char *name);
bool has_timing(int node);
bool is_compatible(int node, const char *compatible);
bool is_enabled(int node);
unsigned int cell(int node, const char *property, int index);
int follow(int node, const char *property);
int find_port(int panel, int number);

#endif
