check_dependency = dependency('check', required: tests_option)
has_tests = check_dependency.found() and has_tool
if not has_tests
  subdir_done()
endif

support = static_library('support',
  'support/bench.c', 'support/figures.c', 'support/test.c', 'support/trial.c', world_sources,
  c_args: hosted_args,
  dependencies: [aissart_dep, check_dependency],
)
test_args = hosted_args + [
  '-DTEST_DATA_DIRECTORY="@0@"'.format(meson.current_source_dir() / 'data'),
  '-DPROJECT_VERSION="@0@"'.format(meson.project_version()),
]

test_environment = {'CK_TAP_LOG_FILE_NAME': '-', 'CK_VERBOSITY': 'silent'}

names = [
  'beacon/test_arguments',
  'beacon/test_conformance',
  'beacon/test_energy',
  'beacon/test_faults',
  'beacon/test_info',
  'beacon/test_modes',
  'beacon/test_record',
  'beacon/test_resume',
  'beacon/test_sentences',
  'beacon/test_signal',
  'beacon/test_situation',
  'beacon/test_switches',
  'clock/test_clock',
  'gnss/test_gnss',
  'message/test_aivdm',
  'message/test_message',
  'message/test_vectors',
  'modem/test_modem',
  'packet/test_packet',
  'sotdma/test_sotdma',
  'trials/test_crowd',
  'trials/test_pulses',
  'trials/test_receivers',
  'trials/test_resets',
  'trials/test_sentences',
  'trials/test_share',
  'trials/test_sky',
  'trials/test_storage',
  'trials/test_time',
  'trials/test_water',
]
rig = []
if get_option('drivers')
  rig = static_library('rig', 'drivers/rig.c',
    c_args: hosted_args,
    dependencies: [aissart_dep, models_dep],
  )
  executable('radiate', 'drivers/radiate.c',
    c_args: hosted_args,
    link_with: rig,
    dependencies: [library_dependencies['aissart-drivers'], models_dep],
  )
  executable('ublox_commands', 'drivers/ublox_commands.c',
    dependencies: library_dependencies['aissart-drivers'],
  )
  names += [
    'drivers/test_port',
    'drivers/test_receiver',
    'drivers/test_si446x',
    'drivers/test_ubx',
  ]
endif
if models_dep.found()
  names += [
    'models/test_gnss_model',
    'models/test_si446x_model',
    'models/test_si446x_modulator',
    'models/test_si446x_waveform',
  ]
  executable('play_gnss_model', 'models/play_gnss_model.c', dependencies: models_dep)
endif
if avr_peripherals_dep.found()
  names += 'models/test_avr_peripherals'
endif
more_sources = {}
if get_option('dsc')
  foreach name, sources : {
    'calls': [],
    'decoder': [],
    'modem': [],
    'answers': ['dsc/board.c', 'device/memory.c'],
    'arguments': ['dsc/board.c', 'device/memory.c'],
    'controller': ['dsc/board.c', 'device/memory.c'],
    'record': ['dsc/board.c', 'device/memory.c'],
    'beside': ['../src/tool/dsc/mob.c'],
  }
    names += 'dsc/test_' + name
    more_sources += {'dsc/test_' + name: ['dsc/vectors.c', sources]}
  endforeach
endif
if get_option('radar')
  names += ['radar/test_radar', 'radar/test_sweep']
endif
if get_option('inmarsat')
  names += [
    'inmarsat/test_alert',
    'inmarsat/test_alert_record',
    'inmarsat/test_egc',
    'inmarsat/test_egc_damage',
    'inmarsat/test_egc_memory',
    'inmarsat/test_frames',
  ]
endif
if get_option('radar') and get_option('inmarsat')
  names += 'device/test_faults'
  more_sources += {'device/test_faults': ['device/controllers.c', 'device/memory.c']}
endif

foreach name : names
  test(name,
    executable(name.underscorify(), name + '.c', more_sources.get(name, []),
      c_args: test_args,
      link_with: [rig, support],
      dependencies: [library_dependencies.get('aissart-drivers', []), companion_dependencies,
        aissart_dep, avr_peripherals_dep, models_dep, check_dependency, tool_dependencies],
    ),
    env: test_environment,
    protocol: 'tap',
    suite: 'library',
    timeout: 600,
  )
endforeach

check_script = static_library('script', 'check/script.c',
  '../src/tool/cli/json.c', '../src/tool/cli/output.c',
  '../src/tool/cli/process.c', '../src/tool/recording/packet.c',
  '../src/tool/text/utc.c',
  c_args: hosted_args,
  dependencies: [aissart_dep, check_dependency, tool_dependencies],
)
foreach name : ['check/test_clean', 'check/test_items', 'check/test_runs']
  test(name,
    executable(name.underscorify(), name + '.c',
      c_args: test_args,
      link_with: [check_script, check_stages, support],
      dependencies: [aissart_dep, check_dependency, tool_dependencies],
    ),
    env: test_environment,
    protocol: 'tap',
    suite: 'tool',
  )
endforeach

executable('split_fixes', 'gnss/split_fixes.c', dependencies: aissart_dep)
