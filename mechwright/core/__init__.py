"""Units, errors, input models, coordinate frames and the cache: what every other layer uses."""
