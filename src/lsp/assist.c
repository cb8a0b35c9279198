/* Hover and formatting. */
#include "front/syntax/format.h"
#include "front/syntax/keywords.h"
#include "front/syntax/parse.h"
#include "lsp/handlers.h"

#include <inttypes.h>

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
    if (!mark->rule.cancels)
        text_printf(text, "\n\n%s%s", mark->rule.random ? "About " : "",
                    counted(mark->rule.contacts, "contact").text);
}

static void describe_group(Text *text, const Groups *groups, Slice name) {
    const Group *group = group_named(groups, name);
    if (!group)
        return;
    text_add(text, counted(group->ids.count, "member").text);
    if (group->ends.count > 1)
        text_printf(text, " in %s", counted(group->ends.count, "part").text);
}

static void describe_mark(Text *text, const Compilation *compilation, const Mark *mark) {
    Slice name = span_text(&compilation->sources, mark->span);
    const Mark *defined = find_definition(compilation, mark->kind, name);
    if (mark->kind == MARK_TIME)
        describe_time(text, compilation->network.zone, mark->time);
    else if (mark->kind == MARK_RULE)
        describe_rule(text, compilation->network.zone, mark);
    else if (mark->kind == MARK_GROUP)
        describe_group(text, &compilation->network.groups, name);
    else if (defined)
        text_append(text, span_text(&compilation->sources, defined->command));
}

typedef struct {
    const Sources *sources;
    uint32_t offset;
    Span found;
    Phrase help;
} KeywordSearch;

static bool covers(const KeywordSearch *search, Span span) {
    return span.begin <= search->offset && search->offset < span.end;
}

static void look_at_call(KeywordSearch *search, const Invocation *call) {
    DistributionKind kind = covers(search, call->name)
                                ? distribution_named(span_text(search->sources, call->name))
                                : DISTRIBUTION_KIND_COUNT;
    if (kind < DISTRIBUTION_KIND_COUNT) {
        search->found = call->name;
        search->help =
            phrase("%s\n\n%s", distribution_table[kind].form, distribution_table[kind].help);
    }
}

static bool look_for_keyword(void *context, const Statement *statement) {
    KeywordSearch *search = context;
    for (size_t i = 0; i < statement->clause_count; i++) {
        const Clause *clause = &statement->clauses[i];
        look_at_call(search, &clause->call);
        if (covers(search, clause->keyword)) {
            search->found = clause->keyword;
            search->help = phrase("%s", clause_table[clause->kind].help);
        }
    }
    for (size_t i = 0; i < statement->attribute_count; i++)
        look_at_call(search, &statement->attributes[i].call);
    if (statement->kind == STATEMENT_LET)
        look_at_call(search, &statement->call);
    return true;
}

/* Marking every clause would slow down every edit, so a hover parses the file again. */
json_t *hover(Server *server, json_t *params) {
    Cursor cursor;
    if (!find_cursor(server, params, json_object_get(params, "position"), &cursor))
        return json_null();
    KeywordSearch search = {.sources = &cursor.compilation->sources, .offset = cursor.offset};
    if (!parse_source(cursor.source, look_for_keyword, &search))
        return NULL;
    Span span = search.found;
    const Mark *mark = mark_at(&cursor);
    Text text = {0};
    if (is_present(span)) {
        text_add(&text, search.help.text);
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
