/* Summaries by quadrature. Those of a power pair's R come from the density of the ratio of its multipliers. Any other
 * target is evaluated on a lattice over the slices, which serves expectations only. The nodes are laid again, further
 * out or closer together, for as long as a summary rests on their outskirts or on their spacing.
 *
 * The method is our own; nodes.h gives the source of the rule. */
#include <stdlib.h>

#include "expectation.h"
#include "mode.h"
#include "ratio.h"

static const double REACHES[] = {0, 10, 40, 160, 750, 3200};
enum { LAST_REACH = sizeof REACHES / sizeof *REACHES - 1 };

/* Each point of a lattice costs an integral, so it aims lower. */
#define RATIO_DIGITS 23
#define ROUGH_DIGITS 15
#define LATTICE_DIGITS 18
#define LATTICE_STEP 0.6
#define MOST_ATOMS 500000
/* Halving the step at least squares the error, so the coarse rule need only come this near. */
#define RATIO_ROUGHNESS 1e-6
#define LATTICE_ROUGHNESS 2e-4
#define OUTSKIRTS 8 /* their depth */
#define MOST_FINENESS 200

typedef struct {
    ws_joint joint;
    ws_slicing slicing;
    ws_nodes density;
    int by_ratio;
    double *kept;
    size_t count, psi_room, weight_room;
    double *psi;
    ws_weight *weight;
} quadrature;

static int add_atom(quadrature *q, double psi, double log_weight, int coarse) {
    if (q->count == MOST_ATOMS) return WS_UNRESOLVED;
    if (psi != psi) return WS_ROUGH_INTEGRAL;
    q->psi = ws_grow(q->psi, q->count, &q->psi_room, sizeof *q->psi);
    q->weight = ws_grow(q->weight, q->count, &q->weight_room, sizeof *q->weight);
    if (!q->psi || !q->weight) return WS_NO_MEMORY;
    q->psi[q->count] = psi, q->weight[q->count++] = (ws_weight){log_weight, coarse};
    return WS_ANSWERED;
}

enum { KEPT_COUNT, KEPT_FIRST, KEPT_STEP, KEPT_NODES };

static int lay_ratio(quadrature *q, double fineness) {
    ws_nodes *density = &q->density;
    double *kept = fineness == 1 && !q->slicing.accuracy.reach ? q->kept : NULL;
    if (kept && kept[KEPT_COUNT]) {
        density->count = (size_t)kept[KEPT_COUNT], density->first = kept[KEPT_FIRST], density->step = kept[KEPT_STEP];
        if (!(density->node = ws_grow(density->node, density->count, &density->room, sizeof(ws_node))))
            return WS_NO_MEMORY;
        for (size_t i = 0; i < density->count; i++) density->node[i] = (ws_node){kept[KEPT_NODES + i], 0, 0};
        return WS_ANSWERED;
    }
    int status = ws_lay_ratio(&q->slicing, fineness, density);
    if (status || !kept || KEPT_NODES + density->count > WS_KEPT_SIZE) return status;
    kept[KEPT_COUNT] = (double)density->count, kept[KEPT_FIRST] = density->first, kept[KEPT_STEP] = density->step;
    for (size_t i = 0; i < density->count; i++) kept[KEPT_NODES + i] = density->node[i].log_density;
    return status;
}

static int ratio_atoms(quadrature *q, double fineness) {
    int status = lay_ratio(q, fineness);
    vec x = {0}, logit[3];
    for (size_t i = 0; !status && i < q->density.count; i++) {
        if (i % LANES == 0) {
            FOR_LANES(lane) x[lane] = node_at(&q->density, i + lane);
            logit_of_ratio(q->joint.model, x, 0, logit);
        }
        status = add_atom(q, logit[0][i % LANES], q->density.node[i].log_density, i % 2 == 0);
    }
    return status;
}

static int slice_atoms(quadrature *q, size_t i, double fineness) {
    ws_slicing *slicing = &q->slicing;
    ws_slice slice = ws_slice_at(slicing, i);
    const ws_nodes *nodes = slicing->multiplier;
    vec phi[q->joint.model->size], psi;
    double height = slicing->shapes.node[i].log_density, log_scale = height;
    int status = WS_ANSWERED;
    if (slicing->shape_slot >= 0) phi[slicing->shape_slot] = splat(slice.shape);
    for (int s = 0; s < 2; s++) {
        if ((status = ws_lay_multiplier(slicing, &slice, s, fineness))) return status;
        log_scale += nodes[s].peak + log(nodes[s].step) - ws_moments_of(&nodes[s]).log_mass;
    }
    for (size_t n = 0; n < nodes[0].count * nodes[1].count && !status; n++) {
        size_t at[2] = {n / nodes[1].count, n % nodes[1].count};
        double own = nodes[0].node[at[0]].log_density + nodes[1].node[at[1]].log_density;
        if (height + own < -depth_of(slicing->accuracy)) continue;
        for (int s = 0; s < 2; s++) {
            const ws_factor *factor = &slice.factor[s];
            if (factor->slot < 0) continue;
            phi[factor->slot] = splat(factor->coordinate + node_at(&nodes[s], at[s]) / factor->slope);
        }
        ws_joint_target(&q->joint, phi, first_lanes(1), 0, &psi);
        status = add_atom(q, psi[0], log_scale + own, (i | at[0] | at[1]) % 2 == 0);
    }
    return status;
}

static int lattice_atoms(quadrature *q, double fineness) {
    int status = ws_lay_slices(&q->slicing, LATTICE_STEP);
    if (!status && fineness > 1 && q->slicing.shape_slot >= 0) status = ws_refine_slices(&q->slicing, fineness);
    for (size_t i = 0; !status && i < q->slicing.shapes.count; i++) status = slice_atoms(q, i, fineness);
    double heaviest = -INFINITY;
    for (size_t i = 0; !status && i < q->count; i++) heaviest = fmax(heaviest, q->weight[i].log_weight);
    for (size_t i = 0; !status && i < q->count; i++) q->weight[i].log_weight -= heaviest;
    return status;
}

static int expectation(quadrature *q, int summary, double a, double *fineness, double *values) {
    ws_accuracy accuracy = q->slicing.accuracy;
    for (; *fineness < MOST_FINENESS; *fineness *= q->by_ratio ? 2 : 1.4) {
        q->count = 0;
        int status = q->by_ratio ? ratio_atoms(q, *fineness) : lattice_atoms(q, *fineness);
        if (status) return status;
        ws_atoms atoms = {q->joint.target, q->count, q->psi, q->weight, OUTSKIRTS - depth_of(accuracy)};
        ws_expectation found = ws_expect(&atoms, summary, a);
        int shallow = found.outskirts > exp(4 - accuracy.digits);
        /* exp(-a R) can outgrow a falling density well past the last node, but by no more than this. */
        double growth = summary != WS_LINEX ? 0 : a > 0 ? a * found.values[0] : -a * (1 - found.values[0]);
        shallow |= fmin(growth - 10, REACHES[LAST_REACH - 1]) > accuracy.reach;
        if (!shallow && found.roughness > (q->by_ratio ? RATIO_ROUGHNESS : LATTICE_ROUGHNESS)) continue;
        values[0] = found.values[0], values[1] = found.values[1];
        return shallow ? WS_TAIL_TOO_HEAVY : WS_ANSWERED;
    }
    return WS_UNRESOLVED;
}

static int summarise(quadrature *q, int summary, double first, double second, double *values) {
    double fineness = 1;
    int status = WS_TAIL_TOO_HEAVY;
    for (int n = 0; n <= LAST_REACH && status == WS_TAIL_TOO_HEAVY; n++) {
        q->slicing.accuracy.reach = REACHES[n];
        if (summary <= WS_ODDS)
            status = expectation(q, summary, first, &fineness, values);
        else if (!(status = lay_ratio(q, 1)))
            status =
                ws_credible_summary(q->joint.model, &q->density, q->slicing.accuracy, summary, first, second, values);
        /* The values of the last reach stand. */
        if (n && (status == WS_UNRESOLVED || status == WS_ROUGH_INTEGRAL)) return WS_TAIL_TOO_HEAVY;
    }
    return status;
}

static int open_quadrature(quadrature *q, const ws_posterior *posterior, const ws_target *target,
                           const ws_batch *batch) {
    int has_multiplier = posterior->multiplier[WS_STRENGTH] || posterior->multiplier[WS_STRESS];
    *q = (quadrature){.by_ratio = target->kind == WS_RELIABILITY && posterior->model->power && has_multiplier};
    if (ws_joint_open(&q->joint, posterior, target, batch, 1)) return -1;
    q->slicing.joint = &q->joint, q->slicing.accuracy.digits = q->by_ratio ? RATIO_DIGITS : LATTICE_DIGITS;
    return 0;
}

static int close_quadrature(quadrature *q, int status) {
    ws_joint_close(&q->joint), ws_slicing_close(&q->slicing);
    free(q->density.node), free(q->psi), free(q->weight);
    return -(status == WS_NO_MEMORY);
}

int ws_exact_summaries(const ws_posterior *posterior, const ws_target *target, const ws_batch *batch,
                       const double *fits, size_t first, size_t last, const ws_question *question, double *answers) {
    quadrature q;
    int status = open_quadrature(&q, posterior, target, batch) ? WS_NO_MEMORY : WS_ANSWERED;
    if (question->kept && q.by_ratio) q.slicing.accuracy.digits = ROUGH_DIGITS;
    for (size_t row = first; row < last && status != WS_NO_MEMORY && !batch->stop; row++) {
        double *answer = answers + 3 * row;
        if (answer[0] != WS_ANSWERED) continue;
        ws_load_posterior(&q.joint, fits, row, row + 1);
        q.kept = question->kept ? question->kept + row * WS_KEPT_SIZE : NULL;
        answer[1] = answer[2] = NAN, status = WS_NOT_FITTED;
        if (q.joint.located[0])
            status = summarise(&q, question->summary, question->first, question->second, answer + 1);
        answer[0] = status;
    }
    return close_quadrature(&q, status);
}

int ws_exact_density(const ws_posterior *posterior, const ws_batch *batch, const double *fits, size_t count,
                     double *logits, double *densities) {
    const double shown = -12;
    quadrature q;
    const ws_target reliability = {.kind = WS_RELIABILITY, .high = 1};
    if (open_quadrature(&q, posterior, &reliability, batch)) return close_quadrature(&q, WS_NO_MEMORY);
    ws_load_posterior(&q.joint, fits, 0, 1);
    const ws_nodes *density = &q.density;
    int status = ws_lay_ratio(&q.slicing, 1, &q.density);
    for (size_t i = 0; i < count; i++) logits[i] = densities[i] = NAN;
    if (status) return close_quadrature(&q, status);
    size_t low = 0, high = density->count - 2;
    while (density->node[low + 1].log_density < shown) low++;
    while (density->node[high].log_density < shown) high--;
    double log_mass = ws_moments_of(density).log_mass - density->peak;
    for (size_t i = 0; i < count; i++) {
        double place = (double)low + (double)(high - low) * (double)i / fmax(1, (double)count - 1), cell = floor(place);
        vec logit[3];
        logit_of_ratio(posterior->model, splat(density->first + density->step * place), 1, logit);
        logits[i] = logit[0][0];
        ws_interpolant within = ws_interpolant_of(density, (size_t)cell);
        densities[i] = exp(interpolate(&within, splat(place - cell))[0] - log_mass) / logit[1][0];
    }
    return close_quadrature(&q, status);
}
