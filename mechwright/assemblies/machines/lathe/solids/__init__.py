"""The parts of the lathe's own components. These modules load the CAD kernel."""
