#include "cli/command.h"

#include "diagnostics/options.h"
#include "network/contact_limit.h"

#include <stdio.h>

#define FIELD(name) .field = offsetof(Call, name)

static const Option general[] = {
    {"help", NULL, &flag_type, FIELD(help), "show this help", .letter = 'h'},
    {"version", NULL, &flag_type, FIELD(version), "show the version"},
};

static const Option output[] = {
    {"out", "FILE", &words_type, FIELD(output.paths), "write to FILE; a network may go to several",
     .letter = 'o'},
    {"output", "FILE", &words_type, FIELD(output.paths)},
};

static const Option results[] = {
    {FIELD(output.time_format), .nested = &time_format_options},
    {"keep-going", NULL, &flag_type, FIELD(output.keep_going),
     "use what the good lines give, and still exit 1"},
};

static const Option file_format[] = {
    {FIELD(output.format), .nested = &format_options},
};

static const Option json[] = {
    {"json", NULL, &flag_type, FIELD(output.json), "give the result as JSON"},
};

static const Option input[] = {
    {FIELD(input.load), .nested = &load_options},
    {FIELD(input.select), .nested = &select_options},
    {"strict", NULL, &flag_type, FIELD(input.strict), "fail on warnings too"},
    {FIELD(input.allowed), .nested = &allow_options},
    {FIELD(input.max_contacts), .nested = &contact_limit_options},
};

static const Option reporting[] = {
    {FIELD(report.renderer), .nested = &renderer_options},
    {FIELD(report.max_errors), .nested = &error_limit_options},
    {"stdin-filename", "FILE", &word_type, FIELD(report.stdin_filename),
     "the name of the file that standard input holds"},
};

bool bind_call(Call *call, OptionSet *options) {
    static const struct {
        unsigned needs;
        OptionTable table;
    } shared[] = {
        {TAKES_OUTPUT, OPTION_TABLE(TOPIC_OUTPUT, Call, output)},
        {TAKES_FORMAT, OPTION_TABLE(TOPIC_OUTPUT, Call, file_format)},
        {TAKES_JSON, OPTION_TABLE(TOPIC_OUTPUT, Call, json)},
        {TAKES_OUTPUT, OPTION_TABLE(TOPIC_OUTPUT, Call, results)},
        {TAKES_INPUT, OPTION_TABLE(TOPIC_DIAGNOSTICS, Call, input)},
        {TAKES_REPORTING, OPTION_TABLE(TOPIC_DIAGNOSTICS, Call, reporting)},
        {0, OPTION_TABLE(TOPIC_GENERAL, Call, general)},
    };
    const Command *command = call->command;
    options->count = 0;
    if (command->own) {
        call->own = allocate_array(1, command->own->size);
        if (!call->own)
            return false;
        bind_options(options, command->own, call->own);
    }
    for (size_t i = 0; i < COUNT_OF(shared); i++)
        if ((command->shared & shared[i].needs) == shared[i].needs)
            bind_options(options, &shared[i].table, call);
    return true;
}

void call_free(Call *call, OptionSet *options) {
    release_options(options);
    free(call->own);
    VEC_FREE(&call->operands);
}

Status fail_with(const Call *call, const Refusal *refusal) {
    if (!*refusal->text)
        return fail_for_memory();
    Status status = fail("%s", refusal->text);
    bool named = call->names_its_command;
    if (refusal->is_misuse)
        (void)fprintf(stderr, "See `cgc %s%s--help`.\n", named ? call->command->name : "",
                      named ? " " : "");
    return status;
}

Status fail_usage(const Call *call, const char *format, ...) {
    Refusal refusal = {.is_misuse = true};
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(refusal.text, sizeof refusal.text, format, arguments);
    va_end(arguments);
    return fail_with(call, &refusal);
}
