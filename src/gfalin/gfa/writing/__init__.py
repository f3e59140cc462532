"""From a file and a layout to the new file."""
