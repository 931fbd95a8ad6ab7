"""The parts of these components. The modules load the CAD kernel, so only `fit` imports them."""
