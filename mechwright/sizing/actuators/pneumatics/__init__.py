"""Cylinders, rotary actuators, vacuum grippers and the air that they use."""
