/* What REPLAY will make of the file that a job has written. */
#ifndef CGC_FORMATS_REPLAY_WARNINGS_H
#define CGC_FORMATS_REPLAY_WARNINGS_H

#include "formats/replay/cap.h"
#include "formats/write/job.h"

void warn_about_replay(const WriteJob *job, const CapCount *count, CapVerdict verdict);

#endif
