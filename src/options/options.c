#include "options/options.h"

#include <assert.h>

enum { HELP_COLUMN = 23 };

void bind_options(OptionSet *set, const OptionTable *table, void *values) {
    for (const Option *option = table->rows; option < table->rows + table->count; option++) {
        void *field = (char *)values + option->field;
        if (option->nested) {
            bind_options(set, option->nested, field);
            continue;
        }
        assert(set->count < MAX_OPTIONS && !find_option(set, slice_of(option->name)));
        set->items[set->count++] = (BoundOption){option, table->topic, field};
        if (option->initial)
            (void)option->type->set(field, option, option->initial, &(Refusal){0});
    }
}

void release_options(OptionSet *set) {
    for (size_t i = 0; i < set->count; i++)
        if (set->items[i].option->type->release)
            set->items[i].option->type->release(set->items[i].field);
    set->count = 0;
}

const BoundOption *find_option(const OptionSet *set, Slice name) {
    for (size_t i = 0; i < set->count; i++)
        if (slice_equals(name, slice_of(set->items[i].option->name)))
            return &set->items[i];
    return NULL;
}

bool set_option(const BoundOption *bound, const char *dashes, const char *value, Refusal *refusal) {
    const Option *option = bound->option;
    Refusal own = {0};
    if (option->type->set(bound->field, option, value, &own))
        return true;
    *refusal = own;
    return own.is_misuse && refuse_misuse(refusal, "`%s%s` %s", dashes, option->name, own.text);
}

static void describe_option(Text *text, const Option *option) {
    Phrase letter = option->letter ? phrase("-%c,", option->letter) : phrase("   ");
    Phrase left =
        phrase("%s --%s %s", letter.text, option->name, option->value ? option->value : "");
    bool fits = strlen(left.text) <= HELP_COLUMN;
    if (!fits)
        text_printf(text, "  %s\n", left.text);
    text_printf(text, "  %-*s %s\n", HELP_COLUMN, fits ? left.text : "", option->help);
}

void describe_options(Text *text, const OptionSet *set) {
    static const char *const headings[TOPIC_COUNT] = {"Options",      "Output",      "Selection",
                                                      "Reading data", "Diagnostics", "General"};
    for (OptionTopic topic = 0; topic < TOPIC_COUNT; topic++) {
        bool headed = false;
        for (const BoundOption *bound = set->items; bound < set->items + set->count; bound++) {
            if (bound->topic != topic || !bound->option->help)
                continue;
            if (!headed)
                text_printf(text, "\n%s:\n", headings[topic]);
            headed = true;
            describe_option(text, bound->option);
        }
    }
}
