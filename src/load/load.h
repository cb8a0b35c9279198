/* From a file of any kind, and options, to a network. */
#ifndef CGC_LOAD_LOAD_H
#define CGC_LOAD_LOAD_H

#include "formats/input.h"
#include "network/window.h"

typedef struct {
    OptionalCount seed;
    Words overrides;
    const char *node_data, *node_sheet; /* or NULL */
    ReadOptions read;
} LoadOptions;

extern const OptionTable load_options;

/* It points into itself, so it must not move. */
typedef struct {
    Sources sources;
    Diagnostics diagnostics;
    Progress *progress;      /* may be NULL */
    const char *stdin_name;  /* unless NULL, the path "-" is standard input, by this name */
    bool *defined_overrides; /* as in a Scenario */
    bool seed_has_other_use; /* so it is not idle even if the network is certain */
    LoadOptions options;     /* it borrows what they point to */
    InputFile file;
    uint64_t seed; /* from the options or the scenario, or else 0 */
    bool is_random;
    uint64_t rule_count;
    uint64_t dependent_lines; /* left out only because a line that they need is faulty */
    Network network;
    Window window;                                /* of all selections */
    VEC(const struct SelectOptions *) selections; /* borrowed too */
    bool has_origin;                              /* --from has said where ticks begin */
    bool is_narrowed_otherwise;                   /* so they cannot be repeated */
} Load;

/* Lints are silenced until the caller says otherwise. */
void load_begin(Load *load);
/* A copy that can be narrowed apart. The trunk must outlast it. Free it whatever this returns. */
MUST_CHECK bool load_branch(Load *branch, const Load *trunk);
void load_free(Load *load);

/* Faults of the content are diagnostics, and no reason to refuse. */
bool load_file(Load *load, const char *path, const LoadOptions *options, Refusal *refusal);
bool load_memory(Load *load, const char *name, Slice bytes, const LoadOptions *options,
                 Refusal *refusal);
/* Loads a scenario's text once more, with another seed and without the selections. */
bool load_redrawn(Load *load, const Load *first, uint64_t seed, Refusal *refusal);
/* Reads a scenario's text, and no more. */
bool load_text(Load *load, const char *path, Refusal *refusal);

/* As check_read_options_were_used, for all the options of loading. */
bool check_options_were_used(const Load *load, Refusal *refusal);

#endif
