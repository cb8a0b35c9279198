/* An option that takes a length of time, or a distribution as a scenario writes it. */
#ifndef CGC_FRONT_LENGTH_OPTION_H
#define CGC_FRONT_LENGTH_OPTION_H

#include "options/types.h"
#include "random/distribution.h"

typedef struct {
    const char *text; /* NULL if not given */
    Length length;
    bool has_unit;
    Arena arena;
} LengthOption;

extern const OptionType drawn_length_type; /* LengthOption */

#endif
