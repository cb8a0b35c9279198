/* cgc.h: analyses, and the tables that they give. */
#include "analysis/analysis.h"
#include "api/handle.h"
#include "base/suggest.h"
#include "diagnostics/options.h"
#include "network/contact_limit.h"

struct cgc_table {
    Columns columns;
    cgc_column *shown;
};

typedef struct {
    cgc_task *task;
    const Analysis *analysis;
    void *own; /* the struct of the analysis's table */
    SelectOptions selection;
    OptionalCount seed;
    uint64_t max_contacts;
    bool allowed[CODE_COUNT];
} Request;

const char *cgc_analysis_at(size_t index) {
    return analysis_at(index) ? analysis_at(index)->name : NULL;
}

static bool find_analysis(Request *request, const char *name, size_t count) {
    Suggestion suggestion = {.typed = slice_of(name)};
    const Analysis *analysis = NULL;
    for (size_t i = 0; (analysis = analysis_at(i)) && strcmp(analysis->name, name) != 0; i++)
        suggest(&suggestion, analysis->name);
    request->analysis = analysis;
    if (!analysis) {
        (void)refuse_unknown(&request->task->refusal, "analysis", suggestion.typed,
                             suggestion.best);
        return false;
    }
    size_t fewest = MAX(analysis->fewest_inputs, 1);
    size_t most = MAX(analysis->most_inputs, 1);
    return (count >= fewest && count <= most) ||
           refuse(&request->task->refusal, "`%s` takes %s network%s", name,
                  range_text(fewest, most).text, plural(most));
}

static bool take_options(Request *request, NamedOptions *bound, const char *const *options) {
    static const Option rows[] = {{"seed", "N", &optional_count_type, .help = NULL}};
    static const OptionTable seed_options = OPTION_TABLE(TOPIC_OWN, OptionalCount, rows);
    const Analysis *analysis = request->analysis;
    Refusal *refusal = &request->task->refusal;
    if (analysis->options) {
        request->own = allocate_array(1, analysis->options->size);
        if (!request->own)
            return false;
        bind_options(&bound->set, analysis->options, request->own);
    }
    if (analysis->uses_seed)
        bind_options(&bound->set, &seed_options, &request->seed);
    bind_options(&bound->set, &select_options, &request->selection);
    bind_options(&bound->set, &contact_limit_options, &request->max_contacts);
    bind_options(&bound->set, &allow_options, request->allowed);
    return set_named_options(bound, options, refusal) &&
           (!analysis->check || analysis->check(request->own, refusal));
}

/* The network as the command line would have it. `made` stays zero if the handle's own will do.
 * Paths may arrive at the end of a window, so for them a window is selected anew. */
static bool prepare_input(const Request *request, const cgc_network *handle, Load *made,
                          const Load **input) {
    const Load *load = *input = &handle->load;
    bool takes_end = request->analysis->follows_paths;
    bool selects = has_selection(&request->selection) || request->selection.merge ||
                   request->selection.mode != WINDOW_OVERLAP;
    bool begins_anew =
        request->seed.given || (takes_end && handle->origin && load->window.to < TIME_BOUND);
    Refusal *refusal = &request->task->refusal;
    if (!begins_anew && !selects)
        return true;
    while (begins_anew && handle->origin)
        handle = handle->origin;
    bool redraws = request->seed.given && load->is_random;
    if (redraws)
        load_begin(made);
    else if (!load_branch(made, &handle->load))
        return false;
    *input = made;
    made->progress = &request->task->progress;
    made->seed = request->seed.given ? request->seed.value : load->seed;
    return (!redraws || load_redrawn(made, load, request->seed.value, refusal)) &&
           (!begins_anew || repeat_selections(made, load, takes_end, refusal)) &&
           apply_selection(made, &request->selection, takes_end, refusal);
}

static bool run_analysis(const Request *request, const Load *const *inputs, size_t count,
                         Columns *columns) {
    cgc_task *task = request->task;
    Diagnostics diagnostics = diagnostics_within(&inputs[0]->diagnostics);
    memcpy(diagnostics.silenced, request->allowed, sizeof diagnostics.silenced);
    AnalysisJob job = {.network = &inputs[0]->network,
                       .window = inputs[0]->window,
                       .inputs = inputs,
                       .input_count = count,
                       .diagnostics = &diagnostics,
                       .options = request->own,
                       .progress = &task->progress,
                       .refusal = &task->refusal};
    ResultTable table = {.columns = columns,
                         .style = STYLE_COLUMNS,
                         .network = job.network,
                         .dates = job.network->time_kind == TIME_DATED};
    bool ok = request->analysis->tabulate(&job, &table) && !columns->failed;
    ok &= hand_over(task, &diagnostics);
    diagnostics_free(&diagnostics);
    if (ok)
        (void)refuse(&task->refusal, "%s", job.remark.text);
    return ok;
}

static bool run_on_networks(const Request *request, cgc_network *const *networks, size_t count,
                            Columns *columns) {
    Load *made = NEW_ARRAY(Load, count);
    const Load **inputs = NEW_ARRAY(const Load *, count);
    bool ok = made && inputs;
    for (size_t i = 0; ok && i < count; i++)
        ok = prepare_input(request, networks[i], &made[i], &inputs[i]) &&
             check_size(request->task, inputs[i], request->max_contacts) &&
             (!request->selection.merge || apply_merge(&made[i]));
    ok = ok && run_analysis(request, inputs, count, columns);
    for (size_t i = 0; made && i < count; i++)
        load_free(&made[i]);
    free(made);
    free(inputs);
    return ok;
}

static bool show_column(Arena *arena, const TypedColumn *column, cgc_column *shown) {
    static const cgc_type types[] = {[TYPE_UNKNOWN] = CGC_TEXT,
                                     [TYPE_INTEGER] = CGC_INTEGER,
                                     [TYPE_REAL] = CGC_REAL,
                                     [TYPE_TIME] = CGC_TIME,
                                     [TYPE_TEXT] = CGC_TEXT};
    uint32_t text_count = names_count(&column->texts);
    const char **texts = ARENA_NEW(arena, const char *, text_count);
    const void *cells = column->cells.items;
    for (uint32_t i = 0; texts && i < text_count; i++)
        texts[i] = names_at(&column->texts, i).bytes;
    *shown = (cgc_column){column->heading,
                          types[column->type],
                          column->is_missing.items,
                          column->type == TYPE_REAL ? NULL : cells,
                          column->type == TYPE_REAL ? cells : NULL,
                          texts,
                          text_count};
    return texts;
}

static bool show_columns(cgc_table *table) {
    Columns *columns = &table->columns;
    table->shown = ARENA_NEW(&columns->arena, cgc_column, columns->list.count);
    bool ok = table->shown;
    for (size_t i = 0; ok && i < columns->list.count; i++)
        ok = show_column(&columns->arena, &columns->list.items[i], &table->shown[i]);
    return ok;
}

cgc_status cgc_analyse(cgc_task *task, const char *analysis, cgc_network *const *networks,
                       size_t count, const char *const *options, cgc_table **table) {
    Request request = {.task = task};
    NamedOptions bound = {0};
    begin_call(task);
    *table = NEW(cgc_table);
    bool ok = *table && !task->is_cancelled && find_analysis(&request, analysis, count) &&
              take_options(&request, &bound, options) &&
              run_on_networks(&request, networks, count, &(*table)->columns);
    task->is_out_of_memory |= ok && !show_columns(*table);
    named_options_free(&bound);
    free(request.own);
    if (!ok || task->is_out_of_memory) {
        cgc_table_free(*table);
        *table = NULL;
    }
    return end_call(task, ok);
}

size_t cgc_row_count(const cgc_table *table) {
    return table->columns.list.items->cells.count;
}

const cgc_column *cgc_column_at(const cgc_table *table, size_t index) {
    return index < table->columns.list.count ? &table->shown[index] : NULL;
}

void cgc_table_free(cgc_table *table) {
    if (table)
        columns_free(&table->columns);
    free(table);
}
