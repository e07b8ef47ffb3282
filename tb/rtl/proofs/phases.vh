// The reference's phases. STARTED and PRIMED are the two clocks between a start and the first line.
localparam [2:0] IDLE = 0, STARTED = 1, PRIMED = 2, WALKING = 3, DRAINING = 4;
