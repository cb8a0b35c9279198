/* What all readers share: the line in hand, messages about it, and the network that grows. */
#ifndef CGC_FORMATS_READ_READER_H
#define CGC_FORMATS_READ_READER_H

#include "base/progress.h"
#include "diagnostics/diagnostics.h"
#include "formats/read/collector.h"
#include "formats/read/lines.h"
#include "formats/read/options.h"

typedef struct Reader {
    const char *name;
    ReadOptions options;
    int64_t origin; /* where plain number 0 lies */
    Sources *sources;
    Diagnostics *diagnostics;
    Progress *progress;
    Lines lines;
    Slice line; /* in hand; a table's may be several */
    size_t lines_before;
    const Source *whole; /* if the file is held whole, and `line` is not used */
    Span file;           /* for messages about the file as a whole */
    Collector collector;
    Text unread;    /* what the file has that a network cannot hold */
    char separator; /* of a table, which hints at what 1,500 means */
    bool has_dates, has_numbers, warned_of_clocks;
    bool fatal; /* nothing useful can come of it, even with --keep-going */
    uint64_t skipped;
} Reader;

/* Makes the next line the one in hand. False at the end, and after a fatal fault. */
bool next_line(Reader *reader);

/* The place of a part of the line in hand. */
Span span_of(Reader *reader, Code code, Slice part);

/* Reports an error in a row, which is then left out. */
#define ROW_ERROR(reader, code, part, ...)                                                         \
    ((reader)->skipped++,                                                                          \
     report((reader)->diagnostics, code, span_of(reader, code, part), __VA_ARGS__))
/* Reports an error that ends the reading. */
#define FILE_ERROR(reader, code, part, ...)                                                        \
    ((reader)->fatal = true,                                                                       \
     report((reader)->diagnostics, code, span_of(reader, code, part), __VA_ARGS__))

/* Passes `succeeded` on, and ends the reading for lack of memory if it is false. */
static inline bool require(Reader *reader, bool succeeded) {
    return has_memory(reader->diagnostics, succeeded);
}

/* False, after an error, if decoding damaged the text. */
bool check_intact(Reader *reader, Slice text);

/* Adds to the one warning about what is left out. The same words count once. */
void note_unread(Reader *reader, const char *what);

/* False after an error. */
bool add_attribute_name(Reader *reader, Attributes *attributes, Slice name, uint32_t *attribute);

/* times.c. Each reports what is wrong with the cell, and then returns false. */
bool read_time(Reader *reader, Slice cell, int64_t *time);
bool read_length(Reader *reader, Slice cell, TimeUnit unit, int64_t *seconds);
/* For a time that was a whole number. `place` is for messages. */
bool scale_time(Reader *reader, Slice place, int64_t number, int64_t *time);
bool read_value(Reader *reader, Slice cell, double *value);
bool check_order(Reader *reader, Slice place, int64_t start, int64_t end);

#endif
