"""The parts of these components. The modules load the CAD kernel, so only `add_parts` imports them."""
