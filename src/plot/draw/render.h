/* Draws a scene through cairo, with Pango for text in any script. Only cgc-plot links this. */
#ifndef CGC_PLOT_DRAW_RENDER_H
#define CGC_PLOT_DRAW_RENDER_H

#include "io/sink.h"
#include "plot/scene.h"

#include <pango/pangocairo.h>

typedef struct {
    PangoLayout *layout;
    PangoFontDescription *font;
} Typesetter;

Typesetter typesetter_new(void);
void typesetter_free(Typesetter *typesetter);
TextMeasure measure_text; /* its context is a Typesetter */

/* The scene's context is the Typesetter. Failures go to the sink. */
void write_svg(const Scene *scene, Sink *sink);
void write_pdf(const Scene *scene, Sink *sink);
void write_png(const Scene *scene, Sink *sink);

/* An image of `scale` pixels to the point. NULL when memory runs out. */
cairo_surface_t *render_image(const Scene *scene, double scale);

#endif
