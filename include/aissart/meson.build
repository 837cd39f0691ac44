aissart_headers = files(
  'aivdm.h',
  'beacon.h',
  'device.h',
  'gnss.h',
  'hal.h',
  'indicator.h',
  'message.h',
  'modem.h',
  'packet.h',
  'sotdma.h',
  'status.h',
  'version.h',
)
drivers_headers = files('bus.h', 'port.h', 'receiver.h', 'si446x.h', 'ubx.h')
dsc_headers = files('dsc.h')
radar_headers = files('radar.h')
inmarsat_headers = files('alert.h', 'egc.h', 'inmarsat.h')
