"""What each page and export shows. A view is a function from a `Subject` to blocks, or to other plain data."""
