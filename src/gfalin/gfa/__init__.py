"""The only code that knows GFA text: reading, the flip rules, writing and verifying."""
