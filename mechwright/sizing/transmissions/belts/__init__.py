"""V-belt drives, and the loop and hubs that chain drives share with them."""
