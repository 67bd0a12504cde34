"""The formats that documents are exported to."""
