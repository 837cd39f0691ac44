hosted_args = ['-D_GNU_SOURCE']

# What the command takes from the C library that some systems lack.
foreach function, header : {
  'cfmakeraw': 'termios.h',
  'clock_nanosleep': 'time.h',
  'getaddrinfo': 'netdb.h',
  'getopt_long': 'getopt.h',
  'iconv_open': 'iconv.h',
  'le32toh': 'endian.h',
  'memmem': 'string.h',
  'memrchr': 'string.h',
  'reallocarray': 'stdlib.h',
  'strcasestr': 'string.h',
  'timegm': 'time.h',
}
  if tool_option.allowed()
    prefix = '#include <@0@>'.format(header)
    tool_option = tool_option.require(
      (function == 'le32toh' # A macro, which has_function() does not see.
        ? compiler.has_header_symbol(header, function, args: hosted_args)
        : compiler.has_function(function, prefix: prefix, args: hosted_args)),
      error_message: 'the command needs @0@() of <@1@>'.format(function, header),
    )
  endif
endforeach

tool_dependencies = [
  dependency('fftw3f', required: tool_option),
  dependency('jansson', required: tool_option),
  dependency('sndfile', required: tool_option),
  dependency('zlib', required: tool_option),
  compiler.find_library('liquid', required: tool_option),
  compiler.find_library('m', required: tool_option),
]
has_tool = true
foreach needed : tool_dependencies
  has_tool = has_tool and needed.found()
endforeach

# The library's tests run in the simulator's world.
world_sources = files(
  'simulate/board.c',
  'simulate/chance.c',
  'simulate/cooling.c',
  'simulate/drift.c',
  'simulate/flash.c',
  'simulate/gps.c',
  'simulate/receiver.c',
  'simulate/sea.c',
  'simulate/sentences.c',
  'simulate/serial.c',
  'simulate/sky.c',
  'simulate/world.c',
  'text/nmea.c',
)

companion_sources = []
companion_args = []
companion_dependencies = []
foreach name, sources : {
  'drivers': files('gnss/ubx_log.c'),
  'dsc': files('dsc/decode.c', 'dsc/describe.c', 'dsc/fields.c', 'dsc/mob.c', 'dsc/simulate.c'),
  'inmarsat': files('egc/command.c', 'egc/frames.c', 'egc/symbols.c'),
  'radar': files(
    'radar/captures.c',
    'radar/cells.c',
    'radar/check.c',
    'radar/cuts.c',
    'radar/edge.c',
    'radar/ignored.c',
    'radar/judge.c',
    'radar/layout.c',
    'radar/lead.c',
    'radar/names.c',
    'radar/profile.c',
    'radar/pulse.c',
    'radar/ramps.c',
    'radar/replies.c',
    'radar/report.c',
    'radar/simulate.c',
    'radar/strays.c',
    'radar/table.c',
    'radar/trace.c',
    'radar/turns.c',
    'radar/units.c',
    'radar/verdict.c',
  ),
}
  if get_option(name)
    companion_sources += sources
    companion_args += '-DWITH_' + name.to_upper()
    companion_dependencies += library_dependencies['aissart-' + name]
  endif
endforeach

# For the receiver's loops. Neither changes a finite result.
speed_args = compiler.get_supported_arguments('-fcx-limited-range', '-ftree-vectorize')

if has_tool
  # The checker's stages, which are also tested alone.
  check_stages = static_library('check-stages',
    'check/clean/clean.c',
    'check/clean/copies.c',
    'check/clean/recorder.c',
    'check/clean/repeaters.c',
    'check/heard.c',
    'check/items/content.c',
    'check/items/cycle.c',
    'check/items/evidence.c',
    'check/items/excuses.c',
    'check/items/finding.c',
    'check/items/judge.c',
    'check/items/loss.c',
    'check/items/power.c',
    'check/items/radio.c',
    'check/items/shape.c',
    'check/items/sight.c',
    'check/items/stamp.c',
    'check/items/start.c',
    'check/items/state.c',
    'check/items/table.c',
    'check/items/test_burst.c',
    'check/items/texts.c',
    'check/items/track.c',
    'check/runs/bursts.c',
    'check/runs/links.c',
    'check/runs/runs.c',
    'check/runs/sky.c',
    'check/runs/told.c',
    'check/series.c',
    'check/transmitter.c',
    'recording/uptime.c',
    c_args: hosted_args,
    dependencies: [aissart_dep, tool_dependencies],
  )
  aissart_tool = executable('aissart',
    world_sources,
    companion_sources,
    'check/command.c',
    'check/report/answers.c',
    'check/report/html.c',
    'check/report/json.c',
    'check/report/plot.c',
    'check/report/radio_plots.c',
    'check/report/run_plots.c',
    'check/report/story.c',
    'check/report/text.c',
    'check/report/timeline.c',
    'cli/json.c',
    'cli/options.c',
    'cli/output.c',
    'cli/process.c',
    'decode.c',
    'encode.c',
    'fixes.c',
    'gnss/gnss_log.c',
    'input/address.c',
    'input/file.c',
    'input/gzip.c',
    'input/input.c',
    'input/link.c',
    'input/marks.c',
    'input/serial.c',
    'input/sockets.c',
    'input/wait.c',
    'main.c',
    'receiver/bank.c',
    'receiver/baseband.c',
    'receiver/carrier.c',
    'receiver/channeliser.c',
    'receiver/coherent.c',
    'receiver/estimate.c',
    'receiver/frame.c',
    'receiver/lane.c',
    'receiver/matcher.c',
    'receiver/measure.c',
    'receiver/receiver.c',
    'receiver/slicer.c',
    'receiver/training.c',
    'receiver/transform.c',
    'receiver/trellis.c',
    'recording/assembly.c',
    'recording/calendar.c',
    'recording/feed.c',
    'recording/layout.c',
    'recording/log.c',
    'recording/names.c',
    'recording/origin.c',
    'recording/packet.c',
    'recording/raw.c',
    'recording/recognise.c',
    'recording/recording.c',
    'recording/saver.c',
    'recording/sigmf.c',
    'recording/sound.c',
    'recording/stamps.c',
    'recording/text.c',
    'recording/ticks.c',
    'recording/watch.c',
    'recording/wav.c',
    'samples/format.c',
    'samples/sound.c',
    'samples/writer.c',
    'signal.c',
    'simulate/command.c',
    'simulate/live.c',
    'simulate/replay.c',
    'simulate/replay_choice.c',
    'simulate/replay_nmea.c',
    'simulate/replay_runs.c',
    'simulate/replay_sentence.c',
    'simulate/replay_time.c',
    'simulate/replay_ubx.c',
    'simulate/sea_options.c',
    'simulate/setup.c',
    'simulate/summary.c',
    'text/phrase.c',
    'text/utc.c',
    c_args: hosted_args + companion_args + speed_args,
    dependencies: [companion_dependencies, aissart_dep, tool_dependencies],
    link_with: check_stages,
    install: true,
  )
endif
