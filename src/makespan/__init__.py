"""Split jobs among identical workers so that the last one finishes as early as possible."""
