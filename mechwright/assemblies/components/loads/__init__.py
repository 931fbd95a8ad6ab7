"""What does or holds the work: rope drums, paddles and hoppers."""
