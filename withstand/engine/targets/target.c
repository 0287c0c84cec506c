#include "target.h"

#include "reliability/reliability.h"

/* An integral with a larger estimated relative error is not used. */
#define WORST_INTEGRAL 1e-6
#define WORST_LIMIT_STATE 0.5

static vec reliability_jet(const ws_model *model, const ws_target *target, const vec *phi, mask wanted, int order,
                           vec *jet) {
    (void)target;
    return ws_logit(model, phi, wanted, order, jet);
}

vec ws_target_jet(const ws_model *model, const ws_target *target, const vec *phi, mask wanted, int order, vec *jet) {
    static ws_target_function *const functions[WS_TARGETS] = {
        [WS_RELIABILITY] = reliability_jet,
        [WS_QUANTILE] = ws_quantile_jet,
        [WS_COORDINATE] = ws_coordinate_jet,
        [WS_ALTERNATE] = ws_alternate_jet,
        [WS_LOAD_FACTOR] = ws_load_factor_jet,
    };
    int is_of_r = target->kind == WS_RELIABILITY || target->kind == WS_LOAD_FACTOR;
    if (model->limit_state && is_of_r) return ws_limit_state_jet(model, target, phi, wanted, order, jet);
    return functions[target->kind](model, target, phi, wanted, order, jet);
}

mask ws_target_holds(const ws_model *model, const ws_target *target, const vec *phi, mask wanted, int order, vec *jet) {
    vec error = ws_target_jet(model, target, phi, wanted, order, jet);
    return (mask)(error < (model->limit_state ? WORST_LIMIT_STATE : WORST_INTEGRAL)) & (mask)(jet[0] == jet[0]);
}

double ws_target_jets(const ws_model *model, const ws_target *target, int order, size_t rows, const double *phi,
                      double *jets) {
    int p = model->size, size = dense_size(p, order);
    vec coordinates[p + 1], jet[size];
    double worst = 0;
    for (size_t row = 0; row < rows; row += LANES) {
        mask wanted = first_lanes(rows - row);
        gather_rows(phi + row * p, p, rows - row, p, coordinates);
        for (int i = 0; i < p; i++) wanted &= (mask)(coordinates[i] == coordinates[i]);
        vec error = ws_target_jet(model, target, coordinates, wanted, order, jet);
        for (int n = 0; n < size; n++) jet[n] = choose(wanted, jet[n], splat(NAN));
        scatter_rows(jet, size, rows - row, size, jets + row * size);
        FOR_LANES(lane) worst = fmax(worst, error[lane]);
    }
    return worst;
}
