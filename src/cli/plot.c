#include "cli/plot.h"

#include "analysis/mixing.h"
#include "base/suggest.h"

static const char *const kinds[PLOT_KIND_COUNT] = {"timeline", "circle", "nodelink", "activity",
                                                   "explore",  "matrix", "outbreak"};

#define FIELD(name) .field = offsetof(PlotOptions, name)

static const Option rows[] = {
    {"every", "LENGTH", &length_type, FIELD(every),
     "a grid of snapshots, or with .gif an animation"},
    {"x", "NAME", &word_type, FIELD(x), "the attribute that places nodes across"},
    {"y", "NAME", &word_type, FIELD(y), "and upward; else a force layout does"},
    {"size", "NAME", &word_type, FIELD(size),
     "an attribute, degree, reach, closeness, betweenness or arrival"},
    {"color", "NAME", &word_type, FIELD(colour), "likewise"},
    {"colour", "NAME", &word_type, FIELD(colour)},
    {"title", "TEXT", &word_type, FIELD(title), "in place of the network's own"},
    {FIELD(by), .nested = &mixing_options},
    {FIELD(roots), .nested = &root_options},
    {FIELD(model), .nested = &model_options},
    {FIELD(disease), .nested = &disease_options},
};
static const OptionTable option_table = OPTION_TABLE(TOPIC_OWN, PlotOptions, rows);

PictureFormat picture_format(const Call *call) {
    const PlotOptions *options = call->own;
    static const char *const extensions[] = {".svg", ".png", ".pdf", ".gif", ".html"};
    Slice path = slice_of(call->output.paths.items[0]);
    if (slice_is(path, "-"))
        return options->kind == PLOT_EXPLORE ? PICTURE_HTML : PICTURE_SVG;
    PictureFormat format = 0;
    while (format < PICTURE_UNKNOWN && !slice_ends_with(path, extensions[format]))
        format++;
    return format;
}

static bool is_arrival(const char *name) {
    return name && strcmp(name, "arrival") == 0;
}

static bool is_of_paths(const char *name) {
    return name && is_among(slice_of(name), "reach closeness betweenness");
}

/* What is wrong with the options, or NULL. */
static const char *find_misuse(const Call *call) {
    const PlotOptions *s = call->own;
    PlotKind kind = s->kind;
    bool is_diagram = kind == PLOT_CIRCLE || kind == PLOT_NODELINK;
    if (call->output.paths.count != 1)
        return "name one file for the picture, as in `-o plot.svg`";
    PictureFormat format = picture_format(call);
    if ((kind == PLOT_EXPLORE) != (format == PICTURE_HTML) || format == PICTURE_UNKNOWN)
        return kind == PLOT_EXPLORE ? "`explore` writes a page, as in `-o network.html`"
                                    : "the file must end in .svg, .png, .pdf or .gif";
    if (kind != PLOT_MATRIX && s->by)
        return "`--by` is for `cgc plot matrix`";
    if (kind == PLOT_OUTBREAK)
        return format == PICTURE_GIF || s->x || s->y || s->size || s->colour || s->model.given
                   ? "`outbreak` takes no .gif, `--x`, `--y`, `--size`, `--color` or `--model`"
                   : NULL;
    if (has_disease_options(&s->disease))
        return "the options of a disease are for `cgc plot outbreak`";
    if (s->every ? !is_diagram : format == PICTURE_GIF)
        return "`--every` and .gif are for `circle` and `nodelink`, and an animation needs "
               "`--every`";
    if (!s->x != !s->y || (s->x && kind != PLOT_NODELINK && kind != PLOT_EXPLORE))
        return "`--x` and `--y` go together, with `nodelink` or `explore`";
    if ((s->size || s->colour || s->roots.count) && !is_diagram && kind != PLOT_EXPLORE)
        return "`--size`, `--color` and `--root` are for the plots that show nodes";
    return (is_arrival(s->size) || is_arrival(s->colour)) && !s->roots.count
               ? "`arrival` needs a `--root NODE`"
               : NULL;
}

static Status run_plot(const Call *call) {
    if (call->operands.count == 0)
        return fail_usage(call, "say what to plot: %s", listed(kinds, COUNT_OF(kinds), "or").text);
    PlotOptions *options = call->own;
    Call rest = *call;
    Slice kind = slice_of(*rest.operands.items++);
    rest.operands.count--;
    while (options->kind < PLOT_KIND_COUNT && !slice_is(kind, kinds[options->kind]))
        options->kind++;
    Refusal refusal = {0};
    if (options->kind == PLOT_KIND_COUNT) {
        const char *nearest = nearest_word(kind, kinds, COUNT_OF(kinds));
        if (nearest)
            refuse_unknown(&refusal, "plot", kind, nearest);
        else
            refuse_misuse(&refusal, "the kind comes first: %s",
                          listed(kinds, COUNT_OF(kinds), "or").text);
        return fail_with(call, &refusal);
    }
    if (find_misuse(&rest))
        return fail_usage(call, "%s", find_misuse(&rest));
    if (options->kind == PLOT_MATRIX && !check_mixing_options(&options->by, &refusal))
        return fail_with(call, &refusal);
    Command command = *call->command;
    command.follows_paths =
        options->kind != PLOT_OUTBREAK &&
        (options->roots.count || is_of_paths(options->size) || is_of_paths(options->colour));
    rest.command = &command;
    OutbreakOptions outbreak = outbreak_options_of(options);
    return options->kind != PLOT_OUTBREAK || check_outbreak_options(&outbreak, &refusal)
               ? run_checked_plot(&rest)
               : fail_with(call, &refusal);
}

const Command plot_command = {
    .name = "plot",
    .operands = "timeline|circle|nodelink|activity|explore|matrix|outbreak INPUT -o FILE",
    .summary = "Draw a network or an outbreak as SVG, PNG or PDF, a GIF or a page",
    .example = "cgc plot nodelink scenario.cg --color role --size degree -o network.svg",
    .own = &option_table,
    .shared = TAKES_REPORTING | TAKES_INPUT | TAKES_OUTPUT,
    .run = run_plot,
    .uses_seed = true,
};
