#include "formats/read/reader.h"

bool next_line(Reader *reader) {
    if (reader->fatal || reader->diagnostics->out_of_memory)
        return false;
    const Inflow *inflow = reader->lines.inflow;
    if (inflow->size)
        tell_progress(reader->progress, "reading", inflow->consumed, inflow->size);
    reader->lines_before = reader->lines.place.lines_before;
    return lines_next(&reader->lines, &reader->line);
}

/* The file passes by, so a message keeps a copy of its line. */
Span span_of(Reader *reader, Code code, Slice part) {
    const Source *source = reader->whole;
    const char *first = source ? source->text.bytes.items : reader->line.bytes;
    if (!part.bytes || !would_keep(reader->diagnostics, code))
        return reader->file;
    if (!source) {
        Source *quoted = NULL;
        if (!require(reader, sources_quote(reader->sources, reader->name, reader->line,
                                           reader->lines_before, &quoted) == 0))
            return (Span){0};
        source = quoted;
    }
    uint32_t begin = source->base + (uint32_t)(part.bytes - first);
    return (Span){begin, begin + (uint32_t)part.length};
}

bool check_intact(Reader *reader, Slice text) {
    const Encoding *encoding = &reader->lines.inflow->decoder.encoding;
    Slice mark = {find_damage(encoding, text), strlen(DAMAGE_MARK)};
    if (mark.bytes)
        add_help(ROW_ERROR(reader, CODE_INVALID_ENCODING, mark,
                           "the file is %s, but this part is not", encoding->name),
                 "type it again, and save the file as UTF-8");
    return !mark.bytes;
}

void note_unread(Reader *reader, const char *what) {
    enum { LONGEST_LIST = 300 };
    Text *list = &reader->unread;
    if (strstr(text_string(list), what) || slice_ends_with(text_slice(list), "and more"))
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
