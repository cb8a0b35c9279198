/* Compiles text for a test, and shows the results as text. */
#ifndef CGC_TESTS_FIXTURE_H
#define CGC_TESTS_FIXTURE_H

#include "diagnostics/render.h"
#include "formats/formats.h"
#include "formats/write/job.h"
#include "harness.h"
#include "load/load.h"

typedef struct {
    Load load;
    WriteOptions options;
    Text result; /* of the last function below that returned a string */
} Fixture;

/* With all lints. */
bool fixture_try(Fixture *fixture, Slice text);
/* With none. */
void fixture_load(Fixture *fixture, const char *text);
/* Tells the format by the content alone. */
bool fixture_try_data(Fixture *fixture, const char *text);
bool fixture_try_bytes(Fixture *fixture, Slice bytes);
void fixture_free(Fixture *fixture);

/* A file in memory, which /proc/self/fd can name. Close it. */
int file_holding(const char *text);

/* A line of "line:column code" for each diagnostic. */
const char *fixture_codes(Fixture *fixture);
/* These return NULL when memory runs out. */
const char *fixture_render(Fixture *fixture, const Renderer *renderer);
const char *fixture_write(Fixture *fixture, const Format *format);

/* From each stream, and both in order of time. */
Contacts contacts_by_time(const Network *network);
Contacts contacts_by_pair(const Network *network);
void sort_by_time(Contacts *contacts);

#endif
