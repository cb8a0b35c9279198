/* When the things in GEXF exist, and what an edge weighs then. */
#ifndef CGC_FORMATS_GEXF_TIMES_H
#define CGC_FORMATS_GEXF_TIMES_H

#include "formats/read/time_sets.h"
#include "formats/read/xml.h"

/* Appends the times that the tag's own attributes give, if any. False after an error. */
bool read_gexf_times(Reader *reader, const XmlTag *tag, TimePieces *pieces);

/* Sorts spells, and joins those that overlap, as the format asks. */
void join_gexf_spells(TimePieces *spells);

/* Whether a weight goes on after a later one has ended. It would not resume. */
bool has_enclosing_weight(TimePieces *weights);

/* Appends the spells, cut wherever a weight begins or ends. Where there is none, they have the
 * value `usual`. A later weight wins, so the shared bound of [1, 5] and [5, 9] counts once. */
MUST_CHECK bool weigh_gexf_spells(const TimePieces *spells, TimePieces *weights, double usual,
                                  TimePieces *result);

#endif
