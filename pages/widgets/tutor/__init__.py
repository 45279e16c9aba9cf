"""Questions on a page. A `Desk` holds the work, `question` draws one, and `stages` leads through a problem."""
