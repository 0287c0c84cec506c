/* A strength must lie between the stress and a ceiling. Given its value x, the chance of that is G(x) S(x). */
#include "event.h"
#include "math/chain_rule.h"

enum { CEILING = WS_STRESS + 1 };

/* A strength that only equals a constant stress fails, so the stress is looked for just below it. */
static ws_point for_stress(const ws_event *event, ws_point point) {
    if (event->law[WS_STRESS].kernel) return point;
    FOR_LANES(lane) point.x[lane] = nextafter(point.x[lane], -INFINITY);
    return point;
}

static void chance(const ws_event *event, ws_range range, ws_point point, int holds, int order, vec *jet) {
    int p = event->model->size, size = dense_size(p, order);
    clear(jet, size);
    add_log_tail(event, WS_STRESS, range, for_stress(event, point), WS_LOG_CDF, 1, order, jet);
    add_log_tail(event, CEILING, range, point, WS_LOG_SF, 1, order, jet);
    log_to_ratios(p, order, 1, jet);
    if (holds) return;
    /* A log near 0 keeps its digits, so the complement does. */
    vec odds = 1 / vexpm1(-jet[0]);
    jet[0] = vlog1mexp(jet[0]);
    for (int n = 1; n < size; n++) jet[n] = choose(is_finite(odds), -odds * jet[n], splat(0));
}

static ws_envelope envelope(const ws_event *event, ws_range range, ws_point point, int holds) {
    vec stress = log_tail(event, WS_STRESS, range, for_stress(event, point), holds ? WS_LOG_CDF : WS_LOG_SF);
    vec ceiling = log_tail(event, CEILING, range, point, holds ? WS_LOG_SF : WS_LOG_CDF);
    return holds ? (ws_envelope){stress, ceiling} : (ws_envelope){ceiling, stress};
}

const ws_event_kind ws_ceiling = {chance, envelope, {0, 1}, NULL};
