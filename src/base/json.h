/* Joins jansson to cgc's text. */
#ifndef CGC_BASE_JSON_H
#define CGC_BASE_JSON_H

#include "base/text.h"

#include <jansson.h>

/* Bytes that are not UTF-8, as a file name may have, become U+FFFD. */
json_t *json_text(Slice text);

/* Empty for anything but a string. */
static inline Slice json_slice(const json_t *string) {
    return json_is_string(string) ? (Slice){json_string_value(string), json_string_length(string)}
                                  : slice_of("");
}

/* Appends the value on one line and releases it. A NULL value counts as a failed allocation. */
void text_add_json(Text *text, json_t *value);

/* Takes over `item`. If either is NULL or memory runs out, releases both and returns NULL. */
json_t *json_push(json_t *array, json_t *item);

#endif
