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

static Status add_word(Settings *settings, const Option *option, const char *value) {
    Words *words = field_of(settings, option);
    if (!*value)
        return fail_usage(settings, "`--%s` cannot be empty", option->name);
    return VEC_PUSH(words, value) ? STATUS_DONE : fail_for_memory();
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

static const char *format_name(size_t index) {
    return backend_at(index) ? backend_at(index)->name : NULL;
}

static Status set_format(Settings *settings, const Option *option, const char *value) {
    size_t chosen = 0;
    Status status = choose(settings, option, value, format_name, &chosen);
    settings->format = backend_at(chosen);
    return status;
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
    {"out", 'o', "FILE", FOR_COMPILE, add_word, FIELD(outputs),
     "write to FILE instead of standard output"},
    {"output", 0, "FILE", FOR_COMPILE, add_word, FIELD(outputs), NULL},
    {"format", 'f', "FORMAT", FOR_COMPILE, set_format, 0, "replay"},
    {"keep-going", 0, NULL, FOR_COMPILE, set_flag, FIELD(keep_going),
     "write what the good lines give, and still exit 1"},
    {"diagnostics", 0, "FORM", FOR_INPUT, set_renderer, 0, "pretty (the default), gcc or json"},
    {"max-errors", 0, "N", FOR_INPUT, set_number, FIELD(max_errors),
     "show N errors and count the rest (50; 0 shows all)"},
    {"max-contacts", 0, "N", FOR_INPUT, set_number, FIELD(max_contacts),
     "allow up to N contacts (2147483647)"},
    {"help", 'h', NULL, FOR_ALL, set_flag, FIELD(help), "show this help"},
    {"version", 0, NULL, FOR_ALL, set_flag, FIELD(version), "show the version"},
};

const size_t option_count = COUNT_OF(options);
