"""Where the tables of a file begin and end, what their titles say, and how several become one."""
