"""Pattern rules: correction, search and dependencies."""
