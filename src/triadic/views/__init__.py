"""Tables, figures, pages and sentences. Each is a view of results, and keeps text as text."""
