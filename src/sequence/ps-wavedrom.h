/* A sequence as WaveDrom's JSON. WaveDrom has no time scale, so each step is equally wide. */
#pragma once

#include "sequence/ps-sequence.h"

char *ps_wavedrom_write (const PsSequence *sequence, const char *title);
