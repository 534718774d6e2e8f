"""MuJoCo's format, read without MuJoCo and without the meshes."""
