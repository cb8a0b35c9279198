#include "formats/input.h"

#include "formats/detect.h"
#include "formats/table/node_data.h"

#include <errno.h>

static Reader reader_for(const InputFile *file, const char *name, Inflow *inflow) {
    return (Reader){.name = name,
                    .options = file->options,
                    .sources = file->sources,
                    .diagnostics = file->diagnostics,
                    .progress = file->progress,
                    .lines = {.inflow = inflow},
                    .collector = {.network = {.time_kind = TIME_PLAIN}}};
}

/* A data file is not kept, but messages need its name, and outputs must not overwrite it. */
static int add_stand_in(Reader *reader, Source **source) {
    int error = sources_quote(reader->sources, reader->name, slice_of(""), 0, source);
    if (error)
        return error;
    (*source)->identity = identify_descriptor(reader->lines.inflow->descriptor);
    (*source)->is_stand_in = true;
    reader->file = (Span){(*source)->base, (*source)->base};
    return 0;
}

/* Turns the failures that are the file's own fault into diagnostics. */
static int explain_failure(Reader *reader, int error) {
    Slice nowhere = {0};
    if (error == EBADMSG)
        add_help(
            FILE_ERROR(reader, CODE_DAMAGED_FILE, nowhere, "this gzip file is cut off or corrupt"),
            "copy or pack it again");
    else if (error == EOVERFLOW)
        add_help(FILE_ERROR(reader, CODE_INPUT_TOO_LARGE, nowhere,
                            "this file unpacks to over %s and over %d times its size",
                            byte_size(UNPACKED_ALLOWANCE).text, UNPACKED_RATIO),
                 "if that is right, unpack it first");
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

static int end_reading(InputFile *file, Reader *reader, int error) {
    error = explain_failure(reader, error ? error : reader->lines.error);
    if (!error && !reader->fatal && reader->unread.bytes.count)
        add_help(report(reader->diagnostics, CODE_UNREAD_DATA, reader->file, "cgc leaves out %s",
                        text_string(&reader->unread)),
                 strstr(text_string(&reader->unread), "the column `")
                     ? "to read a column, name it as in `--columns layer=HEADING`"
                     : "if that is fine, give `--allow unread-data`");
    file->skipped_rows += reader->skipped;
    file->fatal |= reader->fatal;
    collector_free(&reader->collector);
    text_free(&reader->lines.window);
    text_free(&reader->unread);
    return !error && reader->diagnostics->out_of_memory ? ENOMEM : error;
}

static int read_data(Reader *reader, const Format *format, Network *network) {
    Network *growing = &reader->collector.network;
    int error =
        reader->options.zone ? zone_load(slice_of(reader->options.zone), &growing->zone) : 0;
    if (reader->options.zone)
        text_add(&growing->zone_name, reader->options.zone);
    if (error || growing->zone_name.failed)
        return error ? error : ENOMEM;
    reader->origin =
        reader->options.origin.text ? instant_in(growing->zone, reader->options.origin.value) : 0;
    format->read(reader);
    if (reader->fatal || reader->lines.error || reader->diagnostics->out_of_memory)
        return 0;
    if (growing->time_kind != TIME_NONE && (reader->has_dates || format->flags & IS_ALWAYS_DATED))
        growing->time_kind = TIME_DATED;
    return collector_finish(&reader->collector, network) ? 0 : ENOMEM;
}

int read_input(InputFile *file, const char *name, Inflow *inflow, Probe *probe_scenario,
               Network *network) {
    Reader reader = reader_for(file, name, inflow);
    *network = (Network){0};
    const Format *format = file->format =
        file->options.format ? file->options.format : detect_format(&reader, probe_scenario);
    int error = reader.lines.error;
    if (!error && format && format->flags & IS_READ_WHOLE) {
        error = sources_read(reader.sources, name, inflow, &reader.lines.window, &file->source);
        reader.whole = file->source;
    }
    if (!file->source) {
        int stand_in_error = add_stand_in(&reader, &file->source);
        error = stand_in_error ? stand_in_error : error;
    }
    if (!error && format && format->read)
        error = read_data(&reader, format, network);
    return end_reading(file, &reader, error);
}

int join_node_data(InputFile *file, const char *name, Inflow *inflow, Network *network) {
    Reader reader = reader_for(file, name, inflow);
    Source *stand_in = NULL;
    int error = add_stand_in(&reader, &stand_in);
    if (!error)
        read_node_data(&reader, network);
    return end_reading(file, &reader, error);
}
