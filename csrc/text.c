// Between Go's strings and the engine's String, StringName and NodePath.
#include "private.h"

// Each is indexed by a kind less GDB_STRING.
static GDExtensionPtrConstructor text_from_string[3], text_to_string[3];
static GDExtensionPtrDestructor text_destructors[3];

void gdb_text_setup(void) {
	const GDExtensionVariantType types[] = {GDEXTENSION_VARIANT_TYPE_STRING, GDEXTENSION_VARIANT_TYPE_STRING_NAME, GDEXTENSION_VARIANT_TYPE_NODE_PATH};
	for (int i = 0; i < 3; i++) {
		text_destructors[i] = gdb_api.variant_get_ptr_destructor(types[i]);
		text_to_string[i] = gdb_api.variant_get_ptr_constructor(types[0], i + 1);
		text_from_string[i] = gdb_api.variant_get_ptr_constructor(types[i], 2);
	}
}

enum { REPLACEMENT = 0xfffd };

// Reads the character at *at, which is not ASCII, as Go's range does: a byte that starts no valid sequence is one U+FFFD.
static inline char32_t decode_sequence(const uint8_t **at, const uint8_t *end) {
	static const char32_t least[] = {0, 0x80, 0x800, 0x10000};
	const uint8_t *first = (*at)++;
	int more = *first >= 0xf0 ? 3 : *first >= 0xe0 ? 2 : 1;
	if (*first < 0xc0 || *first > 0xf4 || end - first <= more) {
		return REPLACEMENT;
	}
	char32_t c = *first & (0x3f >> more);
	for (int i = 1; i <= more; i++) {
		if ((first[i] & 0xc0) != 0x80) {
			return REPLACEMENT;
		}
		c = c << 6 | (first[i] & 0x3f);
	}
	if (c < least[more] || c > 0x10ffff || (c >= 0xd800 && c <= 0xdfff)) {
		return REPLACEMENT;
	}
	*at += more;
	return c;
}

// Returns the number of characters, and stores them unless out is null. NUL would end the String, so it becomes U+FFFD too.
static inline int64_t decode(gdb_text text, char32_t *out) {
	int64_t count = 0;
	for (const uint8_t *at = (const uint8_t *)text.data, *end = at + text.length; at < end; count++) {
		char32_t c = (int8_t)*at > 0 ? *at++ : decode_sequence(&at, end);
		if (out) {
			out[count] = c;
		}
	}
	return count;
}

// The engine's own decoder is slower, drops a leading byte-order mark, and logs bad bytes, which could call back into Go.
static inline uint64_t make_string(gdb_text text) {
	char32_t room[256];
	bool fits = text.length <= (int64_t)(sizeof room / sizeof *room);
	int64_t count = fits ? decode(text, room) : decode(text, NULL);
	char32_t *string = NULL;
	if (gdb_api.string_resize(&string, count + 1) != 0) {
		return 0; // The engine has said that memory ran out.
	}
	if (fits) {
		memcpy(string, room, count * sizeof *room);
	} else {
		decode(text, string);
	}
	string[count] = 0;
	return (uintptr_t)string;
}

uint64_t gdb_make_text(uint8_t kind, gdb_text text) {
	return gdb_text_from_string(kind, text.length ? make_string(text) : 0);
}

uint64_t gdb_text_from_string(uint8_t kind, uint64_t string) {
	uint64_t value;
	if (kind == GDB_STRING || !string) {
		return string;
	}
	text_from_string[kind - GDB_STRING](&value, (const void *[]){&string});
	gdb_drop_text(GDB_STRING, string);
	return value;
}

void gdb_drop_text(uint8_t kind, uint64_t value) {
	text_destructors[kind - GDB_STRING](&value);
}

// Short text is copied into the result, which saves Go a crossing to destroy the String.
static void inline_string(uint64_t string, gdb_result *result) {
	const char32_t *chars = (const char32_t *)string;
	unsigned char *out = (unsigned char *)&result->words[1];
	size_t n = 0, room = sizeof result->words - sizeof result->words[0];
	for (; chars && *chars; chars++) {
		char32_t c = *chars;
		if (c < 0x80 && n < room) {
			out[n++] = c;
			continue;
		}
		if (n + 3 > room || c >= 0xd800) {
			result->words[0] = (uint64_t)GDB_TEXT_READY;
			result->words[1] = string;
			return;
		}
		if (c >= 0x800) {
			out[n++] = 0xe0 | c >> 12;
			out[n++] = 0x80 | (c >> 6 & 0x3f);
		} else {
			out[n++] = 0xc0 | c >> 6;
		}
		out[n++] = 0x80 | (c & 0x3f);
	}
	result->words[0] = n;
	gdb_drop_text(GDB_STRING, string);
}

static uint64_t string_of(uint8_t kind, uint64_t value) {
	uint64_t string;
	text_to_string[kind - GDB_STRING](&string, (const void *[]){&value});
	return string;
}

void gdb_unpack_text(uint8_t kind, gdb_result *result) {
	uint64_t value = result->words[0];
	if (kind == GDB_STRING) {
		inline_string(value, result);
		return;
	}
	inline_string(string_of(kind, value), result);
	gdb_drop_text(kind, value);
}

typedef struct {
	gdb_job job;
	uint8_t kind;
	gdb_text text;
	uint64_t value;
	gdb_result result;
} text_job;

static void run_text_new(gdb_job *job) {
	text_job *j = (text_job *)job;
	j->value = gdb_make_text(j->kind, j->text);
}

gdb_word gdb_text_new(uint8_t kind, const char *data, int64_t length) {
	text_job j = {.job.run = run_text_new, .kind = kind, .text = {data, length}};
	uint32_t status = gdb_run(&j.job);
	return (gdb_word){j.value, status};
}

static void run_text_read(gdb_job *job) {
	text_job *j = (text_job *)job;
	inline_string(string_of(j->kind, j->value), &j->result);
}

gdb_result gdb_text_read(uint8_t kind, uint64_t value) {
	text_job j = {.job.run = run_text_read, .kind = kind, .value = value};
	j.result.status = gdb_run(&j.job);
	return j.result;
}
