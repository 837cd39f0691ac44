foreach name, library : {
  'egc_printer': 'aissart-inmarsat',
  'encoder': 'aissart',
  'linux_beacon': 'aissart',
  'radar_sart': 'aissart-radar',
  'smallest': 'aissart',
}
  if is_own_native_build and library in library_dependencies
    executable(name, name + '.c', dependencies: library_dependencies[library])
  endif
endforeach
