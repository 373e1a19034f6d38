// SPDX-License-Identifier: GPL-2.0
/* Why no driver has tried a device: what the installed modules and the log say of it. */

#include <fnmatch.h>

#include "log.h"
#include "modules.h"

#define MODULES		"lib/modules"
#define SIGNATURE_END	"~Module signature appended~\n"
/* The kernel does not say which module it refused. */
#define REFUSED_UNSIGNED "Loading of unsigned module is rejected"
#define REFUSED_KEY	"Loading of module with * is rejected"
#define LOCKED_DOWN	"Lockdown: *unsigned module loading is restricted*"
#define SIGN_IT		"sign it with a key that the kernel trusts: see the manual's install.md#signed-modules"

enum signature { NOT_KNOWN, UNSIGNED, SIGNED };

const char *kernel_release(void)
{
	return read_text("proc/sys/kernel/osrelease") ?: "unknown";
}

static char **find_modules(const char *aliases, const char *modalias)
{
	char **modules = NULL, *line, *module;

	for_each(line, split(aliases, "\n")) {
		module = strrchr(line, ' ');
		if (!starts_with(line, "alias ") || module < line + strlen("alias "))
			continue;
		*module++ = '\0';
		if (!fnmatch(line + strlen("alias "), modalias, 0))
			append(modules, module);
	}
	return modules;
}

static const char *aliases_of(const char *release)
{
	return read_text(format(MODULES "/%s/modules.alias", release));
}

static const char *own_aliases(void)
{
	static const char *aliases;

	aliases = aliases ?: aliases_of(kernel_release());
	return aliases;
}

/* Some buses, such as DSI, have no modalias file, and give the alias only in uevent. */
static const char *modalias_of(const struct device *device)
{
	const char *alias = read_text(format("%s/modalias", device->path)) ?:
			    after(read_text(format("%s/uevent", device->path)), "MODALIAS=");

	return split(alias, "\n")[0] ?: "";
}

/*
 * Whether a node with several compatibles is written for this project's driver. It is if it has a
 * property that only that driver knows, or if its first compatible is that driver's.
 */
bool is_meant_for_us(const struct node *node)
{
	const char *module, *property;

	if (length_of(property_strings(node, "compatible")) < 2)
		return false;
	for_each(property, node->properties)
		if (matches(property, "vled-supply|led-enable-gpio|led-enable-gpios"))
			return true;

	for_each(module, find_modules(own_aliases(), format("of:NxTxC%s", compatible_of(node))))
		if (!strcmp(module, OUR_MODULE))
			return true;
	return false;
}

/* A module's name has _ wherever its file's name has - or _. */
static const char *file_of(const char *module)
{
	const char *directory = format(MODULES "/%s", kernel_release());
	char *line, *name, *dash;

	for_each(line, split(read_text(format("%s/modules.dep", directory)), "\n")) {
		line[strcspn(line, ":")] = '\0';
		name = format("%.*s", (int)strcspn(last_part(line), "."), last_part(line));
		while ((dash = strchr(name, '-')))
			*dash = '_';
		if (!strcmp(name, module))
			return format("%s/%s", directory, line);
	}
	return NULL;
}

/* The signature is at the file's end, which cannot be read in a compressed module. */
static enum signature signature_of(const char *file)
{
	size_t size, length = strlen(SIGNATURE_END);
	const char *bytes = matches(file, "*.ko") ? read_bytes(file, &size) : NULL;

	if (!bytes)
		return NOT_KNOWN;
	return size >= length && !memcmp(bytes + size - length, SIGNATURE_END, length) ?
		SIGNED : UNSIGNED;
}

static bool wants_signatures(void)
{
	return matches(read_text("sys/module/module/parameters/sig_enforce"), "Y") ||
	       matches(read_text("sys/kernel/security/lockdown"),
		       "*\\[integrity]*|*\\[confidentiality]*");
}

#define CAUSE(symbol, ...) ((struct cause){ FINDING_##symbol, format(__VA_ARGS__) })

static struct cause why_not_loaded(const char *module)
{
	const char *file = file_of(module), *line;
	enum signature signature = signature_of(file);

	if (file && !exists(file))
		return CAUSE(MODULE_MISMATCH,
			     "its module %s is listed, but /%s is gone; install it again", module,
			     file);

	line = last_logged(signature == UNSIGNED ? REFUSED_UNSIGNED "|" LOCKED_DOWN :
			   signature == SIGNED ? REFUSED_KEY "|" LOCKED_DOWN :
			   REFUSED_UNSIGNED "|" REFUSED_KEY "|" LOCKED_DOWN);
	if (signature == UNSIGNED && (line || wants_signatures()))
		return CAUSE(MODULE_SIGNATURE,
			     "its module %s is unsigned, and this kernel refuses that%s; %s",
			     module, line ? format(" (\"%s\")", line) : "", SIGN_IT);
	if (line)
		return CAUSE(MODULE_SIGNATURE,
			     "its module %s is not loaded, and the kernel has refused a module for its signature (\"%s\"); if modprobe is refused for this module too, %s",
			     module, line, SIGN_IT);

	line = last_logged(format("%s: *version*|%s: Unknown symbol*", module, module));
	if (line)
		return CAUSE(MODULE_MISMATCH,
			     "its module %s does not fit this kernel (\"%s\"); build it against this kernel, and load what it needs",
			     module, line);

	return CAUSE(MODULE_NOT_LOADED,
		     "its module %s is installed, but not loaded; run modprobe %s, and have that done at boot",
		     module, module);
}

static bool is_loaded(const char *module)
{
	return exists(format("sys/module/%s", module));
}

/* Finds a cause only if modules match the device, and none of them is loaded. */
struct cause module_fault(const struct device *device)
{
	char **modules = find_modules(own_aliases(), modalias_of(device));
	const char *module, *best = NULL;

	for_each(module, modules) {
		if (is_loaded(module))
			return (struct cause){ 0 };
		if (!best || !strcmp(module, OUR_MODULE))
			best = module;
	}
	return best ? why_not_loaded(best) : (struct cause){ 0 };
}

/* Only the newest kernels list their built-in drivers' compatibles, as MODULE.alias=PATTERN. */
static const char *built_in_driver(const struct device *device)
{
	const char *path = format(MODULES "/%s/modules.builtin.modinfo", kernel_release());
	const char *modalias = modalias_of(device), *entry;
	size_t size;
	const char *info = read_bytes(path, &size);

	for (entry = info; info && entry < info + size; entry += strlen(entry) + 1)
		if (after(entry, ".alias=") && !fnmatch(after(entry, ".alias="), modalias, 0))
			return format("%.*s", (int)strcspn(entry, "."), entry);
	return NULL;
}

/* Sysfs does not list what a driver matches, but a bound device of the same kind shows it. */
static const char *present_driver(const struct device *device)
{
	const char *module, *compatible = compatible_of(device->node);
	const struct device *other;

	for_each(module, find_modules(own_aliases(), modalias_of(device)))
		if (is_loaded(module))
			return module;

	for_each(other, all_devices)
		if (other->driver && other == device_of(other->node) &&
		    !strcmp(compatible_of(other->node), compatible))
			return other->driver;
	return built_in_driver(device);
}

/* For a device that has no module to load, does not wait, and has no failure in the log. */
struct cause why_no_driver(const struct device *device)
{
	const char *driver = present_driver(device), *compatible = compatible_of(device->node);
	const char *release, *refusal;
	char **modules;
	/* A driver that finds no such chip leaves no trace in the log, unless it is asked to. */
	const char *to_see_why = log_is_whole() ? "boot with initcall_debug to see its probe" :
		"the log has wrapped and may have lost the reason, so reboot and run this again";

	if (was_unbound(device))
		return CAUSE(DRIVER_UNBOUND,
			     "its driver was unbound or unloaded; load it again, or write %s to /sys/bus/%s/drivers_probe",
			     device->name, device->bus);
	if (driver)
		return CAUSE(DRIVER_DECLINED,
			     "%s is in the kernel, but has not taken it; check the node against its binding; %s",
			     driver, to_see_why);

	for_each(release, names_in(MODULES)) {
		modules = find_modules(aliases_of(release), modalias_of(device));
		if (modules)
			return CAUSE(MODULE_MISMATCH,
				     "its module %s is installed for Linux %s, but this is %s; install it for this kernel, and run depmod",
				     modules[0], release, kernel_release());
	}

	refusal = last_logged(REFUSED_UNSIGNED "|" REFUSED_KEY "|" LOCKED_DOWN);
	if (refusal)
		return CAUSE(DRIVER_MISSING,
			     "no installed module matches \"%s\", and the kernel has refused a module for its signature (\"%s\"); enable or install its driver, and if that was the module, %s",
			     compatible, refusal, SIGN_IT);

	return CAUSE(DRIVER_MISSING,
		     "nothing in this kernel has claimed \"%s\", and %s; check the spelling, then enable the driver, or install its module and run depmod; if the driver is there already, %s",
		     compatible, own_aliases() ? "no installed module matches it" :
		     format("/" MODULES "/%s lists no modules", kernel_release()), to_see_why);
}
