#include "pairs.h"

#include "math/chain_rule.h"

#define FOR_PAIRS(t, i, data)                                  \
    for (int t = 0; t < (data)->side[WS_STRENGTH].terms; t++) \
        for (size_t i = 0; i < (data)->side[WS_STRENGTH].term[t].points.count; i++)

/* The kernel's packed jet at the given logits. Its x stands for a shift of the first, and is 0. */
static void copula_kernel(const ws_side *copula, int kind, const vec *phi, vec u, vec v, int order, vec *packed) {
    vec own[WS_FAMILY_PARAMETERS];
    ws_point zero = point_at(copula->kernel, splat(0));
    side_coordinates(copula, phi, own);
    own[WS_STRENGTH] = vmin(splat(WS_LAST_LOGIT), vmax(splat(-WS_LAST_LOGIT), u));
    own[WS_STRESS] = vmin(splat(WS_LAST_LOGIT), vmax(splat(-WS_LAST_LOGIT), v));
    jet_at(copula->kernel, kind, order, own, &zero, packed);
}

static void own_jets(const ws_model *model, int order, vec *inner) {
    int size = dense_size(model->size, order);
    for (int a = WS_MARGINS; a < model->copula->kernel->size; a++) {
        clear(inner + a * size, size);
        if (order && model->copula->slot[a] >= 0) inner[a * size + 1 + model->copula->slot[a]] = splat(1);
    }
}

/* The kernel takes a logit as WS_LAST_LOGIT at most. Beyond that, whatever is a function of the logit is a constant:
 * with the true derivatives, which can be 1e200, the chain rule would give slopes that the value does not have. */
static void hold_beyond_last_logit(vec logit, int size, vec *jet) {
    mask beyond = (mask)(vabs(logit) > WS_LAST_LOGIT);
    if (!any(beyond)) return;
    for (int n = 1; n < size; n++) jet[n] = choose(beyond, splat(0), jet[n]);
}

void ws_copula_jet(const ws_model *model, int kind, const vec *phi, vec *inner, int order, vec *jet) {
    int k = model->copula->kernel->size, size = dense_size(model->size, order);
    for (int s = 0; s < WS_MARGINS; s++) hold_beyond_last_logit(inner[s * size], size, inner + s * size);
    vec packed[WS_JET_SIZE];
    copula_kernel(model->copula, kind, phi, inner[0], inner[size], order, packed);
    own_jets(model, order, inner);
    ws_chain_packed(packed, k, inner, order, model->size, jet);
}

/* Dense jets of the logit of a margin's cdf, and of log F + log S, the log of the cdf's slope in that logit. */
static void margin(const ws_model *model, int s, const vec *phi, const ws_point *point, int order, vec *logit,
                   vec *log_slope) {
    const ws_side *side = &model->side[s];
    int p = model->size;
    vec own[WS_FAMILY_PARAMETERS], packed[WS_JET_SIZE];
    side_coordinates(side, phi, own);
    clear(logit, dense_size(p, order)), clear(log_slope, dense_size(p, order));
    for (int kind = WS_LOG_SF; kind <= WS_LOG_CDF; kind++) {
        jet_at(side->kernel, kind, order, own, point, packed);
        ws_add_packed(packed, side->kernel->size, side->slot, kind == WS_LOG_CDF ? 1 : -1, order, p, logit);
        ws_add_packed(packed, side->kernel->size, side->slot, 1, order, p, log_slope);
    }
}

void ws_add_pairs(const ws_model *model, const ws_data *data, const vec *phi, const int *index, int order, int p,
                  vec *jet) {
    int size = dense_size(model->size, order), all = model->size;
    vec inner[model->copula->kernel->size * size], log_slope[size], term[size], sum[size];
    clear(sum, size);
    FOR_PAIRS(t, i, data) {
        for (int s = WS_STRESS; s >= WS_STRENGTH; s--) {
            ws_point point = point_of(&data->side[s].term[t], i);
            margin(model, s, phi, &point, order, inner + s * size, log_slope);
        }
        /* The kernel's density is of logit U, so it is the copula's times the strength's slope. That slope must be
         * taken at the same logit. The true one would cancel the margin's own log f, and a hopeless fit look good. */
        hold_beyond_last_logit(inner[0], size, log_slope);
        log_slope[0] = vmax(splat(-WS_LAST_LOGIT), log_slope[0]);
        ws_copula_jet(model, WS_LOG_PDF, phi, inner, order, term);
        vec weight = weight_of(&data->side[WS_STRENGTH].term[t], i);
        for (int n = 0; n < size; n++) sum[n] += weight * (term[n] - log_slope[n]);
    }
    total_over_lanes(data, sum, size);
    for (int n = 0; n < (index ? 1 : size); n++) jet[n] += sum[n];
    /* Only Newton's method renumbers the coordinates, and it asks for second order. */
    for (int i = 0; i < all && index; i++) {
        if (index[i] < 0) continue;
        jet[1 + index[i]] += sum[1 + i];
        for (int j = 0; j < all; j++)
            if (index[j] >= 0) jet[1 + p + index[i] * p + index[j]] += sum[1 + all + i * all + j];
    }
}

/* What r* needs of one pair, all as dense jets to first order. */
typedef struct {
    vec *logit; /* of both margins, with room for the copula's own coordinates */
    vec *rate;  /* the log of each logit's derivative in the value */
    vec *slope; /* the derivative of each log f in the value */
} pair;

static void describe_pair(const ws_model *model, const ws_data *data, int t, size_t i, const vec *phi, pair at) {
    int size = 1 + model->size;
    vec own[WS_FAMILY_PARAMETERS], packed[WS_JET_SIZE];
    for (int s = 0; s < WS_MARGINS; s++) {
        const ws_side *side = &model->side[s];
        ws_point point = point_of(&data->side[s].term[t], i);
        ws_points one = {.count = 1, .x = &point.x, .log_above = &point.log_above, .log_below = &point.log_below};
        vec *rate = at.rate + s * size, *slope = at.slope + s * size;
        margin(model, s, phi, &point, 1, at.logit + s * size, rate);
        for (int n = 0; n < size; n++) rate[n] = -rate[n], slope[n] = splat(0);
        side_coordinates(side, phi, own);
        jet_at(side->kernel, WS_LOG_PDF, 1, own, &point, packed);
        ws_add_packed(packed, side->kernel->size, side->slot, 1, 1, model->size, rate);
        side->kernel->slope(own, &one, packed);
        ws_add_packed(packed, side->kernel->size, side->slot, 1, 1, model->size, slope);
    }
}

void ws_find_pair_directions(const ws_model *model, const ws_data *data, const vec *fit, vec *directions) {
    const ws_side *copula = model->copula;
    int p = model->size, size = 1 + p;
    vec logit[WS_FAMILY_PARAMETERS * size], rate[WS_MARGINS * size], slope[WS_MARGINS * size];
    vec below[WS_JET_SIZE], above[WS_JET_SIZE];
    FOR_PAIRS(t, i, data) {
        describe_pair(model, data, t, i, fit, (pair){logit, rate, slope});
        copula_kernel(copula, WS_LOG_CDF, fit, logit[0], logit[size], 1, below);
        copula_kernel(copula, WS_LOG_SF, fit, logit[0], logit[size], 1, above);
        /* The strength's logit must move with the copula's coordinates to keep its conditional cdf. */
        for (int a = WS_MARGINS; a < copula->kernel->size; a++)
            if (copula->slot[a] >= 0)
                logit[1 + copula->slot[a]] += (below[1 + a] - above[1 + a]) / (below[1] - above[1]);
        vec weight = weight_of(&data->side[WS_STRENGTH].term[t], i);
        for (int s = 0; s < WS_MARGINS; s++)
            for (int j = 1; j <= p; j++) *directions++ = -weight * logit[s * size + j] * vexp(-rate[s * size]);
    }
}

/* Adds to each margin's slope that of the log of the copula's density. */
static void add_copula_slopes(const ws_model *model, const vec *phi, pair at) {
    int p = model->size, size = 1 + p, k = model->copula->kernel->size;
    vec packed[WS_JET_SIZE], outer[1 + WS_FAMILY_PARAMETERS], in_logit[size];
    copula_kernel(model->copula, WS_LOG_PDF, phi, at.logit[0], at.logit[size], 2, packed);
    own_jets(model, 1, at.logit);
    /* As in ws_add_pairs, log u + log(1 - u) comes off. The logit of 1 - u is minus that of u. */
    vec u = 1 / (1 + vexp(-at.logit[0])), rest = 1 / (1 + vexp(at.logit[0]));
    ws_slopes of_u = slopes_of_log_chance_in_logit(u, rest), of_rest = slopes_of_log_chance_in_logit(rest, u);
    packed[1] -= of_u.d[1] - of_rest.d[1], packed[packed_second(k, 0, 0)] -= of_u.d[2] + of_rest.d[2];
    for (int s = 0; s < WS_MARGINS; s++) {
        outer[0] = packed[1 + s];
        for (int a = 0; a < k; a++) outer[1 + a] = packed[a < s ? packed_second(k, a, s) : packed_second(k, s, a)];
        ws_chain(outer, k, at.logit, 1, p, in_logit);
        const vec *log_rate = at.rate + s * size;
        vec rate = vexp(log_rate[0]);
        for (int n = 0; n < size; n++) at.slope[s * size + n] += rate * in_logit[n];
        for (int n = 1; n < size; n++) at.slope[s * size + n] += rate * in_logit[0] * log_rate[n];
    }
}

void ws_add_pair_canonical(const ws_model *model, const ws_data *data, const vec *directions, const vec *phi,
                           vec *jets) {
    int p = model->size, size = 1 + p;
    vec logit[WS_FAMILY_PARAMETERS * size], rate[WS_MARGINS * size], slope[WS_MARGINS * size];
    FOR_PAIRS(t, i, data) {
        describe_pair(model, data, t, i, phi, (pair){logit, rate, slope});
        add_copula_slopes(model, phi, (pair){logit, rate, slope});
        for (int s = 0; s < WS_MARGINS; s++)
            for (int j = 0; j < p; j++, directions++)
                for (int n = 0; n < size; n++) jets[j * size + n] += *directions * slope[s * size + n];
    }
}
