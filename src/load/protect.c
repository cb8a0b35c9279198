#include "load/protect.h"

#include "front/syntax/probe.h"

#include <unistd.h>

/* A new file may have the number of an input that has since been removed. */
static bool is_still(const Source *input, FileIdentity file) {
    return same_content(input->identity, file) || same_file(identify_path(input->name), file);
}

bool check_may_replace(const char *path, const Sources *inputs, Refusal *refusal) {
    bool is_piped = strcmp(path, "-") == 0;
    FileIdentity target = is_piped ? identify_descriptor(STDOUT_FILENO) : identify_path(path);
    const Source *input = find_source(inputs, target);
    if (input && is_still(input, target))
        return refuse(refusal, "will not write %s: that is the input %s",
                      is_piped ? "to standard output" : path, input->name);
    return is_piped || !holds_a_scenario(path) ||
           refuse(refusal, "will not replace the scenario %s; remove it first if that is meant",
                  path);
}
