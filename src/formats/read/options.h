/* What a user can say about a data file that the file does not say itself. */
#ifndef CGC_FORMATS_READ_OPTIONS_H
#define CGC_FORMATS_READ_OPTIONS_H

#include "formats/format.h"
#include "options/types.h"
#include "time/zone.h"

typedef enum { DATES_UNKNOWN, DATES_DMY, DATES_MDY } DateOrder;

/* So many seconds divided by a power of ten. 0 seconds means that none was given. */
typedef struct {
    int64_t seconds;
    int decimals;
} TimeUnit;

/* Both count from 1970-01-01, and are included. */
typedef struct {
    bool given;
    int64_t first, last;
} ChosenDays;

typedef struct {
    const Format *format; /* NULL goes by the content */
    const char *columns;  /* or NULL */
    bool directed, round_times;
    int64_t duration; /* 0 for none */
    TimeUnit unit;
    TimeOption origin;
    const char *zone; /* or NULL */
    DateOrder date_order;
    const char *encoding; /* or NULL, as are the rest */
    const char *sheet;
    const char *network;
    ChosenDays days;
    OptionalCount joining_metres;
} ReadOptions;

extern const OptionTable read_options;
extern const OptionType encoding_type; /* const char * */

#endif
