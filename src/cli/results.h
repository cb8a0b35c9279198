/* What the commands of analysis share: where their table goes, and in which style. */
#ifndef CGC_CLI_RESULTS_H
#define CGC_CLI_RESULTS_H

#include "analysis/paths.h"
#include "analysis/result_table.h"
#include "cli/input.h"

enum {
    FOR_ANY_ANALYSIS = FOR_ALL | FOR_REPORTING | FOR_INPUT | FOR_SELECTION | FOR_RESULTS | FOR_TABLE
};

/* Fills the table, and returns false if memory runs out. Erase the progress bar before the first
 * row. */
typedef bool TableFiller(ResultTable *table, Input *input, const Settings *settings,
                         const void *context);
Status write_table(Input *input, const Settings *settings, TableFiller *fill, const void *context);

PathOptions path_options(const Input *input, const Settings *settings);

/* Flags the nodes of --root. */
Status find_roots(const Settings *settings, const Network *network, bool *roots);

#endif
