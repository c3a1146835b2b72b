/* What a file or a window holds: a profile, or a bare EDID. */
#pragma once

#include "core/ps-field.h"
#include "core/ps-finding.h"
#include "dump/ps-dump.h"
#include "panel/ps-panel.h"

/* The larger file that an EDID was found in. */
typedef struct
{
  GBytes *bytes; /* NULL if there is none */
  PsImagePlace place;
  char *path; /* may be NULL */
} PsContentImage;

typedef struct
{
  /* Exactly one of the two is set. */
  PsPanel *panel;
  PsEdid *bare_edid;

  PsContentImage image;
  PsDumpWire wire;
  char *remark; /* on what opening it did, such as undoing converted line ends; a copy has none */
} PsContent;

/* These take their argument. */
PsContent *ps_content_new_panel (PsPanel *panel);
PsContent *ps_content_new_edid (PsEdid *edid);
PsContent *ps_content_copy (const PsContent *self);
/* A copy, with a profile made around a bare EDID. */
PsContent *ps_content_make_profile (const PsContent *self);
void ps_content_free (PsContent *self);
/* All of it as text, so equal exactly when the contents are: the profile's file, or hex digits. */
char *ps_content_dup_text (const PsContent *self);

/* The bare EDID or the profile's; NULL for a profile without one. */
PsEdid *ps_content_get_edid (const PsContent *self);
/* The same, with an error that says how a profile gets one. */
PsEdid *ps_content_require_edid (const PsContent *self, GError **error);
/* With an error for a bare EDID. */
PsPanel *ps_content_require_panel (const PsContent *self, GError **error);
/* Takes @edid. */
void ps_content_set_edid (PsContent *self, PsEdid *edid);
/* The model or the EDID's name, for titles and file names. */
char *ps_content_dup_name (const PsContent *self);

/* The profile's fields, then the EDID's. */
PsFields *ps_content_list_fields (const PsContent *self);
char *ps_content_get (const PsContent *self, const char *path, GError **error);
gboolean ps_content_set (PsContent *self, const char *path, const char *value, GError **error);

/* Every finding, the gravest first. */
PsFindings *ps_content_check (const PsContent *self);
gboolean ps_content_apply_fix (PsContent *self, const PsFinding *finding, GError **error);
/* Fixes the EDID's findings from @least up, and the profile's errors. Returns what it fixed. */
PsFindings *ps_content_apply_fixes (PsContent *self, PsSeverity least);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsContent, ps_content_free)
