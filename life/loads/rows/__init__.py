"""The rolling elements of a row as springs, one file for each kind."""
