#include "likelihood.h"

#include <stdlib.h>

#include "api/fit.h"
#include "pairs.h"
#include "support.h"

/* log(S(low) - S(high)) = log S(low) + log(1 - S(high) / S(low)), which is accurate in both tails. */
static void interval_jet(const ws_kernel *kernel, const ws_term *term, size_t i, const vec *own, int order, vec *jet) {
    vec drop[WS_JET_SIZE], share[WS_JET_SIZE];
    int size = packed_size(kernel->size, order);
    ws_point low = point_of(term, i), high = point_of(term + 1, i);
    jet_at(kernel, WS_LOG_SF, order, own, &low, jet);
    jet_at(kernel, WS_LOG_SF, order, own, &high, drop);
    for (int n = 0; n < size; n++) drop[n] -= jet[n];
    ws_jet_log1mexp(drop, kernel->size, order, share);
    for (int n = 0; n < size; n++) jet[n] += share[n];
}

void ws_point_jet(const ws_kernel *kernel, const ws_term *term, size_t i, const vec *own, int order, vec *jet) {
    ws_point point = point_of(term, i);
    if (term->kind == WS_INTERVAL_LOW) interval_jet(kernel, term, i, own, order, jet);
    else jet_at(kernel, term->kind, order, own, &point, jet);
}

/* A point without weight adds nothing, even where its term is infinite. */
static void weighted_point_jet(const ws_kernel *kernel, const ws_term *term, size_t i, const vec *own, int order,
                               vec *jet) {
    ws_point_jet(kernel, term, i, own, order, jet);
    vec weight = weight_of(term, i);
    for (int n = 0; n < packed_size(kernel->size, order) && term->points.weight; n++)
        jet[n] = choose((mask)(weight != 0), weight * jet[n], splat(0));
}

/* The packed jet of a block whose units all have the same coordinates. */
static void sum_block(const ws_kernel *kernel, const ws_data *data, int side, const vec *own, int order, vec *jet) {
    const ws_sample *sample = &data->side[side];
    int size = packed_size(kernel->size, order);
    vec part[WS_JET_SIZE];
    clear(jet, size);
    for (const ws_term *term = sample->term; term < sample->term + sample->terms; term++) {
        if (term->kind < WS_INTERVAL_LOW) {
            kernel->sum[term->kind][order](own, &term->points, part);
            for (int n = 0; n < size; n++) jet[n] += part[n];
        }
        for (size_t i = 0; term->kind == WS_INTERVAL_LOW && i < term->points.count; i++) {
            weighted_point_jet(kernel, term, i, own, order, part);
            for (int n = 0; n < size; n++) jet[n] += part[n];
        }
    }
    total_over_lanes(data, jet, size);
}

/* What is the same for all of a side's units: its block, unless it has a regression, and the barrier. */
static void add_plain_block(const ws_side *side, const ws_data *data, int s, const vec *phi, const int *index,
                            int order, int p, vec *jet) {
    vec own[WS_FAMILY_PARAMETERS], packed[WS_JET_SIZE];
    int slot[WS_FAMILY_PARAMETERS];
    for (int i = 0; i < side->kernel->size; i++)
        slot[i] = index && side->slot[i] >= 0 ? index[side->slot[i]] : side->slot[i];
    side_coordinates(side, phi, own);
    if (side->slopes) clear(packed, packed_size(side->kernel->size, order));
    else sum_block(side->kernel, data, s, own, order, packed);
    if (data->barrier) ws_add_barrier(side, &data->side[s], data->barrier, own, order, packed);
    ws_add_packed(packed, side->kernel->size, slot, 1, order, p, jet);
}

/* Each unit has coordinates of its own, so when one row fills the lanes each holds a part of the sum until the end.
 * What the jet held before is in every lane, and is shared out among them first. */
static void add_regression_block(const ws_side *side, const ws_data *data, int s, const vec *phi, const int *index,
                                 int order, int p, vec *jet) {
    const ws_sample *sample = &data->side[s];
    vec own[WS_FAMILY_PARAMETERS], packed[WS_JET_SIZE];
    ws_link links[most_links(side)];
    for (int n = 0; n < dense_size(p, order) && data->one_row; n++) jet[n] *= 1.0 / LANES;
    for (const ws_term *term = sample->term; term < sample->term + sample->terms; term++)
        for (size_t i = 0; term->kind != WS_INTERVAL_HIGH && i < term->points.count; i++) {
            int count = unit_coordinates(side, term, i, phi, links, own);
            for (int a = 0; a < count && index; a++) links[a].slot = index[links[a].slot];
            weighted_point_jet(side->kernel, term, i, own, order, packed);
            ws_add_linked(packed, side->kernel->size, links, count, order, p, jet);
        }
    total_over_lanes(data, jet, dense_size(p, order));
}

void ws_add_blocks(const ws_model *model, const ws_data *data, uint64_t sides, const vec *phi, const int *index,
                   int order, int p, vec *jet) {
    for (int s = 0; s < model->sides; s++) {
        const ws_side *side = &model->side[s];
        if (!(sides >> s & 1) || !data->side[s].terms) continue;
        if (data->batch->stop) jet[0] = splat(NAN);
        else if (side->slopes) add_regression_block(side, data, s, phi, index, order, p, jet);
        else add_plain_block(side, data, s, phi, index, order, p, jet);
        if (side->slopes && data->barrier) add_plain_block(side, data, s, phi, index, order, p, jet);
    }
    if (has_pairs(model, data) && (sides >> WS_STRENGTH & sides >> WS_STRESS & 1))
        ws_add_pairs(model, data, phi, index, order, p, jet);
}

void ws_side_power_sums(const ws_kernel *kernel, const ws_data *data, int side, const vec *own, int order, vec *rest,
                        vec *total) {
    const ws_sample *sample = &data->side[side];
    int size = packed_size(kernel->size, order);
    vec first[WS_JET_SIZE], second[WS_JET_SIZE];
    kernel->power_sums[order](own, &sample->term->points, rest, total);
    for (const ws_term *term = sample->term + 1; term < sample->term + sample->terms; term++) {
        if (term->kind == WS_LOG_PDF) {
            kernel->power_sums[order](own, &term->points, first, second);
            for (int n = 0; n < size; n++) rest[n] += first[n], total[n] += second[n];
        } else {
            kernel->sum[term->kind][order](own, &term->points, second);
            for (int n = 0; n < size; n++) total[n] -= second[n];
        }
    }
    if (data->batch->stop) rest[0] = splat(NAN);
    total_over_lanes(data, rest, size);
    total_over_lanes(data, total, size);
}

void ws_log_likelihood(const ws_model *model, const ws_data *data, const vec *phi, int order, vec *jet) {
    clear(jet, dense_size(model->size, order));
    ws_add_blocks(model, data, UINT64_MAX, phi, NULL, order, model->size, jet);
}

int ws_log_likelihoods(const ws_model *model, const ws_batch *batch, size_t first, size_t last, int order,
                       const double *phi, double *jets) {
    int p = model->size, size = dense_size(p, order);
    vec free_coordinates[p + 1], *jet = malloc(size * sizeof(vec));
    ws_data data;
    int failed = ws_data_open(&data, model, batch, ws_prefer_one_row(model, batch, batch->rows)) || !jet;
    for (size_t row = first, rows; row < last && !failed; row += rows) {
        rows = ws_data_load(&data, model, row, last);
        gather_rows(phi + row * p, p, rows, p, free_coordinates);
        ws_log_likelihood(model, &data, free_coordinates, order, jet);
        scatter_rows(jet, size, rows, size, jets + row * size);
    }
    ws_data_close(&data);
    free(jet);
    return -failed;
}
