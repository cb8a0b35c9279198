#include "load/load.h"

#include "formats/table/node_data.h"
#include "io/output_file.h"

#include <errno.h>

static Reader reader_for(const Load *load, const char *name, Inflow *inflow) {
    return (Reader){.name = name,
                    .options = load->options,
                    .sources = load->scenario.sources,
                    .diagnostics = load->scenario.diagnostics,
                    .progress = load->scenario.progress,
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

static int end_reading(Load *load, Reader *reader, int error) {
    error = explain_failure(reader, error ? error : reader->lines.error);
    if (!error && !reader->fatal && reader->unread.bytes.count)
        add_help(report(reader->diagnostics, CODE_UNREAD_DATA, reader->file, "cgc leaves out %s",
                        text_string(&reader->unread)),
                 strstr(text_string(&reader->unread), "the column `")
                     ? "to read a column, name it as in `--columns layer=HEADING`"
                     : "if that is fine, give `--allow unread-data`");
    load->skipped_rows += reader->skipped;
    load->fatal |= reader->fatal;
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
        reader->options.has_origin ? instant_in(growing->zone, reader->options.origin) : 0;
    format->read(reader);
    if (reader->fatal || reader->lines.error || reader->diagnostics->out_of_memory)
        return 0;
    if (growing->time_kind != TIME_NONE && (reader->has_dates || format->read == read_replay))
        growing->time_kind = TIME_DATED;
    return collector_finish(&reader->collector, network) ? 0 : ENOMEM;
}

/* After the file, without its folder and extensions, unless the input says otherwise. */
static int name_network(Network *network, const char *path) {
    const char *file = *path == '<' ? "network" : path + directory_length(path);
    if (network->name.bytes.count == 0 && *file)
        text_append(&network->name, (Slice){file, strcspn(file + 1, ".") + 1});
    return network->name.failed ? ENOMEM : 0;
}

int load_network(Load *load, const char *name, Inflow *inflow, Network *network) {
    Reader reader = reader_for(load, name, inflow);
    *network = (Network){0};
    const Format *format = load->format =
        load->options.format ? load->options.format : detect_format(&reader);
    int error = reader.lines.error;
    if (!error && format && (!format->read || format->read == read_netjson)) {
        error = sources_read(reader.sources, name, inflow, &reader.lines.window, &load->source);
        reader.whole = load->source;
    }
    if (!load->source) {
        int stand_in_error = add_stand_in(&reader, &load->source);
        error = stand_in_error ? stand_in_error : error;
    }
    if (!error && format && format->read)
        error = read_data(&reader, format, network);
    else if (!error && format)
        error = compile_scenario(&load->scenario, load->source, network) ? 0 : ENOMEM;
    return end_reading(load, &reader, error ? error : name_network(network, name));
}

int load_node_data(Load *load, const char *name, Inflow *inflow, Network *network) {
    Reader reader = reader_for(load, name, inflow);
    Source *stand_in = NULL;
    int error = add_stand_in(&reader, &stand_in);
    if (!error)
        read_node_data(&reader, network);
    return end_reading(load, &reader, error);
}
