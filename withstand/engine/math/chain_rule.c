#include "chain_rule.h"

static void add_third(const vec *outer, int k, const vec *inner, int p, vec *third) {
    int size = dense_size(p, 3);
    const vec *g2 = outer + 1 + k, *g3 = g2 + k * k;
    for (int a = 0; a < k; a++)
        for (int b = 0; b < k; b++) {
            const vec *x = inner + a * size + 1, *xx = x + p, *y = inner + b * size + 1;
            vec bend[p]; /* g_abc z^c_l */
            clear(bend, p);
            for (int c = 0; c < k; c++)
                for (int l = 0; l < p; l++) bend[l] += g3[(a * k + b) * k + c] * inner[c * size + 1 + l];
            for (int i = 0, n = 0; i < p; i++)
                for (int j = 0; j < p; j++)
                    for (int l = 0; l < p; l++, n++)
                        third[n] += x[i] * y[j] * bend[l] +
                                    g2[a * k + b] *
                                        (xx[i * p + j] * y[l] + xx[i * p + l] * y[j] + xx[j * p + l] * y[i]);
        }
}

void ws_chain(const vec *outer, int k, const vec *inner, int order, int p, vec *jet) {
    int size = dense_size(p, order);
    clear(jet, size);
    jet[0] = outer[0];
    for (int a = 0; a < k && order > 0; a++)
        for (int n = 1; n < size; n++) jet[n] += outer[1 + a] * inner[a * size + n];
    for (int a = 0; a < k && order > 1; a++)
        for (int j = 0; j < p; j++) {
            vec bend = {0}; /* g_ab z^b_j */
            for (int b = 0; b < k; b++) bend += outer[1 + k + a * k + b] * inner[b * size + 1 + j];
            for (int i = 0; i < p; i++) jet[1 + p + i * p + j] += inner[a * size + 1 + i] * bend;
        }
    if (order > 2) add_third(outer, k, inner, p, jet + dense_size(p, 2));
}

void ws_chain_packed(const vec *packed, int k, const vec *inner, int order, int p, vec *jet) {
    static const int in_order[WS_FAMILY_PARAMETERS] = {0, 1, 2, 3, 4, 5};
    vec outer[dense_size(k, order)];
    clear(outer, dense_size(k, order));
    ws_add_packed(packed, k, in_order, 1, order, k, outer);
    ws_chain(outer, k, inner, order, p, jet);
}
