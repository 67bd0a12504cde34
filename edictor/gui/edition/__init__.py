"""The Edition tab."""
