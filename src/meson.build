aissart_sources = files(
  'beacon/flash.c',
  'beacon/indicator.c',
  'beacon/info.c',
  'beacon/modes.c',
  'beacon/nmea.c',
  'beacon/opening.c',
  'beacon/poll.c',
  'beacon/position.c',
  'beacon/radio.c',
  'beacon/receiver.c',
  'beacon/record.c',
  'beacon/resets.c',
  'beacon/selftest.c',
  'beacon/service.c',
  'beacon/setup.c',
  'beacon/signal.c',
  'beacon/storage.c',
  'beacon/switches.c',
  'beacon/transmit.c',
  'clock/discipline.c',
  'clock/grid.c',
  'core/layout.c',
  'core/status.c',
  'core/version.c',
  'device/controls.c',
  'device/store.c',
  'device/upkeep.c',
  'duty/duty.c',
  'duty/orbits.c',
  'duty/search.c',
  'gnss/epoch.c',
  'gnss/gnss.c',
  'gnss/scan.c',
  'gnss/sentence.c',
  'message/aivdm_decode.c',
  'message/aivdm_encode.c',
  'message/fields.c',
  'message/message1.c',
  'message/message14.c',
  'message/text.c',
  'modem/bits.c',
  'modem/deviation.c',
  'modem/iq.c',
  'modem/modulator.c',
  'modem/signals.c',
  'packet/crc.c',
  'packet/decode.c',
  'packet/encode.c',
  'packet/nrzi.c',
  'sotdma/random.c',
  'sotdma/schedule.c',
  'sotdma/sotdma.c',
  'sotdma/state.c',
)

# What a companion's shared library needs of libaissart's, which hides it.
device_sources = files('core/layout.c', 'device/controls.c', 'device/store.c', 'device/upkeep.c')

libraries = {'aissart': [aissart_sources, aissart_headers, 'Firmware logic for AIS distress beacons']}
if get_option('radar')
  libraries += {'aissart-radar': [
    files('radar/controller.c', 'radar/sweep.c'),
    radar_headers,
    'Firmware logic for the 9 GHz radar SART',
  ]}
endif
if get_option('inmarsat')
  libraries += {'aissart-inmarsat': [
    files('inmarsat/alert.c', 'inmarsat/egc.c', 'inmarsat/filter.c', 'inmarsat/frame.c',
      'inmarsat/packets.c', 'inmarsat/printer.c', 'inmarsat/spool.c'),
    inmarsat_headers,
    'The EGC receiver and the distress alert of an Inmarsat-C terminal',
  ]}
endif

# A chip without an operating system has no shared libraries.
is_hosted = host_machine.system() != 'none'
is_installed = not meson.is_subproject()
library_dependencies = {}
shared_libraries = {}

foreach name, parts : libraries
  is_companion = name != 'aissart'
  archive = static_library(name, parts[0],
    include_directories: public_include,
    c_args: compiler.get_supported_arguments('-ffunction-sections', '-fdata-sections'),
    pic: is_hosted,
    install: is_installed,
  )
  library_dependencies += {name: declare_dependency(
    link_with: archive,
    include_directories: public_include,
    dependencies: is_companion ? library_dependencies['aissart'] : [],
  )}
  meson.override_dependency(name, library_dependencies[name])

  if is_installed
    install_headers(parts[1], subdir: 'aissart')
    import('pkgconfig').generate(archive,
      description: parts[2],
      requires: is_companion ? 'aissart' : [],
    )
  endif
  if is_installed and is_hosted
    symbols = is_companion ? 'companions.map' : 'symbols.map'
    version_script = '-Wl,--version-script=' + meson.current_source_dir() / symbols
    shared_libraries += {name: shared_library(name, parts[0], is_companion ? device_sources : [],
      include_directories: public_include,
      c_args: '-DAISSART_SHARED_BUILD',
      gnu_symbol_visibility: 'hidden',
      link_args: host_machine.system() in ['darwin', 'windows'] ? [] : version_script,
      link_depends: symbols,
      link_with: is_companion ? shared_libraries['aissart'] : [],
      version: meson.project_version(),
      install: true,
    )}
  endif
endforeach
aissart_dep = library_dependencies['aissart']

if is_installed
  custom_target('amalgamation',
    input: aissart_headers + aissart_sources,
    output: ['aissart.h', 'aissart.c'],
    depfile: 'amalgamation.d',
    command: [import('python').find_installation(), files('amalgamate.py'), '@OUTPUT@', '@DEPFILE@',
      '@INPUT@'],
    install: true,
    install_dir: get_option('datadir') / 'aissart',
  )
endif
