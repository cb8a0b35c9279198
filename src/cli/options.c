#include "cli/options.h"

#include "base/suggest.h"

#include <getopt.h>

enum { OPERAND = 1, FIRST_LONG_OPTION = 256, HELP_COLUMN = 23 };

static Status refuse_unknown(const Settings *settings, unsigned groups, const char *word) {
    Slice typed = {word, strcspn(word, "=")};
    size_t dashes = MIN(strspn(word, "-"), typed.length);
    Suggestion suggestion = {.typed = {word + dashes, typed.length - dashes}};
    for (size_t i = 0; i < option_count; i++) {
        const Option *option = &options[i];
        if (option->groups & groups)
            suggest(&suggestion, option->name);
        else if (slice_is(suggestion.typed, option->name))
            return fail_usage(settings, "this command does not take `--%s`", option->name);
    }
    if (suggestion.best)
        return fail_usage(settings, "unknown option `%s`; did you mean `--%s`?",
                          excerpt(typed).text, suggestion.best);
    return fail_usage(settings, "unknown option `%s`", excerpt(typed).text);
}

static const Option *find_option(int code) {
    for (size_t i = 0; i < option_count; i++)
        if (code && (code == options[i].letter || code == FIRST_LONG_OPTION + (int)i))
            return &options[i];
    return NULL;
}

/* getopt accepts any unique prefix, but a script that used one would break when options are added.
 */
static bool is_abbreviated(const Option *option, const char *word) {
    return strncmp(word, "--", 2) == 0 && strcspn(word + 2, "=") != strlen(option->name);
}

static Status apply(Settings *settings, unsigned groups, int code, const char *word) {
    if (code == OPERAND)
        return VEC_PUSH(&settings->inputs, word) ? STATUS_DONE : fail_for_memory();
    const Option *option = find_option(code == ':' || code == '?' ? optopt : code);
    if (!option || !(option->groups & groups) || is_abbreviated(option, word))
        return refuse_unknown(settings, groups, word);
    if (code == ':')
        return fail_usage(settings, "`%s` needs a value: %s", word, option->value);
    if (code == '?')
        return fail_usage(settings, "`--%s` takes no value", option->name);
    return option->set(settings, option, optarg);
}

Status parse_options(Settings *settings, unsigned groups, int count, char **arguments) {
    struct option *table = NEW_ARRAY(struct option, option_count + 1);
    Text letters = {0};
    text_add(&letters, "-:"); /* operands come in order, and we do the complaining */
    for (size_t i = 0, taken = 0; table && i < option_count; i++) {
        const Option *option = &options[i];
        if (!(option->groups & groups))
            continue;
        table[taken++] =
            (struct option){option->name, option->value ? required_argument : no_argument, NULL,
                            FIRST_LONG_OPTION + (int)i};
        if (option->letter)
            text_printf(&letters, "%c%s", option->letter, option->value ? ":" : "");
    }
    Status status = table && !letters.failed ? STATUS_DONE : fail_for_memory();
    while (status == STATUS_DONE && optind < count) {
        const char *word = arguments[optind];
        int code = getopt_long(count, arguments, text_string(&letters), table, NULL);
        if (code == -1)
            break;
        status = apply(settings, groups, code, word);
    }
    for (int i = optind; status == STATUS_DONE && i < count; i++)
        status = apply(settings, groups, OPERAND, arguments[i]);
    free(table);
    text_free(&letters);
    return status;
}

void describe_options(Text *text, unsigned groups) {
    for (size_t i = 0; i < option_count; i++) {
        const Option *option = &options[i];
        if (!(option->groups & groups) || !option->help)
            continue;
        Phrase letter = option->letter ? phrase("-%c,", option->letter) : phrase("   ");
        Phrase left =
            phrase("%s --%s %s", letter.text, option->name, option->value ? option->value : "");
        bool fits = strlen(left.text) <= HELP_COLUMN;
        if (!fits)
            text_printf(text, "  %s\n", left.text);
        text_printf(text, "  %-*s %s\n", HELP_COLUMN, fits ? left.text : "", option->help);
    }
}
