"""What the catalogue's method reads: a case with no need of a size, a wanted life, and a table of bearings."""
