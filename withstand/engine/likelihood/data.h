/* Rows of a batch laid out for the kernels, with their logs taken once. */
#ifndef WS_DATA_H
#define WS_DATA_H

#include "api/model.h"
#include "kernel/point.h"

/* A list of a block, or a part of one. A WS_INTERVAL_LOW term is followed by its WS_INTERVAL_HIGH. Padding repeats a
 * real point, with weight 0. */
typedef struct {
    int list, kind; /* `kind` is the list, but WS_LOG_SF for the entries */
    ws_points points;
    const vec *regressors; /* `points.count` for each slope */
    size_t offset, count;  /* which of the row's values in that list these are */
    int in_place;          /* x and the weights are read where the caller keeps them */
} ws_term;

typedef struct {
    int terms; /* 0 for a given side */
    ws_term term[2 * WS_LISTS];
    int reducible;       /* see ws_is_reducible */
    vec failures;        /* the weight of the log f terms */
    vec units;           /* the sum of the positive weights */
    vec mean, deviation; /* on the line, for the kernel's first guess; NaN when a value is outside the support */
    /* The least and the largest x, kept only for kernels that need them: of all points, of those with a density, and
     * of those that an end may not pass. Where there is none, the least is inf. */
    vec extreme[2], observed[2], possible[2];
} ws_sample;

/* Either each lane holds a row of its own, or one row is split over the lanes (`one_row`). Then coordinates must be
 * the same in every lane, and so are results. */
typedef struct {
    int one_row;
    const ws_batch *batch;
    ws_sample *side;
    void *memory;
    double barrier; /* the weight of support.h's barrier in the likelihood: 0 but within a search */
} ws_data;

/* Whether `rows` like the batch's are best worked one at a time. It does not depend on how threads divide them. */
int ws_prefer_one_row(const ws_model *model, const ws_batch *batch, size_t rows);
/* Returns 0, or -1 when memory ran out. Close it either way. */
int ws_data_open(ws_data *data, const ws_model *model, const ws_batch *batch, int one_row);
/* Loads row `first`, or up to LANES rows below `last`; spare lanes repeat the last one. Returns how many. */
size_t ws_data_load(ws_data *data, const ws_model *model, size_t first, size_t last);
void ws_data_close(ws_data *data);

/* Finishes sums that a kernel took over a term. */
WS_INLINE void total_over_lanes(const ws_data *data, vec *sums, int count) {
    for (int i = 0; i < count && data->one_row; i++) sums[i] = splat(lane_sum(sums[i]));
}

WS_INLINE ws_point point_of(const ws_term *term, size_t i) {
    const ws_points *points = &term->points;
    return (ws_point){.x = points->x[i],
                      .log_above = points->log_above ? points->log_above[i] : splat(0),
                      .log_below = points->log_below ? points->log_below[i] : splat(0)};
}

WS_INLINE vec weight_of(const ws_term *term, size_t i) {
    return term->points.weight ? term->points.weight[i] : splat(1);
}

#endif
