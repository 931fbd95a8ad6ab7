"""The parts of each component. These modules load the CAD kernel, so a component imports them only in `fit`."""
