"""The catalogue's life: on its own, beside a model's, and as the way to choose a size."""
