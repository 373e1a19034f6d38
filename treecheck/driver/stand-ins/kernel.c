// SPDX-License-Identifier: GPL-2.0
/* The kernel's printing, string searches and managed resources. */

unsigned int imitated_kernel;

/* Text that is being printed. As for snprintf(), @length also counts what did not fit. */
struct output {
	char *buffer;
	size_t size;
	size_t length;
};

static void put_bytes(struct output *out, const char *bytes, size_t count)
{
	for (; count; count--, out->length++, bytes++)
		if (out->length + 1 < out->size)
			out->buffer[out->length] = *bytes;
}

static void put_text(struct output *out, const char *text)
{
	put_bytes(out, text, strlen(text));
}

static void put_path(struct output *out, const struct device_node *node)
{
	if (node->parent && node->parent->parent)
		put_path(out, node->parent);
	put_text(out, "/");
	put_text(out, node->full_name);
}

/* @kind is what follows %p. Returns how many of its letters belong to the conversion. */
static size_t put_node(struct output *out, const char *kind, const struct device_node *node)
{
	bool name_only = !strncmp(kind, "OFn", 3);

	if (strncmp(kind, "OF", 2))
		abort();
	if (!node)
		put_text(out, "(null)");
	else if (name_only)
		put_bytes(out, node->full_name, strcspn(node->full_name, "@"));
	else
		put_path(out, node);

	return name_only ? 3 : 2;
}

/* @conversion runs from a percent sign to the letter that ends it. */
static void put_number(struct output *out, const char *conversion, size_t length, va_list *args)
{
	char format[16] = "", digits[128];

	memcpy(format, conversion, min(length, sizeof(format) - 1));
	if (strstr(format, "ll"))
		sprintf(digits, format, va_arg(*args, long long));
	else if (strpbrk(format, "lz"))
		sprintf(digits, format, va_arg(*args, long));
	else
		sprintf(digits, format, va_arg(*args, int));

	put_text(out, digits);
}

/* Returns the length of the conversion at @start. */
static size_t put_conversion(struct output *out, const char *start, va_list *args)
{
	size_t length = strspn(start + 1, "#-+ .*0123456789hlz") + 2;
	size_t most = memchr(start, '*', length) ? va_arg(*args, int) : INT_MAX;
	const char *text;

	switch (start[length - 1]) {
	case '%':
		put_text(out, "%");
		break;
	case 'p':
		length += put_node(out, start + length, va_arg(*args, const void *));
		break;
	case 's':
		text = va_arg(*args, const char *);
		put_bytes(out, text, strnlen(text, most));
		break;
	default:
		put_number(out, start, length, args);
	}

	return length;
}

int vsnprintf(char *buffer, size_t size, const char *format, va_list args)
{
	struct output out = { buffer, size };
	va_list copy;

	va_copy(copy, args);
	while (*format) {
		if (*format == '%')
			format += put_conversion(&out, format, &copy);
		else
			put_bytes(&out, format++, 1);
	}
	va_end(copy);

	if (size)
		buffer[min(out.length, size - 1)] = '\0';
	return out.length;
}

int snprintf(char *buffer, size_t size, const char *format, ...)
{
	va_list args;
	int length;

	va_start(args, format);
	length = vsnprintf(buffer, size, format, args);
	va_end(args);

	return length;
}

int scnprintf(char *buffer, size_t size, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(buffer, size, format, args);
	va_end(args);

	return size ? strlen(buffer) : 0;
}

void seq_printf(struct seq_file *m, const char *format, ...)
{
	size_t used = strlen(m->text);
	va_list args;

	va_start(args, format);
	vsnprintf(m->text + used, sizeof(m->text) - used, format, args);
	va_end(args);
}

char *strnstr(const char *text, const char *part, size_t length)
{
	return memmem(text, length, part, strlen(part));
}

const void *memchr_inv(const void *bytes, int value, size_t length)
{
	const u8 *byte = bytes;

	for (; length; length--, byte++)
		if (*byte != value)
			return byte;

	return NULL;
}

struct devres {
	void (*action)(void *data);
	void *data;
	struct devres *earlier;
};

int devm_add_action(struct device *dev, void (*action)(void *data), void *data)
{
	struct devres *added = malloc(sizeof(*added));

	if (!added)
		return -ENOMEM;

	*added = (struct devres){ action, data, dev->devres };
	dev->devres = added;
	return 0;
}

void *devm_kcalloc(struct device *dev, size_t count, size_t size, int flags)
{
	void *memory = calloc(count, size);

	if (!devm_add_action(dev, free, memory))
		return memory;

	free(memory);
	return NULL;
}

void devres_release_all(struct device *dev)
{
	while (dev->devres) {
		struct devres *latest = dev->devres;

		dev->devres = latest->earlier;
		latest->action(latest->data);
		free(latest);
	}
}
