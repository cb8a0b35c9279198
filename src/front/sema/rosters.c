/* Declares the nodes of a table or a recording, with their labels and attributes. */
#include "base/sort.h"
#include "front/sema/files.h"
#include "network/regroup.h"

#include <inttypes.h>

static bool refuse_last_id(Scope *scope, Span key) {
    add_help(report(scope->diagnostics, CODE_NUMBER_TOO_LARGE, key, "no ID is left for this label"),
             "give the nodes above smaller IDs");
    return false;
}

/* A new label takes the next ID above all so far, and above the table's own. */
static bool number_labels(Scope *scope, Roster *roster) {
    const Attributes *attributes = &scope->symbols.attributes;
    uint64_t next = MAX(scope->next_id, 1);
    for (size_t row = 0; row < roster->ids.count; row++)
        next = roster->labels.items[row] ? next : MAX(next, roster->ids.items[row] + 1);
    uint64_t *id_of_value = NEW_ARRAY(uint64_t, names_count(&attributes->values));
    bool ok = need(scope, id_of_value);
    for (size_t row = 0; ok && id_of_value && row < roster->ids.count; row++) {
        uint32_t *label = &roster->labels.items[row];
        uint64_t *id = &roster->ids.items[row];
        Slice text = value_numbered(attributes, *label).text;
        if (!*label || !(ok = find_labelled(scope, text, id)))
            continue;
        if (*id == SEVERAL_IDS)
            ok = refuse_label(scope, roster->keys.items[row], text, *id);
        else if (*id != NO_ID)
            *label = 0;
        else if (next <= INT64_MAX)
            *id = id_of_value[*label] = id_of_value[*label] ? id_of_value[*label] : next++;
        else
            ok = refuse_last_id(scope, roster->keys.items[row]);
    }
    free(id_of_value);
    return ok;
}

/* The nodes of a recording have no rows to point to. */
static void refuse_shared_node(Scope *scope, Span path, uint64_t id, uint32_t label) {
    Slice name = value_numbered(&scope->symbols.attributes, label).text;
    add_help(
        report(scope->diagnostics, CODE_DUPLICATE_KEY, path,
               "two nodes of this file would both be %s",
               label ? phrase("`%s`", excerpt(name).text).text : phrase("node %" PRIu64, id).text),
        "give each node a name of its own");
}

/* The row of each of the ascending IDs. A row that repeats a key is reported and left out. */
static uint32_t *find_rows(Scope *scope, const Roster *roster, const Keys *ids) {
    uint32_t *rows = NEW_ARRAY(uint32_t, ids->count);
    if (!rows)
        return NULL;
    memset(rows, 0xFF, ids->count * sizeof *rows);
    for (size_t row = 0, at = 0; row < roster->ids.count; row++) {
        at = seek_key(ids->items, ids->count, at, roster->ids.items[row]);
        if (rows[at] == UINT32_MAX) {
            rows[at] = (uint32_t)row;
            continue;
        }
        Span key = roster->keys.items[row];
        if (key.begin == roster->keys.items[rows[at]].begin) {
            refuse_shared_node(scope, key, ids->items[at], roster->labels.items[row]);
            continue;
        }
        Diagnostic *diagnostic =
            report(scope->diagnostics, CODE_DUPLICATE_KEY, key, "`%s` has a row already",
                   excerpt(text_of(scope, key)).text);
        add_related(diagnostic, roster->keys.items[rows[at]], "that is");
        add_help(diagnostic, "keep one row for each node, or key the table by another column, as "
                             "in `columns=\"id=Heading\"`");
    }
    return rows;
}

static bool annotate(Scope *scope, Annotation annotation, const Numbers *by_row,
                     const uint32_t *rows) {
    uint32_t *values = ARENA_NEW(&scope->symbols.columns, uint32_t, annotation.count);
    for (size_t i = 0; values && i < annotation.count; i++)
        values[i] = by_row->items[rows[i]];
    annotation.values = values;
    return need(scope, values && VEC_PUSH(&scope->symbols.annotations, annotation));
}

static bool declare_all(Scope *scope, const Statement *statement, const Keys *ids) {
    bool ok = true;
    for (size_t first = 0, end = 0; ok && (first = end) < ids->count;) {
        for (end++; end < ids->count && ids->items[end] == ids->items[end - 1] + 1;)
            end++;
        Declaration made = {ids->items[first], ids->items[end - 1], statement->span};
        ok =
            check_room(scope, made.first, made.last, statement->path) && declare_nodes(scope, made);
    }
    return ok;
}

/* `ids` gets the table's, in ascending order. */
static bool take_in(Scope *scope, const Statement *statement, Roster *roster, Keys *ids,
                    CheckedTable *result) {
    size_t count = roster->ids.count;
    uint64_t *kept = ARENA_NEW(&scope->symbols.columns, uint64_t, count + 1);
    if (!add_membership(scope, count * roster->columns.count, statement->path) ||
        (roster->label_count && !number_labels(scope, roster)) ||
        !need(scope, kept && VEC_RESERVE(ids, count + 1)))
        return false;
    for (ids->count = 0; ids->count < count;)
        if (!need(scope, VEC_PUSH(ids, roster->ids.items[ids->count])))
            return false;
    uint32_t *rows = sort_unique(ids, &scope->scratch) ? find_rows(scope, roster, ids) : NULL;
    if (!rows || !kept) {
        free(rows);
        return need(scope, false);
    }
    Annotation all = {.count = ids->count,
                      .ids = memcpy(kept, ids->items, ids->count * sizeof *kept)};
    *result = (CheckedTable){all.ids, ids->count, NO_GROUP};
    bool ok = declare_all(scope, statement, ids) &&
              (!roster->label_count || annotate(scope, all, &roster->labels, rows));
    for (size_t i = 0; ok && ids->count && i < roster->columns.count; i++) {
        all.attribute = roster->columns.items[i].attribute;
        ok = all.attribute == NO_NAME ||
             annotate(scope, all, &roster->columns.items[i].values, rows);
    }
    free(rows);
    return ok;
}

bool check_alias(Scope *scope, const Statement *statement) {
    return !is_present(statement->alias) || check_group_is_new(scope, statement->name);
}

bool declare_roster(Scope *scope, const Statement *statement, Roster *roster,
                    CheckedTable *result) {
    Group group = {0};
    bool ok = take_in(scope, statement, roster, &group.ids, result);
    if (ok && is_present(statement->alias) && (ok = need(scope, make_one_part(&group)))) {
        result->group_index = scope->groups.count;
        return define_group(scope, statement->name, &group);
    }
    group_free(&group);
    return ok;
}
