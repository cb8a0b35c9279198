#include "base/json.h"

json_t *json_text(Slice text) {
    Text valid = {0};
    for (size_t at = 0; at < text.length;)
        text_add_character(&valid, next_character(text, &at));
    json_t *string = valid.failed ? NULL : json_stringn(text_string(&valid), valid.bytes.count);
    text_free(&valid);
    return string;
}

static int append_piece(const char *bytes, size_t length, void *text) {
    text_append(text, (Slice){bytes, length});
    return 0;
}

void text_add_json(Text *text, json_t *value) {
    if (!value || json_dump_callback(value, append_piece, text, JSON_ENCODE_ANY) != 0)
        text->failed = true;
    json_decref(value);
}

json_t *json_push(json_t *array, json_t *item) {
    if (json_array_append_new(array, item) == 0)
        return array;
    json_decref(array);
    return NULL;
}
