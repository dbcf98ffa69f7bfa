"""What only the page asks for. These routes are not public, and change with the page."""
