/* Completion. */
#include "formats/input.h"
#include "front/syntax/keywords.h"
#include "front/syntax/literals.h"
#include "lsp/handlers.h"

enum {
    ITEM_FUNCTION = 3,
    ITEM_VARIABLE = 6,
    ITEM_PROPERTY = 10,
    ITEM_VALUE = 12,
    ITEM_KEYWORD = 14,
    MOST_VALUES = 200
};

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
        if (!in_string && is_one_of(c, " \t[],.=$("))
            context.before.length = i + 1;
    }
    context.in_text |= in_string;
    context.before = trim(context.before);
    return context;
}

static bool follows(Context context, const char *keyword) {
    return slice_ends_with(context.before, phrase(" %s", keyword).text);
}

static size_t count_words(Slice text) {
    size_t count = 0;
    for (Slice word; take_blank_separated(&text, &word);)
        count++;
    return count;
}

static bool follows_a_weekday(Context context) {
    Slice before = context.before;
    while (before.length && is_one_of(before.bytes[before.length - 1], ",. "))
        before.length--;
    return before.length < context.before.length && before.length >= 3 &&
           weekday_named(slice_from(before, before.length - 3)) >= 0;
}

static bool follows_a_layer(Context context) {
    if (!slice_ends_with(context.before, ","))
        return false;
    while (context.before.length && context.before.bytes[context.before.length - 1] != ' ')
        context.before.length--;
    context.before = trim(context.before);
    return follows(context, "LAYER");
}

static json_t *offer_defined(json_t *items, const Compilation *compilation, MarkKind kind) {
    for (size_t i = 0; i < compilation->outline.count; i++) {
        const Mark *mark = &compilation->outline.items[i];
        if (mark->kind == kind && !mark->is_use)
            items = json_push(
                items, json_pack("{so si so}", "label",
                                 json_text(span_text(&compilation->sources, mark->span)), "kind",
                                 ITEM_VARIABLE, "detail",
                                 json_text(span_text(&compilation->sources, mark->command))));
    }
    return items;
}

static json_t *offer_distributions(json_t *items) {
    for (size_t i = 0; i < DISTRIBUTION_KIND_COUNT; i++)
        items =
            json_push(items, json_pack("{ss si ss}", "label", distribution_table[i].name, "kind",
                                       ITEM_FUNCTION, "detail", distribution_table[i].form));
    return items;
}

/* As it is written in a scenario: in quotes, unless it is a name and those may stand bare. */
static json_t *offer_text(json_t *items, Slice text, bool may_be_bare) {
    Phrase shown = excerpt(text);
    const char *quote = may_be_bare && (is_name(text) || is_all_digits(text)) ? "" : "\"";
    if (text.length == 0 || !slice_equals(slice_of(shown.text), text) ||
        strpbrk(shown.text, "\"\\"))
        return items;
    return json_push(items,
                     json_pack("{ss si}", "label", phrase("%s%s%s", quote, shown.text, quote).text,
                               "kind", ITEM_VALUE));
}

/* The word that ends just before the last `mark`, if only values follow that. */
static Slice word_before(Slice text, char mark) {
    const char *end = memrchr(text.bytes, mark, text.length);
    const char *begin = end;
    while (begin && begin > text.bytes && !is_one_of(begin[-1], " \t[,"))
        begin--;
    return end ? (Slice){begin, (size_t)(end - begin)} : slice_of("");
}

static json_t *offer_values(json_t *items, const Attributes *attributes, Slice name) {
    uint32_t attribute = name.length ? names_find(&attributes->names, name) : NO_NAME;
    Names seen = {0};
    for (Node node = 0; names_count(&seen) <= MOST_VALUES &&
                        (node = next_node_with(attributes, attribute, node)) != NO_NODE;
         node++) {
        Slice text = attribute_of(attributes, attribute, node).text;
        if (names_find(&seen, text) == NO_NAME)
            items = names_add(&seen, text) == NO_NAME ? json_push(items, NULL)
                                                      : offer_text(items, text, true);
    }
    names_free(&seen);
    return items;
}

static json_t *offer_in_list(json_t *items, Context context, const Network *network) {
    Slice name =
        slice_ends_with(context.before, ".") ? word_before(context.before, '.') : slice_of("");
    const Group *group = group_named(&network->groups, name);
    if (!group)
        return offer_names(items, ITEM_VARIABLE, &network->groups.names);
    for (size_t part = 1; part <= MIN(group->names.count, MOST_VALUES); part++)
        items = offer_text(items, value_numbered(&network->attributes, part_name(group, part)).text,
                           false);
    return items;
}

static json_t *offer_in_group(json_t *items, Context context, const Network *network) {
    static const char *const each = "EACH";
    size_t words = count_words(context.before);
    if (follows(context, "WHERE") || follows(context, "BY"))
        return offer_names(items, ITEM_PROPERTY, &network->attributes.names);
    if (follows(context, "SPLIT"))
        return offer_distributions(items);
    if (is_one_of(context.before.bytes[context.before.length - 1], "=,("))
        return offer_values(items, &network->attributes, word_before(context.before, '='));
    return words == 1 ? items
           : words == 2 && !slice_ends_with(context.before, "]")
               ? offer(items, ITEM_KEYWORD, &each, 1)
               : offer_clauses(items, STATEMENT_GROUP);
}

static json_t *offer_options(json_t *items, const OptionTable *options) {
    for (size_t i = 0; i < options->count; i++)
        items = offer(items, ITEM_PROPERTY, &options->rows[i].name, 1);
    return items;
}

static json_t *offer_in_node(json_t *items, Context context) {
    static const char *const words[] = {"FROM", "AS"};
    bool has_table = slice_starts_with(trim(slice_from(context.before, strlen("ADDNODE"))), "FROM");
    if (slice_is(context.before, "ADDNODE"))
        return offer(items, ITEM_KEYWORD, words, 1);
    if (slice_ends_with(context.before, "="))
        return has_table ? items : offer_distributions(items);
    if (!has_table || follows(context, "FROM") || follows(context, "AS"))
        return items;
    if (slice_ends_with(context.before, "\"") &&
        !memchr(context.before.bytes, '=', context.before.length))
        items = offer(items, ITEM_KEYWORD, words + 1, 1);
    return offer_options(items, &roster_options);
}

static json_t *offer_in_rule(json_t *items, Context context, const Compilation *compilation,
                             StatementKind command) {
    static const char *const by_parts[] = {"EACH", "ACROSS", "MIX"};
    const Network *network = &compilation->network;
    if (follows(context, "DURING"))
        return offer_defined(items, compilation, MARK_CALENDAR);
    if (follows(context, "LAYER") || follows_a_layer(context))
        return offer_names(items, ITEM_VALUE, &network->layers);
    if (follows(context, "WEIGHT"))
        return offer_names(items, ITEM_PROPERTY, &network->attributes.names);
    if (follows(context, "LASTING"))
        return offer_distributions(items);
    if (follows(context, "ON") || follows_a_weekday(context))
        return offer(items, ITEM_VALUE, weekday_keywords, COUNT_OF(weekday_keywords));
    if (slice_is(context.before, "ADDEDGE"))
        return offer(items, ITEM_KEYWORD, by_parts, COUNT_OF(by_parts));
    if (slice_ends_with(context.before, "]"))
        return offer(items, ITEM_KEYWORD,
                     &shape_keywords[command == STATEMENT_ARC ? SHAPE_TO : SHAPE_WITH], 1);
    if (slice_starts_with(context.before, "ADDEDGE MIX") && slice_ends_with(context.before, "\"") &&
        count_words(context.before) == 4)
        return offer_options(items, &matrix_options);
    return offer_clauses(items, command);
}

/* Up to REPEAT or LAYER. */
static json_t *offer_in_import(json_t *items, Context context) {
    static const char *const words[] = {"AS", "REPEAT", "LAYER"};
    size_t has_more = count_words(context.before) > 2;
    if (count_words(context.before) < 2 || follows(context, "AS") ||
        slice_ends_with(context.before, "="))
        return items;
    return offer_options(offer(items, ITEM_KEYWORD, words + has_more, COUNT_OF(words) - has_more),
                         &read_options);
}

static bool has_word(Slice text, const char *wanted) {
    for (Slice word; take_blank_separated(&text, &word);)
        if (slice_is(word, wanted))
            return true;
    return false;
}

static StatementKind command_of(Context context) {
    StatementKind command = STATEMENT_KIND_COUNT - 1;
    while (command && !slice_is(leading_letters(context.before), command_keywords[command]))
        command--;
    return command;
}

static json_t *offer_for(json_t *items, Context context, const Compilation *compilation) {
    const Network *network = &compilation->network;
    StatementKind command = command_of(context);
    if (context.before.length == 0)
        return offer(items, ITEM_KEYWORD, command_keywords + 1, STATEMENT_KIND_COUNT - 1);
    if (slice_ends_with(context.before, "$"))
        return offer_defined(items, compilation, MARK_PARAMETER);
    if (context.in_list || follows(context, "EACH") || follows(context, "ACROSS") ||
        follows(context, "MIX"))
        return offer_in_list(items, context, network);
    if (command == STATEMENT_GROUP)
        return offer_in_group(items, context, network);
    if (command == STATEMENT_NODE)
        return offer_in_node(items, context);
    if (command == STATEMENT_PRESENT && memchr(context.before.bytes, ']', context.before.length))
        return offer_names(items, ITEM_PROPERTY, &network->attributes.names);
    if (command == STATEMENT_IMPORT && !has_word(context.before, "REPEAT") &&
        !follows(context, "LAYER"))
        return offer_in_import(items, context);
    if (command == STATEMENT_LET && slice_ends_with(context.before, "="))
        return offer_distributions(items);
    return takes_clause(command, CLAUSE_ON) &&
                   (command == STATEMENT_EDGE || count_words(context.before) > 1)
               ? offer_in_rule(items, context, compilation, command)
               : items;
}

json_t *completion(Server *server, json_t *params) {
    Cursor cursor;
    Position place;
    if (!find_cursor(server, params, json_object_get(params, "position"), &cursor))
        return json_array();
    if (!locate(&cursor.compilation->sources, cursor.offset, &place))
        return NULL;
    Context context = context_at((Slice){place.line_text.bytes, place.byte_in_line});
    return context.in_text ? json_array() : offer_for(json_array(), context, cursor.compilation);
}
