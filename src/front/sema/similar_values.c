/* A value that was typed in two ways would silently make two parts, or leave someone out. */
#include "front/sema/checks.h"

#include <inttypes.h>
#include <unicase.h>

/* Without case, width, blanks, control characters or a last full stop. */
static Slice fold(Slice text, Text *folded) {
    size_t length = 0;
    uint8_t *plain = NULL;
    if (!is_ascii(text)) {
        plain = u8_casefold((const uint8_t *)text.bytes, text.length, NULL, UNINORM_NFKC, NULL,
                            &length);
        folded->failed |= !plain;
        text = (Slice){(char *)plain, plain ? length : 0};
    }
    text_clear(folded);
    for (size_t i = 0; i < text.length; i++)
        if ((uint8_t)text.bytes[i] > ' ' && (text.bytes[i] != '.' || i + 1 < text.length))
            text_repeat(folded, ascii_lower(text.bytes[i]), 1);
    free(plain);
    return text_slice(folded);
}

static void warn(Scope *scope, Span span, const ValuesInUse *use, size_t first, size_t second) {
    const Attributes *attributes = &scope->symbols.attributes;
    Diagnostic *diagnostic = report(
        scope->diagnostics, CODE_SIMILAR_VALUES, span,
        "node %" PRIu64 " has `%s` and node %" PRIu64 " has `%s`, which count as different",
        use->ids->items[first], excerpt(value_numbered(attributes, use->values[first]).text).text,
        use->ids->items[second],
        excerpt(value_numbered(attributes, use->values[second]).text).text);
    add_help(diagnostic, "spell the two alike if they are one");
}

bool warn_of_similar_values(Scope *scope, Span span, const ValuesInUse *use) {
    const Attributes *attributes = &scope->symbols.attributes;
    bool *is_seen = NEW_ARRAY(bool, names_count(&attributes->values));
    Names folds = {0};
    Keys firsts = {0}; /* the first member with each of those */
    Text folded = {0};
    bool ok = is_seen != NULL;
    for (size_t i = 0; ok && i < use->ids->count; i++) {
        uint32_t number = use->values[i];
        if (is_seen[number])
            continue;
        is_seen[number] = true;
        Value value = value_numbered(attributes, number);
        uint32_t known =
            value.kind == VALUE_TEXT ? names_add(&folds, fold(value.text, &folded)) : 0;
        ok = known != NO_NAME && !folded.failed;
        if (ok && known > firsts.count) {
            ok = VEC_PUSH(&firsts, i);
        } else if (ok && known) {
            size_t first = (size_t)firsts.items[known - 1];
            if (use->outcomes[use->values[first]] == use->outcomes[number])
                continue;
            warn(scope, span, use, first, i);
            break;
        }
    }
    free(is_seen);
    names_free(&folds);
    VEC_FREE(&firsts);
    text_free(&folded);
    return need(scope, ok);
}
