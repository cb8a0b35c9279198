/* Messages about how a file was decoded. */
#ifndef CGC_DIAGNOSTICS_ENCODING_H
#define CGC_DIAGNOSTICS_ENCODING_H

#include "diagnostics/diagnostics.h"

/* Reports a DAMAGE_MARK. */
void report_damage(Diagnostics *list, Span span, const Encoding *encoding);

/* Warns of each file whose code page is in doubt. */
void warn_of_assumed_encodings(Diagnostics *list, size_t first_source);

#endif
