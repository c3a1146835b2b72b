/* What each step means. Controllers reuse the standard commands' numbers in their own register
 * pages, so a step can only be understood in its list. */
#pragma once

#include "panel/commands/ps-dcs.h"
#include "panel/commands/ps-steps.h"

#define PS_STANDARD_PAGE (-1)

typedef struct
{
  /* The register page that the step is sent to, or that it selects: the number that selects it, or
   * PS_STANDARD_PAGE. */
  int page;
  const char *selects;         /* for a page select, the controllers that know it; otherwise NULL */
  const PsDcsCommand *command; /* NULL unless it is a standard command */
} PsMeaning;

/* One PsMeaning for each step. */
GArray *ps_steps_list_meanings (const PsSteps *self);
/* Whether it writes this standard command. */
gboolean ps_meaning_is (const PsMeaning *self, PsDcs command);

/* For people: "Page 01", or "Standard page". */
char *ps_register_page_describe (int page);
/* For people: "Pixel format: 16 bits per pixel". NULL where the step says it all, as a wait does,
 * and for a register that only the controller's maker knows. */
char *ps_step_explain (const PsStep *self, const PsMeaning *meaning);
/* The same, followed by its note. Never NULL. */
char *ps_step_explain_with_note (const PsStep *self, const PsMeaning *meaning);
