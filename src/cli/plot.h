/* `cgc plot` checks its words in any build. The drawing needs cairo, so it lives in a helper,
 * cgc-plot, which is this same program with another run_checked_plot. */
#ifndef CGC_CLI_PLOT_H
#define CGC_CLI_PLOT_H

#include "analysis/outbreak/options.h"
#include "analysis/paths/paths.h"
#include "cli/command.h"

typedef enum {
    PLOT_TIMELINE,
    PLOT_CIRCLE,
    PLOT_NODELINK,
    PLOT_ACTIVITY,
    PLOT_EXPLORE,
    PLOT_MATRIX,
    PLOT_OUTBREAK,
    PLOT_KIND_COUNT
} PlotKind;
typedef enum {
    PICTURE_SVG,
    PICTURE_PNG,
    PICTURE_PDF,
    PICTURE_GIF,
    PICTURE_HTML,
    PICTURE_UNKNOWN
} PictureFormat;

typedef struct {
    PlotKind kind;
    const char *title, *x, *y, *size, *colour, *by;
    int64_t every;
    Words roots;
    OptionalChoice model;
    DiseaseOptions disease;
} PlotOptions;

PictureFormat picture_format(const Call *call);

/* They borrow from the plot's. */
static inline OutbreakOptions outbreak_options_of(const PlotOptions *options) {
    return (OutbreakOptions){options->disease, options->roots, REPORT_CURVE, options->every};
}

/* The kind has been taken off the inputs. */
Status run_checked_plot(const Call *call);

#endif
