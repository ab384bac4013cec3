"""What the text in a cell means: a column's name, a number or a time."""
