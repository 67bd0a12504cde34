"""The Import menu."""
