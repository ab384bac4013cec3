"""What a table or a graph means."""
