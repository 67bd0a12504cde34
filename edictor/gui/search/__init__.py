"""Find and replace, and the concordance."""
