doxygen = find_program('doxygen', required: docs_option)
if doxygen.found()
  # `meson compile reference` writes doc/reference/index.html in the build folder.
  run_target('reference',
    command: [doxygen, files('Doxyfile')],
    env: {'AISSART_SOURCE': meson.project_source_root(), 'AISSART_OUTPUT': meson.current_build_dir()},
  )
endif

if has_tool
  install_man('aissart.1')
endif
