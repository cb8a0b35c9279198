/* Finds the command and runs it. */
#include "base/suggest.h"
#include "cgc.h"
#include "cli/arguments.h"
#include "cli/commands.h"
#include "cli/signals.h"
#include "formats/formats.h"
#include "formats/replay/replay.h"

#include <fcntl.h>
#include <unistd.h>

static void describe_program(Text *text) {
    text_add(text, "cgc compiles scenarios into temporal contact networks.\n\n"
                   "Usage: cgc COMMAND [OPTION]... INPUT\n"
                   "       cgc INPUT --out FILE    (as contactgraphgen; always writes REPLAY)\n\n"
                   "Commands:\n");
    Command command;
    for (size_t i = 0; command_at(i, &command); i++)
        text_printf(text, "  %-10s %s\n", command.name, command.summary);
    text_printf(text,
                "\n`cgc COMMAND --help` lists a command's options. INPUT - is standard input.\n"
                "Exit status: 0 done, 1 the input has errors, 2 wrong usage or an I/O failure.\n"
                "\nExample:\n  %s\n",
                compile_command.example);
}

static void describe_command(Text *text, const Command *command, const OptionSet *options) {
    text_printf(text, "Usage: cgc %s [OPTION]... %s\n\n%s.\n", command->name, command->operands,
                command->summary);
    describe_options(text, options);
    text_printf(text, "\nExample:\n  %s\n", command->example);
}

static Status describe(const Call *call, const OptionSet *options, int descriptor) {
    Text text = {0};
    if (call->version)
        text_add(&text, "cgc " CGC_VERSION "\n");
    else if (call->names_its_command)
        describe_command(&text, call->command, options);
    else
        describe_program(&text);
    Status status = print_text(descriptor, &text);
    text_free(&text);
    return status;
}

static Status refuse_unknown_command(const Call *call, const char *word) {
    Command command;
    if (find_command(word, &command))
        return fail_usage(call, "put the command `%s` before its options", word);
    if (access(word, F_OK) == 0 || strcmp(word, "-") == 0)
        return fail_usage(call, "say what to do with %s, as in `cgc compile %s -o graph.txt`", word,
                          word);
    Suggestion suggestion = {.typed = slice_of(word)};
    for (size_t i = 0; command_at(i, &command); i++)
        suggest(&suggestion, command.name);
    if (suggestion.best)
        return fail_usage(call, "unknown command `%s`; did you mean `%s`?", word, suggestion.best);
    return fail_usage(call, "unknown command `%s`", word);
}

/* `cgc INPUT --out FILE`, which is how contactgraphgen is called. */
static Status run_without_command(Call *call, const OptionSet *options) {
    if (call->operands.count == 0)
        return worse(describe(call, options, STDERR_FILENO), STATUS_FAILED);
    if (call->output.paths.count == 0 || call->operands.count > 1)
        return refuse_unknown_command(call, call->operands.items[0]);
    if (call->output.format && call->output.format != &replay_format)
        return fail_usage(call, "this form always writes REPLAY; use `cgc compile`");
    call->output.format = &replay_format;
    /* Whatever contactgraphgen would read is a scenario, however faulty. */
    if (!call->input.load.read.format)
        call->input.load.read.format = &scenario_format;
    return call->command->run(call);
}

static Status run(Call *call, const OptionSet *options, int count, char **arguments) {
    int skipped = call->names_its_command;
    Status status = parse_arguments(call, options, count - skipped, arguments + skipped);
    if (status != STATUS_DONE)
        return status;
    if (call->help || call->version)
        return describe(call, options, STDOUT_FILENO);
    return call->names_its_command ? call->command->run(call) : run_without_command(call, options);
}

/* An output file must never get the number of a closed standard stream, and with it our messages.
 * The stand-in is opened the wrong way round, so that using it still fails. */
static bool occupy_standard_streams(void) {
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0 &&
            open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY) < 0)
            return false;
    return true;
}

int main(int count, char **arguments) {
    if (!occupy_standard_streams())
        return STATUS_FAILED;
    handle_signals();
    bool asks_for_help = count > 1 && strcmp(arguments[1], "help") == 0;
    int named_at = asks_for_help ? 2 : 1;
    Command named;
    bool is_named = count > named_at && find_command(arguments[named_at], &named);
    Call call = {.arguments = arguments,
                 .command = is_named ? &named : &compile_command,
                 .names_its_command = is_named};
    OptionSet options;
    Status status = !bind_call(&call, &options) ? fail_for_memory()
                    : asks_for_help             ? describe(&call, &options, STDOUT_FILENO)
                                                : run(&call, &options, count, arguments);
    call_free(&call, &options);
    return (int)status;
}
