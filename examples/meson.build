foreach name, library : {
  'egc_printer': 'aissart-inmarsat',
  'encoder': 'aissart',
  'linux_beacon': 'aissart',
  'mob_with_dsc': 'aissart-dsc',
  'radar_sart': 'aissart-radar',
  'smallest': 'aissart',
}
  suits_system = name != 'linux_beacon' or host_machine.system() != 'windows'
  if is_own_native_build and suits_system and library in library_dependencies
    executable(name, name + '.c', dependencies: library_dependencies[library])
  endif
endforeach

models_dep = dependency('', required: false)
if not meson.is_cross_build() and (is_own_native_build or tests_option.enabled())
  subdir('models')
endif

avr_peripherals_dep = dependency('', required: false)
if is_own_native_build and has_tool # It needs the same of the C library.
  subdir('avr/emulator')
endif
