"""Electric drives and pneumatic actuators."""
