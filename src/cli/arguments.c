#include "cli/arguments.h"

#include "base/suggest.h"
#include "cli/commands.h"

#include <getopt.h>

enum { OPERAND = 1, FIRST_LONG_OPTION = 256 };

static bool some_command_takes(Slice name) {
    bool found = false;
    Command command;
    for (size_t i = 0; !found && command_at(i, &command); i++) {
        Call call = {.command = &command};
        OptionSet options;
        found = bind_call(&call, &options) && find_option(&options, name);
        call_free(&call, &options);
    }
    return found;
}

static Status refuse_unknown_option(const Call *call, const OptionSet *options, const char *word) {
    Slice typed = {word, strcspn(word, "=")};
    Suggestion suggestion = {.typed = slice_from(typed, MIN(strspn(word, "-"), typed.length))};
    if (!find_option(options, suggestion.typed) && some_command_takes(suggestion.typed))
        return fail_usage(call, "this command does not take `--%s`",
                          excerpt(suggestion.typed).text);
    for (size_t i = 0; i < options->count; i++)
        suggest(&suggestion, options->items[i].option->name);
    if (suggestion.best)
        return fail_usage(call, "unknown option `%s`; did you mean `--%s`?", excerpt(typed).text,
                          suggestion.best);
    return fail_usage(call, "unknown option `%s`", excerpt(typed).text);
}

static const BoundOption *option_coded(const OptionSet *options, int code) {
    for (size_t i = 0; i < options->count; i++)
        if (code &&
            (code == options->items[i].option->letter || code == FIRST_LONG_OPTION + (int)i))
            return &options->items[i];
    return NULL;
}

/* getopt accepts any unique prefix, but a script that used one would break when options are added.
 */
static bool is_abbreviated(const Option *option, const char *word) {
    return strncmp(word, "--", 2) == 0 && strcspn(word + 2, "=") != strlen(option->name);
}

static Status apply(Call *call, const OptionSet *options, int code, const char *word) {
    if (code == OPERAND)
        return VEC_PUSH(&call->operands, word) ? STATUS_DONE : fail_for_memory();
    const BoundOption *bound = option_coded(options, code == ':' || code == '?' ? optopt : code);
    if (!bound || is_abbreviated(bound->option, word))
        return refuse_unknown_option(call, options, word);
    if (code == ':')
        return fail_usage(call, "`%s` needs a value: %s", word, bound->option->value);
    if (code == '?')
        return fail_usage(call, "`--%s` takes no value", bound->option->name);
    Refusal refusal = {0};
    return set_option(bound, "--", bound->option->value ? optarg : "", &refusal)
               ? STATUS_DONE
               : fail_with(call, &refusal);
}

Status parse_arguments(Call *call, const OptionSet *options, int count, char **arguments) {
    struct option table[MAX_OPTIONS + 1] = {0};
    Phrase letters = phrase("-:"); /* operands come in order, and we do the complaining */
    for (size_t i = 0; i < options->count; i++) {
        const Option *option = options->items[i].option;
        table[i] = (struct option){option->name, option->value ? required_argument : no_argument,
                                   NULL, FIRST_LONG_OPTION + (int)i};
        if (option->letter)
            letters = phrase("%s%c%s", letters.text, option->letter, option->value ? ":" : "");
    }
    Status status = STATUS_DONE;
    while (status == STATUS_DONE && optind < count) {
        const char *word = arguments[optind];
        int code = getopt_long(count, arguments, letters.text, table, NULL);
        if (code == -1)
            break;
        status = apply(call, options, code, word);
    }
    for (int i = optind; status == STATUS_DONE && i < count; i++)
        status = apply(call, options, OPERAND, arguments[i]);
    return status;
}
