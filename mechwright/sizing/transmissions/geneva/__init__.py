"""External Geneva drives."""
