/* The block of paired data: a strength and a stress from each unit, joined by a copula. Both samples are complete.
 *
 * Source: the joint density by Sklar's theorem (Nelsen 2006). */
#ifndef WS_PAIRS_H
#define WS_PAIRS_H

#include "data.h"
#include "map.h"

WS_INLINE int has_pairs(const ws_model *model, const ws_data *data) {
    return model->copula && data->side[WS_STRENGTH].terms && data->side[WS_STRESS].terms;
}

/* The copula's kernel takes the logits of the two cdfs, and then its own coordinates. */
enum { WS_MARGINS = 2 };

/* The dense jet of a function of that kernel: log F is that of P(U <= u | V = v). `inner` has the dense jets of the two
 * logits, and room for one for each of the copula's own coordinates. */
void ws_copula_jet(const ws_model *model, int kind, const vec *phi, vec *inner, int order, vec *jet);

/* Adds the sum of the log of the copula's density to a dense jet, as ws_add_blocks does. */
void ws_add_pairs(const ws_model *model, const ws_data *data, const vec *phi, const int *index, int order, int p,
                  vec *jet);

/* As in canonical.h. The pivots are the stress's cdf, and the strength's given the stress. */
void ws_find_pair_directions(const ws_model *model, const ws_data *data, const vec *fit, vec *directions);
void ws_add_pair_canonical(const ws_model *model, const ws_data *data, const vec *directions, const vec *phi,
                           vec *jets);

#endif
