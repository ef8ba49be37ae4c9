"""One description of the bearings on a shaft, one solve, and their lives."""
