"""What an analysis returns, and the form in which it is saved."""
