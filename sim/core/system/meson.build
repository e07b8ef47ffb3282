core_sources += files(
  'bus.c',
  'channel.c',
  'driver.c',
  'interrupts.c',
  'link.c',
  'peer.c',
  'stall.c',
  'system.c',
)
