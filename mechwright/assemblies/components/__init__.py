"""The components that a machine is declared with. Each sizes itself without the CAD kernel."""
