/* cgc compile: from an input to output files. */
#include "cli/outputs.h"

#define FIELD(name) .field = offsetof(NetworkOutput, name)

static const Option rows[] = {
    {FIELD(write), .nested = &write_options},
    {"node-map", "FILE", &word_type, FIELD(node_map),
     "also write a table of id,label,replay_index"},
};
static const OptionTable options = OPTION_TABLE(TOPIC_OWN, NetworkOutput, rows);

static Status use_input(Input *input) {
    return write_outputs(input, input->call->own);
}

static Status run_compile(const Call *call) {
    return check_outputs(call, call->own) == STATUS_DONE ? run_on_inputs(call, 1, 1, use_input)
                                                         : STATUS_FAILED;
}

const Command compile_command = {
    .name = "compile",
    .operands = "INPUT",
    .summary = "Turn a scenario or a data file into a contact graph",
    .example = "cgc compile scenario.cg -o graph.txt",
    .own = &options,
    .shared = TAKES_REPORTING | TAKES_INPUT | TAKES_OUTPUT | TAKES_FORMAT,
    .run = run_compile,
    .leaves_merging_to_formats = true,
};
