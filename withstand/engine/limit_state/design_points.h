/* The design points: where the failure surface comes locally nearest the origin of the normal space. */
#ifndef WS_DESIGN_POINTS_H
#define WS_DESIGN_POINTS_H

#include "normal_space.h"

#define WS_MOST_POINTS 256

/* The point is `index` times `direction`, a unit vector that leads into the region where the margin is below 0. The
 * index is below 0 if the origin is in that region. */
typedef struct {
    int way;
    double index, direction[WS_MOST_VARIABLES];
} ws_design;

/* Those that matter, nearest first, to two or three digits. It also sets the space's `scale`. Returns how many. */
int ws_find_design_points(ws_space *space, ws_design *points);

WS_INLINE double cosine_between(int size, const ws_design *a, const ws_design *b) {
    double sum = 0;
    for (int i = 0; i < size; i++) sum += a->direction[i] * b->direction[i];
    return sum;
}

#endif
