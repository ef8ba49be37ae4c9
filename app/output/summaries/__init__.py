"""The answer of each command, why, and the assumptions that move it most: for one screen or a first page."""
