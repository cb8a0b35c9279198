/* Every option of every command. */
#include "cli/options.h"

#define FIELD(name) offsetof(Settings, name)

static void *field_of(Settings *settings, const Option *option) {
    return (char *)settings + option->field;
}

static Status refuse_value(const Settings *settings, const Option *option, const char *value,
                           const char *wanted) {
    return fail_usage(settings, "`--%s` takes %s, not `%s`", option->name, wanted,
                      excerpt(slice_of(value)).text);
}

static Status set_flag(Settings *settings, const Option *option, const char *value) {
    (void)value;
    *(bool *)field_of(settings, option) = true;
    return STATUS_DONE;
}

static Status set_number(Settings *settings, const Option *option, const char *value) {
    int64_t number = 0;
    if (!parse_whole_number(slice_of(value), &number))
        return refuse_value(settings, option, value, "a whole number from 0 to 2^63-1");
    *(uint64_t *)field_of(settings, option) = (uint64_t)number;
    return STATUS_DONE;
}

static Status set_time(Settings *settings, const Option *option, const char *value) {
    TimeOption *time = field_of(settings, option);
    *time = (TimeOption){.text = value, .value = {.has_offset = true}};
    time->is_number = parse_integer(slice_of(value), &time->value.clock);
    if (time->is_number) {
        time->value.clock = MAX(-TIME_BOUND, MIN(time->value.clock, TIME_BOUND));
        return STATUS_DONE;
    }
    Phrase why;
    if (parse_date_time(slice_of(value), &time->value, &why))
        return STATUS_DONE;
    return fail_usage(settings,
                      "`--%s` takes a number or a date such as 2025-09-01T09:00, not `%s`: %s",
                      option->name, excerpt(slice_of(value)).text, why.text);
}

static Status set_duration(Settings *settings, const Option *option, const char *value) {
    if (!parse_length(slice_of(value), field_of(settings, option)))
        return refuse_value(settings, option, value, "a length of time such as 20, 15m or 1h30m");
    return STATUS_DONE;
}

static Status add_word(Settings *settings, const Option *option, const char *value) {
    Words *words = field_of(settings, option);
    if (!*value)
        return fail_usage(settings, "`--%s` cannot be empty", option->name);
    return VEC_PUSH(words, value) ? STATUS_DONE : fail_for_memory();
}

static Status set_word(Settings *settings, const Option *option, const char *value) {
    *(const char **)field_of(settings, option) = value;
    return *value ? STATUS_DONE : fail_usage(settings, "`--%s` cannot be empty", option->name);
}

static Status allow_codes(Settings *settings, const Option *option, const char *value) {
    Slice rest = slice_of(value);
    for (Slice name; split_off(&rest, ',', &name);) {
        Code code = 0;
        if (find_code(trim(name), &code) != STATUS_DONE)
            return STATUS_FAILED;
        if (code_severity(code) == SEVERITY_ERROR)
            return refuse_value(settings, option, code_name(code), "only warnings");
        settings->allowed[code] = true;
    }
    return STATUS_DONE;
}

/* Finds `value` among the names that `name_at` lists until it returns NULL. */
static Status choose(const Settings *settings, const Option *option, const char *value,
                     const char *(*name_at)(size_t), size_t *chosen) {
    Phrase names = {{0}};
    for (*chosen = 0; name_at(*chosen); ++*chosen) {
        if (slice_is(slice_of(value), name_at(*chosen)))
            return STATUS_DONE;
        const char *separator = *chosen == 0 ? "" : name_at(*chosen + 1) ? ", " : " or ";
        names = phrase("%s%s%s", names.text, separator, name_at(*chosen));
    }
    return refuse_value(settings, option, value, names.text);
}

/* The choices are spelt in the option's own help, as `a|b|c`. The field gets the place. */
static Status set_choice(Settings *settings, const Option *option, const char *value) {
    Slice rest = slice_of(option->value);
    unsigned *chosen = field_of(settings, option);
    *chosen = 0;
    for (Slice choice; split_off(&rest, '|', &choice); ++*chosen)
        if (slice_is(choice, value))
            return STATUS_DONE;
    return refuse_value(settings, option, value, option->value);
}

static const char *format_name(size_t index) {
    return backend_at(index) ? backend_at(index)->name : NULL;
}

static Status set_format(Settings *settings, const Option *option, const char *value) {
    size_t chosen = 0;
    Status status = choose(settings, option, value, format_name, &chosen);
    settings->format = backend_at(chosen);
    return status;
}

static Status set_reading(Settings *settings, const Option *option, const char *value) {
    Phrase why;
    return set_read_option(&settings->read, option->name, value ? value : "", &why)
               ? STATUS_DONE
               : fail_usage(settings, "`--%s`: %s", option->name, why.text);
}

static const char *renderer_name(size_t index) {
    return renderer_at(index) ? renderer_at(index)->name : NULL;
}

static Status set_renderer(Settings *settings, const Option *option, const char *value) {
    size_t chosen = 0;
    Status status = choose(settings, option, value, renderer_name, &chosen);
    settings->renderer = renderer_at(chosen);
    return status;
}

const Option options[] = {
    {"out", 'o', "FILE", FOR_RESULTS, add_word, FIELD(outputs),
     "write to FILE; a network may go to several"},
    {"output", 0, "FILE", FOR_RESULTS, add_word, FIELD(outputs), NULL},
    {"format", 'f', "FORMAT", FOR_COMPILE | FOR_FOREMOST, set_format, 0,
     "replay, netjson, pajek, csv or gexf; else by extension"},
    {"json", 0, NULL, FOR_TABLE, set_flag, FIELD(json), "give the result as JSON"},
    {"root", 0, "NODE", FOR_ROOTS, add_word, FIELD(roots), "where paths start; may be repeated"},
    {"target", 0, "NODE", FOR_FOREMOST, set_word, FIELD(target), "show only the path to this node"},
    {"model", 0, "contact|transit", FOR_PATHS, set_choice, FIELD(model),
     "cross a contact at once, or ride it to its end"},
    {"direction", 0, "all|in|out", FOR_DEGREE, set_choice, FIELD(degree_kind), "which arcs count"},
    {"every", 0, "LENGTH", FOR_PLOT, set_duration, FIELD(every),
     "a grid of snapshots, or with .gif an animation"},
    {"x", 0, "NAME", FOR_PLOT, set_word, FIELD(x), "the attribute that places nodes across"},
    {"y", 0, "NAME", FOR_PLOT, set_word, FIELD(y), "and upward; else a force layout does"},
    {"size", 0, "NAME", FOR_PLOT, set_word, FIELD(size), "an attribute, degree, reach, or arrival"},
    {"color", 0, "NAME", FOR_PLOT, set_word, FIELD(colour), "likewise"},
    {"colour", 0, "NAME", FOR_PLOT, set_word, FIELD(colour), NULL},
    {"title", 0, "TEXT", FOR_PLOT, set_word, FIELD(title), "in place of the network's own"},
    {"static", 0, NULL, FOR_COMPILE, set_flag, FIELD(write.is_static),
     "drop time; weigh links by contact-seconds"},
    {"step", 0, "LENGTH", FOR_COMPILE, set_duration, FIELD(write.step),
     "count time in ticks of this length, such as 1h"},
    {"relations", 0, NULL, FOR_COMPILE, set_flag, FIELD(write.relations),
     "keep layers apart in Pajek and GEXF"},
    {"utf8", 0, NULL, FOR_COMPILE, set_flag, FIELD(write.utf8),
     "write non-ASCII text unescaped in Pajek and netJSON"},
    {"time-format", 0, "auto|iso|number", FOR_RESULTS, set_choice, FIELD(time_format),
     "how times are shown; auto follows the input"},
    {"node-map", 0, "FILE", FOR_COMPILE, set_word, FIELD(node_map),
     "also write a table of id,label"},
    {"input-format", 0, "FORMAT", FOR_INPUT, set_reading, 0,
     "a format or preset such as snap; else by content"},
    {"columns", 0, "LIST", FOR_INPUT, set_reading, 0,
     "a table's columns, as u,v,start,_,end or u=Actor"},
    {"directed", 0, NULL, FOR_INPUT, set_reading, 0, "a table's rows go from u to v"},
    {"duration", 0, "LENGTH", FOR_INPUT, set_reading, 0, "how long a row without an end lasts"},
    {"time-unit", 0, "UNIT", FOR_INPUT, set_reading, 0,
     "what plain numbers count, such as ms or m"},
    {"origin", 0, "DATE", FOR_INPUT, set_reading, 0, "where plain number 0 lies on the calendar"},
    {"timezone", 0, "ZONE", FOR_INPUT, set_reading, 0, "the zone of a data file's dates; else UTC"},
    {"date-order", 0, "dmy|mdy", FOR_INPUT, set_reading, 0, "how to read 03/04/2020"},
    {"round-times", 0, NULL, FOR_INPUT, set_reading, 0, "round fractions of a second down"},
    {"node-data", 0, "FILE", FOR_INPUT, set_word, FIELD(node_data),
     "join a table of attributes by ID or label"},
    {"from", 0, "TIME", FOR_SELECTION, set_time, FIELD(from), "select from this time on"},
    {"to", 0, "TIME", FOR_SELECTION, set_time, FIELD(to), "select up to this time"},
    {"window", 0, "overlap|start|inside", FOR_SELECTION, set_choice, FIELD(window_mode),
     "take contacts that overlap, start in or lie in it"},
    {"at", 0, "TIME", FOR_SELECTION, set_time, FIELD(at), "select what is active at this time"},
    {"nodes", 0, "LIST", FOR_SELECTION, add_word, FIELD(nodes),
     "select these IDs, ranges, labels or groups, as 1,5..9"},
    {"layer", 0, "NAMES", FOR_SELECTION, add_word, FIELD(layers), "select these layers"},
    {"skip-layer", 0, "NAMES", FOR_SELECTION, add_word, FIELD(skipped_layers),
     "leave these layers out"},
    {"merge", 0, NULL, FOR_SELECTION, set_flag, FIELD(write.merge),
     "join a pair's overlapping or touching contacts"},
    {"keep-going", 0, NULL, FOR_RESULTS, set_flag, FIELD(keep_going),
     "use what the good lines give, and still exit 1"},
    {"seed", 0, "N", FOR_INPUT, set_number, FIELD(seed),
     "use this in place of the scenario's SEED"},
    {"fix", 0, NULL, FOR_CHECK, set_flag, FIELD(fix),
     "make the edits that cannot change the output"},
    {"check", 0, NULL, FOR_FMT, set_flag, FIELD(check_only),
     "only list the files that would change, and exit 1"},
    {"stdio", 0, NULL, FOR_LSP, set_flag, FIELD(stdio), NULL}, /* some clients always pass it */
    {"strict", 0, NULL, FOR_INPUT, set_flag, FIELD(strict), "fail on warnings too"},
    {"allow", 0, "CODE", FOR_INPUT, allow_codes, 0, "silence a warning; may be repeated"},
    {"stdin-filename", 0, "FILE", FOR_REPORTING, set_word, FIELD(stdin_filename),
     "the name of the file that standard input holds"},
    {"diagnostics", 0, "FORM", FOR_REPORTING, set_renderer, 0,
     "pretty (the default), gcc, json or sarif"},
    {"max-errors", 0, "N", FOR_REPORTING, set_number, FIELD(max_errors),
     "show N errors and count the rest (50; 0 shows all)"},
    {"max-contacts", 0, "N", FOR_INPUT, set_number, FIELD(max_contacts),
     "allow up to N contacts (2147483647)"},
    {"help", 'h', NULL, FOR_ALL, set_flag, FIELD(help), "show this help"},
    {"version", 0, NULL, FOR_ALL, set_flag, FIELD(version), "show the version"},
};

const size_t option_count = COUNT_OF(options);

void settings_free(Settings *settings) {
    VEC_FREE(&settings->inputs);
    for (size_t i = 0; i < option_count; i++)
        if (options[i].set == add_word)
            VEC_FREE((Words *)field_of(settings, &options[i]));
}
