"""The numbers that CMH-17 and EN 1990 prescribe, each by its standard's own route."""
