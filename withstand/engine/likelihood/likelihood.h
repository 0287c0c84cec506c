/* The log-likelihood of loaded data: a sum of blocks.
 *
 * Source: the terms for censored and truncated data are those of Lawless (1982). */
#ifndef WS_LIKELIHOOD_H
#define WS_LIKELIHOOD_H

#include "data.h"
#include "map.h"

/* The packed jet of what point i of a term adds for each unit of its weight. */
void ws_point_jet(const ws_kernel *kernel, const ws_term *term, size_t i, const vec *own, int order, vec *jet);

/* The links and the coordinates of the unit at that point. Returns how many links. */
WS_INLINE int unit_coordinates(const ws_side *side, const ws_term *term, size_t i, const vec *phi, ws_link *links,
                               vec *own) {
    int count = links_of(side, side->slopes ? term->regressors + i : NULL, term->points.count, links);
    linked_coordinates(side, links, count, phi, own);
    return count;
}

/* For a reducible side, whose log-likelihood is `rest` - `total`: the packed jets, to order 0 to 2, of the sum of
 * log(f / tail) and of theta T, the sum of -log(tail). */
void ws_side_power_sums(const ws_kernel *kernel, const ws_data *data, int side, const vec *own, int order, vec *rest,
                        vec *total);

/* Adds the blocks of the `sides`, which has a bit for each, to a dense jet of order 0 to 3 in `p` coordinates.
 * `index` gives each free coordinate's place in that jet; NULL keeps them as they are. */
void ws_add_blocks(const ws_model *model, const ws_data *data, uint64_t sides, const vec *phi, const int *index,
                   int order, int p, vec *jet);

/* The model's dense jet in its free coordinates, to order 0 to 3. */
void ws_log_likelihood(const ws_model *model, const ws_data *data, const vec *phi, int order, vec *jet);

#endif
