#include "search.h"

/* Further starts for each coordinate of the objective, and the largest sample that gets them without a reason. */
#define STARTS 12
#define SMALL_SAMPLE 20000
/* How far from a maximum, in logs, a batch looks for higher ground before it settles. */
#define PROBE 6.0

/* Each kernel's own guess. A shared coordinate takes the mean of the two, weighted by the samples' sizes. */
static void first_guess(const ws_concentrated *problem, vec *start) {
    const ws_model *model = problem->model;
    vec weight[WS_FREE], own[WS_FAMILY_PARAMETERS];
    clear(start, model->size), clear(weight, model->size);
    for (int s = problem->first_side; s <= problem->last_side; s++) {
        const ws_sample *sample = &problem->data->side[s];
        const ws_side *side = &model->side[s];
        /* Equal values have no spread, but with a known or shared shape they can still be fitted. */
        vec spread = side->kernel->low > -INFINITY || side->kernel->high < INFINITY ? splat(1) : vabs(sample->mean);
        mask flat = (mask)(sample->deviation == 0);
        vec deviation = choose(flat, choose((mask)(spread > 0), spread, splat(1)), sample->deviation);
        vec share = choose(flat, splat(1e-9), sample->units);
        side->kernel->start(&sample->mean, &deviation, own);
        for (int i = 0; i < side->kernel->size; i++) {
            int slot = side->slot[i];
            if (slot < 0) continue;
            weight[slot] += share;
            start[slot] += share / weight[slot] * (own[i] - start[slot]);
        }
    }
}

/* Start number `index` of a low-discrepancy sequence around `centre`. Some lie near it, and some very far. */
static void scatter_start(const ws_concentrated *problem, const vec *centre, int index, vec *start) {
    static const double primes[WS_FREE] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37}, reach[] = {2, 4, 8, 2, 4, 16};
    for (int n = 0; n < problem->model->size; n++) start[n] = centre[n];
    for (int n = 0; n < problem->objective.size; n++) {
        double offset = reach[index % 6] * (2 * fmod(0.5 + (index + 1) * sqrt(primes[n]), 1) - 1);
        vec unit = splat(1);
        if (problem->objective.is_real[n]) unit = 0.5 * problem->data->side[problem->first_side].deviation;
        start[problem->place[n]] += offset * unit;
    }
}

static mask higher_ground_nearby(const ws_concentrated *problem, const ws_maximum *maximum) {
    mask higher = {0};
    vec phi[WS_FREE];
    for (int n = 0; n < problem->objective.size; n++)
        for (int sign = -1; sign <= 1 && !problem->objective.is_real[n]; sign += 2) {
            for (int i = 0; i < problem->model->size; i++) phi[i] = maximum->phi[i];
            phi[problem->place[n]] += sign * PROBE;
            vec value = ws_concentrated_value(problem, phi);
            higher |= is_finite(value) & (mask)(value > maximum->value);
        }
    return higher;
}

/* The lanes in which the first climb cannot be taken as final. */
static mask in_doubt(const ws_concentrated *problem, const ws_maximum *maximum) {
    int unguided = 0, intricate = 0;
    for (int s = problem->first_side; s <= problem->last_side; s++) {
        const ws_kernel *kernel = problem->model->side[s].kernel;
        unguided |= !kernel->start_is_declared, intricate |= kernel->size > 2;
        /* A rule that suits each side alone says nothing of a compromise between them over more than a shape. */
        if (problem->first_side != problem->last_side && !problem->side[s].concentrated) unguided = 1;
    }
    if (!unguided) return ~maximum->found;
    if (intricate || (problem->data->dealt && problem->objective.scale[0] <= SMALL_SAMPLE)) return ~(mask){0};
    return ~maximum->found | higher_ground_nearby(problem, maximum);
}

void ws_search(const ws_model *model, const ws_data *data, int first_side, int last_side, mask active,
               ws_maximum *maximum) {
    ws_concentrated problem;
    vec centre[WS_FREE], start[WS_FREE];
    ws_concentrate(&problem, model, data, first_side, last_side);
    first_guess(&problem, centre);
    ws_climb(&problem, centre, active, maximum);
    mask doubtful = active & in_doubt(&problem, maximum);
    if (!any(doubtful)) return;

    ws_maximum other;
    vec highest = maximum->value, slack = 1e-9 * problem.objective.scale;
    for (int index = 0; index < STARTS * problem.objective.size; index++) {
        scatter_start(&problem, centre, index, start);
        ws_climb(&problem, start, doubtful, &other);
        highest = vmax(other.value, highest);
        mask better = other.found & (~maximum->found | (mask)(other.value > maximum->value + slack));
        maximum->found |= better, maximum->value = choose(better, other.value, maximum->value);
        for (int n = 0; n < model->size; n++) maximum->phi[n] = choose(better, other.phi[n], maximum->phi[n]);
        for (int n = 0; n < model->size * model->size; n++)
            maximum->information[n] = choose(better, other.information[n], maximum->information[n]);
    }
    maximum->found &= (mask)(highest < maximum->value + 1e3 * slack);
}
