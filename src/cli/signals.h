/* Removes unfinished output files when a signal ends the program. */
#ifndef CGC_CLI_SIGNALS_H
#define CGC_CLI_SIGNALS_H

#include "io/output_file.h"

void handle_signals(void);

/* Hold signals around every change to the watched files, so that the handler sees none half done.
 */
void hold_signals(void);
void release_signals(void);
void watch_files(const OutputFile *files, size_t count);

#endif
