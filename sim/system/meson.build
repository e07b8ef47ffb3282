core_sources += files(
  'bus.c', 'channel.c', 'engine.c', 'interrupts.c', 'link.c', 'stall.c', 'system.c',
)
