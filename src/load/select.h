/* Selection by the names and times that a user gives. */
#ifndef CGC_LOAD_SELECT_H
#define CGC_LOAD_SELECT_H

#include "load/load.h"

typedef struct SelectOptions {
    TimeOption from, to, at;
    WindowMode mode;
    Words nodes, skipped_nodes, touched, layers, skipped_layers;
    bool merge; /* left to the caller, since a writer may join more */
} SelectOptions;

extern const OptionTable select_options;

bool has_selection(const SelectOptions *options);
/* Narrows the network and the window, and remembers the options. With `takes_end`, what overlaps
 * the second of --to is kept too. */
bool apply_selection(Load *load, const SelectOptions *options, bool takes_end, Refusal *refusal);
/* Makes the selections of `model` on another load, with their merging. */
bool repeat_selections(Load *load, const Load *model, bool takes_end, Refusal *refusal);
Window intersect_windows(Window before, Window added);
/* Leaves `time` as it is if the option was not given. */
bool resolve_time(const Load *load, const TimeOption *option, bool is_end, int64_t *time,
                  Refusal *refusal);
/* Joins contacts of one direction and layer. */
MUST_CHECK bool apply_merge(Load *load);

#endif
