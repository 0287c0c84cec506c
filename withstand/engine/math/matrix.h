/* Small symmetric matrices, one a lane, stored by rows.
 *
 * Source: the LDL' factorisation without pivoting, as in Golub and Van Loan (2013). */
#ifndef WS_MATRIX_H
#define WS_MATRIX_H

#include "jet.h"

/* A pivot below this share of its diagonal entry is rounding error. */
#define WS_SINGULAR 1e-13

/* Overwrites the lower triangle with L and the diagonal with 1 / D, where the matrix is L D L'. Says where it is
 * positive definite. */
WS_INLINE mask factorise(int p, vec *a) {
    mask definite = ~(mask){0};
    vec scaled[p + 1];
    for (int j = 0; j < p; j++) {
        vec pivot = a[j * p + j];
        for (int k = 0; k < j; k++) {
            scaled[k] = a[j * p + k];
            a[j * p + k] *= a[k * p + k];
            pivot -= scaled[k] * a[j * p + k];
        }
        definite &= (mask)(pivot > WS_SINGULAR * vabs(a[j * p + j]));
        a[j * p + j] = 1 / pivot;
        for (int i = j + 1; i < p; i++)
            for (int k = 0; k < j; k++) a[i * p + j] -= a[i * p + k] * a[j * p + k];
    }
    return definite;
}

/* Overwrites b with the solution of A x = b. */
WS_INLINE void solve_factorised(int p, const vec *factors, vec *b) {
    for (int i = 0; i < p; i++)
        for (int k = 0; k < i; k++) b[i] -= factors[i * p + k] * b[k];
    for (int i = p - 1; i >= 0; i--) {
        b[i] *= factors[i * p + i];
        for (int k = i + 1; k < p; k++) b[i] -= factors[k * p + i] * b[k];
    }
}

/* Destroys `a`. Says where it was positive definite. */
WS_INLINE mask invert(int p, vec *a, vec *inverse) {
    mask definite = factorise(p, a);
    for (int i = 0; i < p; i++) {
        for (int j = 0; j < p; j++) inverse[i * p + j] = splat(i == j);
        solve_factorised(p, a, inverse + i * p);
    }
    return definite;
}

/* u' A v */
WS_INLINE vec bilinear(int p, const vec *u, const vec *a, const vec *v) {
    vec sum = {0};
    for (int i = 0; i < p; i++)
        for (int j = 0; j < p; j++) sum += u[i] * a[i * p + j] * v[j];
    return sum;
}

#endif
