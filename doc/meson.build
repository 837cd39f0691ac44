doxygen = find_program('doxygen', required: docs_option)
