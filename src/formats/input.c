#include "formats/input.h"

#include "formats/detect.h"
#include "formats/gtfs/gtfs.h"
#include "formats/opening.h"
#include "formats/read/ending.h"
#include "formats/xlsx/xlsx.h"

#include <errno.h>

Reader reader_for(const InputFile *file, const char *name, Inflow *inflow) {
    return (Reader){.name = name,
                    .options = file->options,
                    .sources = file->sources,
                    .diagnostics = file->diagnostics,
                    .progress = file->progress,
                    .lines = {.inflow = inflow},
                    .collector = {.network = {.time_kind = TIME_PLAIN}}};
}

int close_reader(InputFile *file, Reader *reader, int error) {
    error = finish_reader(reader, error);
    file->skipped_rows += reader->skipped;
    file->fatal |= reader->fatal;
    return error;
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
    account_for_lines(reader, growing->node_count > 0);
    if (reader->fatal || reader->lines.error || reader->diagnostics->out_of_memory)
        return 0;
    if (growing->time_kind != TIME_NONE && (reader->has_dates || format->flags & IS_ALWAYS_DATED))
        growing->time_kind = TIME_DATED;
    return collector_finish(&reader->collector, network) ? 0 : ENOMEM;
}

/* A scenario keeps the Western code page, since the names of its layers decide its draws. */
static int choose_encoding(const InputFile *file, const char *name, Inflow *inflow,
                           Probe *probe_scenario) {
    const char *stated = file->options.encoding;
    const Format *format = file->options.format;
    Slice head;
    int error = inflow_peek(inflow, &head);
    if (!error && !stated && !format && !is_ascii(head))
        format = guess_format_of(inflow_from_memory(head), name, probe_scenario, &error).format;
    inflow->decoder.choice =
        (EncodingChoice){stated, stated != NULL, format && !(format->flags & IS_SCENARIO)};
    file->sources->code_page = stated;
    return error;
}

bool is_archive(Reader *reader) {
    Slice head = slice_of("");
    reader->lines.error = inflow_peek(reader->lines.inflow, &head);
    return slice_starts_with(head, ZIP_SIGNATURE);
}

int open_sheet(InputFile *file, Reader *reader, const char *name, const char *option,
               Unpacked *sheet) {
    int error = unpack_sheet(reader, name, option, &sheet->archive, &sheet->text);
    sheet->inflow = inflow_from_memory(text_slice(&sheet->text));
    sheet->inflow.decoder.choice = (EncodingChoice){"UTF-8", true, false};
    reader->lines.inflow = &sheet->inflow;
    file->has_workbook = true;
    return error;
}

void unpacked_free(Unpacked *sheet) {
    inflow_free(&sheet->inflow);
    text_free(&sheet->text);
    bundle_close(&sheet->bundle);
    text_free(&sheet->archive);
}

/* Leaves the fault of any other folder or archive to be found as if nobody had looked. */
static bool is_feed(Reader *reader, bool is_zip, Unpacked *unpacked) {
    const Format *named = reader->options.format;
    int *error = &reader->lines.error;
    if ((named && !(named->flags & IS_FEED)) || (!is_zip && *error != EISDIR))
        return false;
    Inflow *inflow = reader->lines.inflow;
    if (is_zip && (*error = inflow_read_raw(inflow, MAX_SOURCE_BYTES, &unpacked->archive)))
        return false;
    int fault = is_zip ? bundle_of_archive(text_slice(&unpacked->archive), &unpacked->bundle)
                       : bundle_of_folder(inflow->descriptor, &unpacked->bundle);
    if (fault && fault != EBADMSG)
        *error = fault;
    if (fault || (!named && !holds_a_feed(&unpacked->bundle)))
        return false;
    *error = 0;
    reader->bundle = &unpacked->bundle;
    return true;
}

static int read_feed(InputFile *file, Reader *reader, Unpacked *unpacked, Network *network) {
    int error = add_stand_in(reader, &file->source);
    unpacked->inflow = inflow_from_memory(slice_of(""));
    reader->lines.inflow = &unpacked->inflow;
    file->format = &gtfs_format;
    return error ? error : read_data(reader, file->format, network);
}

static Guess choose_format(InputFile *file, Reader *reader, bool is_workbook,
                           Probe *probe_scenario) {
    Inflow *inflow = reader->lines.inflow;
    Guess guess = {.format = file->options.format, .evidence = BY_SIGNATURE};
    if (is_workbook)
        guess.format = guess.format ? guess.format : &xlsx_format;
    else if (!reader->lines.error)
        reader->lines.error = choose_encoding(file, reader->name, inflow, probe_scenario);
    if (!guess.format && !reader->lines.error)
        guess = detect_format(reader, probe_scenario);
    inflow->decoder.choice.may_be_unlatin = guess.format && !(guess.format->flags & IS_SCENARIO);
    return guess;
}

/* A known header leaves no doubt, but an opening brace or the like does if nothing comes of it. */
static bool is_doubtful(const Reader *reader, Guess guess) {
    bool is_empty = reader->fatal && reader->collector.network.node_count == 0;
    return !reader->lines.error &&
           (guess.evidence < BY_EXTENSION ||
            (is_empty && (guess.evidence < BY_SIGNATURE || !(guess.format->flags & HAS_COLUMNS))));
}

static int read_one_file(InputFile *file, Reader *reader, bool is_zip, Probe *probe_scenario,
                         Unpacked *sheet, Network *network) {
    const Format *named = file->options.format;
    bool is_workbook =
        is_zip ? !named || named->flags & HAS_COLUMNS : named && named->flags & IS_WORKBOOK;
    Guess guess = choose_format(file, reader, is_workbook, probe_scenario);
    const Format *format = file->format = guess.format;
    int error = reader->lines.error;
    if (!error && format && format->flags & IS_READ_WHOLE) {
        error = sources_read(reader->sources, reader->name, reader->lines.inflow,
                             &reader->lines.window, &file->source);
        reader->whole = file->source;
    }
    if (!file->source) {
        int stand_in_error = add_stand_in(reader, &file->source);
        error = stand_in_error ? stand_in_error : error;
    }
    if (!error && is_workbook)
        error = open_sheet(file, reader, file->options.sheet, "--sheet ", sheet);
    if (!error && format && format->read && !reader->fatal)
        error = read_data(reader, format, network);
    file->is_doubtful = format && !named && !is_workbook && !error && is_doubtful(reader, guess);
    return error;
}

int read_input(InputFile *file, const char *name, Inflow *inflow, Probe *probe_scenario,
               Network *network) {
    Reader reader = reader_for(file, name, inflow);
    Unpacked unpacked = {0};
    *network = (Network){0};
    bool is_zip = is_archive(&reader);
    int error = is_feed(&reader, is_zip, &unpacked)
                    ? read_feed(file, &reader, &unpacked, network)
                    : read_one_file(file, &reader, is_zip, probe_scenario, &unpacked, network);
    error = close_reader(file, &reader, error);
    unpacked_free(&unpacked);
    return error;
}

bool check_read_options_were_used(const InputFile *file, Refusal *refusal) {
    const Format *format = file->format;
    const ReadOptions *read = &file->options;
    if (!format || file->fatal)
        return true;
    if (!(format->flags & HAS_COLUMNS) && (read->columns || read->directed || read->duration))
        return refuse_misuse(refusal,
                             "`--columns`, `--directed` and `--duration` are for tables, and the "
                             "input's format is %s",
                             format->name);
    if (read->sheet && !file->has_workbook)
        return refuse_misuse(refusal, "`--sheet` is for workbooks, and the input's format is %s",
                             format->name);
    if (read->network && !(format->flags & HAS_NETWORKS))
        return refuse_misuse(refusal,
                             "`--network` is for Pajek projects, and the input's format is %s",
                             format->name);
    if (!(format->flags & IS_FEED) && (read->days.given || read->joining_metres.given))
        return refuse_misuse(
            refusal, "`--date` and `--join-stops` are for GTFS feeds, and the input's format is %s",
            format->name);
    if (format->flags & IS_FEED && (read->unit.seconds || read->origin.text || read->date_order))
        return refuse_misuse(refusal, "a GTFS feed has its own dates and times, so it takes no "
                                      "`--time-unit`, `--origin` or `--date-order`");
    if (format->flags & IS_SCENARIO &&
        (read->unit.seconds || read->origin.text || read->zone || read->date_order))
        return refuse_misuse(
            refusal, "options about times are for data files; a scenario has TIMEZONE and units");
    return true;
}
