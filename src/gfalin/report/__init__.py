"""What people look at: the HTML pages and the table over samples."""
