"""From a grid as a lab laid it out to one tidy table, with a header and a row for each record."""
