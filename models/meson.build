model_sources = files(
  'bus/arbiter.c', 'bus/fifo.c',
  'devices/card.c', 'devices/display.c', 'devices/fdma.c', 'devices/free_stream.c',
  'devices/kinds.c', 'devices/paced_device.c', 'devices/processor.c', 'devices/sensor.c',
  'devices/xdmac.c', 'devices/zebra.c',
  'edmac/connection.c', 'edmac/extent.c', 'edmac/geometry.c', 'edmac/golden.c',
  'edmac/register_file.c', 'edmac/registers.c', 'edmac/routing.c',
  'image/picture.c', 'image/pixel_format.c', 'image/raw.c',
  'memory/memory.c', 'memory/pattern.c', 'memory/sdram.c',
)

built_in_profiles = files(
  'profiles/alternatives/40d-fast.ini', 'profiles/alternatives/40d-slow.ini',
  'profiles/alternatives/5d3-far.ini', 'profiles/alternatives/5d3-long.ini',
  'profiles/alternatives/5d3-short.ini', 'profiles/alternatives/5d3-wide.ini',
  'profiles/alternatives/60d-fast.ini', 'profiles/alternatives/60d-slow.ini',
  'profiles/cameras/40d.ini', 'profiles/cameras/5d2.ini', 'profiles/cameras/5d3.ini',
  'profiles/cameras/60d.ini', 'profiles/cameras/700d.ini', 'profiles/cameras/70d.ini',
  'profiles/generations/digic3.ini', 'profiles/generations/digic4.ini',
  'profiles/generations/digic5.ini',
  'profiles/parts/ddr-400.ini', 'profiles/parts/ddr2-533.ini', 'profiles/parts/ddr2-667.ini',
  'profiles/parts/ddr3-800.ini',
)
