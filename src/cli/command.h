/* Commands, and one call of one. */
#ifndef CGC_CLI_COMMAND_H
#define CGC_CLI_COMMAND_H

#include "cli/console.h"
#include "diagnostics/render.h"
#include "formats/write/options.h"
#include "load/select.h"

/* The options that a command shares with others. */
typedef enum {
    TAKES_REPORTING = 1 << 0,
    TAKES_INPUT = 1 << 1,
    TAKES_OUTPUT = 1 << 2,
    TAKES_FORMAT = 1 << 3,
    TAKES_JSON = 1 << 4,
} SharedOptions;

struct Call;

typedef struct {
    const char *name, *operands, *summary, *example;
    const OptionTable *own; /* may be NULL */
    unsigned shared;
    Status (*run)(const struct Call *call);
    const struct Analysis *analysis; /* if it runs one */
    bool follows_paths;
    bool uses_seed; /* for draws of its own */
    bool gives_all_warnings;
    bool leaves_merging_to_formats;
} Command;

extern const Command compile_command, check_command, fmt_command, explain_command, lsp_command,
    plot_command;
Command analysis_command(const struct Analysis *analysis);

typedef struct {
    const Renderer *renderer;
    uint64_t max_errors;
    const char *stdin_filename;
} ReportOptions;

typedef struct {
    LoadOptions load;
    SelectOptions select;
    uint64_t max_contacts;
    bool strict;
    bool allowed[CODE_COUNT];
} InputOptions;

typedef struct {
    Words paths;
    const Format *format;
    TimeFormat time_format;
    bool keep_going, json;
} OutputOptions;

typedef struct Call {
    char **arguments;
    const Command *command;
    bool names_its_command;
    Words operands;
    bool help, version;
    ReportOptions report;
    InputOptions input;
    OutputOptions output;
    void *own; /* the struct of the command's own table */
} Call;

/* Binds the options that the call's command takes. Whatever it returns, end with call_free. */
MUST_CHECK bool bind_call(Call *call, OptionSet *options);
void call_free(Call *call, OptionSet *options);

/* Like fail, and they point to --help after misuse. */
PRINTF_LIKE(2) Status fail_usage(const Call *call, const char *format, ...);
Status fail_with(const Call *call, const Refusal *refusal);

#endif
