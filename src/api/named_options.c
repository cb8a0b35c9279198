#include "api/named_options.h"

#include "base/suggest.h"

static bool refuse_option(const OptionSet *set, Slice name, Refusal *refusal) {
    Suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < set->count; i++)
        suggest(&suggestion, set->items[i].option->name);
    return refuse_unknown(refusal, "option", name, suggestion.best);
}

bool set_named_options(NamedOptions *bound, const char *const *options, Refusal *refusal) {
    for (; options && *options; options += 2) {
        const BoundOption *option = find_option(&bound->set, slice_of(options[0]));
        if (!option)
            return refuse_option(&bound->set, slice_of(options[0]), refusal);
        if (!options[1])
            return refuse(refusal, "`%s` has no value", options[0]);
        const char *value = arena_string(&bound->values, options[1], strlen(options[1]));
        if (!value || !set_option(option, "", value, refusal))
            return false;
    }
    return true;
}

void named_options_free(NamedOptions *bound) {
    release_options(&bound->set);
    arena_free(&bound->values);
}
