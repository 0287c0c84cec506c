"""What the text of one cell says: a number, a unit, the name of a column or the outcome of a test."""
