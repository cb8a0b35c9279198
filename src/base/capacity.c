#include "base/capacity.h"

#include "base/text.h"

#include <stdio.h>
#include <sys/resource.h>
#include <unistd.h>

static uint64_t container_limit(void) {
    FILE *file = fopen("/sys/fs/cgroup/memory.max", "re");
    char line[32] = "";
    int64_t limit = 0;
    bool is_known =
        file && fgets(line, sizeof line, file) && parse_whole_number(trim(slice_of(line)), &limit);
    if (file)
        (void)fclose(file);
    return is_known ? (uint64_t)limit : UINT64_MAX;
}

uint64_t memory_capacity(void) {
    uint64_t capacity = container_limit();
    long pages = sysconf(_SC_PHYS_PAGES);
    if (pages > 0)
        capacity = MIN(capacity, (uint64_t)pages * (uint64_t)sysconf(_SC_PAGESIZE));
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
        capacity = MIN(capacity, limit.rlim_cur);
    return capacity;
}
