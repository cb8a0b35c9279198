/* The bytes are the table that a fixed scenario reads. */
#include "exercise.h"

#include <sys/mman.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const options[] = {"", "", "columns=\"_,id,a\"", "columns=\"name=b\""};
    int table = memfd_create("roster", 0);
    if (table < 0 || write(table, data, size) != (ssize_t)size)
        abort();
    Phrase scenario =
        phrase("ADDNODE 1 \"x\"\nADDNODE FROM \"/proc/self/fd/%d\" AS r %s\nGROUP g [r] BY a\n"
               "GROUP h EACH g WHERE a=x,1..5\nADDEDGE EACH [g, h] 0 1 0",
               table, options[size % COUNT_OF(options)]);
    exercise_trusted("scenario", slice_of(scenario.text), size);
    return close(table);
}
