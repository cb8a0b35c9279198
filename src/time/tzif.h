/* The file format of the time-zone database: RFC 8536, version 2 and later. */
#ifndef CGC_TIME_TZIF_H
#define CGC_TIME_TZIF_H

#include "time/zone.h"

/* Lists the periods up to the year 10000. A NUL follows `file`. Returns 0, ENOMEM or EINVAL. */
MUST_CHECK int parse_tzif(Slice file, Zone *zone);

#endif
