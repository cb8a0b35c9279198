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

#define CGC_VERSION "0.2.0"

/* That of the library in use, which may be later than CGC_VERSION. */
const char *cgc_version(void);

typedef enum {
    CGC_OK = 0,
    CGC_BAD_INPUT = 1,    /* the network's diagnostics say why */
    CGC_BAD_ARGUMENT = 2, /* an unknown option, format, node or layer, or a call out of turn */
    CGC_IO_ERROR = 3,     /* errno says why */
    CGC_NO_MEMORY = 4,
    CGC_CANCELLED = 5
} cgc_status;

typedef struct cgc_network cgc_network;

/* Load a scenario or a data file. The options are seed, set, max-errors, input-format, columns,
 * directed, duration, time-unit, origin, timezone, date-order, round-times, encoding, sheet,
 * network, date, join-stops, node-data, node-sheet and allow.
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
    const char *text;    /* as the command line shows it, with the line and carets */
} cgc_diagnostic;

/* NULL past the last. It lasts as long as the network. Writing may add more. */
const cgc_diagnostic *cgc_diagnostic_at(const cgc_network *network, size_t index);

/* Nodes ascend by ID. The label is NULL if there is none. */
size_t cgc_node_count(const cgc_network *network);
cgc_status cgc_node_at(const cgc_network *network, size_t index, uint64_t *id, const char **label);

/* Layers are numbered from 0, which is the one called "". NULL past the last. */
const char *cgc_layer_at(const cgc_network *network, size_t index);

/* Such as "Europe/London" or "UTC". NULL if the times are plain numbers, or there are none. */
const char *cgc_time_zone(const cgc_network *network);

/* From the rules alone. A random rule counts by its expected size, and the same contact may count
 * twice. */
uint64_t cgc_expected_contacts(const cgc_network *network);

/* Each selection narrows the network for good, and cannot be made while a reader is open. Nor can
 * it on a network that cgc_select made, or has made others from. */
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

/* A task says why a call failed, holds its diagnostics, and can cancel it. It serves one call at a
 * time. The calls that take one change no network, so any number of threads may make them on the
 * same network. */
typedef struct cgc_task cgc_task;

/* NULL if memory runs out. */
cgc_task *cgc_task_new(void);
/* Accepts NULL. */
void cgc_task_free(cgc_task *task);
/* From any thread, or a signal handler. The task's present call soon gives CGC_CANCELLED, and so do
 * all its later ones. */
void cgc_task_cancel(cgc_task *task);
/* These two are about the task's last call, and last until its next. The message is the reason for
 * a failure that has no diagnostic, or else a remark, or "". */
const char *cgc_task_message(const cgc_task *task);
const cgc_diagnostic *cgc_task_diagnostic_at(const cgc_task *task, size_t index);

/* Loads the file or folder of that name, unless there are `bytes`. The options are those of
 * cgc_load_file, but one that the input cannot use is refused. After any failure `*network` is
 * NULL, except that the flag keep-going leaves what the good lines give. */
cgc_status cgc_load(cgc_task *task, const char *name, const void *bytes, size_t size,
                    const char *const *options, cgc_network **network);

/* Makes a new network. The options are from, to, window, at, nodes, skip-nodes, touching, layer,
 * skip-layer and merge. The two may be freed in any order. */
cgc_status cgc_select(cgc_task *task, cgc_network *network, const char *const *options,
                      cgc_network **selected);

/* As cgc_write, with the further options time-format and allow. */
cgc_status cgc_save(cgc_task *task, const cgc_network *network, const char *path,
                    const char *const *options);

/* Arrays that the caller provides. One that is NULL is not filled. */
typedef struct {
    int64_t *start, *end;
    uint32_t *u, *v; /* as in a cgc_contact, but indexes for cgc_node_at */
    double *value;
    uint32_t *layer; /* for cgc_layer_at */
    unsigned char *directed;
} cgc_contact_arrays;

/* As cgc_read. Fewer contacts than `capacity` mean the end. */
cgc_status cgc_read_arrays(cgc_task *task, cgc_reader *reader, const cgc_contact_arrays *arrays,
                           size_t capacity, size_t *count);

typedef enum {
    CGC_INTEGER = 0,
    CGC_REAL = 1,
    CGC_TIME = 2, /* Unix seconds; times that are plain numbers are CGC_INTEGER */
    CGC_TEXT = 3  /* also a column of mixed or unknown type */
} cgc_type;

/* Later releases may add fields at the end. The arrays have an item for each row. */
typedef struct {
    const char *name;
    cgc_type type;
    const unsigned char *is_missing;
    const int64_t *integers; /* unless it is real; for text, indexes into `texts` */
    const double *reals;     /* if it is */
    const char *const *texts;
    size_t text_count;
} cgc_column;

typedef struct cgc_table cgc_table;

/* Such as "stats", "reach" or "outbreak". NULL past the last. */
const char *cgc_analysis_at(size_t index);

/* Gives the rows and columns of the command of that name. The options are its own, those of
 * cgc_select, allow and max-contacts; outbreak also takes seed. Only diff and outbreak take several
 * networks.
 *
 * "nodes" with the flag attributes-only lists the attributes, and "groups" with the flag members
 * lists the groups. Neither expands a contact. */
cgc_status cgc_analyse(cgc_task *task, const char *analysis, cgc_network *const *networks,
                       size_t count, const char *const *options, cgc_table **table);

size_t cgc_row_count(const cgc_table *table);
/* NULL past the last. It lasts as long as the table, which needs no network. */
const cgc_column *cgc_column_at(const cgc_table *table, size_t index);
/* Accepts NULL. */
void cgc_table_free(cgc_table *table);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif

#endif
