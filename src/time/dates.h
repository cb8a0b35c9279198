/* The Gregorian calendar and ISO 8601 text. Nothing here looks at TZ or the locale. */
#ifndef CGC_TIME_DATES_H
#define CGC_TIME_DATES_H

#include "base/text.h"

enum { MINUTE = 60, HOUR = 3600, DAY = 86400, WEEK = 7 * DAY };

#define FIRST_TIME INT64_C(-62135596800) /* 0001-01-01T00:00:00Z */
#define LAST_TIME INT64_C(253402300799)  /* 9999-12-31T23:59:59Z */

/* Every time lies strictly within this bound either way, so sums of a few cannot overflow. */
#define TIME_BOUND (INT64_C(1) << 61)

/* A length that reaches from 1970 to a recent start is far more likely to be a time itself. */
static inline bool is_time_for_length(int64_t start, int64_t length) {
    const int64_t year_1973 = 100000000;
    return start >= year_1973 && length >= start;
}

typedef struct {
    int year, month, day;
} Date;

/* Days count from 1970-01-01. */
int64_t day_of_date(Date date);
Date date_of_day(int64_t day);
const char *month_name(int month);
int days_in_month(int year, int month);

/* Monday is 0. */
static inline int weekday_of(int64_t day) {
    return (int)((day % 7 + 10) % 7);
}

/* A date and time as written. */
typedef struct {
    int64_t clock;  /* seconds since 1970-01-01T00:00 on the writer's clock */
    int32_t offset; /* how far that clock is ahead of UTC, if `has_offset` */
    bool has_offset;
    bool has_time_of_day;
} DateTime;

/* Reads YYYY-MM-DD[Thh:mm[:ss][Z|+hh:mm]]. On failure `why` gives the cause. */
bool parse_date_time(Slice text, DateTime *result, Phrase *why);

/* Reads seconds, or numbers with the units w, d, h, m and s, as in 1h30m. `in_days` says that only
 * w and d were used. */
bool parse_duration(Slice text, int64_t *seconds, bool *in_days);

/* Likewise for an option: above 0, and within the bound. */
bool parse_length(Slice text, int64_t *seconds);

/* As 2006-08-20T15:05:00Z, for years 0 to 9999. */
Phrase iso_time(int64_t time);

/* That, or the plain number. */
Phrase time_text(int64_t time, bool as_date);
/* Z, or as +05:30. */
Phrase iso_offset(int32_t offset);
/* As 1h30m. */
Phrase duration_text(int64_t seconds);

#endif
