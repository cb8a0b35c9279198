/* Batagelj's netJSON. */
#ifndef CGC_FORMATS_NETJSON_NETJSON_H
#define CGC_FORMATS_NETJSON_NETJSON_H

#include "formats/read/reader.h"
#include "formats/write/job.h"

extern const Format netjson_format;

void read_netjson(Reader *reader);
void write_netjson(WriteJob *job);

#endif
