aissart_sources = files(
  'beacon/flash.c',
  'beacon/info.c',
  'beacon/modes.c',
  'beacon/nmea.c',
  'beacon/poll.c',
  'beacon/position.c',
  'beacon/receiver.c',
  'beacon/record.c',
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
  'sotdma/schedule.c',
  'sotdma/sotdma.c',
  'sotdma/state.c',
)

# A chip without an operating system has no shared libraries.
is_hosted = host_machine.system() != 'none'

aissart_static = static_library('aissart', aissart_sources,
  include_directories: public_include,
  c_args: compiler.get_supported_arguments('-ffunction-sections', '-fdata-sections'),
  pic: is_hosted,
  install: not meson.is_subproject(),
)
aissart_dep = declare_dependency(link_with: aissart_static, include_directories: public_include)
meson.override_dependency('aissart', aissart_dep)

if is_hosted and not meson.is_subproject()
  aissart_shared = shared_library('aissart', aissart_sources,
    include_directories: public_include,
    c_args: '-DAISSART_SHARED_BUILD',
    gnu_symbol_visibility: 'hidden',
    version: meson.project_version(),
    install: true,
  )
endif

if not meson.is_subproject()
  import('pkgconfig').generate(aissart_static,
    description: 'Firmware logic for AIS distress beacons')
endif
