fs = import('fs')

# What a companion's shared library needs of libaissart's, which hides it.
device_sources = files(
  'core/layout.c', 'device/controls.c', 'device/keeper.c', 'device/store.c', 'device/upkeep.c',
  'sotdma/random.c',
)

wanted = {'aissart': [aissart_headers, 'Firmware logic for AIS distress beacons']}
if get_option('drivers')
  wanted += {'aissart-drivers': [drivers_headers, 'Radio and GNSS drivers for libaissart']}
endif
if get_option('dsc')
  wanted += {'aissart-dsc': [dsc_headers, 'Digital selective calling for a man-overboard device']}
endif
if get_option('radar')
  wanted += {'aissart-radar': [radar_headers, 'Firmware logic for the 9 GHz radar SART']}
endif
if get_option('inmarsat')
  wanted += {'aissart-inmarsat': [
    inmarsat_headers,
    'The EGC receiver and the distress alert of an Inmarsat-C terminal',
  ]}
endif

# Each library's sources are listed once, in a form that any build system can read.
libraries = {}
foreach name, parts : wanted
  libraries += {name: [files(fs.read('sources' / name + '.txt').split())] + parts}
endforeach
aissart_sources = libraries['aissart'][0]

# A chip without an operating system has no shared libraries.
is_hosted = host_machine.system() not in ['none', 'bare metal']
offers_shared = is_hosted and get_option('default_library') != 'static'
offers_static = not is_hosted or get_option('default_library') != 'shared'
is_elf = host_machine.system() not in ['cygwin', 'darwin', 'windows']
is_installed = not meson.is_subproject()

# A library's first symbols have the version of the release that it came with.
version_scripts = {
  'aissart': 'symbols.map',
  'aissart-inmarsat': 'companions-1.0.map',
  'aissart-radar': 'companions-1.0.map',
}

# The command, the examples and the tests always link the archives, through library_dependencies.
archives = {}
library_dependencies = {}
shared_libraries = {}
shared_dependencies = {}

foreach name, parts : libraries
  is_companion = name != 'aissart'
  archives += {name: static_library(name, parts[0],
    include_directories: public_include,
    c_args: compiler.get_supported_arguments('-ffunction-sections', '-fdata-sections'),
    pic: is_hosted,
    build_by_default: offers_static,
    install: is_installed and offers_static,
  )}
  library_dependencies += {name: declare_dependency(
    link_with: archives[name],
    include_directories: public_include,
    dependencies: is_companion ? library_dependencies['aissart'] : [],
  )}

  if offers_shared
    symbols = version_scripts.get(name, 'companions-1.1.map')
    version_script = '-Wl,--version-script=' + meson.current_source_dir() / symbols
    shared_libraries += {name: shared_library(name, parts[0], is_companion ? device_sources : [],
      include_directories: public_include,
      c_args: '-DAISSART_SHARED_BUILD',
      gnu_symbol_visibility: 'hidden',
      link_args: is_elf ? version_script : [],
      link_depends: symbols,
      link_with: is_companion ? shared_libraries['aissart'] : [],
      version: meson.project_version(),
      # Even by a subproject, since its parent's programs need it to run.
      install: true,
      # A program's own run path does not serve for the libraries that it loads indirectly.
      install_rpath: is_companion and is_elf ? '$ORIGIN' : '',
    )}
    shared_dependencies += {name: declare_dependency(
      link_with: shared_libraries[name],
      include_directories: public_include,
      dependencies: is_companion ? shared_dependencies['aissart'] : [],
    )}
  endif

  # The first of these also answers a parent that does not say `static:`.
  offered_dependencies = offers_shared ? shared_dependencies : library_dependencies
  meson.override_dependency(name, offered_dependencies[name], static: false)
  meson.override_dependency(name, library_dependencies[name], static: true)

  if is_installed
    install_headers(parts[1], subdir: 'aissart')
    import('pkgconfig').generate(offers_static ? archives[name] : shared_libraries[name],
      description: parts[2],
      requires: is_companion ? 'aissart' : [],
    )
  endif
endforeach
aissart_dep = library_dependencies['aissart']

if not is_installed
  subdir_done()
endif

subdir('cmake')

python = import('python').find_installation()
arduino_packer = files('pack_arduino.py')
amalgamate = [python, files('amalgamate.py'), '@OUTPUT@', '@DEPFILE@', '@INPUT@']
single_files = [custom_target('amalgamation',
  input: aissart_headers + aissart_sources,
  output: ['aissart.h', 'aissart.c'],
  depfile: 'amalgamation.d',
  command: amalgamate,
  install: true,
  install_dir: get_option('datadir') / 'aissart',
)]
if get_option('drivers')
  single_files += custom_target('drivers-amalgamation',
    input: drivers_headers + libraries['aissart-drivers'][0],
    output: ['aissart_drivers.h', 'aissart_drivers.c'],
    depfile: 'drivers-amalgamation.d',
    command: [amalgamate, '--beside', aissart_headers],
    install: true,
    install_dir: get_option('datadir') / 'aissart',
  )
endif
