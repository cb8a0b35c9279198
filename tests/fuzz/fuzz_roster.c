/* The bytes are the table that a fixed scenario reads. */
#include "exercise.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const options[] = {"", "", "columns=\"_,id,a\"", "columns=\"name=b\""};
    Phrase rest = phrase("AS r %s\nGROUP g [r] BY a\nGROUP h EACH g WHERE a=x,1..5\n"
                         "ADDEDGE EACH [g, h] 0 1 0\nPRESENT [r] a \"\"",
                         options[size % COUNT_OF(options)]);
    exercise_named_file("ADDNODE 1 \"x\"\nADDNODE FROM", (Slice){(const char *)data, size},
                        rest.text);
    return 0;
}
