/* The kinds of value that many options share. */
#ifndef CGC_OPTIONS_TYPES_H
#define CGC_OPTIONS_TYPES_H

#include "options/options.h"
#include "time/dates.h"

typedef VEC(const char *) Words;

typedef struct {
    const char *text; /* NULL if not given */
    DateTime value;
    bool is_number;
} TimeOption;

typedef struct {
    unsigned value;
    bool given;
} OptionalChoice;

extern const OptionType flag_type;           /* bool */
extern const OptionType count_type;          /* uint64_t */
extern const OptionType optional_count_type; /* OptionalCount */
extern const OptionType word_type;           /* const char *, not empty */
extern const OptionType words_type;          /* Words; the option may be repeated */
extern const OptionType length_type;         /* int64_t seconds, above 0 */
extern const OptionType time_type;           /* TimeOption */
extern const OptionType choice_type;         /* an enum: the place in the option's value, `a|b|c` */
extern const OptionType optional_choice_type; /* OptionalChoice */

/* For setters of other types. */

/* Returns false. */
bool refuse_value(Refusal *refusal, const char *wanted, const char *value);
/* Finds `value` among the names that `name_at` lists until it returns NULL. */
bool choose_name(const char *value, const char *(*name_at)(size_t), size_t *chosen,
                 Refusal *refusal);

#endif
