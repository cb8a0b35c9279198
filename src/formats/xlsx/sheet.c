#include "formats/xlsx/sheet.h"

#include "base/real.h"
#include "formats/table/csv_cell.h"
#include "time/dates.h"

#include <errno.h>

enum { MOST_ROWS = 1 << 20, MOST_COLUMNS = 1 << 14 }; /* the format's own */

typedef enum { CELL_NUMBER, CELL_SHARED, CELL_BOOLEAN, CELL_TEXT } CellType;

typedef struct {
    Workbook *book;
    SheetText *result;
    Xml xml;
    int error;
    int64_t row, column;                 /* of the present cell, from 1 */
    int64_t written_row, written_column; /* where the text has got to */
    CellType type;
    Showing showing;
    bool in_cell, in_phonetic, has_formula;
    Text value;
} SheetReader;

static void fail(SheetReader *sheet, int error, const char *fault) {
    sheet->error = error;
    sheet->book->fault = phrase("row %lld: %s", (long long)sheet->row, fault);
    xml_stop(&sheet->xml);
}

static void begin_row(SheetReader *sheet, const XmlTag *tag) {
    int64_t row = sheet->row + 1;
    Slice number = xml_attribute(tag, "r");
    if ((number.length && !parse_whole_number(number, &row)) || row <= sheet->row ||
        row > MOST_ROWS)
        fail(sheet, EBADMSG, "the next row is out of order or out of range");
    sheet->row = row;
    sheet->column = 0;
}

static void begin_cell(SheetReader *sheet, const XmlTag *tag) {
    Slice letters = leading_letters(xml_attribute(tag, "r"));
    int64_t column = letters.length ? 0 : sheet->column + 1;
    for (size_t i = 0; i < letters.length && column <= MOST_COLUMNS; i++)
        column = column * 26 + ascii_lower(letters.bytes[i]) - 'a' + 1;
    if (sheet->row == 0 || column <= sheet->column || column > MOST_COLUMNS)
        fail(sheet, EBADMSG, "a cell is out of order or out of range");
    Slice type = xml_attribute(tag, "t");
    int64_t style = 0;
    (void)parse_whole_number(xml_attribute(tag, "s"), &style);
    sheet->column = column;
    sheet->type = type.length == 0 || slice_is(type, "n") ? CELL_NUMBER
                  : slice_is(type, "s")                   ? CELL_SHARED
                  : slice_is(type, "b")                   ? CELL_BOOLEAN
                                                          : CELL_TEXT;
    sheet->showing = (uint64_t)style < sheet->book->styles.count ? sheet->book->styles.items[style]
                                                                 : SHOWS_NUMBER;
    sheet->in_cell = true;
    sheet->has_formula = false;
    text_clear(&sheet->value);
}

static void on_begin(void *context, const XmlTag *tag) {
    SheetReader *sheet = context;
    if (sheet->xml.depth == 3 && slice_is(tag->name, "row"))
        begin_row(sheet, tag);
    else if (sheet->xml.depth == 4 && slice_is(tag->name, "c"))
        begin_cell(sheet, tag);
    sheet->in_phonetic |= slice_is(tag->name, "rPh");
}

/* Days count from 1899-12-30, but Excel believes in 29 February 1900, so earlier ones are a day
 * off. */
static Phrase date_text(const SheetReader *sheet, double days) {
    enum { DAYS_1900 = 25569, DAYS_1904 = 24107, LEAP_DAY_1900 = 60, DAYS_TO_9999 = 2957003 };
    if (days < 0 || days > DAYS_TO_9999)
        return format_real(days);
    int64_t milliseconds = (int64_t)(days * DAY * 1000 + 0.5);
    int64_t seconds = milliseconds / 1000;
    Phrase fraction =
        milliseconds % 1000 ? phrase(".%03d", (int)(milliseconds % 1000)) : (Phrase){{0}};
    if (sheet->showing != SHOWS_DATE && seconds < DAY)
        return phrase("%.8s%.4s", iso_time(seconds).text + strlen("1970-01-01T"), fraction.text);
    if (sheet->showing == SHOWS_ELAPSED)
        return phrase("%lld%.4ss", (long long)seconds, fraction.text);
    int64_t epoch = sheet->book->counts_from_1904 ? DAYS_1904 : DAYS_1900 - (days < LEAP_DAY_1900);
    return phrase(milliseconds % (DAY * INT64_C(1000)) ? "%.19s%.4s" : "%.10s%.4s",
                  iso_time(seconds - epoch * DAY).text, fraction.text);
}

static Slice cell_text(SheetReader *sheet, Phrase *buffer) {
    Slice text = trim(text_slice(&sheet->value));
    int64_t whole = 0;
    double real = 0;
    if (text.length == 0 || sheet->type == CELL_TEXT)
        return text;
    if (sheet->type == CELL_BOOLEAN)
        return slice_of(is_among(text, "1 true") ? "true" : "false");
    if (sheet->type == CELL_SHARED) {
        if (parse_whole_number(text, &whole) && (uint64_t)whole < sheet->book->strings.count)
            return trim(sheet->book->strings.items[whole]);
        fail(sheet, EBADMSG, "a cell names a text that is not there");
        return slice_of("");
    }
    if ((sheet->showing == SHOWS_NUMBER && parse_integer(text, &whole)) || !parse_real(text, &real))
        return text;
    *buffer = sheet->showing != SHOWS_NUMBER ? date_text(sheet, real)
              : is_whole(real)               ? phrase("%lld", (long long)real)
                                             : format_real(real);
    return slice_of(buffer->text);
}

/* Errors such as #N/A begin as comments do, and so may a label. A remark has a space next. */
static void add_cell(Text *table, Slice text) {
    bool needs_quotes = is_comment(text) && text.length > 1 && !is_one_of(text.bytes[1], " /#%");
    for (size_t i = 0; i < text.length; i++)
        needs_quotes |= is_one_of(text.bytes[i], "\"\t\r\n");
    if (!needs_quotes) {
        text_append(table, text);
        return;
    }
    text_add(table, "\"");
    for (size_t i = 0; i < text.length; i++)
        text_repeat(table, text.bytes[i], text.bytes[i] == '"' ? 2 : 1);
    text_add(table, "\"");
}

static Phrase cell_place(int64_t column, int64_t row) {
    Phrase place = phrase("%lld", (long long)row);
    for (; column > 0; column = (column - 1) / 26)
        place = phrase("%c%.20s", (char)('A' + (column - 1) % 26), place.text);
    return place;
}

static void end_cell(SheetReader *sheet) {
    SheetText *result = sheet->result;
    Phrase buffer;
    Slice text = cell_text(sheet, &buffer);
    sheet->in_cell = false;
    if (text.length == 0 && sheet->has_formula && sheet->type != CELL_TEXT &&
        !*result->uncomputed.text)
        result->uncomputed = cell_place(sheet->column, sheet->row);
    if (text.length == 0 || sheet->error)
        return;
    if (sheet->row > sheet->written_row)
        sheet->written_column = 1;
    text_repeat(&result->text, '\n', (size_t)(sheet->row - sheet->written_row));
    text_repeat(&result->text, '\t', (size_t)(sheet->column - sheet->written_column));
    add_cell(&result->text, text);
    sheet->written_row = sheet->row;
    sheet->written_column = sheet->column;
    if (result->text.bytes.count > result->most_bytes)
        fail(sheet, EOVERFLOW, "");
    else if (result->stops_at_data || result->text.failed)
        xml_stop(&sheet->xml);
}

static void on_end(void *context, Slice name, Slice text) {
    SheetReader *sheet = context;
    if (slice_is(name, "rPh"))
        sheet->in_phonetic = false;
    else if (sheet->in_cell && sheet->xml.depth == 4)
        end_cell(sheet);
    else if (sheet->in_cell && slice_is(name, "f"))
        sheet->has_formula = true;
    else if (sheet->in_cell && !sheet->in_phonetic && is_among(name, "v t"))
        add_workbook_text(&sheet->value, text);
}

int read_sheet(Workbook *book, const Sheet *sheet, SheetText *result) {
    SheetReader reader = {.book = book, .result = result, .written_row = 1, .written_column = 1};
    reader.xml = (Xml){.begin = on_begin, .end = on_end, .context = &reader};
    int error = read_workbook_part(book, sheet->path, &reader.xml);
    bool has_failed = reader.value.failed || result->text.failed;
    text_free(&reader.value);
    return error ? error : has_failed ? ENOMEM : reader.error;
}
