aissart_headers = files(
  'aivdm.h',
  'beacon.h',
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
install_headers(aissart_headers, subdir: 'aissart')
