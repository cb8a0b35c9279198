/* Finds nodes by their labels. Most scenarios never ask, so the index is made only when one does.
 */
#include "front/sema/checks.h"
#include "network/node_name.h"

void label_index_free(LabelIndex *index) {
    names_free(&index->names);
    VEC_FREE(&index->ids);
    node_set_free(&index->labelled);
    *index = (LabelIndex){0};
}

static bool add_label(LabelIndex *index, Slice label, uint64_t id) {
    uint32_t number = names_add(&index->names, label);
    if (number && number <= index->ids.count)
        index->ids.items[number - 1] = SEVERAL_IDS;
    return number != NO_NAME && (number <= index->ids.count || VEC_PUSH(&index->ids, id));
}

/* Takes in the new annotations, the latest first, since that wins. `*is_stale` tells that one of
 * them met a node that already had a label. */
static bool catch_up(Scope *scope, bool *is_stale) {
    const Symbols *symbols = &scope->symbols;
    LabelIndex *index = &scope->labels;
    Text spelling = {0};
    bool ok = true;
    for (size_t i = symbols->annotations.count; ok && i > index->annotations_seen; i--) {
        const Annotation *given = &symbols->annotations.items[i - 1];
        for (uint64_t at = 0; ok && given->attribute == LABEL && at < given->count; at++) {
            uint64_t id = annotated_id(given, at);
            Slice label = value_numbered(&symbols->attributes, annotated_value(given, at)).text;
            if (label.length == 0 && given->values)
                continue;
            if (node_set_has(&index->labelled, id))
                *is_stale |= index->annotations_seen > 0;
            else
                ok = node_set_add(&index->labelled, id, id) &&
                     add_label(index, canonical_name(label, &spelling), id);
        }
    }
    index->annotations_seen = symbols->annotations.count;
    ok &= !spelling.failed;
    text_free(&spelling);
    return ok;
}

bool find_labelled(Scope *scope, Slice label, uint64_t *id) {
    LabelIndex *index = &scope->labels;
    bool is_stale = false;
    bool ok = catch_up(scope, &is_stale);
    if (ok && is_stale) {
        label_index_free(index);
        ok = catch_up(scope, &is_stale);
    }
    Text spelling = {0};
    uint32_t number = ok && index->ids.count
                          ? names_find(&index->names, canonical_name(label, &spelling))
                          : NO_NAME;
    *id = number && number != NO_NAME ? index->ids.items[number - 1] : NO_ID;
    ok &= !spelling.failed;
    text_free(&spelling);
    return need(scope, ok);
}

const Annotation *find_holder(const Symbols *symbols, Slice text) {
    for (size_t i = 0; text.length && i < symbols->annotations.count; i++) {
        const Annotation *given = &symbols->annotations.items[i];
        for (uint64_t at = 0; at < (given->values ? given->count : 1); at++)
            if (slice_equals(value_numbered(&symbols->attributes, annotated_value(given, at)).text,
                             text))
                return given;
    }
    return NULL;
}

bool refuse_label(Scope *scope, Span span, Slice label, uint64_t id) {
    if (id == NO_ID && may_lack_nodes(scope))
        return leave_out_quietly(scope);
    Diagnostic *diagnostic =
        report(scope->diagnostics, CODE_UNKNOWN_LABEL, span,
               id == NO_ID ? "no node has the label `%s`" : "several nodes have the label `%s`",
               excerpt(label).text);
    bool searches = id == NO_ID && scope->diagnostics->by_code[CODE_UNKNOWN_LABEL] <= MOST_SEARCHES;
    const char *nearest = searches ? names_nearest(&scope->labels.names, label) : NULL;
    const Annotation *holder = searches && !nearest ? find_holder(&scope->symbols, label) : NULL;
    if (holder && holder->ids)
        add_help(diagnostic,
                 "that is a value in the column `%s`; to make those the labels, add "
                 "`columns=\"label=%s\"` to ADDNODE FROM",
                 excerpt(names_at(&scope->symbols.attributes.names, holder->attribute)).text,
                 excerpt(names_at(&scope->symbols.attributes.names, holder->attribute)).text);
    else if (nearest)
        suggest_string(diagnostic, slice_of(nearest));
    else if (id == NO_ID && names_find(&scope->symbols.groups.names, label) != NO_NAME)
        add_help(diagnostic, "that is a group, which is written without quotes");
    else
        add_help(diagnostic, id == NO_ID ? "declare it above this line, as in `ADDNODE 7 \"label\"`"
                                         : "name the one that is meant by its ID");
    return false;
}
