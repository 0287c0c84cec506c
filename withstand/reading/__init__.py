"""From a file as people save it to two samples: bytes, then a table of cells, its layout, and each side's values."""
