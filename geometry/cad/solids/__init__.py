"""A Gmsh model of solids, as sections and rolling elements in (r, z). It knows nothing of bearings."""
