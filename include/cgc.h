/* libcgc: temporal contact networks from scenarios and data files.
 *
 * Compile with `pkg-config --cflags --libs cgc`. All that is declared here keeps working in every
 * later release. The library never prints or exits and has no global state, so different networks
 * may be used from different threads at once. Text is UTF-8.
 *
 * `options` is NULL, or names and values in turn up to a NULL name, spelt as on the command line
 * without the dashes. A flag takes the value "":
 *
 *     (const char *[]){"columns", "u,v,start", "directed", "", NULL}
 */
#ifndef CGC_H
#define CGC_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

#define CGC_VERSION "0.1.0"

/* That of the library in use, which may be later than CGC_VERSION. */
const char *cgc_version(void);

typedef enum {
    CGC_OK = 0,
    CGC_BAD_INPUT = 1,    /* the network's diagnostics say why */
    CGC_BAD_ARGUMENT = 2, /* an unknown option, format, node or layer, or a call out of turn */
    CGC_IO_ERROR = 3,     /* errno says why */
    CGC_NO_MEMORY = 4
} cgc_status;

typedef struct cgc_network cgc_network;

/* Load a scenario or a data file. The options are seed, set, max-errors, input-format, columns,
 * directed, duration, time-unit, origin, timezone, date-order, round-times, encoding, sheet,
 * network, node-data and node-sheet.
 *
 * With CGC_BAD_INPUT there is still a network: it holds the diagnostics, and what the good lines
 * give. With any other failure `*network` is NULL. `name` is for messages and relative includes. */
cgc_status cgc_load_file(const char *path, const char *const *options, cgc_network **network);
cgc_status cgc_load_buffer(const char *name, const void *bytes, size_t size,
                           const char *const *options, cgc_network **network);

/* Accepts NULL. Close its readers first. */
void cgc_free(cgc_network *network);

/* Later releases may add fields at the end. Lines and columns count from 1, and columns count
 * characters; the end is one past the last. */
typedef struct {
    const char *file;
    size_t line, column, end_line, end_column;
    int is_error;
    const char *code;    /* such as "undefined-node"; stable */
    const char *message; /* followed by its notes, a line each */
} cgc_diagnostic;

/* NULL past the last. It lasts as long as the network. Writing may add more. */
const cgc_diagnostic *cgc_diagnostic_at(const cgc_network *network, size_t index);

/* Nodes ascend by ID. The label is NULL if there is none. */
size_t cgc_node_count(const cgc_network *network);
cgc_status cgc_node_at(const cgc_network *network, size_t index, uint64_t *id, const char **label);

/* Each selection narrows the network for good, and cannot be made while a reader is open. */
typedef enum {
    CGC_WINDOW_OVERLAP = 0, /* contacts active at some time in [from, to) */
    CGC_WINDOW_START = 1,   /* those that start in it */
    CGC_WINDOW_INSIDE = 2   /* those with from <= start and end <= to */
} cgc_window;

cgc_status cgc_select_time(cgc_network *network, int64_t from, int64_t to, cgc_window window);
cgc_status cgc_select_nodes(cgc_network *network, const uint64_t *ids, size_t count);
cgc_status cgc_select_layers(cgc_network *network, const char *const *names, size_t count);

/* Times are Unix seconds, or a data file's plain numbers; all 0 in a network without time. */
typedef struct {
    int64_t start, end; /* half-open; an instant has start == end */
    uint64_t u, v;      /* IDs: from u to v if it is directed, and otherwise u <= v */
    double value;
    const char *layer; /* "" for none; lasts as long as the network */
    int directed;
} cgc_contact;

/* Gives the contacts in order of their start, in memory that does not grow with their number. */
typedef struct cgc_reader cgc_reader;

cgc_status cgc_reader_open(cgc_network *network, cgc_reader **reader);
/* Fills up to `capacity` contacts. `*count` is 0 at the end. */
cgc_status cgc_read(cgc_reader *reader, cgc_contact *contacts, size_t capacity, size_t *count);
/* Accepts NULL. */
void cgc_reader_close(cgc_reader *reader);

/* Writes the file whole or not at all; "-" is standard output. The options are format, cut,
 * static, step, relations, utf8, merge and max-contacts. Without a format it goes by the extension.
 */
cgc_status cgc_write(cgc_network *network, const char *path, const char *const *options);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif

#endif
