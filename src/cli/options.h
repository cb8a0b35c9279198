/* Reads the options, and describes them. */
#ifndef CGC_CLI_OPTIONS_H
#define CGC_CLI_OPTIONS_H

#include "cli/cli.h"

/* One row serves the parser and --help. */
typedef struct Option {
    const char *name;
    char letter;       /* or 0 */
    const char *value; /* its name in --help, or NULL for a flag */
    unsigned groups;
    Status (*set)(Settings *settings, const struct Option *option, const char *value);
    size_t field;     /* where in Settings, for the setters that serve several options */
    const char *help; /* NULL hides it */
} Option;

extern const Option options[];
extern const size_t option_count;

/* Options may stand before and after operands. `arguments[0]` is skipped. */
Status parse_options(Settings *settings, unsigned groups, int count, char **arguments);
void settings_free(Settings *settings);
void describe_options(Text *text, unsigned groups);

#endif
