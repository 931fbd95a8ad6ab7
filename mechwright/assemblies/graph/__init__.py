"""A machine as a graph of components and mates. Only `making` loads the CAD kernel."""
