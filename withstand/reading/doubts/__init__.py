"""Whether what was not read could change the answer. A doubt needs evidence in the cells, in any language."""
