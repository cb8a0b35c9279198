#include "plot/draw/render.h"

#include "base/real.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <errno.h>
#include <inttypes.h>

#define FONT_FAMILY "DejaVu Sans"

enum { REFERENCE_SIZE = 100, PNG_SCALE = 2 };

/* From the middle of a line's height to its baseline, as a share of its size. */
static const double BASELINE = 0.35;

Typesetter typesetter_new(void) {
    PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
    cairo_font_options_t *options = cairo_font_options_create();
    /* Without hinting, text has the same width at every scale and in every format. */
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    pango_cairo_context_set_font_options(context, options);
    pango_context_set_language(context, pango_language_from_string("en"));
    cairo_font_options_destroy(options);
    Typesetter typesetter = {pango_layout_new(context),
                             pango_font_description_from_string(FONT_FAMILY ", sans-serif")};
    g_object_unref(context);
    pango_font_description_set_absolute_size(typesetter.font, REFERENCE_SIZE * PANGO_SCALE);
    return typesetter;
}

void typesetter_free(Typesetter *typesetter) {
    g_object_unref(typesetter->layout);
    pango_font_description_free(typesetter->font);
}

double measure_text(void *context, const char *text, double size, bool bold) {
    Typesetter *typesetter = context;
    pango_font_description_set_weight(typesetter->font,
                                      bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    pango_layout_set_font_description(typesetter->layout, typesetter->font);
    pango_layout_set_text(typesetter->layout, text, -1);
    int width = 0;
    pango_layout_get_size(typesetter->layout, &width, NULL);
    return size * width / PANGO_SCALE / REFERENCE_SIZE;
}

static void set_ink(cairo_t *pen, Ink ink) {
    cairo_set_source_rgba(pen, (ink.rgb >> 16) / 255.0, (ink.rgb >> 8 & 0xFF) / 255.0,
                          (ink.rgb & 0xFF) / 255.0, ink.alpha);
}

static void draw_text(cairo_t *pen, Typesetter *typesetter, const Figure *figure, Point at) {
    Lettering lettering = figure->lettering;
    double width = measure_text(typesetter, figure->text, lettering.size, lettering.bold);
    cairo_save(pen);
    cairo_translate(pen, at.x, at.y);
    cairo_rotate(pen, lettering.angle);
    cairo_translate(pen, -lettering.anchor * width, BASELINE * lettering.size);
    cairo_scale(pen, lettering.size / REFERENCE_SIZE, lettering.size / REFERENCE_SIZE);
    PangoLayoutLine *line = pango_layout_get_line_readonly(typesetter->layout, 0);
    if (figure->meaning == NODE_LABEL) { /* a halo keeps it readable over links */
        cairo_move_to(pen, 0, 0);
        pango_cairo_layout_line_path(pen, line);
        set_ink(pen, (Ink){INK_PAPER, 0.85});
        cairo_set_line_width(pen, REFERENCE_SIZE * 0.25);
        cairo_stroke(pen);
    }
    set_ink(pen, figure->ink);
    cairo_move_to(pen, 0, 0);
    pango_cairo_show_layout_line(pen, line);
    cairo_restore(pen);
    cairo_new_path(pen);
}

static void draw_shape(cairo_t *pen, const Figure *figure, const Point *points) {
    set_ink(pen, figure->ink);
    if (figure->kind == FIGURE_DISC) {
        cairo_arc(pen, points->x, points->y, figure->size, 0, 2 * M_PI);
    } else if (figure->kind == FIGURE_CURVE) {
        Point first = between(points[0], points[1], 2.0 / 3);
        Point second = between(points[2], points[1], 2.0 / 3);
        cairo_move_to(pen, points[0].x, points[0].y);
        cairo_curve_to(pen, first.x, first.y, second.x, second.y, points[2].x, points[2].y);
    } else {
        for (size_t i = 0; i < figure->count; i++)
            cairo_line_to(pen, points[i].x, points[i].y);
    }
    cairo_set_line_width(pen, figure->size);
    (figure->kind == FIGURE_LINE || figure->kind == FIGURE_CURVE ? cairo_stroke : cairo_fill)(pen);
}

static cairo_status_t draw_scene(cairo_surface_t *surface, const Scene *scene, double scale,
                                 bool with_text) {
    cairo_t *pen = cairo_create(surface);
    set_ink(pen, SOLID(INK_PAPER));
    cairo_paint(pen);
    cairo_scale(pen, scale, scale);
    cairo_set_line_join(pen, CAIRO_LINE_JOIN_ROUND);
    for (size_t i = 0; i < scene->figures.count; i++)
        if (scene->figures.items[i].kind != FIGURE_TEXT)
            draw_shape(pen, &scene->figures.items[i],
                       &scene->points.items[scene->figures.items[i].first]);
    for (size_t i = 0; with_text && i < scene->figures.count; i++)
        if (scene->figures.items[i].kind == FIGURE_TEXT)
            draw_text(pen, scene->context, &scene->figures.items[i],
                      scene->points.items[scene->figures.items[i].first]);
    cairo_status_t status = cairo_status(pen);
    cairo_destroy(pen);
    return status;
}

static cairo_status_t append_bytes(void *text, const unsigned char *bytes, unsigned length) {
    text_append(text, (Slice){(const char *)bytes, length});
    return ((Text *)text)->failed ? CAIRO_STATUS_NO_MEMORY : CAIRO_STATUS_SUCCESS;
}

static void deliver(Sink *sink, Text *file, cairo_status_t status) {
    if (status != CAIRO_STATUS_SUCCESS || file->failed)
        sink_fail(sink, status == CAIRO_STATUS_NO_MEMORY || file->failed ? ENOMEM : EIO);
    sink_write(sink, text_slice(file));
    text_free(file);
}

static cairo_status_t draw_and_finish(cairo_surface_t *surface, const Scene *scene,
                                      bool with_text) {
    cairo_status_t status = draw_scene(surface, scene, 1, with_text);
    cairo_surface_finish(surface);
    status = status ? status : cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    return status;
}

static Phrase rounded(double number) {
    return format_real(round(number * 100) / 100);
}

static void add_svg_text(Text *svg, const Figure *figure, Point at) {
    Lettering lettering = figure->lettering;
    text_printf(
        svg,
        "<text transform=\"translate(%s %s) rotate(%s)\" y=\"%s\" font-size=\"%s\" "
        "fill=\"#%06" PRIx32 "\" text-anchor=\"%s\"%s%s>",
        rounded(at.x).text, rounded(at.y).text, rounded(lettering.angle * 180 / M_PI).text,
        rounded(BASELINE * lettering.size).text, rounded(lettering.size).text, figure->ink.rgb,
        lettering.anchor == 0   ? "start"
        : lettering.anchor == 1 ? "end"
                                : "middle",
        lettering.bold ? " font-weight=\"bold\"" : "",
        figure->meaning == NODE_LABEL
            ? " stroke=\"#fff\" stroke-opacity=\"0.85\" stroke-width=\"2.4\" paint-order=\"stroke\""
            : "");
    Slice text = slice_of(figure->text);
    for (size_t next = 0; next < text.length;) {
        uint32_t c = next_character(text, &next);
        if (c == '<' || c == '>' || c == '&')
            text_printf(svg, "&#%" PRIu32 ";", c);
        else
            text_add_character(svg, c == 0xFFFE || c == 0xFFFF ? 0xFFFD : c);
    }
    text_add(svg, "</text>\n");
}

/* cairo would turn letters into outlines. As text they can be searched, and edited for a paper. */
void write_svg(const Scene *scene, Sink *sink) {
    Text svg = {0};
    cairo_status_t status = draw_and_finish(
        cairo_svg_surface_create_for_stream(append_bytes, &svg, scene->width, scene->height), scene,
        false);
    const char *end = strstr(text_string(&svg), "</svg>");
    svg.bytes.count = end ? (size_t)(end - text_string(&svg)) : 0;
    text_add(&svg, "<g font-family=\"" FONT_FAMILY
                   ", Verdana, sans-serif\" stroke-linejoin=\"round\" xml:space=\"preserve\">\n");
    for (size_t i = 0; i < scene->figures.count; i++)
        if (scene->figures.items[i].kind == FIGURE_TEXT && *scene->figures.items[i].text)
            add_svg_text(&svg, &scene->figures.items[i],
                         scene->points.items[scene->figures.items[i].first]);
    text_add(&svg, "</g>\n</svg>\n");
    deliver(sink, &svg, status);
}

void write_pdf(const Scene *scene, Sink *sink) {
    Text pdf = {0};
    cairo_surface_t *surface =
        cairo_pdf_surface_create_for_stream(append_bytes, &pdf, scene->width, scene->height);
    /* Today's date would make each run's bytes differ. */
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, "1970-01-01T00:00:00Z");
    deliver(sink, &pdf, draw_and_finish(surface, scene, true));
}

cairo_surface_t *render_image(const Scene *scene, double scale) {
    cairo_surface_t *image = cairo_image_surface_create(
        CAIRO_FORMAT_RGB24, (int)ceil(scene->width * scale), (int)ceil(scene->height * scale));
    if (draw_scene(image, scene, scale, true) == CAIRO_STATUS_SUCCESS) {
        cairo_surface_flush(image);
        return image;
    }
    cairo_surface_destroy(image);
    return NULL;
}

void write_png(const Scene *scene, Sink *sink) {
    Text png = {0};
    cairo_surface_t *image = render_image(scene, PNG_SCALE);
    deliver(sink, &png,
            image ? cairo_surface_write_to_png_stream(image, append_bytes, &png)
                  : CAIRO_STATUS_NO_MEMORY);
    cairo_surface_destroy(image);
}
