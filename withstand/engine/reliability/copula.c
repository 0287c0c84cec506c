/* A strength that depends on the stress. Given the stress y, it fails with the chance dC/dv at (F(y), G(y)). */
#include "event.h"
#include "likelihood/pairs.h"
#include "math/chain_rule.h"

static void logit_jet(const ws_event *event, int s, ws_range range, ws_point point, int order, vec *jet) {
    clear(jet, dense_size(event->model->size, order));
    add_log_tail(event, s, range, point, WS_LOG_CDF, 1, order, jet);
    add_log_tail(event, s, range, point, WS_LOG_SF, -1, order, jet);
}

static void chance(const ws_event *event, ws_range range, ws_point point, int holds, int order, vec *jet) {
    int p = event->model->size, size = dense_size(p, order);
    vec inner[WS_FAMILY_PARAMETERS * size];
    for (int s = 0; s < WS_MARGINS; s++) logit_jet(event, s, range, point, order, inner + s * size);
    ws_copula_jet(event->model, holds ? WS_LOG_SF : WS_LOG_CDF, event->phi, inner, order, jet);
    log_to_ratios(p, order, 1, jet);
    /* Outside the strength's support the outcome is certain, whatever the copula. */
    mask outside = ~is_finite(inner[0]), happens = holds ? (mask)(inner[0] < 0) : (mask)(inner[0] > 0);
    jet[0] = choose(outside, choose(happens, splat(0), splat(-INFINITY)), jet[0]);
    for (int n = 1; n < size; n++) jet[n] = choose(outside, splat(0), jet[n]);
}

/* Whatever the dependence, a failure under a stress up to y needs a strength up to y. */
static ws_envelope envelope(const ws_event *event, ws_range range, ws_point point, int holds) {
    vec tail = log_tail(event, WS_STRENGTH, range, point, holds ? WS_LOG_SF : WS_LOG_CDF);
    return holds ? (ws_envelope){splat(0), tail} : (ws_envelope){tail, splat(0)};
}

static vec onset(const ws_event *event, ws_range range, ws_point point) {
    vec logit;
    logit_jet(event, WS_STRENGTH, range, point, 0, &logit);
    return logit;
}

const ws_event_kind ws_copula = {chance, envelope, {1, 1}, onset};
