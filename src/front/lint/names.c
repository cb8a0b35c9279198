/* Layers and attributes need no declaration, so a slip in the case of one makes another. */
#include "front/lint/lints.h"

/* Each name is looked at where it first stands. */
static void lint_name(Linter *linter, FoldedNames *known, const Names *names, uint32_t number,
                      Span span) {
    if (number == NO_NAME || number <= known->seen)
        return;
    known->seen = number;
    Slice name = names_at(names, number);
    Text lower = {0};
    for (size_t i = 0; i < name.length; i++)
        text_repeat(&lower, ascii_lower(name.bytes[i]), 1);
    uint32_t folded = lower.failed ? NO_NAME : names_add(&known->folded, text_slice(&lower));
    text_free(&lower);
    if (folded > known->originals.count)
        has_memory(linter->diagnostics, folded != NO_NAME && VEC_PUSH(&known->originals, number));
    else
        add_help(report(linter->diagnostics, CODE_SIMILAR_NAMES, span,
                        "`%s` is not the same as the earlier `%s`", excerpt(name).text,
                        excerpt(names_at(names, known->originals.items[folded - 1])).text),
                 "names are case-sensitive; spell the two alike if they are one");
}

void lint_similar_layers(Linter *linter, const Meeting *meeting) {
    if (meeting->layer > linter->layers.seen)
        lint_name(linter, &linter->layers, &linter->scope->symbols.layers, meeting->layer,
                  find_clause(meeting->statement, CLAUSE_LAYER)->word);
}

void lint_similar_attributes(Linter *linter, const Checked *checked) {
    const Names *names = &linter->scope->symbols.attributes.names;
    const Statement *statement = checked->statement;
    for (size_t i = 0; i < statement->attribute_count; i++) {
        Span name = statement->attributes[i].name;
        lint_name(linter, &linter->attributes, names, names_find(names, text_at(linter, name)),
                  name);
    }
}

void lint_similar_columns(Linter *linter, const Checked *checked) {
    const Names *names = &linter->scope->symbols.attributes.names;
    for (uint32_t number = linter->attributes.seen + 1; number < names_count(names); number++)
        lint_name(linter, &linter->attributes, names, number, checked->statement->path);
}

void lint_imported_layers(Linter *linter, const Checked *checked) {
    const Names *names = &linter->scope->symbols.layers;
    const Clause *layer = find_clause(checked->statement, CLAUSE_LAYER);
    for (uint32_t number = linter->layers.seen + 1; number < names_count(names); number++)
        lint_name(linter, &linter->layers, names, number,
                  layer ? layer->word : checked->statement->path);
}
