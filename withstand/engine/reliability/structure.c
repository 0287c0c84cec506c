/* Unlike parts in any structure. Given the stress they are independent, so each gate's chances of working and of
 * failing follow from its inputs'. Both are sums of positive terms, and keep their digits however small they are.
 *
 * A chance here is a dense jet in the logits of the kinds' survival functions.
 *
 * Sources: structures and pivotal decomposition are as in Barlow and Proschan (1975). The counting gates are finite
 * Markov chains over their inputs (Fu and Koutras 1994). */
#include "event.h"
#include "math/chain_rule.h"

typedef struct {
    int kinds, order, size; /* `size` is that of a chance */
    vec *gates, *states;    /* two chances for each gate, failing first; and room for a count */
} circuit;

static vec *outcome(const circuit *of, int gate, int works) { return of->gates + (2 * gate + works) * of->size; }

static void add_product(const circuit *of, const vec *a, const vec *b, vec *sum) {
    int k = of->order ? of->kinds : 0;
    sum[0] += a[0] * b[0];
    for (int n = 1; n < of->size; n++) sum[n] += a[0] * b[n] + a[n] * b[0];
    for (int i = 1, n = 1 + k; i <= k && of->order > 1; i++)
        for (int j = 1; j <= k; j++, n++) sum[n] += a[i] * b[j] + a[j] * b[i];
}

static void multiply(const circuit *of, vec *a, const vec *b) {
    vec product[of->size];
    clear(product, of->size);
    add_product(of, a, b, product);
    for (int n = 0; n < of->size; n++) a[n] = product[n];
}

/* A gate counts its inputs that work, or those that fail, whichever settles it sooner. Returns how many do. */
static int deciding_count(const ws_gate *gate, int *counted) {
    int total = 0;
    for (int i = 0; i < gate->inputs; i++) total += gate->copies[i];
    *counted = gate->kind == WS_AT_LEAST && 2 * gate->number <= total;
    return *counted || gate->kind == WS_CONSECUTIVE ? gate->number : total - gate->number + 1;
}

/* Carries the chance of each count short of `needed` past one more input. In a line, a part that works starts it
 * anew. */
static void count_input(const circuit *of, int needed, int restarts, const vec *counts, const vec *other,
                        vec *reached) {
    int size = of->size;
    vec any_count[size];
    clear(any_count, size);
    for (int n = 0; restarts && n < needed * size; n++) any_count[n % size] += of->states[n];
    add_product(of, of->states + (needed - 1) * size, counts, reached);
    for (vec *state = of->states + (needed - 1) * size; state > of->states; state -= size) {
        if (restarts) clear(state, size);
        else multiply(of, state, other);
        add_product(of, state - size, counts, state);
    }
    for (int n = 0; restarts && n < size; n++) of->states[n] = any_count[n];
    multiply(of, of->states, other);
}

static void count_gate(const circuit *of, const ws_gate *gate, int g) {
    int counted, needed = deciding_count(gate, &counted);
    clear(of->states, needed * of->size);
    of->states[0] = splat(1);
    for (int i = 0; i < gate->inputs; i++)
        for (int copy = 0; copy < gate->copies[i]; copy++)
            count_input(of, needed, gate->kind == WS_CONSECUTIVE, outcome(of, gate->input[i], counted),
                        outcome(of, gate->input[i], !counted), outcome(of, g, counted));
    vec *short_of = outcome(of, g, !counted);
    for (int count = 0; count < needed; count++)
        for (int n = 0; n < of->size; n++) short_of[n] += of->states[count * of->size + n];
}

static void part_gate(const circuit *of, int kind, ws_tails tails, int g) {
    vec *fails = outcome(of, g, 0), *works = outcome(of, g, 1);
    fails[0] = vexp(tails.below), works[0] = vexp(tails.above);
    int first = 1 + kind, second = 1 + of->kinds + kind * (of->kinds + 1);
    ws_slopes slopes = slopes_of_chance_in_logit(works[0], fails[0]);
    if (of->order > 0) works[first] = slopes.d[1], fails[first] = -slopes.d[1];
    if (of->order > 1) works[second] = slopes.d[2], fails[second] = -slopes.d[2];
}

/* By total probability over the state of the first input. */
static void pivot_gate(const circuit *of, const ws_gate *gate, int g) {
    for (int first_works = 0; first_works < 2; first_works++)
        for (int works = 0; works < 2; works++)
            add_product(of, outcome(of, gate->input[0], first_works),
                        outcome(of, gate->input[first_works ? 1 : 2], works), outcome(of, g, works));
}

static void evaluate_gates(const circuit *of, const ws_model *model, const ws_tails *tails) {
    clear(of->gates, 2 * model->gates * of->size);
    for (int g = 0; g < model->gates; g++) {
        const ws_gate *gate = &model->gate[g];
        if (gate->kind == WS_PART) part_gate(of, gate->number, tails[gate->number], g);
        if (gate->kind == WS_SURE) outcome(of, g, gate->number)[0] = splat(1);
        if (gate->kind == WS_AT_LEAST || gate->kind == WS_CONSECUTIVE) count_gate(of, gate, g);
        if (gate->kind == WS_PIVOT) pivot_gate(of, gate, g);
    }
}

size_t ws_structure_room(const ws_model *model, int order) {
    int most = 0, counted;
    for (const ws_gate *gate = model->gate; gate < model->gate + model->gates; gate++)
        if (gate->kind == WS_AT_LEAST || gate->kind == WS_CONSECUTIVE)
            most = fmax(most, deciding_count(gate, &counted));
    size_t kinds = model->sides - 1;
    return (2 * (size_t)model->gates + most) * dense_size(kinds, order) + kinds * dense_size(model->size, order);
}

/* Writes the kinds' logits at the start of the event's room, and returns the gates, which lie after them. */
static circuit evaluate(const ws_event *event, ws_range range, ws_point point, int order) {
    const ws_model *model = event->model;
    int kinds = model->sides - 1, size = dense_size(model->size, order);
    circuit of = {kinds, order, dense_size(kinds, order), event->room + kinds * size, NULL};
    of.states = of.gates + 2 * model->gates * of.size;
    ws_tails tails[kinds];
    for (int s = 0; s < kinds; s++) {
        vec *logit = event->room + s * size;
        clear(logit, size);
        add_log_tail(event, s, range, point, WS_LOG_SF, 1, order, logit);
        tails[s].above = logit[0], logit[0] = splat(0);
        add_log_tail(event, s, range, point, WS_LOG_CDF, -1, order, logit);
        tails[s].below = -logit[0];
    }
    evaluate_gates(&of, model, tails);
    return of;
}

static void chance(const ws_event *event, ws_range range, ws_point point, int holds, int order, vec *jet) {
    circuit of = evaluate(event, range, point, order);
    vec *whole = outcome(&of, event->model->gates - 1, holds);
    for (int n = 1; n < of.size; n++) whole[n] = choose((mask)(whole[0] > 0), whole[n] / whole[0], splat(0));
    whole[0] = vmin(splat(0), vlog(whole[0]));
    ws_chain(whole, of.kinds, event->room, order, event->model->size, jet);
}

static vec onset(const ws_event *event, ws_range range, ws_point point) {
    circuit of = evaluate(event, range, point, 0);
    return vlog(outcome(&of, event->model->gates - 1, 0)[0]) - vlog(outcome(&of, event->model->gates - 1, 1)[0]);
}

const ws_event_kind ws_structure = {chance, ws_monotone_envelope, {0, 0}, onset};
