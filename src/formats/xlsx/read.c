#include "base/suggest.h"
#include "formats/table/table.h"
#include "formats/xlsx/sheet.h"
#include "formats/xlsx/xlsx.h"

#include <errno.h>

/* It has no probe, since it is known before any text is read. */
const Format xlsx_format = {
    .name = "xlsx", .title = "table", .flags = HAS_COLUMNS | IS_WORKBOOK, .read = read_table};

typedef struct {
    Text names;
    size_t count;
    const Sheet *first;
} Listing;

static void list_sheet(Listing *listing, const Sheet *sheet) {
    enum { MOST_LISTED = 12 };
    if (listing->count++ == 0)
        listing->first = sheet;
    if (listing->count <= MOST_LISTED)
        text_printf(&listing->names, "%s`%s`", listing->count > 1 ? ", " : "",
                    excerpt(slice_of(sheet->name)).text);
    else if (listing->count == MOST_LISTED + 1)
        text_add(&listing->names, " and more");
}

/* Excel does not tell names apart by case. */
static const Sheet *find_named(Reader *reader, const Workbook *book, const char *name,
                               Listing *all) {
    Suggestion suggestion = {.typed = slice_of(name)};
    for (const Sheet *sheet = book->sheets.items; sheet < book->sheets.items + book->sheets.count;
         sheet++) {
        if (slice_is(slice_of(sheet->name), name))
            return sheet;
        suggest(&suggestion, sheet->name);
        list_sheet(all, sheet);
    }
    Diagnostic *diagnostic = FILE_ERROR(reader, CODE_UNKNOWN_CHOICE, (Slice){0},
                                        "there is no sheet `%s`", excerpt(slice_of(name)).text);
    if (suggestion.best)
        add_help(diagnostic, "did you mean `%s`?", excerpt(slice_of(suggestion.best)).text);
    else
        add_help(diagnostic, "the sheets are %s", text_string(&all->names));
    return NULL;
}

static int list_filled(Workbook *book, Listing *filled) {
    int error = 0;
    for (size_t i = 0; !error && i < book->sheets.count; i++) {
        SheetText start = {.most_bytes = UINT64_MAX, .stops_at_data = true};
        error = read_sheet(book, &book->sheets.items[i], &start);
        if (start.text.bytes.count)
            list_sheet(filled, &book->sheets.items[i]);
        text_free(&start.text);
    }
    return error;
}

static int choose_sheet(Reader *reader, Workbook *book, const char *name, const char *option,
                        const Sheet **sheet) {
    Listing listing = {0};
    int error = name ? 0 : list_filled(book, &listing);
    *sheet = name            ? find_named(reader, book, name, &listing)
             : listing.first ? listing.first
                             : book->sheets.items;
    if (!error && !name && listing.first && listing.count > 1)
        add_help(FILE_ERROR(reader, CODE_UNKNOWN_CHOICE, (Slice){0}, "%s hold data: %s",
                            counted(listing.count, "sheet").text, text_string(&listing.names)),
                 "choose one, as in `%s\"%s\"`", option,
                 excerpt(slice_of(listing.first->name)).text);
    require(reader, !listing.names.failed);
    text_free(&listing.names);
    return error;
}

static int take_sheet(Reader *reader, Workbook *book, const Sheet *sheet, uint64_t size,
                      Text *table) {
    SheetText result = {.most_bytes = most_unpacked(size)};
    int error = read_sheet(book, sheet, &result);
    *table = result.text;
    Diagnostic *diagnostic = NULL;
    if (!error && *result.uncomputed.text)
        diagnostic =
            report(reader->diagnostics, CODE_UNREAD_DATA, reader->file,
                   "formulas without a stored value, such as that in %s, are read as empty cells",
                   result.uncomputed.text);
    add_help(diagnostic,
             "open the workbook in a spreadsheet program and save it, which stores them");
    if (!error && table->bytes.count == 0)
        add_help(FILE_ERROR(reader, CODE_UNSUPPORTED_FORMAT, (Slice){0}, "the sheet `%s` is empty",
                            excerpt(slice_of(sheet->name)).text),
                 "check that the workbook was saved with its data");
    return error;
}

int unpack_sheet(Reader *reader, const char *name, const char *option, Text *bytes, Text *table) {
    Workbook book = {0};
    const Sheet *sheet = NULL;
    int error = inflow_read_raw(reader->lines.inflow, MAX_SOURCE_BYTES, bytes);
    bool is_read = !error;
    error = error ? error : workbook_open(text_slice(bytes), &book);
    error = error ? error : choose_sheet(reader, &book, name, option, &sheet);
    if (!error && sheet && !reader->fatal)
        error = take_sheet(reader, &book, sheet, bytes->bytes.count, table);
    if (is_read && error == ENOENT)
        add_help(FILE_ERROR(reader, CODE_UNSUPPORTED_FORMAT, (Slice){0},
                            "this file is a zip archive, but no .xlsx workbook and no GTFS feed"),
                 "unpack it; or if it is a spreadsheet, save it as .xlsx or as CSV");
    else if (is_read && error == EBADMSG)
        add_help(FILE_ERROR(reader, CODE_DAMAGED_FILE, (Slice){0},
                            "this workbook or zip archive is cut off or corrupt%s%s",
                            *book.fault.text ? ", at " : "", book.fault.text),
                 "copy it again, or save it anew as .xlsx or as CSV");
    workbook_free(&book);
    return is_read && (error == ENOENT || error == EBADMSG) ? 0 : error;
}
