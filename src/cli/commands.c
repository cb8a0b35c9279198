#include "cli/commands.h"

#include "analysis/analysis.h"

bool command_at(size_t index, Command *command) {
    static const Command *const before[] = {&compile_command, &check_command, &fmt_command,
                                            &explain_command};
    static const Command *const after[] = {&plot_command, &lsp_command};
    size_t first_after = COUNT_OF(before);
    while (analysis_at(first_after - COUNT_OF(before)))
        first_after++;
    if (index >= first_after + COUNT_OF(after))
        return false;
    *command = index < COUNT_OF(before) ? *before[index]
               : index < first_after    ? analysis_command(analysis_at(index - COUNT_OF(before)))
                                        : *after[index - first_after];
    return true;
}

bool find_command(const char *name, Command *command) {
    for (size_t i = 0; command_at(i, command); i++)
        if (strcmp(name, command->name) == 0)
            return true;
    return false;
}
