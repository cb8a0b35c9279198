/* `cgc plot` checks its words in any build. The drawing needs cairo, so it lives in a helper,
 * cgc-plot, which is this same program with another run_checked_plot. */
#ifndef CGC_CLI_PLOT_H
#define CGC_CLI_PLOT_H

#include "analysis/paths.h"
#include "cli/command.h"

typedef enum {
    PLOT_TIMELINE,
    PLOT_CIRCLE,
    PLOT_NODELINK,
    PLOT_ACTIVITY,
    PLOT_EXPLORE,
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
    const char *title, *x, *y, *size, *colour;
    int64_t every;
    Words roots;
    PathModel model;
} PlotOptions;

PictureFormat picture_format(const Call *call);

/* The kind has been taken off the inputs. */
Status run_checked_plot(const Call *call);

#endif
