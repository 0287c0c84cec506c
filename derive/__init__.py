"""From a declaration to compiled formulas. Only this package imports SymPy and Jinja."""
