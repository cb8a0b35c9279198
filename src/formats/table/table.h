/* Delimited tables: CSV, and the presets for the well-known collections. */
#ifndef CGC_FORMATS_TABLE_TABLE_H
#define CGC_FORMATS_TABLE_TABLE_H

#include "formats/read/reader.h"
#include "formats/write/job.h"

extern const Format csv_format, table_format, sociopatterns_format, snap_format, konect_format;

void read_table(Reader *reader);
void read_sociopatterns(Reader *reader);
void read_snap(Reader *reader);
void read_konect(Reader *reader);
void write_csv(WriteJob *job);

#endif
