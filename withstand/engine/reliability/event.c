/* Sets up a model's event, and takes its mean over the variable: at once for a constant, and else by an integral. */
#include <stdlib.h>

#include "api/distribution.h"
#include "math/chain_rule.h"
#include "reliability.h"

/* Differences take steps that move a law by this much in the logs of its tails, and logit R by no more than the second.
 * Against an integral's noise that leaves eight digits in the gradient, and five in the Hessian. */
#define DIFFERENCE_STEP 2e-4
#define LARGEST_MOVE 4e-3
#define SHORTENINGS 8
/* Near an end a density's second derivative goes as the distance to the power alpha - 3. From this alpha on that is
 * bounded, and its integral over the nodes of R has more digits than a difference. */
#define GENTLE_ALPHA 3

typedef vec coordinates[WS_FAMILY_PARAMETERS];

ws_envelope ws_monotone_envelope(const ws_event *event, ws_range range, ws_point point, int holds) {
    vec chance, never = splat(-INFINITY);
    event->kind->chance(event, range, point, holds, 0, &chance);
    return holds ? (ws_envelope){never, chance} : (ws_envelope){chance, never};
}

static int variable_of(const ws_model *model) { return model->event == WS_CEILING ? WS_STRENGTH : stress_index(model); }

static ws_event event_at(const ws_model *model, const vec *phi, int order, int any_lane, coordinates *own,
                         ws_order_statistic *laws, vec *room) {
    static const ws_event_kind *const kinds[] = {[WS_S_OUT_OF_K] = &ws_s_out_of_k, [WS_STRUCTURE] = &ws_structure,
                                                 [WS_CEILING] = &ws_ceiling, [WS_COPULA] = &ws_copula};
    const ws_system *system = &model->system;
    for (int s = 0; s < model->sides; s++) {
        int is_stress = s == stress_index(model);
        side_coordinates(&model->side[s], phi, own[s]);
        ws_order_statistic_init(&laws[s], &model->side[s], own[s], is_stress ? system->rank : system->k - system->s + 1,
                                is_stress ? system->stresses : system->k, order, any_lane);
    }
    return (ws_event){kinds[model->event], model, phi, laws, &laws[variable_of(model)], room};
}

/* From the jets of ratios of the chances of failing and of holding. */
static void logit_of_chances(int p, int order, vec *fails, vec *jet) {
    log_to_ratios(p, order, -1, jet), log_to_ratios(p, order, -1, fails);
    jet[0] -= fails[0];
    for (int n = 1; n < dense_size(p, order); n++) jet[n] = choose(is_finite(jet[0]), jet[n] - fails[n], splat(0));
}

/* Each lane has its own laws. Like parts of constant strength hold when the deciding stress is below it, which is the
 * event of the two sides with their roles exchanged. */
static void logit_at_constant(const ws_model *model, const vec *phi, int order, vec *room, vec *jet) {
    coordinates own[model->sides];
    ws_order_statistic laws[model->sides];
    ws_event event = event_at(model, phi, order, 1, own, laws, room);
    int exchanged = event.variable->kernel != NULL;
    ws_point point = {.x = splat((exchanged ? &laws[WS_STRENGTH] : event.variable)->side->shift)};
    vec fails[dense_size(model->size, order)];
    event.law += exchanged;
    event.kind->chance(&event, WS_BEYOND_ALL, point, !exchanged, order, jet);
    event.kind->chance(&event, WS_BEYOND_ALL, point, exchanged, order, fails);
    logit_of_chances(model->size, order, fails, jet);
}

static double integral_at(const ws_model *model, const vec *phi, int order, vec *room, double *jet) {
    coordinates own[model->sides];
    ws_order_statistic laws[model->sides];
    ws_event event = event_at(model, phi, order, 0, own, laws, room);
    return ws_integrate(&event, order, jet);
}

/* Whether the density leaves each end of this law so gently that the end's moving adds no term to a derivative. */
static int has_gentle_ends(const ws_side *side, const vec *phi) {
    vec own[WS_FAMILY_PARAMETERS], ends[2][WS_JET_SIZE], alpha;
    side_coordinates(side, phi, own);
    side->kernel->ends(own, ends[0], ends[1]);
    for (int end = 0; end < 2; end++) {
        if (!side->kernel->at_end[end].alpha || isinf(ends[end][0][0])) continue;
        side->kernel->at_end[end].alpha(own, &alpha);
        if (!(alpha[0] >= GENTLE_ALPHA)) return 0;
    }
    return 1;
}

/* Where a steep end of a support or a kink of a density moves, derivatives cannot be taken under the integral. */
static int needs_differences(const ws_model *model, const vec *phi) {
    for (const ws_side *side = model->side; side < model->side + model->sides; side++) {
        int is_free = 0;
        for (int i = 0; i < side_size(side); i++) is_free |= side->slot[i] >= 0;
        if (is_free && (side->kernel->breaks || (side->kernel->ends && !has_gentle_ends(side, phi)))) return 1;
    }
    return 0;
}

/* Sets each coordinate's step from how fast it moves its laws at their quartiles. */
static void first_steps(const ws_model *model, const vec *phi, double *step) {
    const double log_sf[] = {log(0.75), log(0.25)};
    for (int i = 0; i < model->size; i++) step[i] = INFINITY;
    for (const ws_side *side = model->side; side < model->side + model->sides; side++) {
        vec own[WS_FAMILY_PARAMETERS], jet[WS_JET_SIZE];
        double plain[WS_FAMILY_PARAMETERS], x[2];
        if (!side->kernel) continue;
        side_coordinates(side, phi, own);
        scatter_rows(own, side->kernel->size, 1, 0, plain);
        ws_quantiles(side->kernel, plain, 0, 2, log_sf, x);
        for (int q = 0; q < 2; q++) {
            ws_point point = point_at(side->kernel, splat(x[q]));
            jet_at(side->kernel, WS_LOG_SF, 1, own, &point, jet);
            for (int i = 0; i < side->kernel->size; i++)
                if (side->slot[i] >= 0)
                    step[side->slot[i]] = fmin(step[side->slot[i]], DIFFERENCE_STEP / fabs(jet[1 + i][0]));
        }
    }
    for (int i = 0; i < model->size; i++) step[i] = isfinite(step[i]) ? step[i] : DIFFERENCE_STEP;
}

static double moved_logit(const ws_model *model, const vec *phi, int i, double first, int j, double second, vec *room) {
    vec moved[model->size];
    double logit;
    for (int n = 0; n < model->size; n++) moved[n] = phi[n];
    moved[i] += first, moved[j] += second;
    integral_at(model, moved, 0, room, &logit);
    return logit;
}

/* Central differences of logit R, whose value is in the jet already. */
static void differentiate(const ws_model *model, const vec *phi, int order, vec *room, double *jet) {
    int p = model->size;
    double step[p], bend[p], *second = jet + 1 + p;
    first_steps(model, phi, step);
    for (int i = 0; i < p; i++)
        for (int round = 0; round < SHORTENINGS; round++) {
            double up = moved_logit(model, phi, i, step[i], i, 0, room) - jet[0];
            double down = moved_logit(model, phi, i, -step[i], i, 0, room) - jet[0], move = fmax(fabs(up), fabs(down));
            jet[1 + i] = (up - down) / (2 * step[i]), bend[i] = up + down;
            if (move <= LARGEST_MOVE || round + 1 == SHORTENINGS) break;
            step[i] *= fmax(0.01, 0.5 * LARGEST_MOVE / move);
        }
    for (int i = 0; i < p && order > 1; i++) {
        second[i * p + i] = bend[i] / (step[i] * step[i]);
        for (int j = 0; j < i; j++) {
            double both = moved_logit(model, phi, i, step[i], j, step[j], room) +
                          moved_logit(model, phi, i, -step[i], j, -step[j], room) - 2 * jet[0];
            second[i * p + j] = second[j * p + i] = (both - bend[i] - bend[j]) / (2 * step[i] * step[j]);
        }
    }
}

static vec integrate_lanes(const ws_model *model, const vec *phi, mask wanted, int order, vec *room, vec *jet) {
    int p = model->size, size = dense_size(p, order);
    vec error = {0}, one[p + 1];
    double own[size];
    clear(jet, size);
    FOR_LANES(lane) {
        if (!wanted[lane]) continue;
        for (int i = 0; i < p; i++) one[i] = splat(phi[i][lane]);
        int by_differences = order && needs_differences(model, one);
        error[lane] = integral_at(model, one, by_differences ? 0 : order, room, own);
        if (by_differences && isfinite(own[0])) differentiate(model, one, order, room, own);
        for (int n = 0; n < (isfinite(own[0]) ? size : 1); n++) jet[n][lane] = own[n];
    }
    return error;
}

vec ws_event_logit(const ws_model *model, const vec *phi, mask wanted, int order, vec *jet) {
    vec error = {0};
    vec *room = model->event == WS_STRUCTURE ? malloc(ws_structure_room(model, order) * sizeof(vec)) : NULL;
    int at_once = !model->side[variable_of(model)].kernel ||
                  (model->event == WS_S_OUT_OF_K && !model->side[WS_STRENGTH].kernel);
    if (model->event == WS_STRUCTURE && !room) clear(jet, dense_size(model->size, order)), error = splat(INFINITY);
    else if (at_once) logit_at_constant(model, phi, order, room, jet);
    else error = integrate_lanes(model, phi, wanted, order, room, jet);
    free(room);
    return error;
}
