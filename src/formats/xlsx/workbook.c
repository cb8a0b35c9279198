#include "formats/xlsx/workbook.h"

#include "base/names.h"
#include "io/output_file.h"

#include <errno.h>

static bool feed(void *xml, Slice piece) {
    return xml_feed(xml, piece, piece.length == 0);
}

int read_workbook_part(Workbook *book, const char *path, Xml *xml) {
    int error = archive_read(book->archive, path, feed, xml);
    if (!error && xml->is_out_of_memory) {
        error = ENOMEM;
    } else if (error == ENOENT || (!error && xml->fault)) {
        book->fault =
            phrase("%s: %s", excerpt(slice_of(path)).text, error ? "it is missing" : xml->fault);
        error = EBADMSG;
    }
    xml_free(xml);
    return error;
}

static bool read_escape(Slice text, uint32_t *character) {
    if (text.length < strlen("_x0000_") || text.bytes[0] != '_' || text.bytes[1] != 'x' ||
        text.bytes[6] != '_')
        return false;
    Phrase digits = phrase("%.4s", text.bytes + 2);
    *character = (uint32_t)strtoul(digits.text, NULL, 16);
    return strspn(digits.text, "0123456789abcdefABCDEF") == 4 &&
           (*character < 0xD800 || *character > 0xDFFF);
}

void add_workbook_text(Text *text, Slice escaped) {
    size_t copied = 0;
    for (size_t at = 0; at < escaped.length; at++) {
        uint32_t character = 0;
        if (!read_escape(slice_from(escaped, at), &character))
            continue;
        text_append(text, (Slice){escaped.bytes + copied, at - copied});
        text_add_character(text, character);
        copied = at + strlen("_x0000_");
        at = copied - 1;
    }
    text_append(text, slice_from(escaped, copied));
}

/* The state of opening, which is the context of all its handlers. */
typedef struct {
    Workbook *book;
    Xml xml;
    const char *main_path, *strings_path, *styles_path;
    Slice folder; /* against which targets are resolved */
    Names sheet_ids;
    VEC(const char *) sheet_paths; /* that of ID number n is at n - 1 */
    Names format_ids;
    VEC(Showing) formats; /* likewise */
    bool in_cell_styles, in_phonetic;
    Text text;
} Opening;

static bool need(Opening *opening, bool succeeded) {
    if (!succeeded) {
        opening->xml.is_out_of_memory = true;
        xml_stop(&opening->xml);
    }
    return succeeded;
}

static const char *keep_text(Opening *opening) {
    Slice text = text_slice(&opening->text);
    const char *kept =
        opening->text.failed ? NULL : arena_string(&opening->book->arena, text.bytes, text.length);
    text_clear(&opening->text);
    need(opening, kept);
    return kept;
}

static void read_relationship(void *context, const XmlTag *tag) {
    Opening *opening = context;
    Slice type = xml_attribute(tag, "Type");
    Slice target = xml_attribute(tag, "Target");
    Slice id = xml_attribute(tag, "Id");
    if (!target.length || !type.length || !id.length)
        return;
    text_append(&opening->text, target.bytes[0] == '/' ? slice_of("") : opening->folder);
    text_append(&opening->text, slice_from(target, target.bytes[0] == '/'));
    const char *path = keep_text(opening);
    if (slice_ends_with(type, "/officeDocument") && !opening->main_path)
        opening->main_path = path;
    else if (slice_ends_with(type, "/sharedStrings"))
        opening->strings_path = path;
    else if (slice_ends_with(type, "/styles"))
        opening->styles_path = path;
    else if (slice_ends_with(type, "/worksheet") && names_find(&opening->sheet_ids, id) == NO_NAME)
        need(opening, names_add(&opening->sheet_ids, id) != NO_NAME &&
                          VEC_PUSH(&opening->sheet_paths, path));
}

static void read_main(void *context, const XmlTag *tag) {
    Opening *opening = context;
    Workbook *book = opening->book;
    Slice id = xml_attribute(tag, "id");
    if (slice_is(tag->name, "workbookPr"))
        book->counts_from_1904 |= is_among(xml_attribute(tag, "date1904"), "1 true");
    uint32_t number =
        slice_is(tag->name, "sheet") && id.length ? names_find(&opening->sheet_ids, id) : NO_NAME;
    if (number == NO_NAME) /* a chart has no cells */
        return;
    add_workbook_text(&opening->text,
                      xml_attribute(tag, "name").length ? xml_attribute(tag, "name") : id);
    Sheet sheet = {keep_text(opening), opening->sheet_paths.items[number - 1]};
    need(opening, sheet.name && VEC_PUSH(&book->sheets, sheet));
}

/* The formats that the standard numbers, with those of East Asia. */
static Showing built_in_showing(int64_t id) {
    if (id == 46)
        return SHOWS_ELAPSED;
    if ((id >= 18 && id <= 21) || id == 32 || id == 33 || id == 45 || id == 47)
        return SHOWS_CLOCK;
    return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)
               ? SHOWS_DATE
               : SHOWS_NUMBER;
}

/* Letters count only outside quotes, brackets and escapes. An m alone is a month. */
static Showing showing_of_code(Slice code) {
    bool has_date = false;
    bool has_clock = false;
    bool has_m = false;
    for (size_t at = 0; at < code.length && code.bytes[at] != ';'; at++) {
        char c = ascii_lower(code.bytes[at]);
        Slice rest = slice_from(code, at + 1);
        Slice inside = slice_of("");
        if (c == '"' || c == '[')
            (void)split_off(&rest, c == '"' ? '"' : ']', &inside);
        if (c == '[' && is_among(inside, "h hh m mm s ss"))
            return SHOWS_ELAPSED;
        at += c == '"' || c == '[' ? inside.length + 1 : is_one_of(c, "\\_*");
        has_date |= is_one_of(c, "dy");
        has_clock |= is_one_of(c, "hs");
        has_m |= c == 'm';
    }
    return has_date || (has_m && !has_clock) ? SHOWS_DATE : has_clock ? SHOWS_CLOCK : SHOWS_NUMBER;
}

static void read_style(void *context, const XmlTag *tag) {
    Opening *opening = context;
    Slice id = xml_attribute(tag, "numFmtId");
    uint32_t number = id.length ? names_find(&opening->format_ids, id) : NO_NAME;
    int64_t built_in = 0;
    if (opening->xml.depth == 2)
        opening->in_cell_styles = slice_is(tag->name, "cellXfs");
    else if (opening->xml.depth == 3 && slice_is(tag->name, "numFmt") && id.length &&
             number == NO_NAME)
        need(opening,
             names_add(&opening->format_ids, id) != NO_NAME &&
                 VEC_PUSH(&opening->formats, showing_of_code(xml_attribute(tag, "formatCode"))));
    else if (opening->in_cell_styles && slice_is(tag->name, "xf"))
        need(opening, VEC_PUSH(&opening->book->styles,
                               number != NO_NAME ? opening->formats.items[number - 1]
                               : parse_whole_number(id, &built_in) ? built_in_showing(built_in)
                                                                   : SHOWS_NUMBER));
}

/* A Japanese name may come with its reading, which is no part of it. */
static void begin_string(void *context, const XmlTag *tag) {
    ((Opening *)context)->in_phonetic |= slice_is(tag->name, "rPh");
}

static void end_string(void *context, Slice name, Slice text) {
    Opening *opening = context;
    if (slice_is(name, "rPh")) {
        opening->in_phonetic = false;
    } else if (slice_is(name, "t") && !opening->in_phonetic) {
        add_workbook_text(&opening->text, text);
    } else if (slice_is(name, "si")) {
        size_t length = opening->text.bytes.count;
        Slice string = {keep_text(opening), length};
        need(opening, string.bytes && VEC_PUSH(&opening->book->strings, string));
    }
}

static int read_part(Opening *opening, const char *path, Xml handlers) {
    opening->xml = handlers;
    opening->xml.context = opening;
    return path ? read_workbook_part(opening->book, path, &opening->xml) : 0;
}

static int read_parts(Opening *opening) {
    const char *root = "_rels/.rels";
    int error = archive_begin(opening->book->archive, root);
    error = error ? error : read_part(opening, root, (Xml){.begin = read_relationship});
    const char *path = opening->main_path;
    if (error || !path || !slice_ends_with(slice_of(path), ".xml"))
        return error ? error : ENOENT;
    const char *name = path + directory_length(path);
    opening->folder = (Slice){path, (size_t)(name - path)};
    error = read_part(opening,
                      phrase("%.*s_rels/%s.rels", (int)MIN(opening->folder.length, 100), path,
                             excerpt(slice_of(name)).text)
                          .text,
                      (Xml){.begin = read_relationship});
    error = error ? error : read_part(opening, path, (Xml){.begin = read_main});
    error = error ? error : read_part(opening, opening->styles_path, (Xml){.begin = read_style});
    error = error ? error
                  : read_part(opening, opening->strings_path,
                              (Xml){.begin = begin_string, .end = end_string});
    return !error && opening->book->sheets.count == 0 ? ENOENT : error;
}

int workbook_open(Slice bytes, Workbook *book) {
    *book = (Workbook){0};
    Opening opening = {.book = book, .folder = slice_of("")};
    int error = archive_open(bytes, &book->archive);
    error = error ? error : read_parts(&opening);
    names_free(&opening.sheet_ids);
    names_free(&opening.format_ids);
    VEC_FREE(&opening.sheet_paths);
    VEC_FREE(&opening.formats);
    text_free(&opening.text);
    return error;
}

void workbook_free(Workbook *book) {
    archive_close(book->archive);
    VEC_FREE(&book->sheets);
    VEC_FREE(&book->strings);
    VEC_FREE(&book->styles);
    arena_free(&book->arena);
}
