/* The command line: the only part of cgc that prints, exits or handles signals. */
#ifndef CGC_CLI_CLI_H
#define CGC_CLI_CLI_H

#include "diagnostics/render.h"
#include "formats/formats.h"
#include "formats/write/backend.h"
#include "time/dates.h"

/* In order of gravity. */
typedef enum { STATUS_DONE, STATUS_BAD_INPUT, STATUS_FAILED } Status;

static inline Status worse(Status a, Status b) {
    return MAX(a, b);
}

typedef VEC(const char *) Words;

#define NO_SEED UINT64_MAX

typedef struct {
    const char *text; /* NULL if not given */
    DateTime value;
    bool is_number;
} TimeOption;

typedef struct {
    char **arguments;
    const struct Command *command;
    Words inputs, outputs;
    const Backend *format;
    const Renderer *renderer;
    uint64_t max_contacts, max_errors, seed;
    bool keep_going, strict, fix, check_only, json, stdio, help, version;
    bool allowed[CODE_COUNT];
    const char *stdin_filename, *node_data, *node_map, *target;
    ReadOptions read;
    TimeOption from, to, at;
    unsigned window_mode, time_format, model, degree_kind; /* places in their lists of choices */
    Words nodes, layers, skipped_layers, roots;
    WriteOptions write;
    unsigned plot_kind;
    const char *title, *x, *y, *size, *colour;
    int64_t every;
} Settings;

/* Options come in groups, and a command names the groups that it takes. */
typedef enum {
    FOR_ALL = 1 << 0,
    FOR_INPUT = 1 << 1,
    FOR_SELECTION = 1 << 2,
    FOR_REPORTING = 1 << 3,
    FOR_COMPILE = 1 << 4,
    FOR_CHECK = 1 << 5,
    FOR_FMT = 1 << 6,
    FOR_LSP = 1 << 7,
    FOR_RESULTS = 1 << 8,
    FOR_TABLE = 1 << 9,
    FOR_PATHS = 1 << 10,
    FOR_ROOTS = 1 << 11,
    FOR_FOREMOST = 1 << 12,
    FOR_DEGREE = 1 << 13,
    FOR_PLOT = 1 << 14,
} OptionGroup;

typedef struct Command {
    const char *name, *operands, *summary, *example;
    unsigned option_groups;
    Status (*run)(const Settings *settings);
} Command;

extern const Command compile_command, check_command, fmt_command, explain_command, lsp_command,
    stats_command, foremost_command, reach_command, degree_command, plot_command;

Status find_code(Slice name, Code *code);

/* These print `cgc: error: ...` and return STATUS_FAILED. The second points to --help. */
PRINTF_LIKE(1) Status fail(const char *format, ...);
PRINTF_LIKE(2) Status fail_usage(const Settings *settings, const char *format, ...);
Status fail_for_memory(void);
/* `nearest` may be NULL or empty. */
Status fail_unknown(const char *what, Slice name, const char *nearest);

/* Prints `cgc: ...` on standard error. */
PRINTF_LIKE(1) void tell(const char *format, ...);

/* Prints the text and clears it. A reader that has gone away is no failure. */
Status print_text(int descriptor, Text *text);

bool is_terminal(int descriptor);
bool wants_colour(int descriptor);

#endif
