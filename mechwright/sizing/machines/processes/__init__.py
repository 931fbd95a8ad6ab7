"""The loads that a process puts on its machine."""
