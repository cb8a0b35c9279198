/* From a file of any kind to a network. */
#ifndef CGC_LOAD_LOAD_H
#define CGC_LOAD_LOAD_H

#include "formats/formats.h"
#include "front/scenario.h"

typedef struct {
    Scenario scenario; /* its sources, diagnostics and progress serve data files too */
    ReadOptions options;
    const Format *format;  /* result; NULL if it could not be told */
    Source *source;        /* result: a scenario's text, or a stand-in for a data file */
    uint64_t skipped_rows; /* result */
    bool fatal;            /* result: the errors are not confined to single lines */
} Load;

/* These return 0 or an errno value. Faults of the content are diagnostics. */

/* Free the network whatever it returns. */
MUST_CHECK int load_network(Load *load, const char *name, Inflow *inflow, Network *network);
MUST_CHECK int load_node_data(Load *load, const char *name, Inflow *inflow, Network *network);

#endif
