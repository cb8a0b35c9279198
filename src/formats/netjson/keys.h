/* What cgc adds to netJSON so that it can read its own files back whole. */
#ifndef CGC_FORMATS_NETJSON_KEYS_H
#define CGC_FORMATS_NETJSON_KEYS_H

#include "base/text.h"

#define NETJSON_ORIGINAL_ID "cgc_id"
#define NETJSON_TIMES "times"
#define NETJSON_UNIX_TIMES "Unix seconds"

/* An attribute with the name of one of a node's own keys gets `_` before it. So does a name that
 * looks as if it had got one, which keeps the step reversible. */
static inline bool is_netjson_key(Slice name) {
    static const char *const keys[] = {"id", "lab", "tq", "mode", NETJSON_ORIGINAL_ID};
    while (name.length && name.bytes[0] == '_')
        name = slice_from(name, 1);
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (slice_equals(name, slice_of(keys[i])))
            return true;
    return false;
}

#endif
