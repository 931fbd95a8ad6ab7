"""The components that do the work or hold it: rope drums, paddles and hoppers."""
