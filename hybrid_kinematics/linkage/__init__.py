"""Any tree of links with loops closed across it, as a model file describes one."""
