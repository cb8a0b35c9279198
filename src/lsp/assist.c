/* Hover, completion and formatting. */
#include "front/syntax/format.h"
#include "front/syntax/keywords.h"
#include "front/syntax/literals.h"
#include "front/syntax/parse.h"
#include "lsp/handlers.h"

#include <inttypes.h>

enum { ITEM_VARIABLE = 6, ITEM_VALUE = 12, ITEM_KEYWORD = 14 };

static Phrase local_time(const Zone *zone, int64_t time) {
    int32_t offset = period_at(zone, time)->offset;
    return phrase("%s %.19s%s", weekday_keywords[weekday_of(floor_divide(time + offset, DAY))],
                  iso_time(time + offset).text, iso_offset(offset).text);
}

static void describe_time(Text *text, const Zone *zone, int64_t time) {
    if (time < FIRST_TIME || time > LAST_TIME)
        return;
    text_add(text, local_time(zone, time).text);
    if (period_at(zone, time)->offset)
        text_printf(text, "\n\n%s", iso_time(time).text);
    text_printf(text, "\n\nUnix time %" PRId64, time);
}

static void describe_rule(Text *text, const Zone *zone, const Mark *mark) {
    uint64_t occurrences = mark->rule.occurrences;
    text_printf(text, "%s %s, %s", with_commas(mark->rule.people).text,
                mark->rule.people == 1 ? "person" : "people",
                counted(occurrences, "occurrence").text);
    if (occurrences > 1)
        text_printf(text, ", every %s", duration_text(mark->rule.delta).text);
    if (occurrences)
        text_printf(text, "\n\nFirst: %s\n\nLast: %s", local_time(zone, mark->rule.first).text,
                    local_time(zone, mark->rule.last).text);
    text_printf(text, "\n\n%s%s", mark->rule.random ? "About " : "",
                counted(mark->rule.contacts, "contact").text);
}

static void describe_group(Text *text, const Groups *groups, Slice name) {
    uint32_t number = names_find(&groups->names, name);
    if (number == NO_NAME)
        return;
    const Group *group = &groups->groups.items[number - 1];
    text_add(text, counted(group->ids.count, "member").text);
    if (group->ends.count > 1)
        text_printf(text, " in %s", counted(group->ends.count, "part").text);
}

static void describe_mark(Text *text, const Compilation *compilation, const Mark *mark) {
    if (mark->kind == MARK_TIME)
        describe_time(text, compilation->network.zone, mark->time);
    else if (mark->kind == MARK_RULE)
        describe_rule(text, compilation->network.zone, mark);
    else if (mark->kind == MARK_GROUP || mark->kind == MARK_GROUP_USE)
        describe_group(text, &compilation->network.groups,
                       span_text(&compilation->sources, mark->span));
}

typedef struct {
    uint32_t offset;
    Clause found;
} ClauseSearch;

static bool look_for_clause(void *context, const Statement *statement) {
    ClauseSearch *search = context;
    for (size_t i = 0; i < statement->clause_count; i++)
        if (statement->clauses[i].keyword.begin <= search->offset &&
            search->offset < statement->clauses[i].keyword.end)
            search->found = statement->clauses[i];
    return true;
}

/* Marking every clause would slow down every edit, so a hover parses the file again. */
json_t *hover(Server *server, json_t *params) {
    Cursor cursor;
    if (!find_cursor(server, params, json_object_get(params, "position"), &cursor))
        return json_null();
    ClauseSearch search = {.offset = cursor.offset};
    if (!parse_source(cursor.source, look_for_clause, &search))
        return NULL;
    Span span = search.found.keyword;
    const Mark *mark = mark_at(&cursor);
    Text text = {0};
    if (is_present(span)) {
        text_add(&text, clause_table[search.found.kind].help);
    } else if (mark) {
        span = mark->span;
        describe_mark(&text, cursor.compilation, mark);
    }
    json_t *result = text.failed ? NULL : json_null();
    if (result && text.bytes.count)
        result =
            json_pack("{s{ss ss} so}", "contents", "kind", "plaintext", "value", text_string(&text),
                      "range", range_of(server, &cursor.compilation->sources, span));
    text_free(&text);
    return result;
}

static json_t *offer(json_t *items, int kind, const char *const *words, size_t count) {
    for (size_t i = 0; i < count; i++)
        items = json_push(items, json_pack("{ss si}", "label", words[i], "kind", kind));
    return items;
}

static json_t *offer_clauses(json_t *items, StatementKind command) {
    for (ClauseKind kind = 0; kind < CLAUSE_KIND_COUNT; kind++)
        if (takes_clause(command, kind))
            items = json_push(items,
                              json_pack("{ss si ss}", "label", clause_table[kind].keyword.bytes,
                                        "kind", ITEM_KEYWORD, "detail", clause_table[kind].help));
    return items;
}

static json_t *offer_names(json_t *items, int kind, const Names *names) {
    for (uint32_t i = 1; i < names_count(names); i++) {
        Slice name = names_at(names, i);
        if (is_name(name))
            items = offer(items, kind, &name.bytes, 1);
    }
    return items;
}

/* The line up to the word that is being typed. A half-typed line does not parse, so this looks at
 * the text. */
typedef struct {
    Slice before;
    bool in_list, in_text;
} Context;

static Context context_at(Slice typed) {
    Context context = {.before = {typed.bytes, 0}};
    bool in_string = false;
    for (size_t i = 0; i < typed.length && !context.in_text; i++) {
        char c = typed.bytes[i];
        in_string ^= c == '"';
        i += in_string && c == '\\';
        context.in_text = c == '#' && !in_string;
        if (!in_string && is_one_of(c, "[]"))
            context.in_list = c == '[';
        if (!in_string && is_one_of(c, " \t[],."))
            context.before.length = i + 1;
    }
    context.in_text |= in_string;
    context.before = trim(context.before);
    return context;
}

static bool follows(Context context, const char *keyword) {
    return slice_ends_with(context.before, phrase(" %s", keyword).text);
}

static bool follows_a_weekday(Context context) {
    Slice before = context.before;
    while (before.length && is_one_of(before.bytes[before.length - 1], ",. "))
        before.length--;
    return before.length < context.before.length && before.length >= 3 &&
           weekday_named(slice_from(before, before.length - 3)) >= 0;
}

static json_t *offer_for(json_t *items, Context context, const Network *network) {
    static const char *const joiners[] = {"EACH", "WITH", "TO"};
    bool is_arc = slice_starts_with(context.before, "ADDARC");
    if (context.before.length == 0)
        return offer(items, ITEM_KEYWORD, command_keywords + 1, STATEMENT_KIND_COUNT - 1);
    if (context.in_list || follows(context, "EACH"))
        return offer_names(items, ITEM_VARIABLE, &network->groups.names);
    if (slice_starts_with(context.before, "GROUP") && context.before.length > strlen("GROUP"))
        return offer_clauses(items, STATEMENT_GROUP);
    if (!is_arc && !slice_starts_with(context.before, "ADDEDGE"))
        return items;
    if (follows(context, "LAYER"))
        return offer_names(items, ITEM_VALUE, &network->layers);
    if (follows(context, "ON") || follows_a_weekday(context))
        return offer(items, ITEM_VALUE, weekday_keywords, COUNT_OF(weekday_keywords));
    if (slice_is(context.before, "ADDEDGE"))
        return offer(items, ITEM_KEYWORD, joiners, 1);
    if (slice_ends_with(context.before, "]"))
        return offer(items, ITEM_KEYWORD, joiners + 1 + is_arc, 1);
    return offer_clauses(items, is_arc ? STATEMENT_ARC : STATEMENT_EDGE);
}

json_t *completion(Server *server, json_t *params) {
    Cursor cursor;
    Position place;
    if (!find_cursor(server, params, json_object_get(params, "position"), &cursor))
        return json_array();
    if (!locate(&cursor.compilation->sources, cursor.offset, &place))
        return NULL;
    Context context = context_at((Slice){place.line_text.bytes, place.byte_in_line});
    return context.in_text ? json_array()
                           : offer_for(json_array(), context, &cursor.compilation->network);
}

/* One edit for the stretch of lines that differ, so that the editor keeps its place elsewhere. */
static json_t *edit_between(const Server *server, const Cursor *cursor, Slice before, Slice after) {
    size_t head = 0;
    size_t tail = 0;
    size_t shorter = MIN(before.length, after.length);
    for (size_t i = 0; i < shorter && before.bytes[i] == after.bytes[i]; i++)
        if (before.bytes[i] == '\n')
            head = i + 1;
    for (size_t i = 1;
         head + i <= shorter && before.bytes[before.length - i] == after.bytes[after.length - i];
         i++)
        if (before.bytes[before.length - i] == '\n')
            tail = i - 1;
    uint32_t base = cursor->source->base;
    return text_edit(server, &cursor->compilation->sources,
                     (Span){base + (uint32_t)head, base + (uint32_t)(before.length - tail)},
                     (Slice){after.bytes + head, after.length - head - tail});
}

json_t *formatting(Server *server, json_t *params) {
    Cursor cursor;
    if (!find_cursor(server, params, NULL, &cursor))
        return json_null();
    Diagnostics faults = {.sources = &cursor.compilation->sources, .limit = 1};
    Text formatted = {0};
    json_t *edits = format_scenario(cursor.source, &faults, &formatted) ? json_array() : NULL;
    Slice before = text_slice(&cursor.source->text);
    if (!faults.counts[SEVERITY_ERROR] && !slice_equals(before, text_slice(&formatted)))
        edits = json_push(edits, edit_between(server, &cursor, before, text_slice(&formatted)));
    text_free(&formatted);
    diagnostics_free(&faults);
    return edits;
}
