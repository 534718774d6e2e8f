"""Reading files as people save them, and writing files without losing the old one."""
