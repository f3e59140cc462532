"""From bytes to lines, columns and names: what reading and writing share."""
