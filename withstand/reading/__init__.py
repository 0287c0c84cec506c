"""From a lab's file to samples, by way of a plan that gives every cell a role.

Each stage is a package, and takes what those above it made. reader.py runs them in this order.

    files/    bytes -> CellGrid    text or a sheet as cells, just as they stand
    shape/    CellGrid -> Table    one tidy table: turned upright, its headers joined, titles and repeats taken out
    roles/    Table -> Parts       which columns hold each side's values, and which their marks, counts and batches
    values/   Parts -> Samples     which rows are data, and what their cells say
    doubts/   what is left over    whatever was not read is judged by its content: could it change the answer?

cells/ says what the text of one cell means, for all the stages. No stage gives up at its first objection: each goes to
the table's Log with its remedies, as a doubt or a refusal. plan.py puts the outcome together cell by cell.
"""
