core_sources += files(
  'back_pressure.c',
  'bus.c',
  'channel.c',
  'driver.c',
  'interrupts.c',
  'link.c',
  'peer.c',
  'stall.c',
  'system.c',
)
