"""An overhead assembly line."""
