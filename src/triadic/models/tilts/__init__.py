"""What tilts the swap chain, where no swap can hold a term fixed."""
