#include "options/types.h"

bool refuse_value(Refusal *refusal, const char *wanted, const char *value) {
    return refuse_misuse(refusal, "takes %s, not `%s`", wanted, excerpt(slice_of(value)).text);
}

bool choose_name(const char *value, const char *(*name_at)(size_t), size_t *chosen,
                 Refusal *refusal) {
    const char *names[32];
    for (*chosen = 0; *chosen < COUNT_OF(names) && name_at(*chosen); ++*chosen) {
        names[*chosen] = name_at(*chosen);
        if (slice_is(slice_of(value), names[*chosen]))
            return true;
    }
    return refuse_value(refusal, listed(names, *chosen, "or").text, value);
}

static bool set_flag(void *field, const Option *option, const char *value, Refusal *refusal) {
    (void)option;
    *(bool *)field = true;
    return !*value || refuse_value(refusal, "no value", value);
}

static bool set_count(void *field, const Option *option, const char *value, Refusal *refusal) {
    (void)option;
    int64_t number = 0;
    if (!parse_whole_number(slice_of(value), &number))
        return refuse_value(refusal, "a whole number from 0 to 2^63-1", value);
    *(uint64_t *)field = (uint64_t)number;
    return true;
}

static bool set_optional_count(void *field, const Option *option, const char *value,
                               Refusal *refusal) {
    OptionalCount *count = field;
    count->given = true;
    return set_count(&count->value, option, value, refusal);
}

static bool set_word(void *field, const Option *option, const char *value, Refusal *refusal) {
    (void)option;
    *(const char **)field = value;
    return *value || refuse_misuse(refusal, "cannot be empty");
}

static bool add_word(void *field, const Option *option, const char *value, Refusal *refusal) {
    const char *word = NULL;
    return set_word(&word, option, value, refusal) && VEC_PUSH((Words *)field, word);
}

static void release_words(void *field) {
    VEC_FREE((Words *)field);
}

static bool set_length(void *field, const Option *option, const char *value, Refusal *refusal) {
    (void)option;
    return parse_length(slice_of(value), field) ||
           refuse_value(refusal, "a length of time such as 20, 15m or 1h30m", value);
}

static bool set_time(void *field, const Option *option, const char *value, Refusal *refusal) {
    (void)option;
    TimeOption *time = field;
    *time = (TimeOption){.text = value, .value = {.has_offset = true}};
    time->is_number = parse_integer(slice_of(value), &time->value.clock);
    if (time->is_number) {
        time->value.clock = MAX(-TIME_BOUND, MIN(time->value.clock, TIME_BOUND));
        return true;
    }
    Phrase why;
    return parse_date_time(slice_of(value), &time->value, &why) ||
           refuse_misuse(refusal, "takes a number or a date such as 2025-09-01T09:00, not `%s`: %s",
                         excerpt(slice_of(value)).text, why.text);
}

static bool set_choice(void *field, const Option *option, const char *value, Refusal *refusal) {
    Slice rest = slice_of(option->value);
    unsigned *chosen = field;
    *chosen = 0;
    for (Slice choice; split_off(&rest, '|', &choice); ++*chosen)
        if (slice_is(choice, value))
            return true;
    return refuse_value(refusal, option->value, value);
}

static bool set_optional_choice(void *field, const Option *option, const char *value,
                                Refusal *refusal) {
    OptionalChoice *choice = field;
    choice->given = true;
    return set_choice(&choice->value, option, value, refusal);
}

const OptionType flag_type = {.set = set_flag};
const OptionType count_type = {.set = set_count};
const OptionType optional_count_type = {.set = set_optional_count};
const OptionType word_type = {.set = set_word};
const OptionType words_type = {.set = add_word, .release = release_words};
const OptionType length_type = {.set = set_length};
const OptionType time_type = {.set = set_time};
const OptionType choice_type = {.set = set_choice};
const OptionType optional_choice_type = {.set = set_optional_choice};
