/* What a panel is, at a glance. The profile speaks first, and the EDID where it is silent. */
#pragma once

#include "document/ps-content.h"

typedef enum
{
  PS_SUMMARY_SIZE,
  PS_SUMMARY_MODE,
  PS_SUMMARY_INTERFACE,
  PS_SUMMARY_EDID,
  PS_N_SUMMARY_PARTS,
} PsSummaryPart;

/* Translated text; a detail may be NULL. */
typedef struct
{
  char *name;
  char *maker;
  char *values[PS_N_SUMMARY_PARTS];
  char *details[PS_N_SUMMARY_PARTS];
  gboolean unknown[PS_N_SUMMARY_PARTS]; /* its value only says so, and it has no detail */
  gboolean has_mode;
  PsMode mode;
} PsSummary;

PsSummary *ps_summary_new (const PsContent *content, const PsFields *fields);
void ps_summary_free (PsSummary *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsSummary, ps_summary_free)
