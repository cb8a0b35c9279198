/* Scenes as the frames of a looping GIF. Failures go to the sink. */
#ifndef CGC_PLOT_DRAW_ANIMATION_H
#define CGC_PLOT_DRAW_ANIMATION_H

#include "plot/draw/render.h"

typedef struct {
    Sink *sink;
    struct GifFileType *gif; /* NULL before the first frame */
} Animation;

void animation_add(Animation *animation, const Scene *scene);
void animation_end(Animation *animation);

#endif
