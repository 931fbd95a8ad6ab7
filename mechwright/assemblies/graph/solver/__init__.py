"""From a declared machine to its sizes and loads, without the CAD kernel."""
