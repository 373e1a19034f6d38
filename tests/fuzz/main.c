// SPDX-License-Identifier: GPL-2.0
/*
 * Gives damaged trees and EDIDs to the driver's readers. Besides what the sanitizers see, each
 * result must keep the promises below. An input depends on its number alone, so any that
 * fails can be run again by itself.
 *
 *   fuzz FIRST COUNT SECONDS <seeds.dtb    stops at whichever limit comes first; 0 is none
 */

#include <signal.h>
#include <time.h>
#include <unistd.h>

#include "blob.h"
#include "board/duty.h"
#include "board/mapping.h"
#include "damage.h"
#include "edid/edid.h"
#include "edid/identify.h"
#include "probe.h"

#define SEED_PANELS	5
/* One input takes well under a millisecond. */
#define HANG_SECONDS	60

static u64 input;
static u64 probed_inputs, edid_inputs, inputs_with_mode;

#define require(promise) ((promise) ? (void)0 : broken(#promise, ""))

static void broken(const char *promise, const char *evidence)
{
	fprintf(stderr, "not kept: %s\n%s\n", promise, evidence);
	abort();
}

static void name_input(int signal)
{
	fprintf(stderr, "input %llu %s; FIRST=%llu COUNT=1 runs it again\n", input,
		signal == SIGALRM ? "hangs" : "fails", input);
	_exit(1);
}

static bool is_printable(const char *text, size_t length)
{
	while (length && isascii(text[length - 1]) && isprint(text[length - 1]))
		length--;

	return !length;
}

/* The tools and users' scripts read a finding as one line that ends in its name. */
static void check_findings(struct probed *panel)
{
	static struct seq_file shown;
	const char *line, *end;

	shown.text[0] = '\0';
	pai_description_show_findings(&panel->description, &panel->findings, &shown);
	for (line = shown.text; *line; line = end + 1) {
		end = strchr(line, '\n');
		if (!end || !is_printable(line, end - line))
			broken("each line is printable", shown.text);
		if (*line == ' ' ? end[-1] != ']' && strncmp(line, "  none\n", 7) : end[-1] != ':')
			broken("each line is a heading, or ends in a name", shown.text);
	}
}

static void check_modes(const struct pai_description *description)
{
	const struct panel_desc *model = description->model;
	const struct pai_modes *modes = &description->modes;
	const struct drm_display_mode *mode;

	require(modes->count <= PAI_MAX_MODES);
	require(modes->count || !model);
	require(!modes->count || model || !description->is_edp);

	for (mode = modes->mode; mode < modes->mode + modes->count; mode++) {
		require(pai_mode_is_sound(mode));
		require(!model || mode->hdisplay == model->modes->hdisplay);
		require(!model || mode->vdisplay == model->modes->vdisplay);
		require(!model || !strcmp(modes->source, "datasheet") ||
			pai_mode_within(mode, model));
	}
}

/* No tree may shorten a named model's waits. */
static void check_delays(const struct pai_description *description)
{
	const u32 *wired = (const u32 *)&description->wired.desc.delay_us;
	const struct panel_desc *model = description->model;
	unsigned int i;

	for (i = 0; model && i < sizeof(model->delay_us) / sizeof(u32); i++)
		require(wired[i] >= ((const u32 *)&model->delay_us)[i]);
	require(!model || description->wired.vdd_settle_us < PAI_MAX_US_WITHOUT_VIDEO);
}

static void check_duty(const struct probed *panel)
{
	const struct pai_backlight *backlight = &panel->board.backlight;
	unsigned int most = panel->provided.max_level;

	/* pwm-backlight cannot allocate so long a table, so the panel would never probe. */
	if ((u64)backlight->num_levels * backlight->steps > INT_MAX)
		return;

	require(pai_duty_permille(backlight, most, most ? pick(most) + 1 : 0) <= 1000);
	require(pai_lowest_level_above(backlight, most, pick(1000)) <= most);
}

static void check_label(const struct edid *edid)
{
	char label[PAI_EDID_LABEL_SIZE];
	struct edid alone = *edid;

	pai_edid_label(edid, label);
	require(is_printable(label, strlen(label)));
	pai_edid_drop_extensions(&alone);
	require(!pai_edid_fault(&alone));
}

static void check_references(const struct device_node *node)
{
	for (; node; node = node->sibling) {
		if (node->references)
			broken("each reference to a node is dropped once", node->full_name);
		check_references(node->child);
	}
}

static void try_panel(struct device_node *node)
{
	struct probed *panel = calloc(1, sizeof(*panel));
	const struct pai_description *description = &panel->description;
	struct edid edid;

	make_edid(&edid);
	if (probe(panel, node, pick(10) ? &edid : NULL)) {
		check_findings(panel);
		check_modes(description);
		check_delays(description);
		check_duty(panel);
		require(pai_find_mapping(description->wired.desc.bus_format));
		if (description->has_edid)
			check_label(&edid);

		probed_inputs++;
		edid_inputs += description->has_edid;
		inputs_with_mode += !!description->modes.count;
	}

	devres_release_all(&panel->dev);
	free(panel);
	check_references(of_root);
}

static void try_input(const u8 *seeds, size_t size)
{
	u8 *blob = memcpy(malloc(size), seeds, size);
	struct device_node *node;
	char name[16];

	damage_seed(input);
	imitated_kernel = pick(2) ? KERNEL_VERSION(6, 12, 0) : KERNEL_VERSION(7, 0, 0);
	while (!pick(8))
		damage_bytes(blob, size);

	of_root = blob_unflatten(blob, size);
	snprintf(name, sizeof(name), "panel-%u", pick(SEED_PANELS));
	node = of_get_child_by_name(of_root, name);
	of_node_put(node);
	if (node) {
		damage_tree(node);
		try_panel(node);
	}

	blob_free_nodes(of_root);
	free(blob);
}

int main(int argc, char **argv)
{
	static u8 seeds[65536];
	size_t size = argc == 4 ? fread(seeds, 1, sizeof(seeds), stdin) : 0;
	time_t began = time(NULL);
	u64 first, count, seconds;

	if (!size) {
		fprintf(stderr, "usage: fuzz FIRST COUNT SECONDS <seeds.dtb\n");
		return 2;
	}
	first = strtoull(argv[1], NULL, 0);
	count = strtoull(argv[2], NULL, 0) ?: ULLONG_MAX;
	seconds = strtoull(argv[3], NULL, 0) ?: ULLONG_MAX;

	signal(SIGABRT, name_input);
	signal(SIGALRM, name_input);
	for (input = first; input - first < count && time(NULL) - began < seconds; input++) {
		alarm(HANG_SECONDS);
		try_input(seeds, size);
	}

	printf("%llu inputs from %llu on, in %ld s and %ld s of CPU: ", input - first, first,
	       (long)(time(NULL) - began), (long)(clock() / CLOCKS_PER_SEC));
	printf("%llu were probed, %llu had an LVDS panel's EDID, %llu gave a mode\n", probed_inputs,
	       edid_inputs, inputs_with_mode);

	/* Damage that lets nothing through would test nothing. */
	return input - first >= 1000 && edid_inputs * 10 < input - first;
}
