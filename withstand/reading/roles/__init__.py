"""What each column of a table is for. The user's word comes first, then the header, then the content."""
