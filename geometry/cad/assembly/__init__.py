"""Which solids of a model make a bearing, and what they say about it."""
