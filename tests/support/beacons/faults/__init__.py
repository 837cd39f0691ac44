"""Every fault that can be planted, by name."""
