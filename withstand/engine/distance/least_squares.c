/* Minimises a weighted sum of squared residuals of the order statistics, a row a lane.
 *
 * Sources: least squares in probability is the estimator of Swain, Venkatraman and Wilson (1988), and in the
 * quantiles it is rank regression (Meeker and Escobar 1998). */
#include "api/distance.h"

#include "likelihood/data.h"
#include "math/compose.h"
#include "math/matrix.h"
#include "math/newton.h"
#include "targets/target.h"

/* Sums of squares that differ by less than this for each value are the same. */
#define SAME_SUM 1e-9
/* A search that ran toward the edge of the parameter space counts against a minimum if it got this much lower. */
#define EDGE_GAIN 1e-6
/* The most by which a coordinate may be less sharply fixed than it would be with the others held. */
#define LEVEL 1e10

typedef struct {
    const ws_model *model;
    const ws_squares *squares;
    const ws_data *data;
    vec factor; /* makes the sum negative, and of the size of a log-likelihood */
} problem;

/* The packed jet of the sum of w (F - position)^2, with F that of the truncated law. */
static void probability_squares(const ws_side *side, const ws_term *term, const double *position, const vec *own,
                                vec *sum) {
    int p = side->kernel->size, size = packed_size(p, 2);
    vec kept[WS_JET_SIZE], log_sf[WS_JET_SIZE], residual[WS_JET_SIZE], square[WS_JET_SIZE];
    clear(kept, size), clear(sum, size);
    if (side->truncation > side->kernel->low) {
        ws_point start = point_at(side->kernel, splat(side->truncation));
        jet_at(side->kernel, WS_LOG_SF, 2, own, &start, kept);
    }
    for (size_t i = 0; i < term->points.count; i++) {
        ws_point point = point_of(term, i);
        jet_at(side->kernel, WS_LOG_SF, 2, own, &point, log_sf);
        for (int n = 0; n < size; n++) log_sf[n] -= kept[n];
        vec sf = vexp(log_sf[0]), weight = weight_of(term, i), gap = sf - (1 - position[i]);
        for (int n = 1; n < size; n++) log_sf[n] = choose((mask)(sf == 0), splat(0), log_sf[n]);
        compose_jet((vec[]){gap, sf, sf, sf}, log_sf, p, 2, residual);
        compose_jet((vec[]){gap * gap, 2 * gap, splat(2), splat(0)}, residual, p, 2, square);
        for (int n = 0; n < size; n++) sum[n] += weight * square[n];
    }
}

/* Adds the sum of (quantile - value)^2 to a dense jet. */
static void add_quantile_squares(const ws_model *model, int s, const ws_term *term, const double *position,
                                 const vec *phi, mask active, vec *jet) {
    int p = model->size;
    const ws_kernel *kernel = model->side[s].kernel;
    ws_target target = {.kind = WS_QUANTILE, .low = kernel->low, .high = kernel->high, .side = s};
    vec quantile[dense_size(p, 2)], *slope = quantile + 1;
    for (size_t i = 0; i < term->points.count; i++) {
        ws_point point = point_of(term, i);
        target.level = log1p(-position[i]);
        ws_quantile_jet(model, &target, phi, active, 2, quantile);
        vec gap = quantile[0] - (point.log_above - point.log_below);
        if (has_units(&target)) gap = quantile[0] - point.x;
        jet[0] += gap * gap;
        for (int n = 1; n < dense_size(p, 2); n++) jet[n] += 2 * gap * quantile[n];
        for (int n = 0; n < p * p; n++) jet[1 + p + n] += 2 * slope[n / p] * slope[n % p];
    }
}

static void evaluate(void *context, const vec *phi, mask active, vec *jet) {
    const problem *self = context;
    const ws_model *model = self->model;
    vec own[WS_FAMILY_PARAMETERS], packed[WS_JET_SIZE];
    clear(jet, dense_size(model->size, 2));
    for (int s = 0; s < model->sides; s++) {
        const ws_side *side = &model->side[s];
        const ws_term *term = self->data->side[s].term;
        if (!self->data->side[s].terms) continue;
        if (self->squares->residual == WS_IN_QUANTILE) {
            add_quantile_squares(model, s, term, self->squares->position[s], phi, active, jet);
        } else {
            side_coordinates(side, phi, own);
            probability_squares(side, term, self->squares->position[s], own, packed);
            ws_add_packed(packed, side->kernel->size, side->slot, 1, 2, model->size, jet);
        }
    }
    for (int n = 0; n < dense_size(model->size, 2); n++) jet[n] *= self->data->batch->stop ? splat(NAN) : self->factor;
}

/* Sets the factor and the scale from the loaded rows, and returns their status so far. */
static mask measure(problem *self, ws_objective *objective) {
    vec usual = {0};
    mask status = {0};
    objective->scale = splat(0);
    for (int s = 0; s < self->model->sides; s++) {
        const ws_sample *sample = &self->data->side[s];
        if (!sample->terms) continue;
        vec spread = self->squares->residual == WS_IN_QUANTILE ? sample->deviation : splat(1);
        objective->scale += (double)sample->term->count, usual += sample->units * spread * spread;
        status |= ~is_finite(sample->mean) & (WS_BAD_VALUE | (int64_t)WS_BLAME << s);
    }
    self->factor = choose((mask)(usual > 0), -objective->scale / usual, splat(-1));
    return status;
}

/* Where the values fix fewer combinations of the parameters than there are, the minimum is a level valley. */
static mask is_isolated(const ws_objective *objective, const vec *phi, mask active) {
    int p = objective->size;
    vec jet[dense_size(p, 2)], factors[p * p + 1], inverse[p * p + 1], *hessian = jet + 1 + p;
    objective->evaluate(objective->context, phi, active, jet);
    for (int n = 0; n < p * p; n++) factors[n] = -hessian[n];
    mask isolated = invert(p, factors, inverse);
    for (int i = 0, n = 0; i < p; i++, n += p + 1) isolated &= (mask)(-inverse[n] * hessian[n] < LEVEL);
    return isolated;
}

/* The best of the minima that the starts lead to. Says where there is one, and nothing lower was met. */
static mask best_of_starts(const ws_objective *objective, const double *start, int starts, size_t rows, mask active,
                           vec *best) {
    int p = objective->size;
    vec phi[p + 1], value, peak = splat(-INFINITY), highest = peak;
    mask found = {0};
    for (int i = 0; i < p; i++) best[i] = splat(NAN);
    for (int index = 0; index < starts; index++) {
        gather_rows(start + index * p, starts * p, rows, p, phi);
        mask reached = ws_maximise(objective, active, phi, &value);
        mask better = reached & (mask)(value > peak + SAME_SUM * objective->scale);
        for (int i = 0; i < p; i++) best[i] = choose(better, phi[i], best[i]);
        peak = choose(better, value, peak), highest = vmax(value, highest), found |= better;
    }
    found &= (mask)(highest < peak + EDGE_GAIN * objective->scale);
    return found & is_isolated(objective, best, found);
}

int ws_least_squares(const ws_model *model, const ws_squares *squares, const ws_batch *batch, size_t first, size_t last,
                     double *results) {
    int p = model->size, is_real[p + 1];
    size_t width = fit_width(model);
    uint64_t owners[p + 1], estimated = 0;
    ws_data data;
    problem self = {.model = model, .squares = squares, .data = &data};
    ws_objective objective = {.size = p, .is_real = is_real, .evaluate = evaluate, .context = &self};
    ws_describe_coordinates(model, owners, is_real);
    for (int i = 0; i < p; i++) estimated |= owners[i];
    int failed = ws_data_open(&data, model, batch, 0);
    for (size_t at = first, rows; at < last && !failed && !batch->stop; at += rows) {
        vec phi[p + 1];
        rows = ws_data_load(&data, model, at, last);
        mask status = measure(&self, &objective), valid = (mask)(status == 0);
        mask found = best_of_starts(&objective, squares->start + at * squares->starts * p, squares->starts, rows, valid,
                                    phi);
        status |= valid & ~found & (int64_t)(WS_NO_MAXIMUM | estimated * WS_BLAME);
        vec code = __builtin_convertvector(status, vec);
        scatter_rows(&code, 1, rows, width, results + at * width + WS_FIT_STATUS);
        scatter_rows(phi, p, rows, width, results + at * width + WS_FIT_COLUMNS);
    }
    ws_data_close(&data);
    return failed;
}
