/* What all readers share: the line in hand, messages about it, and the network that grows. */
#ifndef CGC_FORMATS_READ_READER_H
#define CGC_FORMATS_READ_READER_H

#include "base/progress.h"
#include "diagnostics/diagnostics.h"
#include "formats/read/collector.h"
#include "formats/read/lines.h"
#include "formats/read/options.h"

/* Lines that were neither read, nor comments, nor refused. */
typedef struct {
    uint64_t count;
    Span first;
    const char *why; /* of the first; may be NULL */
    Text help;       /* may be empty */
} PassedLines;

typedef struct Reader {
    const char *name;
    ReadOptions options;
    int64_t origin; /* where plain number 0 lies */
    Sources *sources;
    Diagnostics *diagnostics;
    Progress *progress;
    Lines lines;
    struct Bundle *bundle; /* in place of lines, for a format of several files */
    Slice line;            /* in hand; a table's may be several */
    size_t lines_before;
    bool line_is_open; /* it is in hand, and has not been accounted for */
    size_t lines_taken;
    PassedLines passed;
    const Source *whole; /* if the file is held whole; `line` is then the item in hand, if any */
    Span file;           /* for messages about the file as a whole */
    Collector collector;
    Text unread;      /* what the file has that a network cannot hold */
    Text unread_help; /* may be empty */
    char separator;   /* of a table, which hints at what 1,500 means */
    bool has_dates, has_numbers, warned_of_clocks;
    bool is_temporal; /* says the file, even if it has no contact */
    bool fatal;       /* nothing useful can come of it, even with --keep-going */
    uint64_t skipped;
} Reader;

/* A data file is not kept, but messages need its name, and outputs must not overwrite it. Returns 0
 * or an errno value. */
MUST_CHECK int add_stand_in(Reader *reader, Source **source);

/* Makes the next line the one in hand. False at the end, and after a fatal fault.
 *
 * This is the only way past a line, and nothing vanishes: a line that is not blank is counted in a
 * warning unless its reader accepts it. Looking ahead, with a copy of the place, is free. */
bool next_line(Reader *reader);

/* The line in hand is a comment, or will be read or refused. */
static inline void accept_line(Reader *reader) {
    reader->line_is_open = false;
}

/* Counts the line in hand now, with a reason for the warning. */
void pass_line_over(Reader *reader, const char *why);

/* Takes the lines before `place` as parts of the one in hand. */
void extend_line(Reader *reader, LinePlace place);

/* Puts a line that was seen ahead in hand for messages, without taking it. */
void point_at_line(Reader *reader, Slice line, size_t lines_before);

/* The place of a part of the line in hand, or of a copy of such a part. */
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

bool add_named_fact(Reader *reader, Node node, Slice name, Value value);

/* Stays and lifetimes give many contacts for each line, so a small file could fill the memory. */
enum { MAX_DERIVED_CONTACTS = 250000000 };
/* False after an error. */
bool check_derived_count(Reader *reader, uint64_t count, const char *help);

/* times.c. Each reports what is wrong with the cell, and then returns false. */
bool read_time(Reader *reader, Slice cell, int64_t *time);
/* The first moment after the second, the day or the unit that the cell names. */
bool read_time_after(Reader *reader, Slice cell, int64_t *time);
bool read_length(Reader *reader, Slice cell, TimeUnit unit, int64_t *seconds);
/* For a time that was a whole number. `place` is for messages. */
bool scale_time(Reader *reader, Slice place, int64_t number, int64_t *time);
bool read_value(Reader *reader, Slice cell, double *value);
bool check_order(Reader *reader, Slice place, int64_t start, int64_t end);

#endif
