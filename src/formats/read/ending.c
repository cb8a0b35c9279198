#include "formats/read/ending.h"

#include <errno.h>

/* Turns the failures that are the file's own fault into diagnostics. */
static int explain_failure(Reader *reader, int error) {
    Slice nowhere = {0};
    if (error == EBADMSG)
        add_help(
            FILE_ERROR(reader, CODE_DAMAGED_FILE, nowhere, "this %s is cut off or corrupt",
                       reader->lines.inflow->archive ? "part of the zip archive" : "gzip file"),
            "copy or pack it again");
    else if (error == EOVERFLOW)
        add_help(FILE_ERROR(reader, CODE_INPUT_TOO_LARGE, nowhere,
                            "this file unpacks to over %s and over %d times its size",
                            byte_size(UNPACKED_ALLOWANCE).text, UNPACKED_RATIO),
                 "if that is right, unpack it first, or save the sheet as CSV");
    else if (error == E2BIG)
        add_help(FILE_ERROR(reader, CODE_INPUT_TOO_LARGE, nowhere, "a line is longer than %s",
                            byte_size(MAX_LINE_BYTES).text),
                 "check that this is a text file");
    else if (error == EFBIG)
        add_help(FILE_ERROR(reader, CODE_INPUT_TOO_LARGE, nowhere, "this is over %s of text",
                            byte_size(MAX_SOURCE_BYTES).text),
                 "split it, or give the contacts as a table, which may be of any length");
    else
        return error;
    return 0;
}

static void report_passed_lines(Reader *reader, bool is_empty) {
    const PassedLines *passed = &reader->passed;
    Diagnostic *diagnostic = NULL;
    reader->fatal |= is_empty;
    if (is_empty)
        diagnostic = report(reader->diagnostics, CODE_UNSUPPORTED_FORMAT, passed->first,
                            "cgc finds no network in this file");
    else if (passed->count == 1)
        diagnostic =
            report(reader->diagnostics, CODE_UNREAD_DATA, passed->first, "this line is not read");
    else
        diagnostic =
            report(reader->diagnostics, CODE_UNREAD_DATA, passed->first,
                   "%s are not read, and this is the first", counted(passed->count, "line").text);
    if (passed->why)
        add_note(diagnostic, "%s", passed->why);
    if (passed->help.bytes.count)
        add_help(diagnostic, "%s", text_string(&passed->help));
    add_help(diagnostic, is_empty ? "check that this is the right file, and that it is whole"
                                  : "if that is fine, give `--allow unread-data`");
}

void account_for_lines(Reader *reader, bool found_nodes) {
    while (!reader->whole && next_line(reader))
        continue;
    if (!reader->fatal && !reader->lines.error && reader->passed.count)
        report_passed_lines(reader, !found_nodes && !reader->skipped);
}

int finish_reader(Reader *reader, int error) {
    error = explain_failure(reader, error ? error : reader->lines.error);
    if (!error && !reader->fatal && reader->unread.bytes.count) {
        Diagnostic *warning = report(reader->diagnostics, CODE_UNREAD_DATA, reader->file,
                                     "cgc leaves out %s", text_string(&reader->unread));
        if (reader->unread_help.bytes.count)
            add_help(warning, "%s", text_string(&reader->unread_help));
        add_help(warning, "if that is fine, give `--allow unread-data`");
    }
    if (is_present(reader->file))
        source_at(reader->sources, reader->file.begin)->encoding =
            reader->lines.inflow->decoder.encoding;
    require(reader, !reader->unread_help.failed && !reader->passed.help.failed);
    text_free(&reader->passed.help);
    collector_free(&reader->collector);
    if (!reader->lines.is_borrowed)
        text_free(&reader->lines.window);
    text_free(&reader->unread);
    text_free(&reader->unread_help);
    return !error && reader->diagnostics->out_of_memory ? ENOMEM : error;
}
