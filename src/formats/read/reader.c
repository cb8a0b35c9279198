#include "formats/read/reader.h"

#include "diagnostics/encoding.h"

#include <assert.h>

int add_stand_in(Reader *reader, Source **source) {
    int error = sources_quote(reader->sources, reader->name, slice_of(""), 0, source);
    if (error)
        return error;
    (*source)->identity = identify_descriptor(reader->lines.inflow->descriptor);
    (*source)->is_stand_in = true;
    reader->file = (Span){(*source)->base, (*source)->base};
    return 0;
}

void pass_line_over(Reader *reader, const char *why) {
    Slice line = trim(reader->line);
    if (reader->line_is_open && line.length && reader->passed.count++ == 0) {
        reader->passed.first = span_of(reader, CODE_UNREAD_DATA, line);
        reader->passed.why = why;
    }
    reader->line_is_open = false;
}

bool next_line(Reader *reader) {
    assert(reader->lines.place.lines_before == reader->lines_taken);
    if (reader->line_is_open)
        pass_line_over(reader, NULL);
    if (reader->fatal || reader->diagnostics->out_of_memory ||
        !require(reader, !is_cancelled(reader->progress)))
        return false;
    const Inflow *inflow = reader->lines.inflow;
    if (inflow->size)
        tell_progress(reader->progress, "reading", inflow->consumed, inflow->size);
    reader->lines_before = reader->lines_taken;
    reader->line_is_open = lines_next(&reader->lines, &reader->line);
    reader->lines_taken += reader->line_is_open;
    return reader->line_is_open;
}

void extend_line(Reader *reader, LinePlace place) {
    reader->lines.place = place;
    reader->lines_taken = place.lines_before;
}

void point_at_line(Reader *reader, Slice line, size_t lines_before) {
    assert(!reader->line_is_open);
    reader->line = line;
    reader->lines_before = lines_before;
}

static bool lies_in(Slice part, Slice text) {
    uintptr_t offset = (uintptr_t)part.bytes - (uintptr_t)text.bytes;
    return offset <= text.length && part.length <= text.length - offset;
}

/* A value in quotes is the likeliest original, and the whole line is the last resort. */
static Slice find_original(Slice copy, Slice line) {
    Phrase quoted = phrase("\"%s\"", excerpt(copy).text);
    size_t length = strlen(quoted.text);
    const char *found = line.length ? memmem(line.bytes, line.length, quoted.text, length) : NULL;
    return found ? (Slice){found + 1, length - 2} : line;
}

/* The file passes by, so a message keeps a copy of its line. */
Span span_of(Reader *reader, Code code, Slice part) {
    const Source *source = reader->whole;
    Slice text = source ? text_slice(&source->text) : reader->line;
    if (part.bytes && !lies_in(part, text))
        part = find_original(part, reader->line);
    if (!part.bytes || !would_keep(reader->diagnostics, code))
        return reader->file;
    if (!source) {
        Source *quoted = NULL;
        if (!require(reader, sources_quote(reader->sources, reader->name, reader->line,
                                           reader->lines_before, &quoted) == 0))
            return (Span){0};
        source = quoted;
    }
    uint32_t begin = source->base + (uint32_t)(part.bytes - text.bytes);
    return (Span){begin, begin + (uint32_t)part.length};
}

bool check_intact(Reader *reader, Slice text) {
    const Encoding *encoding = &reader->lines.inflow->decoder.encoding;
    Slice mark = {find_damage(encoding, text), strlen(DAMAGE_MARK)};
    if (mark.bytes) {
        reader->skipped++;
        report_damage(reader->diagnostics, span_of(reader, CODE_INVALID_ENCODING, mark), encoding);
    }
    return !mark.bytes;
}

static bool has_item(const char *list, const char *item) {
    size_t length = strlen(item);
    for (const char *at = list; (at = strstr(at, item)); at++)
        if ((at == list || (at - list >= 2 && at[-2] == ',')) && (!at[length] || at[length] == ','))
            return true;
    return false;
}

void note_unread(Reader *reader, const char *what) {
    enum { LONGEST_LIST = 300 };
    Text *list = &reader->unread;
    if (has_item(text_string(list), what) || slice_ends_with(text_slice(list), "and more"))
        return;
    text_printf(list, "%s%s", list->bytes.count ? ", " : "",
                list->bytes.count < LONGEST_LIST ? what : "and more");
    require(reader, !list->failed);
}

bool add_attribute_name(Reader *reader, Attributes *attributes, Slice name, uint32_t *attribute) {
    *attribute = names_add(&attributes->names, name);
    if (*attribute <= MAX_ATTRIBUTES)
        return true;
    if (require(reader, *attribute != NO_NAME) && !reader->fatal)
        add_help(FILE_ERROR(reader, CODE_TOO_MANY_ATTRIBUTES, (Slice){0},
                            "there are too many different attributes"),
                 "use at most %s names", with_commas(MAX_ATTRIBUTES).text);
    return false;
}

bool add_named_fact(Reader *reader, Node node, Slice name, Value value) {
    uint32_t attribute = 0;
    return add_attribute_name(reader, &reader->collector.network.attributes, name, &attribute) &&
           require(reader, collect_fact(&reader->collector, node, attribute, value));
}

bool check_derived_count(Reader *reader, uint64_t count, const char *help) {
    if (count > MAX_DERIVED_CONTACTS)
        add_help(FILE_ERROR(reader, CODE_TOO_MANY_CONTACTS, (Slice){0},
                            "this file gives over %s, which is more than cgc will hold",
                            counted(MAX_DERIVED_CONTACTS, "contact").text),
                 "%s", help);
    return count <= MAX_DERIVED_CONTACTS;
}
