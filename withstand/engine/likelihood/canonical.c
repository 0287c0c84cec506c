#include "canonical.h"

#include "pairs.h"

/* A unit is a point of a term: an interval counts once, and an entry belongs to its own unit. */
#define FOR_UNITS(term, i, sample)                                                             \
    for (const ws_term *term = (sample)->term; term < (sample)->term + (sample)->terms; term++) \
        for (size_t i = 0; term->list < WS_INTERVAL_HIGH && i < term->points.count; i++)

/* The value that moves. Of an interval it is the high end: the low one is a truncation. */
static ws_point moving_point(const ws_term *term, size_t i) {
    return point_of(term + (term->kind == WS_INTERVAL_LOW), i);
}

/* Takes log S at the unit's entry off a first-order jet. */
static void subtract_entry(const ws_kernel *kernel, const ws_block *block, const ws_term *term, size_t i,
                           const vec *own, vec *jet) {
    const double *entries = block->list[term->list].entry;
    if (!entries) return;
    vec entry = {0}, kept[WS_JET_SIZE];
    gather_rows(entries + term->offset + i * LANES, 1, term->count - i * LANES, 1, &entry);
    ws_point point = point_at(kernel, entry);
    jet_at(kernel, WS_LOG_SF, 1, own, &point, kept);
    for (int n = 0; n <= kernel->size; n++) jet[n] -= choose((mask)(entry > kernel->low), kept[n], splat(0));
}

/* The unit's own log-likelihood, to first order. */
static void unit_likelihood(const ws_kernel *kernel, const ws_block *block, const ws_term *term, size_t i,
                            const vec *own, vec *jet) {
    ws_point_jet(kernel, term, i, own, 1, jet);
    subtract_entry(kernel, block, term, i, own, jet);
}

/* Its derivative in the unit's value. The log of a probability moves at the density over that probability. */
static void unit_slope(const ws_kernel *kernel, const ws_term *term, size_t i, const vec *own, vec *jet) {
    ws_point point = moving_point(term, i);
    if (term->kind == WS_LOG_PDF) {
        ws_points one = {.count = 1, .x = &point.x, .log_above = &point.log_above, .log_below = &point.log_below};
        kernel->slope(own, &one, jet);
        return;
    }
    vec density[WS_JET_SIZE];
    ws_point_jet(kernel, term, i, own, 1, jet), jet_at(kernel, WS_LOG_PDF, 1, own, &point, density);
    jet[0] = (term->kind == WS_LOG_SF ? -1.0 : 1.0) * vexp(density[0] - jet[0]);
    for (int n = 1; n <= kernel->size; n++) jet[n] = jet[0] * (density[n] - jet[n]);
}

/* How the unit's value moves with each coordinate, after the first entry. */
static void unit_velocity(const ws_kernel *kernel, const ws_block *block, const ws_term *term, size_t i,
                          const vec *own, vec *jet) {
    ws_point point = moving_point(term, i);
    jet_at(kernel, WS_LOG_SF, 1, own, &point, jet);
    vec mills_ratio = vexp(jet[0] - value_at(kernel, WS_LOG_PDF, own, &point));
    subtract_entry(kernel, block, term, i, own, jet);
    for (int n = 1; n <= kernel->size; n++) jet[n] *= mills_ratio;
}

size_t ws_directions_size(const ws_model *model, const ws_data *data) {
    size_t size = 0;
    for (int s = 0; s < model->sides; s++)
        for (int t = 0; t < data->side[s].terms; t++)
            size += data->side[s].term[t].points.count *
                    (has_pairs(model, data) ? model->size : side_size(&model->side[s]));
    return size;
}

void ws_find_directions(const ws_model *model, const ws_data *data, const vec *fit, vec *directions) {
    if (has_pairs(model, data)) {
        ws_find_pair_directions(model, data, fit, directions);
        return;
    }
    for (int s = 0; s < model->sides; s++) {
        const ws_side *side = &model->side[s];
        const ws_block *block = &data->batch->block[s];
        vec own[WS_FAMILY_PARAMETERS], jet[WS_JET_SIZE];
        ws_link links[most_links(side)];
        side_coordinates(side, fit, own);
        FOR_UNITS(term, i, &data->side[s]) {
            if (side->slopes) unit_coordinates(side, term, i, fit, links, own);
            if (block->continuous) unit_velocity(side->kernel, block, term, i, own, jet);
            else unit_likelihood(side->kernel, block, term, i, own, jet);
            vec weight = weight_of(term, i);
            for (int n = 1; n <= side->kernel->size; n++)
                *directions++ = choose((mask)(weight != 0), weight * jet[n], splat(0));
        }
    }
}

/* Moves first-order jets, one for each of a side's own coordinates, into the model's, and clears them. */
static void map_sums(int own, vec sums[][1 + WS_FAMILY_PARAMETERS], const ws_link *links, int count, int p, vec *jets) {
    for (const ws_link *a = links; a < links + count; a++) {
        vec scaled[1 + WS_FAMILY_PARAMETERS];
        for (int n = 0; n <= own; n++) scaled[n] = a->factor * sums[a->parameter][n];
        ws_add_linked(scaled, own, links, count, 1, p, jets + a->slot * (1 + p));
    }
    for (int j = 0; j < own; j++) clear(sums[j], 1 + own);
}

static const vec *add_side(const ws_model *model, const ws_data *data, int s, const vec *directions, const vec *phi,
                           vec *jets) {
    const ws_side *side = &model->side[s];
    const ws_block *block = &data->batch->block[s];
    vec own[WS_FAMILY_PARAMETERS], jet[WS_JET_SIZE], sums[WS_FAMILY_PARAMETERS][1 + WS_FAMILY_PARAMETERS];
    ws_link links[most_links(side)];
    int size = side_size(side), count = links_of(side, NULL, 0, links);
    side_coordinates(side, phi, own);
    for (int j = 0; j < size; j++) clear(sums[j], 1 + size);
    FOR_UNITS(term, i, &data->side[s]) {
        if (side->slopes) count = unit_coordinates(side, term, i, phi, links, own);
        if (block->continuous) unit_slope(side->kernel, term, i, own, jet);
        else unit_likelihood(side->kernel, block, term, i, own, jet);
        for (int j = 0; j < size; j++, directions++)
            for (int n = 0; n <= size; n++)
                sums[j][n] += choose((mask)(*directions != 0), *directions * jet[n], splat(0));
        if (side->slopes) map_sums(size, sums, links, count, model->size, jets);
    }
    if (!side->slopes) map_sums(size, sums, links, count, model->size, jets);
    return directions;
}

void ws_canonical_parameter(const ws_model *model, const ws_data *data, const vec *directions, const vec *phi,
                            vec *jets) {
    int size = model->size * (1 + model->size);
    clear(jets, size);
    if (has_pairs(model, data)) ws_add_pair_canonical(model, data, directions, phi, jets);
    else
        for (int s = 0; s < model->sides; s++) directions = add_side(model, data, s, directions, phi, jets);
    total_over_lanes(data, jets, size);
}
