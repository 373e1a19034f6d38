// SPDX-License-Identifier: GPL-2.0
/* The panel's connector, its modes, and the one that is set. */

#include "log.h"
#include "panel.h"

#define NAME		"connector"
#define CARDS		"sys/class/drm"
#define COMPONENTS	DEBUGFS "/device_component"
#define PANEL_TYPES	"LVDS-*|DPI-*|DSI-*|eDP-*|Unknown-*"

struct connector {
	const char *card, *name, *path;
	char **modes;
};

static bool is_on_route(const struct panel *panel, const struct node *card)
{
	struct node *host;

	for_each(host, panel->route.hosts)
		if (card && is_within(host, card))
			return true;
	return false;
}

/* A card's device may be one that only gathers others, and is in no graph. */
static bool may_gather(const char *card, const struct node *node)
{
	return !matches(link_name(format(CARDS "/%s/device/driver", card)), "*-framebuffer") &&
	       !(node && has_endpoints(node));
}

static struct connector **add_connectors(struct connector **list, const char *card)
{
	const char *entry, *start = format("%s-", card);
	struct connector *connector;

	for_each(entry, names_in(CARDS)) {
		if (!starts_with(entry, start) || !matches(entry + strlen(start), PANEL_TYPES))
			continue;
		connector = allocate(NULL, sizeof(*connector));
		*connector = (struct connector){
			card, entry + strlen(start), format(CARDS "/%s", entry), NULL
		};
		append(list, connector);
	}
	return list;
}

/* "WIDTHxHEIGHT", if the driver or the tree tells. */
static const char *size_of(const struct panel *panel)
{
	const struct node *timing = child_named(panel->node, "panel-timing");
	const char *mode = status_value(panel, "mode");

	if (mode)
		return format("%.*s", (int)strcspn(mode, "@"), mode);
	return timing ? format("%ux%u", property_number(timing, "hactive", 0),
			       property_number(timing, "vactive", 0)) : "";
}

/* Sysfs does not tie a connector to its panel, so this narrows them down. */
void find_connectors(struct panel *panel)
{
	struct connector **own = NULL, **gathered = NULL, **sized = NULL, **lvds = NULL, *connector;
	bool has_own_card = false;
	const struct node *node;
	const char *card, *modes;

	for_each(card, names_in(CARDS)) {
		if (!matches(card, "card[0-9]*") || strchr(card, '-'))
			continue;
		node = node_behind(format(CARDS "/%s/device/of_node", card));
		has_own_card |= is_on_route(panel, node);
		if (is_on_route(panel, node))
			own = add_connectors(own, card);
		else if (may_gather(card, node))
			gathered = add_connectors(gathered, card);
	}
	own = has_own_card ? own : gathered;

	for_each(connector, own) {
		modes = read_live(format("%s/modes", connector->path));
		connector->modes = modes ? split(modes, "\n") : NULL;
		if (has_word(modes, size_of(panel)))
			append(sized, connector);
	}
	for_each(connector, sized ?: own)
		if (starts_with(connector->name, "LVDS-") &&
		    (panel->status || matches(driver_of(panel->node), "panel-lvds")))
			append(lvds, connector);

	panel->connectors = lvds ?: sized ?: own;
}

static const char *attribute(const struct connector *connector, const char *name)
{
	return read_text(format("%s/%s", connector->path, name));
}

static const char *unbound_aggregate(void)
{
	const char *name, *line;

	for_each(name, names_in(COMPONENTS))
		for_each(line, split(read_live(format(COMPONENTS "/%s", name)), "\n"))
			if (starts_with(line, name) && strstr(line, "not bound"))
				return name;
	return NULL;
}

static void explain_absence(struct panel *panel)
{
	const char *error = NULL, *aggregate = unbound_aggregate();
	struct node *host;

	if (check_neighbours(panel))
		return;

	for_each(host, panel->route.hosts)
		if (device_of(owner_of(host)))
			error = error ?: last_error_of(device_of(owner_of(host)));

	if (error)
		step(DARK, NAME,
		     "the display driver made no connector, after \"%s\"; mend what that names",
		     error);
	else if (panel->route.one_way)
		step(DARK, NAME, "there is no connector, and %s", panel->route.one_way);
	else if (aggregate)
		step(DARK, NAME,
		     "there is no connector, and %s has not bound its parts; see which is missing in /%s/%s",
		     aggregate, COMPONENTS, aggregate);
	else
		step(DARK, NAME,
		     "every node up to %s has its driver, but there is no connector for a panel in /sys/class/drm; check that a display controller is enabled and linked to it, and see the manual's hosts.md",
		     panel->route.hosts[length_of(panel->route.hosts) - 1]->path);
}

/* A value in the block of the atomic state that is headed "KIND[ID]: NAME". */
static const char *state_value(char **state, const char *kind, const char *name, const char *key)
{
	bool is_inside = false;
	const char *line;

	for_each(line, state) {
		if (*line != '\t')
			is_inside = starts_with(line, kind) &&
				    !strcmp(after(line, "]: ") ?: "", name);
		else if (is_inside && starts_with(line + 1, key))
			return line + 1 + strlen(key);
	}
	return NULL;
}

static void check_mode(struct panel *panel, const struct connector *connector)
{
	const char *path = format(DEBUGFS "/dri/%s/state", connector->card + strlen("card"));
	const char *text = read_live(path), *crtc, *size, *listed;
	char **state = split(text, "\n");
	bool is_listed = false;
	struct mode mode;

	if (!text) {
		step_unread("mode", "the mode that is set, and so its clocks,", path);
		return;
	}

	crtc = state_value(state, "connector[", connector->name, "crtc=") ?: "";
	if (sscanf(after(state_value(state, "crtc[", crtc, "mode: "), "\": ") ?: "",
		   "%*u %7u %5u %*u %*u %5u %5u %*u %*u %5u", &mode.khz, &mode.width, &mode.htotal,
		   &mode.height, &mode.vtotal) != 5 || !mode.khz || !mode.htotal || !mode.vtotal) {
		step(UNREAD, "mode",
		     "/%s shows no mode for %s; run this again once the screen has settled",
		     path, connector->name);
		return;
	}

	panel->mode = mode;
	size = format("%ux%u", mode.width, mode.height);
	for_each(listed, connector->modes)
		is_listed |= !strcmp(listed, size);

	if (length_of(connector->modes) && !is_listed)
		step(SUSPECT, "mode",
		     "%s is set, and the panel has %s; set that, unless the host scales",
		     size, connector->modes[0]);
	else if (matches(state_value(state, "crtc[", crtc, "plane_mask="), "0"))
		step(SUSPECT, "mode",
		     "%s is set, but no plane shows a framebuffer; run modetest -s, or another client that draws",
		     size);
	else
		step(FINE, "mode", "%s at %.2f Hz, %u kHz, on %s", size,
		     mode.khz * 1e3 / mode.htotal / mode.vtotal, mode.khz, crtc);
}

static void check_one(struct panel *panel, const struct connector *connector)
{
	const char *status = attribute(connector, "status"), *dpms = attribute(connector, "dpms");
	const char *enabled = attribute(connector, "enabled"), *name = last_part(connector->path);
	const char *own_mode = status_value(panel, "mode");
	size_t count = length_of(connector->modes);

	if (!matches(enabled, "enabled|disabled") || !matches(dpms, "On|Off|Standby|Suspend") ||
	    !matches(status, "connected|disconnected|unknown")) {
		step(UNREAD, NAME, "the state of /%s could not be read; run this again",
		     connector->path);
		return;
	}

	if (!connector->modes)
		step_unread(NAME, "the list of modes", format("%s/modes", connector->path));
	else if (count)
		step(FINE, NAME, "%s: %s, %zu mode%s, first %s", name, status, count,
		     count == 1 ? "" : "s", connector->modes[0]);

	panel->has_video = matches(enabled, "enabled") && matches(dpms, "On");
	if (panel->has_video)
		check_mode(panel, connector);
	else if (matches(enabled, "enabled"))
		step(DARK, "mode",
		     "%s is blanked; wake it, as with echo 0 >/sys/class/graphics/fb0/blank",
		     name);
	else if (matches(status, "disconnected"))
		step(DARK, NAME,
		     "%s counts as disconnected; remove any video= that turns it off from the kernel's command line, and write detect to /%s/status",
		     name, connector->path);
	else if (connector->modes && !count && matches(status, "connected"))
		step(DARK, NAME,
		     "%s has no modes: %s; give a pixel clock and a size that the host can make, and drm.debug=4 logs why it refuses one",
		     name, own_mode ? format("the host refuses %s", own_mode) :
		     "the host refuses the panel's, or the panel's driver has none");
	else
		step(DARK, "mode",
		     "nothing has set a mode on %s; run modetest -s or a compositor, or enable CONFIG_DRM_FBDEV_EMULATION",
		     name);
}

static bool are_alike(const struct connector *first, const struct connector *second)
{
	static const char * const names[] = { "status", "enabled", "dpms" };
	size_t i;

	for (i = 0; i < COUNT(names); i++)
		if (strcmp(attribute(first, names[i]) ?: "", attribute(second, names[i]) ?: ""))
			return false;
	return length_of(first->modes) == length_of(second->modes) &&
	       (!length_of(first->modes) || !strcmp(first->modes[0], second->modes[0]));
}

/* Panels that a host leads to, and that have the same first choice. */
static size_t count_claims(const struct connector *connector, struct panel **all)
{
	const struct panel *panel;
	size_t count = 0;

	for_each(panel, all)
		count += panel->connectors && panel->route.hosts && driver_of(panel->node) &&
			 !strcmp(panel->connectors[0]->path, connector->path);
	return count;
}

void check_connector(struct panel *panel, struct panel **all)
{
	const struct connector *first, *other;

	if (!panel->connectors) {
		explain_absence(panel);
		return;
	}

	first = panel->connectors[0];
	for_each(other, panel->connectors) {
		if (!are_alike(first, other)) {
			step(SUSPECT, NAME,
			     "%s or %s may be this panel's, and they differ; set a mode on both, or disable the other panel",
			     first->name, other->name);
			return;
		}
	}

	if (count_claims(first, all) > length_of(panel->connectors))
		step(SUSPECT, NAME,
		     "there are more panels than connectors, so %s may be another's; disable the panel that is not fitted",
		     first->name);
	check_one(panel, first);
}

/* NULL unless the connector is known, and its files answer. */
const char *connector_file(const struct panel *panel, const char *name)
{
	if (length_of(panel->connectors) != 1 || !panel->connectors[0]->modes)
		return NULL;
	return format("%s/%s", panel->connectors[0]->path, name);
}
