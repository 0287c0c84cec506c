/* How large a model may be. */
#ifndef WS_API_SIZES_H
#define WS_API_SIZES_H

enum {
    WS_FAMILY_PARAMETERS = 6, /* a kernel's length and its compile time grow as the cube of this */
    WS_MOST_SIDES = 48,       /* a fit's status has a bit for each, in a double */
    WS_MOST_VARIABLES = 100,  /* of a limit state. Those that have a sample come first, and count as sides above. */
    WS_MOST_COORDINATES = 128 /* Newton's matrices are dense, and lie on the stack */
};

#endif
