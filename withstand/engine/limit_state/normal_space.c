#include "normal_space.h"

#include <stdlib.h>

#include "api/distribution.h"
#include "kernel/point.h"
#include "likelihood/map.h"
#include "math/special.h"

/* A piece passes through four nodes, and is checked against one more on either side. The rest pad the last vec. */
#define NODES (WS_PIECES + 8)
#define FIRST_NODE (-WS_TABLE_REACH - 2.0 / WS_PIECES_A_UNIT)
/* A piece is kept if it errs by less than this in the score, which moves no probability by more than 0.01%. */
#define PIECE_ERROR 1e-5
/* In the score, for the slope of a quantile. */
#define SLOPE_STEP 1e-4
/* Within this score, only a kink or a jump makes a piece fail. Further out, the approach to an end can. */
#define BULK 2

int ws_space_open(ws_space *space, const ws_model *model) {
    int registers = registers_of(model), ways = model->limit_state->ways;
    *space = (ws_space){.model = model, .sign = 1};
    space->variable = malloc(model->sides * sizeof(ws_variable));
    space->value = calloc(2 * registers, sizeof(vec));
    space->scale = malloc((ways + NODES) * sizeof(double));
    if (!space->variable || !space->value || !space->scale) return -1;
    space->slope = space->value + registers, space->table_log_sf = space->scale + ways;
    for (int way = 0; way < ways; way++) space->scale[way] = 1;
    for (int n = 0; n < NODES; n++) space->table_log_sf[n] = FIRST_NODE + (double)n / WS_PIECES_A_UNIT;
    for (vec *at = (vec *)space->table_log_sf; at < (vec *)(space->table_log_sf + NODES); at++)
        *at = vlog_normal_cdf(-*at);
    for (int s = 0; s < model->sides; s++) {
        space->value[s] = splat(model->side[s].shift);
        if (!model->side[s].kernel) continue;
        ws_variable *variable = &space->variable[space->size++];
        variable->side = s, variable->own[0] = NAN;
    }
    space->value[load_factor_register(model)] = splat(1);
    return 0;
}

void ws_space_close(ws_space *space) { free(space->variable), free(space->value), free(space->scale); }

static void quantiles(const ws_side *side, const double *own, size_t count, const double *log_sf, double *x) {
    double log_kept = 0;
    if (side->truncation > side->kernel->low)
        ws_evaluate(side->kernel, WS_LOG_SF, own, 0, 1, &side->truncation, &log_kept);
    for (size_t n = 0; n < count; n++) x[n] = log_sf[n] + log_kept;
    ws_quantiles(side->kernel, own, 0, count, x, x);
    for (size_t n = 0; n < count; n++)
        x[n] = side->shift + side->stretch * (x[n] < side->truncation ? side->truncation : x[n]);
}

double ws_least_value(const ws_side *side) {
    return side->shift + side->stretch * fmax(side->kernel->low, side->truncation);
}

vec ws_values_at_scores(const ws_side *side, const double *own, vec z) {
    vec x = vlog_normal_cdf(-z);
    quantiles(side, own, LANES, (double *)&x, (double *)&x);
    return x;
}

static void tabulate(const ws_space *space, ws_variable *variable) {
    double nodes[NODES];
    quantiles(&space->model->side[variable->side], variable->own, NODES, space->table_log_sf, nodes);
    for (int n = 0; n < WS_PIECES; n++) {
        const double *x = nodes + n + 2;
        double rise = x[1] - x[0], before = x[0] - x[-1], after = x[2] - x[1], *piece = variable->piece[n];
        double third = after - 2 * rise + before;
        double fourth =
            fabs(third - (rise - 2 * before + x[-1] - x[-2])) + fabs(x[3] - x[2] - 2 * after + rise - third);
        /* Midway, a cubic errs by 3/128 of a fourth difference, and `fourth` is the sum of two. */
        int follows = 3.0 / 256 * fourth <= PIECE_ERROR * WS_PIECES_A_UNIT * rise + 1e-15 * fabs(x[0]);
        piece[0] = follows ? x[0] : NAN;
        piece[2] = (rise - before) / 2, piece[3] = third / 6, piece[1] = rise - piece[2] - piece[3];
    }
}

void ws_space_place(ws_space *space, const double *phi) {
    for (ws_variable *variable = space->variable; variable < space->variable + space->size; variable++) {
        const ws_side *side = &space->model->side[variable->side];
        int has_moved = 0;
        for (int i = 0; i < side->kernel->size; i++) {
            double own = side->slot[i] < 0 ? side->known[i] : phi[side->slot[i]];
            has_moved = has_moved || own != variable->own[i];
            variable->own[i] = own;
        }
        if (has_moved) tabulate(space, variable);
    }
}

static vec values_at(const ws_space *space, const ws_variable *variable, vec z) {
    typedef int32_t places __attribute__((vector_size(4 * LANES)));
    const ws_side *side = &space->model->side[variable->side];
    if (space->is_exact) return ws_values_at_scores(side, variable->own, z);
    vec at = (z + WS_TABLE_REACH) * WS_PIECES_A_UNIT, terms[4];
    mask inside = (mask)(at >= 0) & (mask)(at < WS_PIECES);
    places place = __builtin_convertvector(choose(inside, at, splat(0)), places);
    for (int k = 0; k < 4; k++)
        FOR_LANES(lane) terms[k][lane] = variable->piece[place[lane]][k];
    vec s = at - __builtin_convertvector(place, vec), x = terms[0] + s * (terms[1] + s * (terms[2] + s * terms[3]));
    mask tabulated = inside & (mask)(x == x);
    if (all(tabulated)) return x;
    return choose(tabulated, x, ws_values_at_scores(side, variable->own, z));
}

int ws_is_smooth(const ws_space *space, int way) {
    const ws_limit_state *state = space->model->limit_state;
    for (int i = 0; i < space->size; i++)
        for (int n = -BULK * WS_PIECES_A_UNIT; n < BULK * WS_PIECES_A_UNIT; n++)
            if (isnan(space->variable[i].piece[WS_PIECES / 2 + n][0])) return 0;
    return way == WS_EVERY_WAY ? state->comparisons == 1 && !state->has_edges[0] : !state->has_edges[way];
}

void ws_scores_of(const ws_space *space, const vec *u, vec *z) {
    const double *mixing = space->model->limit_state->mixing;
    for (int i = 0; i < space->size; i++) {
        z[i] = mixing ? splat(0) : u[i];
        for (int j = 0; j <= i && mixing; j++) z[i] += mixing[i * space->size + j] * u[j];
    }
}

static vec margin_of(const ws_space *space, int way) {
    vec margin = space->scale[way] * space->value[space->model->limit_state->margin[way]];
    return choose((mask)(margin == margin), margin, splat(-INFINITY));
}

vec ws_margin(ws_space *space, int way, const vec *z) {
    for (int i = 0; i < space->size; i++)
        space->value[space->variable[i].side] = values_at(space, &space->variable[i], z[i]);
    ws_run_steps(space->model, space->value);
    vec least = margin_of(space, way == WS_EVERY_WAY ? 0 : way);
    for (int k = 1; way == WS_EVERY_WAY && k < space->model->limit_state->ways; k++)
        least = vmin(least, margin_of(space, k));
    /* A margin of exactly 0 fails, so turned round it must be above 0. */
    if (space->sign > 0) return least;
    return choose((mask)(least == 0), splat(1e-300), -least);
}

vec ws_margin_with_gradient(ws_space *space, int way, const vec *u, vec *in_z, vec *in_u) {
    const ws_limit_state *state = space->model->limit_state;
    int m = space->size;
    vec z[m + 1];
    ws_scores_of(space, u, z);
    vec margin = ws_margin(space, way, z), least = splat(INFINITY), which = splat(way);
    for (int k = 0; way == WS_EVERY_WAY && k < state->ways; k++) {
        which = choose((mask)(margin_of(space, k) < least), splat(k), which);
        least = vmin(least, margin_of(space, k));
    }
    clear(space->slope, registers_of(space->model));
    for (int k = 0; k < state->ways; k++)
        space->slope[state->margin[k]] += choose((mask)(which == k), splat(space->sign * space->scale[k]), splat(0));
    ws_run_back(space->model, space->value, space->slope);
    for (int i = 0; i < m; i++) {
        const ws_variable *variable = &space->variable[i];
        in_z[i] = space->slope[variable->side];
        if (!any((mask)(in_z[i] != 0))) continue;
        in_z[i] *= (values_at(space, variable, z[i] + SLOPE_STEP) - values_at(space, variable, z[i] - SLOPE_STEP)) /
                   (2 * SLOPE_STEP);
    }
    for (int j = 0; j < m; j++) {
        in_u[j] = state->mixing ? splat(0) : in_z[j];
        for (int i = j; i < m && state->mixing; i++) in_u[j] += state->mixing[i * m + j] * in_z[i];
    }
    return margin;
}
