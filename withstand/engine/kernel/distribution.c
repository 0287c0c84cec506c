/* Densities, tails and changes of parametrisation, point by point. */
#include "api/distribution.h"

#include "math/jet.h"
#include "point.h"

static vec evaluate(const ws_kernel *kernel, int kind, const vec *phi, vec x) {
    ws_point point = point_at(kernel, x);
    mask below = (mask)(x <= kernel->low), above = (mask)(x >= kernel->high);
    point.log_above = vmax(splat(WS_LOG_OF_NOTHING), point.log_above);
    point.log_below = vmax(splat(WS_LOG_OF_NOTHING), point.log_below);
    vec value = value_at(kernel, kind, phi, &point), never = splat(-INFINITY), outside;
    if (kind == WS_LOG_PDF) {
        mask at_end = ((mask)(x == kernel->low) | (mask)(x == kernel->high)) & is_finite(x) & (mask)(value > -700);
        outside = choose(at_end, choose((mask)(value > 700), -never, value), never);
    } else {
        outside = choose(kind == WS_LOG_SF ? below : above, splat(0), never);
    }
    return choose((mask)(x == x), choose(below | above, outside, value), x);
}

void ws_evaluate(const ws_kernel *kernel, int kind, const double *phi, size_t stride, size_t count, const double *x,
                 double *out) {
    vec own[WS_FAMILY_PARAMETERS], at = {0};
    for (size_t i = 0; i < count; i += LANES) {
        if (stride || i == 0) gather_rows(phi + i * stride, stride, count - i, kernel->size, own);
        gather_rows(x + i, 1, count - i, 1, &at);
        vec value = evaluate(kernel, kind, own, at);
        scatter_rows(&value, 1, count - i, 1, out + i);
    }
}

void ws_evaluate_jets(const ws_kernel *kernel, int kind, int order, const double *phi, size_t stride, size_t count,
                      const double *x, double *out) {
    vec own[WS_FAMILY_PARAMETERS], at = {0}, jet[WS_JET_SIZE];
    int width = packed_size(kernel->size, order);
    for (size_t i = 0; i < count; i += LANES) {
        gather_rows(phi + i * stride, stride, count - i, kernel->size, own);
        gather_rows(x + i, 1, count - i, 1, &at);
        ws_point point = point_at(kernel, at);
        jet_at(kernel, kind, order, own, &point, jet);
        scatter_rows(jet, width, count - i, width, out + i * width);
    }
}

void ws_convert(const ws_kernel *source, const ws_kernel *target, size_t count, const double *phi, double *out) {
    vec given[WS_FAMILY_PARAMETERS], declared[WS_FAMILY_PARAMETERS], wanted[WS_FAMILY_PARAMETERS];
    int p = source->size;
    for (size_t i = 0; i < count; i += LANES) {
        gather_rows(phi + i * p, p, count - i, p, source->to_declared ? given : declared);
        if (source->to_declared) source->to_declared(given, declared);
        if (target->from_declared) target->from_declared(declared, wanted);
        scatter_rows(target->from_declared ? wanted : declared, p, count - i, p, out + i * p);
    }
}

void ws_log_multipliers(const ws_kernel *kernel, size_t count, const double *phi, double *out) {
    vec own[WS_FAMILY_PARAMETERS], jet[WS_JET_SIZE];
    for (size_t i = 0; i < count; i += LANES) {
        gather_rows(phi + i * kernel->size, kernel->size, count - i, kernel->size, own);
        kernel->log_multiplier(own, jet);
        scatter_rows(jet, 1, count - i, 1, out + i);
    }
}

void ws_relocate(const ws_kernel *kernel, size_t count, const double *phi, const double *shift,
                 const double *log_stretch, double *moved) {
    vec own[WS_FAMILY_PARAMETERS], by = {0}, stretch = {0};
    int p = kernel->size;
    for (size_t i = 0; i < count; i += LANES) {
        gather_rows(phi + i * p, p, count - i, p, own);
        gather_rows(shift + i, 1, count - i, 1, &by);
        gather_rows(log_stretch + i, 1, count - i, 1, &stretch);
        kernel->relocate(own, &by, &stretch, own);
        scatter_rows(own, p, count - i, p, moved + i * p);
    }
}

_Static_assert(WS_LANDMARKS == 4 + WS_MOST_BREAKS, "two ends, two powers and the breaks");

int ws_landmarks(const ws_kernel *kernel, size_t count, const double *phi, double *landmarks) {
    vec own[WS_FAMILY_PARAMETERS], jets[2][WS_JET_SIZE] = {{splat(kernel->low)}, {splat(kernel->high)}};
    vec found[WS_LANDMARKS] = {0};
    for (size_t i = 0; i < count; i += LANES) {
        gather_rows(phi + i * kernel->size, kernel->size, count - i, kernel->size, own);
        if (kernel->ends) kernel->ends(own, jets[0], jets[1]);
        for (int side = 0; side < 2; side++) {
            const ws_end_behaviour *behaviour = &kernel->at_end[side];
            found[side] = jets[side][0], found[2 + side] = splat(behaviour->kind == WS_FIXED_END ? NAN : INFINITY);
            if (behaviour->alpha) behaviour->alpha(own, &found[2 + side]);
        }
        if (kernel->breaks) kernel->break_points(own, found + 4);
        scatter_rows(found, WS_LANDMARKS, count - i, WS_LANDMARKS, landmarks + i * WS_LANDMARKS);
    }
    return kernel->breaks;
}

void ws_end_jets(const ws_kernel *kernel, size_t count, const double *phi, double *jets) {
    vec own[WS_FAMILY_PARAMETERS], both[2 * WS_JET_SIZE];
    int size = packed_size(kernel->size, 3);
    for (size_t i = 0; i < count; i += LANES) {
        gather_rows(phi + i * kernel->size, kernel->size, count - i, kernel->size, own);
        kernel->ends(own, both, both + size);
        scatter_rows(both, 2 * size, count - i, 2 * size, jets + i * 2 * size);
    }
}

void ws_first_guesses(const ws_kernel *kernel, size_t count, const double *summary, double *phi) {
    vec given[4], own[WS_FAMILY_PARAMETERS];
    for (size_t i = 0; i < count; i += LANES) {
        gather_rows(summary + 4 * i, 4, count - i, 4, given);
        if (kernel->start_within) kernel->start_within(given, given + 1, given + 2, given + 3, own);
        else kernel->start(given, given + 1, own);
        scatter_rows(own, kernel->size, count - i, kernel->size, phi + i * kernel->size);
    }
}
