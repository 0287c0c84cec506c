#include "jet.h"

static void add_third(const vec *packed, int own, const int *slot, double factor, int p, vec *third) {
    for (int i = 0; i < own; i++)
        for (int j = i; j < own; j++)
            for (int k = j; k < own; k++) {
                vec term = factor * *packed++;
                int a = slot[i], b = slot[j], c = slot[k];
                if (a < 0 || b < 0 || c < 0) continue;
                /* Once for each distinct order of i, j and k. */
                third[(a * p + b) * p + c] += term;
                if (i < k) third[(b * p + c) * p + a] += term, third[(c * p + a) * p + b] += term;
                if (i < j && j < k) {
                    third[(a * p + c) * p + b] += term, third[(b * p + a) * p + c] += term;
                    third[(c * p + b) * p + a] += term;
                }
            }
}

void ws_add_packed(const vec *packed, int own, const int *slot, double factor, int order, int p, vec *dense) {
    dense[0] += factor * *packed++;
    if (order < 1) return;
    for (int i = 0; i < own; i++, packed++)
        if (slot[i] >= 0) dense[1 + slot[i]] += factor * *packed;
    if (order < 2) return;
    vec *second = dense + 1 + p;
    for (int i = 0; i < own; i++)
        for (int j = i; j < own; j++, packed++) {
            if (slot[i] < 0 || slot[j] < 0) continue;
            second[slot[i] * p + slot[j]] += factor * *packed;
            if (i < j) second[slot[j] * p + slot[i]] += factor * *packed;
        }
    if (order > 2) add_third(packed, own, slot, factor, p, second + p * p);
}

void ws_jet_log1mexp(const vec *u, int p, int order, vec *out) {
    out[0] = vlog1mexp(u[0]);
    if (order < 1) return;
    /* Each power of the odds goes with one derivative of u, so that neither overflows alone. */
    vec odds = 1 / vexpm1(-u[0]), small[WS_FAMILY_PARAMETERS], large[WS_FAMILY_PARAMETERS];
    int n = 1;
    for (int i = 0; i < p; i++) {
        small[i] = odds * u[1 + i], large[i] = small[i] + u[1 + i];
        out[n++] = -small[i];
    }
    for (int i = 0; i < p && order > 1; i++)
        for (int j = i; j < p; j++, n++) out[n] = -odds * u[n] - small[i] * large[j];
    for (int i = 0; i < p && order > 2; i++)
        for (int j = i; j < p; j++)
            for (int k = j; k < p; k++, n++) {
                vec mixed = odds * u[packed_second(p, i, j)] * large[k] + odds * u[packed_second(p, i, k)] * large[j] +
                            odds * u[packed_second(p, j, k)] * large[i];
                out[n] = -odds * u[n] - mixed - small[i] * large[j] * (small[k] + large[k]);
            }
    for (int i = 1; i < n; i++) out[i] = choose((mask)(odds == 0), splat(0), out[i]);
}
