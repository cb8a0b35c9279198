/* Numbers, dates and labels as people and programs write them. */
#ifndef CGC_FORMATS_READ_SPELLING_H
#define CGC_FORMATS_READ_SPELLING_H

#include "formats/read/options.h"

typedef enum { SPELT_WELL, SPELT_OTHERWISE, SPELT_WRONGLY, SPELT_AMBIGUOUSLY } Spelling;

/* Respells 20,5 or 1,234,567 as C would. `decimal_comma` says that the file could have one. */
Spelling plain_number(Slice cell, bool decimal_comma, Phrase *plain);

/* Exactly digits * 10^exponent, but for further digits that did not fit. */
typedef struct {
    int64_t digits;
    int exponent;
    bool has_more;
} Decimal;

bool parse_decimal(Slice plain, Decimal *number);

typedef struct {
    DateTime value;
    bool has_fraction; /* of a second, other than 0 */
    DateOrder
        settles; /* the only order in which it can be read, if it has day and month as numbers */
    Phrase why;  /* when it is spelt wrongly */
} LooseDate;

/* Reads ISO dates, 25/02/2018 3:44 PM, 25.2.2018, 25-Feb-18, Feb 25, 2018 and the like. */
Spelling parse_loose_date(Slice cell, DateOrder order, LooseDate *date);

/* Without quotes, and with each &#34; as its character. It lasts until `buffer` is used again. */
Slice unquote_label(Slice word, Text *buffer);

#endif
