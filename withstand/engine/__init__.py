"""The hand-written C that knows no family, and the Python that compiles, loads and calls it."""
