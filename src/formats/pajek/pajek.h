/* Pajek's .net, and Ianus TEN, which is a dialect of it. */
#ifndef CGC_FORMATS_PAJEK_PAJEK_H
#define CGC_FORMATS_PAJEK_PAJEK_H

#include "formats/read/reader.h"
#include "formats/write/job.h"

extern const Format pajek_format, ten_format;

void read_pajek(Reader *reader);
void write_pajek(WriteJob *job);

#endif
