/* Timetables in GTFS Schedule, as https://gtfs.org/documentation/schedule/reference/ defines it. */
#ifndef CGC_FORMATS_GTFS_GTFS_H
#define CGC_FORMATS_GTFS_GTFS_H

#include "formats/format.h"
#include "io/bundle.h"

extern const Format gtfs_format;

/* Whether it has any of the files that every feed needs. */
bool holds_a_feed(const Bundle *bundle);

#endif
