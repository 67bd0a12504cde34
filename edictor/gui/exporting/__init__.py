"""The Export dialog, PDF and printing."""
