"""How any table is laid out, in each format. What a table says is decided beside this folder."""
