#include "front/syntax/format.h"

#include "front/syntax/errors.h"
#include "front/syntax/keywords.h"
#include "front/syntax/literals.h"
#include "front/syntax/parse.h"
#include "front/syntax/probe.h"
#include "random/distribution.h"

#include <inttypes.h>

typedef struct {
    Diagnostics *diagnostics;
    const char *line_end;
    Text *out;
    Text folded;
} Formatter;

static Slice written(const Formatter *formatter, Span span) {
    return span_text(formatter->diagnostics->sources, span);
}

static void add_as_written(Formatter *formatter, const char *before, Span span) {
    text_add(formatter->out, before);
    text_append(formatter->out, written(formatter, span));
}

/* Returns whether it was one. */
static bool add_if_parameter(Formatter *formatter, Span span) {
    bool found = is_parameter(written(formatter, span));
    if (found)
        add_as_written(formatter, "", span);
    return found;
}

static void add_number(Formatter *formatter, const char *before, Number number) {
    text_add(formatter->out, before);
    if (!add_if_parameter(formatter, number.span))
        text_printf(formatter->out, "%" PRId64, number.value);
}

static void add_range(Formatter *formatter, const Range *range) {
    add_number(formatter, "", range->first);
    if (range->last.span.begin != range->first.span.begin)
        add_number(formatter, "..", range->last);
}

static void add_list(Formatter *formatter, const MemberList *list) {
    bool has_brackets = slice_starts_with(written(formatter, list->span), "[");
    text_add(formatter->out, has_brackets ? " [" : " ");
    for (size_t i = 0; i < list->count; i++) {
        const Member *member = &list->items[i];
        add_as_written(formatter, i ? ", " : "", member->group);
        if (is_present(member->name))
            add_as_written(formatter, is_present(member->group) ? "." : "", member->name);
        else if (!is_present(member->group))
            add_range(formatter, &member->ids);
        else if (is_present(member->part.span))
            add_number(formatter, ".", member->part);
    }
    text_add(formatter->out, has_brackets ? "]" : "");
}

static void add_items(Formatter *formatter, const Statement *statement, Items items,
                      const char *separator) {
    for (size_t i = 0; i < items.count; i++) {
        const Item *item = &statement->items[items.first + i];
        add_as_written(formatter, i ? separator : "", item->first);
        add_as_written(formatter, is_present(item->last) ? ".." : "", item->last);
        add_as_written(formatter, is_present(item->weight) ? "=" : "", item->weight);
    }
}

static void add_call(Formatter *formatter, const Statement *statement, const Invocation *call) {
    DistributionKind kind = distribution_named(written(formatter, call->name));
    text_append(formatter->out, kind < DISTRIBUTION_KIND_COUNT
                                    ? slice_of(distribution_table[kind].name)
                                    : written(formatter, call->name));
    text_add(formatter->out, "(");
    add_items(formatter, statement, call->arguments, ", ");
    text_add(formatter->out, ")");
}

/* A time in UTC keeps its seconds, because contactgraphgen needs them. */
static void add_time(Formatter *formatter, const Time *time) {
    DateTime value = time->value;
    if (add_if_parameter(formatter, time->span))
        return;
    if (time->is_number) {
        text_printf(formatter->out, "%" PRId64, value.clock);
        return;
    }
    const char *shape = !value.has_time_of_day                     ? "YYYY-MM-DD"
                        : value.has_offset || value.clock % MINUTE ? "YYYY-MM-DDThh:mm:ss"
                                                                   : "YYYY-MM-DDThh:mm";
    text_printf(formatter->out, "%.*s%s", (int)strlen(shape), iso_time(value.clock).text,
                value.has_offset ? iso_offset(value.offset).text : "");
}

/* The units stay, since 1d is not 24h. */
static void add_duration(Formatter *formatter, const Duration *duration) {
    Slice word = fold_digits(written(formatter, duration->span), &formatter->folded);
    text_add(formatter->out, " ");
    if (add_if_parameter(formatter, duration->span))
        return;
    bool leading = true;
    for (size_t i = 0; i < word.length; i++) {
        if (leading && word.bytes[i] == '0' && i + 1 < word.length && is_digit(word.bytes[i + 1]))
            continue;
        leading = !is_digit(word.bytes[i]);
        text_repeat(formatter->out, ascii_lower(word.bytes[i]), 1);
    }
}

static void add_day(Formatter *formatter, bool is_date, const Time *day) {
    int weekday = weekday_named(written(formatter, day->span));
    if (is_date)
        add_time(formatter, day);
    else if (weekday >= 0)
        text_add(formatter->out, weekday_keywords[weekday]);
    else
        add_as_written(formatter, "", day->span);
}

static void add_days(Formatter *formatter, const Statement *statement, const Clause *clause) {
    bool are_dates = clause_table[clause->kind].argument == TAKES_DATES;
    for (size_t i = 0; i < clause->days.count; i++) {
        const DayRange *range = &statement->days[clause->days.first + i];
        text_add(formatter->out, i == 0 ? " " : are_dates ? ", " : ",");
        add_day(formatter, are_dates, &range->first);
        if (range->last.span.begin != range->first.span.begin) {
            text_add(formatter->out, "..");
            add_day(formatter, are_dates, &range->last);
        }
    }
}

static void add_clause(Formatter *formatter, const Statement *statement, const Clause *clause) {
    text_printf(formatter->out, " %s", clause_table[clause->kind].keyword.bytes);
    switch (clause_table[clause->kind].argument) {
    case TAKES_NOTHING:
        break;
    case TAKES_COUNT:
        add_number(formatter, " ", clause->count);
        break;
    case TAKES_RANGE:
        text_add(formatter->out, " ");
        if (is_present(clause->call.span))
            add_call(formatter, statement, &clause->call);
        else
            add_range(formatter, &clause->range);
        break;
    case TAKES_LENGTH:
        text_add(formatter->out, is_present(clause->call.span) ? " " : "");
        if (is_present(clause->call.span))
            add_call(formatter, statement, &clause->call);
        else
            add_duration(formatter, &clause->length);
        break;
    case TAKES_REAL:
    case TAKES_SHARE:
    case TAKES_NAME:
        add_as_written(formatter, " ", clause->word);
        break;
    case TAKES_NAMES:
        add_as_written(formatter, " ", clause->word);
        text_add(formatter->out, clause->items.count ? "," : "");
        add_items(formatter, statement, clause->items, ",");
        break;
    case TAKES_TIME:
        text_add(formatter->out, " ");
        add_time(formatter, &clause->time);
        break;
    case TAKES_WEEKDAYS:
    case TAKES_DATES:
        add_days(formatter, statement, clause);
        break;
    case TAKES_VALUES:
    case TAKES_CONDITION:
        add_as_written(formatter, " ", clause->word);
        text_add(formatter->out, is_present(clause->word) ? "=" : "");
        add_items(formatter, statement, clause->items, ",");
        break;
    case TAKES_LIST:
        add_list(formatter, &clause->list);
        break;
    }
}

/* Or the options of a file. */
static void add_attributes(Formatter *formatter, const Statement *statement) {
    for (size_t i = 0; i < statement->attribute_count; i++) {
        const Attribute *given = &statement->attributes[i];
        add_as_written(formatter, " ", given->name);
        add_as_written(formatter, "=", is_present(given->call.span) ? (Span){0} : given->value);
        if (is_present(given->call.span))
            add_call(formatter, statement, &given->call);
    }
}

static void add_file(Formatter *formatter, const char *before, const Statement *statement) {
    add_as_written(formatter, before, statement->path);
    if (is_present(statement->alias))
        add_as_written(formatter, " AS ", statement->name);
    add_attributes(formatter, statement);
}

static void add_node(Formatter *formatter, const Statement *statement) {
    const NodeStatement *node = &statement->node;
    if (is_present(statement->path)) {
        add_file(formatter, " FROM ", statement);
        return;
    }
    text_add(formatter->out, " ");
    add_range(formatter, &node->ids);
    add_as_written(formatter, is_present(node->label) ? " " : "", node->label);
    add_attributes(formatter, statement);
}

static void add_constant(Formatter *formatter, const Statement *statement) {
    text_add(formatter->out, " = ");
    if (is_present(statement->call.span))
        add_call(formatter, statement, &statement->call);
    else
        add_items(formatter, statement, (Items){0, 1}, "");
}

static void add_timing(Formatter *formatter, const char *before, const RuleStatement *rule) {
    text_add(formatter->out, before);
    add_time(formatter, &rule->start);
    add_duration(formatter, &rule->duration);
    add_duration(formatter, &rule->delta);
}

static void add_rule(Formatter *formatter, const Statement *statement) {
    const RuleStatement *rule = &statement->rule;
    if (has_parts(rule->shape))
        text_printf(formatter->out, " %s", shape_keywords[rule->shape]);
    if (is_present(statement->name))
        add_as_written(formatter, " ", statement->name);
    else
        add_list(formatter, &statement->members);
    if (is_present(statement->others.span)) {
        text_printf(formatter->out, " %s", shape_keywords[rule->shape]);
        add_list(formatter, &statement->others);
    }
    if (is_present(statement->path))
        add_file(formatter, " ", statement);
    add_timing(formatter, " ", rule);
}

static void add_import(Formatter *formatter, const Statement *statement) {
    add_file(formatter, " ", statement);
    if (is_present(statement->rule.start.span))
        add_timing(formatter, " REPEAT ", &statement->rule);
}

static void add_presence(Formatter *formatter, const Statement *statement) {
    add_list(formatter, &statement->members);
    for (const Bound *bound = statement->bounds; bound < statement->bounds + 2; bound++) {
        add_as_written(formatter, " ", bound->is_name ? bound->time.span : (Span){0});
        if (!bound->is_name)
            add_time(formatter, &bound->time);
    }
}

static void add_command(Formatter *formatter, const Statement *statement) {
    text_add(formatter->out, command_keywords[statement->kind]);
    if (statement->kind == STATEMENT_NODE)
        add_node(formatter, statement);
    else if (statement->kind == STATEMENT_EDGE || statement->kind == STATEMENT_ARC ||
             statement->kind == STATEMENT_CANCEL)
        add_rule(formatter, statement);
    else if (statement->kind == STATEMENT_IMPORT)
        add_import(formatter, statement);
    else if (statement->kind == STATEMENT_PRESENT)
        add_presence(formatter, statement);
    else if (statement->kind == STATEMENT_SEED)
        add_number(formatter, " ", statement->seed);
    else
        add_as_written(formatter, " ", statement->name);
    if (statement->kind == STATEMENT_LET)
        add_constant(formatter, statement);
    if (statement->kind == STATEMENT_GROUP) {
        text_add(formatter->out, statement->is_each ? " EACH" : "");
        add_list(formatter, &statement->members);
    }
    for (ClauseKind kind = 0; kind < CLAUSE_KIND_COUNT; kind++)
        for (size_t i = 0; i < statement->clause_count; i++)
            if (statement->clauses[i].kind == kind)
                add_clause(formatter, statement, &statement->clauses[i]);
}

static bool format_line(void *context, const Statement *statement) {
    Formatter *formatter = context;
    if (is_present(statement->fault.span)) {
        report_syntax_fault(formatter->diagnostics, statement);
        return true;
    }
    if (is_present(statement->span))
        add_command(formatter, statement);
    if (is_present(statement->comment)) {
        text_add(formatter->out, is_present(statement->span) ? "  " : "");
        text_append(formatter->out, trim(written(formatter, statement->comment)));
    }
    if (statement->line.begin < statement->line.end)
        text_add(formatter->out, formatter->line_end);
    return true;
}

bool format_scenario(Source *source, Diagnostics *diagnostics, Text *formatted) {
    Phrase kind;
    if (!find_other_kind(source, &kind))
        return false;
    if (*kind.text) {
        add_help(report(diagnostics, CODE_UNSUPPORTED_FORMAT, (Span){source->base, source->base},
                        "this is %s, and not a scenario", kind.text),
                 "only scenarios have a canonical spelling");
        return !diagnostics->out_of_memory;
    }
    const char *text = text_string(&source->text);
    bool windows = strncmp(text + strcspn(text, "\r\n"), "\r\n", 2) == 0;
    Formatter formatter = {
        .diagnostics = diagnostics, .line_end = windows ? "\r\n" : "\n", .out = formatted};
    bool ok = parse_source(source, format_line, &formatter) && !formatter.folded.failed &&
              !formatted->failed && !diagnostics->out_of_memory;
    text_free(&formatter.folded);
    return ok;
}
