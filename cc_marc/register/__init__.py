"""SQLite: the numbers given to books, people and works. It does not choose them."""
