core_sources += files(
  'deadline.c', 'driver.c', 'result.c', 'simulation.c',
)
