"""The synthesizer's control parameters: the columns of a frame.

A frame holds hertz and linear amplitudes. The tables hold the natural logarithms of the same.
"""

RATE = 16_000
FRAME = 32  # samples: parameters change every 2 ms
FRAME_S = FRAME / RATE
KNOTS = 5  # points across a unit at which the tables give each parameter

FORMANTS = 7
RESONANCES = FORMANTS + 2  # then the nasal pole and the nasal zero
BANDS = FORMANTS - 1  # the parallel branch resonates at F2 to F7

F1 = 0
NASAL_POLE = F1 + FORMANTS
NASAL_ZERO = NASAL_POLE + 1
B1 = F1 + RESONANCES  # the bandwidth of resonance n is at B1 + n
PARALLEL_B2 = B1 + RESONANCES
TILT = PARALLEL_B2 + BANDS  # the corner of a low-pass on voicing
VOICING = TILT + 1  # Klatt's AV; this and all below it are amplitudes
MURMUR = VOICING + 1  # AVS, quasi-sinusoidal voicing
ASPIRATION = MURMUR + 1  # AH
A2 = ASPIRATION + 1  # frication through each parallel resonator
BYPASS = A2 + BANDS  # AB
PARAMETERS = BYPASS + 1

PITCH = PARAMETERS  # frames carry it as one more column

LOWEST_HZ = 20.0
HIGHEST_HZ = 7_900.0
MURMUR_BANDWIDTH_HZ = 600.0
SILENT = -14.0  # a log amplitude far below hearing
