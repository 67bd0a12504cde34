"""Opening and saving documents, and keeping work safe in between."""
