/* ADDNODE FROM: a node for each row of a table. */
#include "base/sort.h"
#include "base/suggest.h"
#include "formats/input.h"
#include "front/sema/checks.h"
#include "front/syntax/probe.h"
#include "network/regroup.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

static bool refuse_option(Scope *scope, Span name) {
    const char *names[MAX_OPTIONS];
    for (size_t i = 0; i < roster_options.count; i++)
        names[i] = roster_options.rows[i].name;
    Slice text = text_of(scope, name);
    Diagnostic *diagnostic = report(scope->diagnostics, CODE_INVALID_OPTION, name,
                                    "unknown option `%s`", excerpt(text).text);
    const char *nearest = nearest_word(text, names, roster_options.count);
    if (nearest)
        add_suggestion(diagnostic, nearest);
    else
        add_help(diagnostic, "the options are %s; attributes come from the table's columns",
                 listed(names, roster_options.count, "and").text);
    return false;
}

static bool set_options(Scope *scope, const NodeStatement *node, const OptionSet *set) {
    bool is_given[MAX_OPTIONS] = {false};
    for (size_t i = 0; i < node->attribute_count; i++) {
        Attribute given = node->attributes[i];
        const BoundOption *option = find_option(set, text_of(scope, given.name));
        Slice text;
        if (!option)
            return refuse_option(scope, given.name);
        if (!read_text(scope, given.value, &text))
            return false;
        const char *value = arena_string(&scope->arena, text.bytes, text.length);
        Refusal refusal = {0};
        if (value && is_given[option - set->items])
            (void)refuse(&refusal, "this line already gives `%s`", option->option->name);
        else if (value && set_option(option, "", value, &refusal))
            is_given[option - set->items] = true;
        else if (!*refusal.text)
            return need(scope, false);
        if (*refusal.text) {
            add_help(
                report(scope->diagnostics, CODE_INVALID_OPTION, given.value, "%s", refusal.text),
                "give it once: %s", option->option->help);
            return false;
        }
    }
    return true;
}

static Span place_of_option(const Scope *scope, const NodeStatement *node, const char *name) {
    for (size_t i = 0; i < node->attribute_count; i++)
        if (slice_is(text_of(scope, node->attributes[i].name), name))
            return node->attributes[i].value;
    return node->table;
}

static void refuse_heading(Scope *scope, const NodeStatement *node, const Roster *roster) {
    Span span = place_of_option(scope, node, "columns");
    Slice list = text_of(scope, span);
    Slice heading = roster->missing_heading;
    const char *found = NULL;
    for (size_t at = 1; at + heading.length <= list.length; at++)
        if (heading.length && memcmp(list.bytes + at, heading.bytes, heading.length) == 0 &&
            (!found || list.bytes[at - 1] == '='))
            found = list.bytes + at;
    if (found)
        span = (Span){span.begin + (uint32_t)(found - list.bytes),
                      span.begin + (uint32_t)((size_t)(found - list.bytes) + heading.length)};
    Diagnostic *diagnostic = report(scope->diagnostics, CODE_UNKNOWN_COLUMN, span,
                                    "the table has no column `%s`", excerpt(heading).text);
    if (found && *roster->nearest_heading.text)
        add_suggestion(diagnostic, roster->nearest_heading.text);
    else
        add_help(diagnostic, "write each as name=Heading, with a heading from the table");
}

/* Only a regular file, since a pipe could keep an editor waiting for ever. */
static bool read_file(Scope *scope, const NodeStatement *node, const char *path, InputFile *file,
                      Roster *roster) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    int error = descriptor < 0 ? errno : 0;
    bool is_regular = !error && identify_descriptor(descriptor).known;
    if (is_regular) {
        Inflow inflow = inflow_from_file(descriptor);
        error = read_roster_file(file, path, &inflow, probe_scenario, roster);
        inflow_free(&inflow);
    }
    if (descriptor >= 0)
        (void)close(descriptor);
    if (need(scope, error != ENOMEM) && (error || !is_regular))
        add_help(report(scope->diagnostics, CODE_UNREADABLE_TABLE, node->table,
                        "cannot read %s: %s", path,
                        error ? strerror(error) : "it is not a regular file"),
                 "give the path of a table, relative to this file");
    else if (roster->missing_heading.bytes)
        refuse_heading(scope, node, roster);
    else if (!error && !file->fatal && file->options.sheet && !file->has_workbook)
        add_help(report(scope->diagnostics, CODE_INVALID_OPTION,
                        place_of_option(scope, node, "sheet"),
                        "this table is no workbook, so it has no sheets"),
                 "remove the option");
    else
        return !error && !file->fatal;
    return false;
}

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
        ok = check_room(scope, made.first, made.last, statement->node.table) &&
             declare_nodes(scope, made);
    }
    return ok;
}

/* `ids` gets the table's, in ascending order. */
static bool take_in(Scope *scope, const Statement *statement, Roster *roster, Keys *ids,
                    CheckedTable *result) {
    size_t count = roster->ids.count;
    uint64_t *kept = ARENA_NEW(&scope->symbols.columns, uint64_t, count + 1);
    if (!add_membership(scope, count * roster->columns.count, statement->node.table) ||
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
    *result = (CheckedTable){all.ids, ids->count, NO_GROUP, 0};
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

bool check_table(Scope *scope, const Statement *statement, Checked *checked) {
    const NodeStatement *node = &statement->node;
    InputFile file = {.sources = scope->sources, .diagnostics = scope->diagnostics};
    Roster roster = {.attributes = &scope->symbols.attributes};
    OptionSet set = {0};
    Text path = {0};
    Group group = {0};
    bind_options(&set, &roster_options, &file.options);
    bool ok = (!is_present(node->alias) || check_group_is_new(scope, statement->name)) &&
              set_options(scope, node, &set) && find_path(scope, node->table, &path) &&
              read_file(scope, node, text_string(&path), &file, &roster) &&
              take_in(scope, statement, &roster, &group.ids, &checked->table);
    release_options(&set);
    text_free(&path);
    roster_free(&roster);
    scope->lost_a_file |= file.skipped_rows > 0;
    if (ok) {
        checked->kind = CHECKED_TABLE;
        checked->table.base = file.source->base;
    }
    if (ok && is_present(node->alias) && (ok = need(scope, make_one_part(&group)))) {
        checked->table.group_index = scope->groups.count;
        return define_group(scope, statement->name, &group);
    }
    group_free(&group);
    return ok;
}
