/* Walks the outer object and its arrays by hand, and lets jansson parse each item. That gives each
 * item a place for messages, and never holds more than one as a tree. */
#ifndef CGC_FORMATS_NETJSON_JSON_WALK_H
#define CGC_FORMATS_NETJSON_JSON_WALK_H

#include "base/json.h"
#include "formats/read/reader.h"

typedef struct {
    Reader *reader;
    Slice rest;
} JsonWalk;

/* All of these report a fault in the syntax as fatal, and then return false or NULL. */

bool expect_byte(JsonWalk *walk, char expected);
/* With `strictly`, a key that stands twice is a fault. */
json_t *take_json(JsonWalk *walk, Slice *place, bool strictly);

/* Steps to the next item of an array or object that ends with `close`. False after the last. */
bool next_item(JsonWalk *walk, char close, bool first);

#endif
