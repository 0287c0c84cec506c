"""From bytes to grids of cells, whatever the format."""
