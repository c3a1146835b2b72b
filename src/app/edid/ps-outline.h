/* The list of the jobs, then a row that stands for all modes, then an EDID's sections. Emits
 * "picked" with the path of a job or a section, or with NULL for all modes. */
#pragma once

#include "app/edid/ps-job-kinds.h"
#include "core/ps-finding.h"
#include "draw/bytes/ps-byte-map.h"

#include <adwaita.h>

#define PS_TYPE_OUTLINE (ps_outline_get_type ())
G_DECLARE_FINAL_TYPE (PsOutline, ps_outline, PS, OUTLINE, AdwBin)

/* The selection is @job unless that is PS_N_JOBS, else @selected, which is @map's or NULL. */
void ps_outline_update (PsOutline *self, PsByteMap *map, PsJobKind job, const PsSection *selected,
                        const PsFindings *findings);

/* Whether @path is @section or lies inside it. Either may be NULL. */
gboolean ps_path_is_within (const char *path, const char *section);
