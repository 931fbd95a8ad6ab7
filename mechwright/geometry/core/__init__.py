"""The part, its features and its mesh, and the calls to the CAD kernel."""
