/* What cgc knows of a file format. All that sets one apart is a field here, so that no other code
 * needs to ask which it is. */
#ifndef CGC_FORMATS_FORMAT_H
#define CGC_FORMATS_FORMAT_H

#include "base/text.h"

/* Begins a comment or an instruction that names a time, in formats that have no place for that. */
#define TIME_NAME_MARK "cgc time "

struct Reader;
struct WriteJob;

/* A line near the start of a file, trimmed and not empty. */
typedef struct {
    const char *file_name;
    Slice line;
    bool is_first; /* comments aside */
    bool is_comment;
} Glimpse;

/* How strongly a line speaks for a format. The strongest wins, and among equals the earliest. */
typedef enum {
    NO_EVIDENCE,
    BY_SHAPE,     /* it has cells */
    BY_LIKENESS,  /* it could be a misspelt command */
    BY_EXTENSION, /* of the file's name */
    BY_SIGNATURE, /* or a known header; nothing can outweigh this */
} Evidence;

typedef Evidence Probe(const Glimpse *glimpse);

typedef enum {
    IS_SCENARIO = 1 << 0,   /* its text is handed to the front end */
    IS_READ_WHOLE = 1 << 1, /* and not line by line */
    HAS_COLUMNS = 1 << 2,   /* so --columns, --directed and --duration apply */
    IS_ALWAYS_DATED = 1 << 3,
    HAS_NETWORKS = 1 << 4, /* several, so --network applies */
    IS_WORKBOOK = 1 << 5,
    HAS_NODES_ONLY = 1 << 6,
    IS_FEED = 1 << 7, /* a folder or a zip archive, to which --date and --join-stops apply */
    /* The options that only some writers heed. */
    HEEDS_STATIC = 1 << 8,
    HEEDS_STEP = 1 << 9,
    HEEDS_RELATIONS = 1 << 10,
    HEEDS_UTF8 = 1 << 11,
    HEEDS_CUT = 1 << 12,
} FormatFlag;

typedef struct Format {
    const char *name;
    const char *title;     /* if it has a probe or a writer */
    const char *extension; /* that chooses it for an output; may be NULL */
    unsigned flags;
    Probe *probe;                        /* NULL if no line can tell it */
    void (*read)(struct Reader *reader); /* NULL if it is only written */

    void (*write)(struct WriteJob *job); /* NULL if it is only read */
    unsigned holds;                      /* Traits; --relations adds layers */
    unsigned needless;                   /* Traits that it lacks, and whose loss misleads nobody */
    const char *unit;                    /* what the job's `written` counts */
    /* May be NULL. Says what to do with the file that a job has written. */
    void (*advise)(const struct WriteJob *job, const char *path, Text *advice);
} Format;

#endif
