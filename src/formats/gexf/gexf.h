/* GEXF, Gephi's format. */
#ifndef CGC_FORMATS_GEXF_GEXF_H
#define CGC_FORMATS_GEXF_GEXF_H

#include "formats/read/reader.h"
#include "formats/write/job.h"

extern const Format gexf_format;

void read_gexf(Reader *reader);
void write_gexf(WriteJob *job);

#endif
