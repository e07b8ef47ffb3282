core_sources += files('beat_check.c', 'data_check.c', 'failure.c', 'fault.c', 'master_check.c', )
