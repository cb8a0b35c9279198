/* MIX: from a table of contacts between parts to the chance for each pair. */
#include "base/hash.h"
#include "front/sema/files.h"
#include "front/syntax/probe.h"

static int read_cells(InputFile *file, const char *path, Inflow *inflow, void *matrix) {
    return read_matrix_file(file, path, inflow, probe_scenario, matrix);
}

/* The part, counted from 0, that a heading names, or the number of parts. */
static size_t part_headed(Scope *scope, const Group *group, Span heading) {
    size_t number = 0;
    bool is_one =
        is_present(heading) && find_named_part(group, &scope->symbols.attributes,
                                               text_of(scope, heading), &scope->text, &number) == 1;
    return need(scope, !scope->text.failed) && is_one ? number - 1 : group->ends.count;
}

/* Gives each part its row or column: by name if the headings are just the parts, else in order.
 * Returns whether it went by name. */
static bool place_parts(Scope *scope, const Group *group, const Span *headings, size_t *places) {
    size_t count = group->ends.count;
    size_t matched = 0;
    Span misplaced = {0};
    memset(places, 0xFF, count * sizeof *places);
    for (size_t i = 0; headings && i < count; i++) {
        size_t part = part_headed(scope, group, headings[i]);
        if (part == count || places[part] != SIZE_MAX)
            continue;
        places[part] = i;
        matched++;
        misplaced = part != i && !is_present(misplaced) ? headings[i] : misplaced;
    }
    if (matched == count)
        return true;
    for (size_t i = 0; i < count; i++)
        places[i] = i;
    if (is_present(misplaced))
        add_help(report(scope->diagnostics, CODE_MISPLACED_HEADING, misplaced,
                        "this names a part, but stands in the place of another"),
                 "name all the parts, or put them in the order that `cgc groups` shows");
    return false;
}

/* Surveys are not reciprocal, so the contacts that each side reports are averaged. */
static double chance_between(const Group *group, size_t i, size_t j, double ij, double ji) {
    double first = (double)group_part(group, i + 1).count;
    double second = (double)group_part(group, j + 1).count;
    if (i == j)
        return first > 1 ? ij / (first - 1) : 0;
    return first > 0 && second > 0 ? (ij * first + ji * second) / (2 * first * second) : 0;
}

static bool find_chances(Scope *scope, Meeting *meeting, const Matrix *matrix) {
    const Group *group = meeting->group;
    Mixing *mixing = &scope->drawing.mixing;
    size_t count = group->ends.count;
    size_t *rows = NEW_ARRAY(size_t, 2 * count);
    if (!rows)
        return need(scope, false);
    size_t *columns = rows + count;
    bool rows_are_named = place_parts(scope, group, matrix->row_headings.items, rows);
    bool columns_are_named = place_parts(scope, group, matrix->column_headings.items, columns);
    if (rows_are_named != columns_are_named)
        memcpy(rows_are_named ? columns : rows, rows_are_named ? rows : columns,
               count * sizeof *rows);
    double scale = mixing->is_fixed ? 1 : meeting->probability;
    bool ok = true;
    scope->drawing.matrix.count = 0;
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; ok && j < count; j++) {
            double chance =
                scale * chance_between(group, i, j,
                                       matrix->cells.items[rows[i] * count + columns[j]],
                                       matrix->cells.items[rows[j] * count + columns[i]]);
            mixing->identity = hash_real(mixing->identity, chance);
            ok = VEC_PUSH(&scope->drawing.matrix, chance);
        }
    }
    free(rows);
    mixing->matrix = scope->drawing.matrix.items;
    mixing->thinning = mixing->is_fixed ? meeting->probability : 1;
    meeting->probability = 1;
    return need(scope, ok);
}

bool resolve_matrix(Scope *scope, Meeting *meeting) {
    static const FileKind kind = {"a matrix", &matrix_options, read_cells};
    if (meeting->shape != SHAPE_MIX)
        return true;
    InputFile file = {0};
    Matrix matrix = {.size = meeting->group->ends.count};
    bool ok = read_named_file(scope, meeting->statement, &kind, &file, &matrix) &&
              !file.skipped_rows && find_chances(scope, meeting, &matrix);
    matrix_free(&matrix);
    return ok;
}
