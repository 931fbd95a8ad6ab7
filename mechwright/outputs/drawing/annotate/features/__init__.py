"""How each family of features is stated on a draft."""
