"""A machine as a graph of components and mates. Only `building` and `shop` load the CAD kernel."""
