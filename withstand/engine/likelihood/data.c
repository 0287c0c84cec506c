#include "data.h"

#include <stdlib.h>
#ifdef __linux__
#include <sys/mman.h>
#endif

#include "api/fit.h"

/* Longer rows than this fill the lanes by themselves, and LANES of them would not fit in the cache. */
#define LONG_ROW 2048
#define HUGE_PAGE ((size_t)2 << 20)

static int kind_of(int list) { return list == WS_ENTRY ? WS_LOG_SF : list; }

int ws_prefer_one_row(const ws_model *model, const ws_batch *batch, size_t rows) {
    size_t count = 0;
    for (int side = 0; side < model->sides; side++)
        for (int list = 0; list < WS_LISTS; list++) count += batch->block[side].list[list].count;
    return rows == 1 || count > LONG_ROW;
}

int ws_is_reducible(const ws_model *model, const ws_batch *batch, int side) {
    const ws_kernel *kernel = model->side[side].kernel;
    const ws_values *lists = batch->block[side].list;
    if (!lists[WS_LOG_PDF].count || !kernel->power || model->side[side].slopes) return 0;
    if (model->copula && batch->block[1 - side].list[WS_LOG_PDF].count) return 0;
    for (int list = WS_LOG_PDF + 1; list < WS_LISTS; list++)
        if (lists[list].count && kind_of(list) != kernel->power) return 0;
    return 1;
}

/* The whole vecs of a long list are read in place, and the rest is copied. */
static void plan_terms(ws_sample *sample, const ws_side *side, const ws_values *lists, int one_row) {
    sample->terms = 0;
    for (int list = 0; list < WS_LISTS; list++) {
        size_t count = lists[list].count;
        int kind = kind_of(list), is_long = one_row && kind < WS_INTERVAL_LOW && count > LONG_ROW && !side->slopes;
        size_t body = is_long ? count - count % LANES : 0;
        size_t rest = count - body, vecs = one_row ? (rest + LANES - 1) / LANES : rest;
        if (body) sample->term[sample->terms++] = (ws_term){list, kind, {.count = body / LANES}, NULL, 0, body, 1};
        if (rest) sample->term[sample->terms++] = (ws_term){list, kind, {.count = vecs}, NULL, body, rest, 0};
    }
}

/* Hands out `memory` to the terms, or with NULL only counts the vecs that they need. */
static size_t share_memory(ws_data *data, const ws_model *model, vec *memory) {
    size_t used = 0;
    for (int side = 0; side < model->sides; side++)
        for (int t = 0; t < data->side[side].terms; t++) {
            const ws_kernel *kernel = model->side[side].kernel;
            ws_term *term = &data->side[side].term[t];
            int weighted = data->batch->block[side].list[term->list].weight || (data->one_row && term->count % LANES);
            const vec **arrays[] = {&term->points.x, &term->points.log_above, &term->points.log_below,
                                    &term->points.weight, &term->regressors};
            int needed[] = {!term->in_place, kernel->low > -INFINITY, kernel->high < INFINITY,
                            weighted && !term->in_place, model->side[side].slopes};
            for (size_t i = 0; i < sizeof needed / sizeof *needed; i++) {
                if (needed[i] && memory) *arrays[i] = memory + used;
                used += needed[i] * term->points.count;
            }
        }
    return used;
}

int ws_data_open(ws_data *data, const ws_model *model, const ws_batch *batch, int one_row) {
    *data = (ws_data){one_row, batch, malloc(model->sides * sizeof(ws_sample)), NULL, 0};
    if (!data->side) return -1;
    for (int side = 0; side < model->sides; side++) {
        plan_terms(&data->side[side], &model->side[side], batch->block[side].list, one_row);
        data->side[side].reducible = ws_is_reducible(model, batch, side);
    }
    size_t bytes = (share_memory(data, model, NULL) + 1) * sizeof(vec);
    size_t alignment = bytes >= HUGE_PAGE ? HUGE_PAGE : sizeof(vec);
    if (!(data->memory = malloc(bytes + alignment))) return -1;
    vec *aligned = (vec *)((char *)data->memory + (-(uintptr_t)data->memory & (alignment - 1)));
#ifdef MADV_HUGEPAGE
    /* Faulting small pages in would cost more than the fit. */
    if (bytes >= HUGE_PAGE) madvise(aligned, bytes, MADV_HUGEPAGE);
#endif
    share_memory(data, model, aligned);
    return 0;
}

void ws_data_close(ws_data *data) { free(data->side), free(data->memory); }

static void fill_lanes(const double *row, size_t count, double padding, const vec *out) {
    double *values = (double *)out;
    for (size_t i = 0; i < count; i++) values[i] = row ? row[i] : 1;
    for (size_t i = count; i % LANES; i++) values[i] = padding;
}

static void transpose(const double *first, size_t stride, size_t rows, size_t count, const vec *out) {
    const double *row[LANES];
    FOR_LANES(lane) row[lane] = first + stride * ((size_t)lane < rows ? (size_t)lane : rows - 1);
    for (size_t i = 0; i < count; i++) {
        vec column = {0};
#pragma GCC unroll 8
        FOR_LANES(lane) column[lane] = row[lane][i];
        ((vec *)out)[i] = column;
        /* The next LANES rows follow these in memory, and can arrive while these are fitted. */
        if (stride) __builtin_prefetch((const void *)((uintptr_t)first + (stride + i) * sizeof(vec)), 0, 2);
    }
}

static void copy_term(ws_term *term, const ws_values *values, int one_row, size_t first, size_t rows) {
    const double *x = values->x + first * values->x_stride + term->offset;
    const double *weight = values->weight ? values->weight + first * values->weight_stride + term->offset : NULL;
    ws_points *points = &term->points;
    if (term->in_place) {
        points->x = (const vec *)x, points->weight = (const vec *)weight;
    } else if (one_row) {
        fill_lanes(x, term->count, x[0], points->x);
        if (points->weight) fill_lanes(weight, term->count, 0, points->weight);
    } else {
        transpose(x, values->x_stride, rows, term->count, points->x);
        if (weight) transpose(weight, values->weight_stride, rows, term->count, points->weight);
    }
}

static void copy_regressors(ws_term *term, const ws_values *values, int slopes, int one_row) {
    for (int k = 0; k < slopes; k++) {
        const double *row = values->regressors + k * values->count;
        const vec *out = term->regressors + k * term->points.count;
        if (one_row) fill_lanes(row, term->count, row[0], out);
        else transpose(row, 0, 1, term->count, out);
    }
}

enum { WEIGHT, FIRST, SECOND, MOMENTS };

WS_INLINE vec on_line(const ws_points *points, ws_point point) {
    if (points->log_above || points->log_below) return point.log_above - point.log_below;
    return point.x;
}

/* Stores the logs, and sums the positive weights and the first two moments about `centre`. */
static void take_logs(const ws_kernel *kernel, ws_points points, vec centre, vec *moments) {
    const ws_kernel support = {.low = kernel->low, .high = kernel->high};
    vec total = {0}, first = {0}, second = {0};
    for (size_t i = 0; i < points.count; i++) {
        ws_point point = point_at(&support, points.x[i]);
        if (points.log_above) ((vec *)points.log_above)[i] = point.log_above;
        if (points.log_below) ((vec *)points.log_below)[i] = point.log_below;
        vec weight = points.weight ? vmax(points.weight[i], splat(0)) : splat(1), t = on_line(&points, point) - centre;
        total += weight, first += weight * t, second += weight * t * t;
    }
    moments[WEIGHT] = total, moments[FIRST] = first, moments[SECOND] = second;
}

static void widen(vec *span, int low, int high, vec least, vec largest) {
    if (low) span[0] = vmin(least, span[0]);
    if (high) span[1] = vmax(largest, span[1]);
}

static void find_extremes(ws_sample *sample, int one_row) {
    sample->extreme[0] = sample->observed[0] = sample->possible[0] = splat(INFINITY);
    sample->extreme[1] = sample->observed[1] = sample->possible[1] = splat(-INFINITY);
    for (const ws_term *term = sample->term; term < sample->term + sample->terms; term++) {
        vec span[2] = {splat(INFINITY), splat(-INFINITY)};
        for (size_t i = 0; i < term->points.count; i++) {
            vec weight = weight_of(term - (term->kind == WS_INTERVAL_HIGH), i);
            vec x = choose((mask)(weight > 0), term->points.x[i], splat(NAN));
            widen(span, 1, 1, x, x);
        }
        if (one_row)
            FOR_LANES(lane) widen(span, 1, 1, splat(span[0][lane]), splat(span[1][lane]));
        int seen = term->kind == WS_LOG_PDF, is_floor = term->kind == WS_LOG_SF || term->kind == WS_INTERVAL_LOW;
        widen(sample->extreme, 1, 1, span[0], span[1]);
        widen(sample->observed, seen, seen, span[0], span[1]);
        widen(sample->possible, !is_floor, is_floor || seen, span[0], span[1]);
    }
}

static void load_side(ws_data *data, const ws_model *model, int side, size_t first, size_t rows) {
    ws_sample *sample = &data->side[side];
    const ws_kernel *kernel = model->side[side].kernel;
    vec centre = {0}, sums[MOMENTS] = {{0}}, moments[MOMENTS];
    sample->failures = sample->units = sample->mean = sample->deviation = splat(0);
    if (!sample->terms) return;
    for (int t = 0; t < sample->terms; t++) {
        ws_term *term = &sample->term[t];
        const ws_values *values = &data->batch->block[side].list[term->list];
        copy_term(term, values, data->one_row, first, rows);
        copy_regressors(term, values, model->side[side].slopes, data->one_row);
        if (t == 0) centre = on_line(&term->points, point_at(kernel, term->points.x[0]));
        if (data->one_row) centre = splat(centre[0]);
        take_logs(kernel, term->points, centre, moments);
        total_over_lanes(data, moments, MOMENTS);
        for (int i = 0; i < MOMENTS; i++) sums[i] += moments[i];
        if (term->kind == WS_LOG_PDF) sample->failures += moments[WEIGHT];
        if (term->kind != WS_INTERVAL_HIGH) sample->units += moments[WEIGHT];
    }
    vec shift = sums[FIRST] / sums[WEIGHT];
    sample->mean = centre + shift;
    sample->deviation = vsqrt(vmax(splat(0), sums[SECOND] / sums[WEIGHT] - shift * shift));
    if (kernel->start_within || kernel->breaks) find_extremes(sample, data->one_row);
}

size_t ws_data_load(ws_data *data, const ws_model *model, size_t first, size_t last) {
    size_t rows = data->one_row ? 1 : last - first < LANES ? last - first : LANES;
    for (int side = 0; side < model->sides; side++) load_side(data, model, side, first, rows);
    return rows;
}
