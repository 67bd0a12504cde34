"""Commands on the structure of a text: breaks, blocks, headers, footers and texts."""
