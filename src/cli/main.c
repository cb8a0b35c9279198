/* Finds the command and runs it. */
#include "base/suggest.h"
#include "cgc.h"
#include "cli/options.h"
#include "cli/signals.h"
#include "network/contact_limit.h"

#include <fcntl.h>
#include <unistd.h>

static const Command *const commands[] = {
    &compile_command,  &check_command, &fmt_command,    &explain_command, &stats_command,
    &foremost_command, &reach_command, &degree_command, &plot_command,    &lsp_command};

static const Command *find_command(const char *name) {
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (strcmp(name, commands[i]->name) == 0)
            return commands[i];
    return NULL;
}

static void describe_program(Text *text) {
    text_add(text, "cgc compiles scenarios into temporal contact networks.\n\n"
                   "Usage: cgc COMMAND [OPTION]... INPUT\n"
                   "       cgc INPUT --out FILE    (as contactgraphgen; always writes REPLAY)\n\n"
                   "Commands:\n");
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        text_printf(text, "  %-10s %s\n", commands[i]->name, commands[i]->summary);
    text_printf(text,
                "\n`cgc COMMAND --help` lists a command's options. INPUT - is standard input.\n"
                "Exit status: 0 done, 1 the input has errors, 2 wrong usage or an I/O failure.\n"
                "\nExample:\n  %s\n",
                compile_command.example);
}

static void describe_command(Text *text, const Command *command) {
    text_printf(text, "Usage: cgc %s [OPTION]... %s\n\n%s.\n\nOptions:\n", command->name,
                command->operands, command->summary);
    describe_options(text, command->option_groups);
    text_printf(text, "\nExample:\n  %s\n", command->example);
}

static Status describe(const Settings *settings, int descriptor) {
    Text text = {0};
    if (settings->version)
        text_add(&text, "cgc " CGC_VERSION "\n");
    else if (settings->command)
        describe_command(&text, settings->command);
    else
        describe_program(&text);
    Status status = print_text(descriptor, &text);
    text_free(&text);
    return status;
}

static Status refuse_unknown_command(const Settings *settings, const char *word) {
    if (find_command(word))
        return fail_usage(settings, "put the command `%s` before its options", word);
    if (access(word, F_OK) == 0 || strcmp(word, "-") == 0)
        return fail_usage(settings, "say what to do with %s, as in `cgc compile %s -o graph.txt`",
                          word, word);
    Suggestion suggestion = {.typed = slice_of(word)};
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        suggest(&suggestion, commands[i]->name);
    if (suggestion.best)
        return fail_usage(settings, "unknown command `%s`; did you mean `%s`?", word,
                          suggestion.best);
    return fail_usage(settings, "unknown command `%s`", word);
}

/* `cgc INPUT --out FILE`, which is how contactgraphgen is called. */
static Status run_without_command(Settings *settings) {
    if (settings->inputs.count == 0)
        return worse(describe(settings, STDERR_FILENO), STATUS_FAILED);
    if (settings->outputs.count == 0 || settings->inputs.count > 1)
        return refuse_unknown_command(settings, settings->inputs.items[0]);
    if (settings->format && settings->format != &replay_backend)
        return fail_usage(settings, "this form always writes REPLAY; use `cgc compile`");
    settings->format = &replay_backend;
    /* Whatever contactgraphgen would read is a scenario, however faulty. */
    if (!settings->read.format)
        settings->read.format = &scenario_format;
    return compile_command.run(settings);
}

static Status run(Settings *settings, int count, char **arguments) {
    bool asks_for_help = count > 1 && strcmp(arguments[1], "help") == 0;
    int named_at = asks_for_help ? 2 : 1;
    settings->command = count > named_at ? find_command(arguments[named_at]) : NULL;
    if (asks_for_help)
        return describe(settings, STDOUT_FILENO);
    const Command *command = settings->command;
    Status status = command
                        ? parse_options(settings, command->option_groups, count - 1, arguments + 1)
                        : parse_options(settings, compile_command.option_groups, count, arguments);
    if (status != STATUS_DONE)
        return status;
    if (settings->help || settings->version)
        return describe(settings, STDOUT_FILENO);
    return command ? command->run(settings) : run_without_command(settings);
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
    Settings settings = {.arguments = arguments,
                         .renderer = &pretty_renderer,
                         .max_contacts = DEFAULT_MAX_CONTACTS,
                         .max_errors = DEFAULT_MAX_ERRORS,
                         .seed = NO_SEED};
    Status status = run(&settings, count, arguments);
    settings_free(&settings);
    return (int)status;
}
