/* Tables that are no network: node data, rosters and matrices. */
#include "formats/detect.h"
#include "formats/opening.h"
#include "formats/read/ending.h"
#include "formats/table/node_data.h"

int join_node_data(InputFile *file, const char *name, const char *sheet_name, Inflow *inflow,
                   Network *network) {
    Reader reader = reader_for(file, name, inflow);
    Unpacked sheet = {0};
    Source *stand_in = NULL;
    int error = add_stand_in(&reader, &stand_in);
    inflow->decoder.choice = (EncodingChoice){file->options.encoding, false, true};
    if (!sheet_name && !file->has_workbook)
        sheet_name = file->options.sheet;
    if (!error && is_archive(&reader))
        error = open_sheet(file, &reader, sheet_name, "--node-sheet ", &sheet);
    if (!error && !reader.fatal && !reader.lines.error) {
        read_node_data(&reader, network);
        account_for_lines(&reader, true);
    }
    error = close_reader(file, &reader, error);
    unpacked_free(&sheet);
    return error;
}

/* Messages may point to any row later on, so the text is kept. */
static int hold_table(InputFile *file, Reader *reader) {
    int error = sources_read(reader->sources, reader->name, reader->lines.inflow,
                             &reader->lines.window, &file->source);
    if (error)
        return error;
    reader->whole = file->source;
    reader->file = (Span){file->source->base, file->source->base};
    reader->lines =
        (Lines){.inflow = reader->lines.inflow, .window = file->source->text, .is_borrowed = true};
    return 0;
}

static void refuse_other_kind(Reader *reader, Guess guess) {
    bool is_network = !guess.foreign && guess.evidence == BY_SIGNATURE && guess.lines_seen <= 1 &&
                      !(guess.format->flags & HAS_COLUMNS);
    if (guess.foreign)
        add_help(
            FILE_ERROR(reader, CODE_UNREADABLE_TABLE, (Slice){0}, "this file is %s", guess.foreign),
            "%s", guess.help);
    else if (is_network)
        add_help(FILE_ERROR(reader, CODE_UNREADABLE_TABLE, (Slice){0},
                            "this is a %s file, and not a table", guess.format->title),
                 "give a table, such as a CSV file or a workbook");
}

/* One of the last two is NULL. */
static int read_held_table(InputFile *file, const char *name, Inflow *inflow, Probe *probe_scenario,
                           Roster *roster, Matrix *matrix) {
    Reader reader = reader_for(file, name, inflow);
    Unpacked sheet = {0};
    const char *encoding = file->options.encoding;
    inflow->decoder.choice =
        (EncodingChoice){encoding ? encoding : file->sources->code_page, encoding != NULL, true};
    int error = add_stand_in(&reader, &file->source);
    if (!error && is_archive(&reader))
        error = open_sheet(file, &reader, file->options.sheet, "sheet=", &sheet);
    else if (!error && !reader.lines.error)
        refuse_other_kind(&reader, guess_format(&reader.lines, name, probe_scenario));
    if (!error && !reader.fatal && !reader.lines.error)
        error = hold_table(file, &reader);
    if (!error && reader.whole) {
        if (roster)
            read_roster(&reader, roster);
        else
            read_matrix(&reader, matrix);
        account_for_lines(&reader, true);
    }
    error = close_reader(file, &reader, error);
    unpacked_free(&sheet);
    return error;
}

int read_roster_file(InputFile *file, const char *name, Inflow *inflow, Probe *probe_scenario,
                     Roster *roster) {
    return read_held_table(file, name, inflow, probe_scenario, roster, NULL);
}

int read_matrix_file(InputFile *file, const char *name, Inflow *inflow, Probe *probe_scenario,
                     Matrix *matrix) {
    return read_held_table(file, name, inflow, probe_scenario, NULL, matrix);
}
