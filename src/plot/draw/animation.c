#include "plot/draw/animation.h"

#include <errno.h>
#include <gif_lib.h>

enum { COLOURS = 256, SHADES = 1 << 15, HUNDREDTHS_A_FRAME = 25 };

/* Pixels are sorted into shades of five bits a channel, and the commonest shades are the palette.
 */
typedef struct {
    struct Shade {
        uint32_t count, rgb;
    } shades[SHADES], commonest[SHADES];
    GifByteType index_of[SHADES];
    GifColorType colours[COLOURS];
} Palette;

static size_t shade_of(uint32_t rgb) {
    return (rgb >> 9 & 0x7C00) | (rgb >> 6 & 0x3E0) | (rgb >> 3 & 0x1F);
}

static int compare_shades(const void *left, const void *right) {
    const struct Shade *a = left;
    const struct Shade *b = right;
    return a->count != b->count ? COMPARE(b->count, a->count) : COMPARE(a->rgb, b->rgb);
}

static GifByteType nearest_colour(const GifColorType *colours, uint32_t rgb) {
    int nearest = 0;
    int least = INT32_MAX;
    for (int i = 0; i < COLOURS; i++) {
        int red = colours[i].Red - (int)(rgb >> 16 & 0xFF);
        int green = colours[i].Green - (int)(rgb >> 8 & 0xFF);
        int blue = colours[i].Blue - (int)(rgb & 0xFF);
        if (red * red + green * green + blue * blue < least) {
            least = red * red + green * green + blue * blue;
            nearest = i;
        }
    }
    return (GifByteType)nearest;
}

static void choose_palette(Palette *palette, const uint32_t *pixels, size_t count) {
    for (size_t i = 0; i < count; i++) {
        struct Shade *shade = &palette->shades[shade_of(pixels[i])];
        shade->rgb = MAX(shade->rgb, pixels[i] & 0xFFFFFF); /* so that the paper stays white */
        shade->count++;
    }
    qsort(memcpy(palette->commonest, palette->shades, sizeof palette->shades), SHADES,
          sizeof *palette->shades, compare_shades);
    for (size_t i = 0; i < COLOURS; i++) {
        uint32_t rgb = palette->commonest[i].rgb;
        palette->colours[i] =
            (GifColorType){(GifByteType)(rgb >> 16), (GifByteType)(rgb >> 8), (GifByteType)rgb};
    }
    for (size_t i = 0; i < SHADES; i++)
        if (palette->shades[i].count)
            palette->index_of[i] = nearest_colour(palette->colours, palette->shades[i].rgb);
}

static int write_bytes(GifFileType *gif, const GifByteType *bytes, int length) {
    sink_write(gif->UserData, (Slice){(const char *)bytes, (size_t)length});
    return length;
}

static bool begin_file(Animation *animation, int width, int height) {
    static const GifByteType forever[] = {1, 0, 0};
    int error = 0;
    GifFileType *gif = animation->gif = EGifOpen(animation->sink, write_bytes, &error);
    if (gif)
        EGifSetGifVersion(gif, true);
    return gif && EGifPutScreenDesc(gif, width, height, 8, 0, NULL) &&
           EGifPutExtensionLeader(gif, APPLICATION_EXT_FUNC_CODE) &&
           EGifPutExtensionBlock(gif, 11, "NETSCAPE2.0") &&
           EGifPutExtensionBlock(gif, sizeof forever, forever) && EGifPutExtensionTrailer(gif);
}

static bool write_frame(Animation *animation, cairo_surface_t *image, Palette *palette) {
    int width = cairo_image_surface_get_width(image);
    int height = cairo_image_surface_get_height(image);
    size_t count = (size_t)width * (size_t)height;
    const uint32_t *pixels = (const void *)cairo_image_surface_get_data(image);
    GifByteType *indices = NEW_ARRAY(GifByteType, count);
    choose_palette(palette, pixels, count);
    for (size_t i = 0; indices && i < count; i++)
        indices[i] = palette->index_of[shade_of(pixels[i])];
    GifByteType timing[4];
    (void)EGifGCBToExtension(&(GraphicsControlBlock){.DelayTime = HUNDREDTHS_A_FRAME,
                                                     .TransparentColor = NO_TRANSPARENT_COLOR},
                             timing);
    ColorMapObject map = {.ColorCount = COLOURS, .BitsPerPixel = 8, .Colors = palette->colours};
    bool ok = indices && (animation->gif || begin_file(animation, width, height)) &&
              EGifPutExtension(animation->gif, GRAPHICS_EXT_FUNC_CODE, sizeof timing, timing) &&
              EGifPutImageDesc(animation->gif, 0, 0, width, height, false, &map) &&
              EGifPutLine(animation->gif, indices, (int)count);
    free(indices);
    return ok;
}

void animation_add(Animation *animation, const Scene *scene) {
    cairo_surface_t *image = render_image(scene, 1);
    Palette *palette = NEW(Palette);
    if (!image || !palette || !write_frame(animation, image, palette))
        sink_fail(animation->sink, ENOMEM);
    free(palette);
    cairo_surface_destroy(image);
}

void animation_end(Animation *animation) {
    int error = 0;
    if (animation->gif && !EGifCloseFile(animation->gif, &error))
        sink_fail(animation->sink, EIO);
}
