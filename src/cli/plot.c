#include "cli/plot.h"

#include "base/suggest.h"

static const char *const kinds[PLOT_KIND_COUNT] = {"timeline", "circle", "nodelink", "activity",
                                                   "explore"};

PictureFormat picture_format(const Settings *settings) {
    static const char *const extensions[] = {".svg", ".png", ".pdf", ".gif", ".html"};
    Slice path = slice_of(settings->outputs.items[0]);
    if (slice_is(path, "-"))
        return settings->plot_kind == PLOT_EXPLORE ? PICTURE_HTML : PICTURE_SVG;
    PictureFormat format = 0;
    while (format < PICTURE_UNKNOWN && !slice_ends_with(path, extensions[format]))
        format++;
    return format;
}

static bool is_arrival(const char *name) {
    return name && strcmp(name, "arrival") == 0;
}

/* What is wrong with the options, or NULL. */
static const char *find_misuse(const Settings *s) {
    PlotKind kind = (PlotKind)s->plot_kind;
    bool is_diagram = kind == PLOT_CIRCLE || kind == PLOT_NODELINK;
    if (s->outputs.count != 1)
        return "name one file for the picture, as in `-o plot.svg`";
    PictureFormat format = picture_format(s);
    if ((kind == PLOT_EXPLORE) != (format == PICTURE_HTML) || format == PICTURE_UNKNOWN)
        return kind == PLOT_EXPLORE ? "`explore` writes a page, as in `-o network.html`"
                                    : "the file must end in .svg, .png, .pdf or .gif";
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

static Status run_plot(const Settings *settings) {
    if (settings->inputs.count == 0)
        return fail_usage(settings,
                          "say what to plot: timeline, circle, nodelink, activity or explore");
    Settings rest = *settings;
    Slice kind = slice_of(*rest.inputs.items++);
    rest.inputs.count--;
    while (rest.plot_kind < PLOT_KIND_COUNT && !slice_is(kind, kinds[rest.plot_kind]))
        rest.plot_kind++;
    if (rest.plot_kind == PLOT_KIND_COUNT) {
        const char *nearest = nearest_word(kind, kinds, COUNT_OF(kinds));
        return nearest
                   ? fail_unknown("plot", kind, nearest)
                   : fail_usage(
                         settings,
                         "the kind comes first: timeline, circle, nodelink, activity or explore");
    }
    return find_misuse(&rest) ? fail_usage(settings, "%s", find_misuse(&rest))
                              : run_checked_plot(&rest);
}

const Command plot_command = {
    .name = "plot",
    .operands = "timeline|circle|nodelink|activity|explore INPUT -o FILE",
    .summary = "Draw a network as SVG, PNG or PDF, an animation, or a page",
    .example = "cgc plot nodelink scenario.cg --color role --size degree -o network.svg",
    .option_groups = FOR_ALL | FOR_REPORTING | FOR_INPUT | FOR_SELECTION | FOR_RESULTS | FOR_PATHS |
                     FOR_ROOTS | FOR_PLOT,
    .run = run_plot,
};
