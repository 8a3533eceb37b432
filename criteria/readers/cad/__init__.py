"""STEP, IGES, Rhino and DXF files to triangles. The libraries that read them are the extra `cad`."""
