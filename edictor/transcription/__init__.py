"""Plain text to structure and back."""
