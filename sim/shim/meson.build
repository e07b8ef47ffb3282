shim_libraries = []
