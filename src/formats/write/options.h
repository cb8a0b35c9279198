/* What a user can say about the files that a network is written to. */
#ifndef CGC_FORMATS_WRITE_OPTIONS_H
#define CGC_FORMATS_WRITE_OPTIONS_H

#include "formats/format.h"
#include "options/types.h"

typedef enum { TIMES_AS_READ, TIMES_ISO, TIMES_NUMBER } TimeFormat;

typedef struct {
    bool is_static;
    bool relations;
    bool utf8;
    int64_t step, cut; /* 0 for none */

    /* These come from other owners' options. */
    bool merge;
    uint64_t max_contacts; /* which the pieces of --cut must keep to */
    bool has_node_map;     /* which keeps the labels and IDs that a format loses */
    bool has_origin;
    int64_t origin; /* where tick 1 begins */
    TimeFormat time_format;
} WriteOptions;

extern const OptionTable write_options;
extern const OptionTable format_options;      /* const Format *, or NULL */
extern const OptionTable time_format_options; /* TimeFormat */

/* The HEEDS flags of a format, and that of an option which only asks for what it does anyway. */
unsigned heeded_by(const Format *format);
/* Refuses an option that would be ignored in silence. `heeded` joins those of all outputs. */
bool check_write_options(const WriteOptions *options, unsigned heeded, Refusal *refusal);

#endif
