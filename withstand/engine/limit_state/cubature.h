/* Where the surface is smooth, a line's weighted chance is nearly a polynomial in y. A sparse grid of Gauss-Hermite
 * rules then needs a tenth of the lines that Sobol's points do. It grows in the dimensions that still change the result
 * (Gerstner and Griebel 2003). */
#ifndef WS_CUBATURE_H
#define WS_CUBATURE_H

#include "cell.h"

#define WS_CUBATURE_DIMENSIONS 16
#define WS_MOST_PRODUCTS 512

/* A product of rules, one for each dimension. */
typedef struct {
    uint64_t orders;  /* four bits a dimension: its rule's number of points, less 1 */
    double sum, gain; /* its own result, and what it adds to those of the products below it */
    int is_open;      /* the products above it have not been taken */
} ws_product;

typedef struct {
    int count; /* 0 if it did not settle */
    double chance, error;
    ws_product product[WS_MOST_PRODUCTS]; /* each after all those below it */
} ws_cubature;

/* Adds products until the chance has settled to this relative error. */
void ws_settle_cubature(const ws_cell *cell, double aim, ws_cubature *cubature);
/* The chance as the cell's space now stands, by the products that were found to matter most. */
double ws_repeat_cubature(const ws_cell *cell, const ws_cubature *cubature);

#endif
