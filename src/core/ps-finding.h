/* A flaw in a document that still opens and saves. */
#pragma once

#include <glib.h>

typedef enum
{
  PS_SEVERITY_NOTE,    /* worth knowing */
  PS_SEVERITY_WARNING, /* breaks a rule or disagrees with the datasheet, but works */
  PS_SEVERITY_ERROR,   /* a host will reject or misread it, or it is outside the panel's limits */
} PsSeverity;

typedef struct
{
  const char *id; /* static and stable, such as "edid.checksum" */
  PsSeverity severity;
  char *message;
  gboolean nonconforming; /* the EDID breaks a rule of its standards */
  gboolean inherited;     /* a warning or note that an open document came with */

  char *path;   /* the field, section or interval concerned; may be NULL */
  guint offset; /* the EDID bytes concerned, when length is not 0 */
  guint length;

  /* Set when there is one right answer. The fix is to give fix_path the value fix_value; when
   * those are NULL, the module that made the finding repairs it by its id. */
  char *fix_label;
  char *fix_path;
  char *fix_value;
} PsFinding;

/* An array of PsFinding that owns its elements. */
typedef GPtrArray PsFindings;

PsFindings *ps_findings_new (void);
/* Returns the new finding, so that the caller can add its bytes and its fix. */
PsFinding *ps_findings_add (PsFindings *self, const char *id, PsSeverity severity, const char *path,
                            const char *format, ...) G_GNUC_PRINTF (5, 6);
PsFinding *ps_findings_add_valist (PsFindings *self, const char *id, PsSeverity severity,
                                   const char *path, const char *format, va_list args)
    G_GNUC_PRINTF (5, 0);
guint ps_findings_count (const PsFindings *self, PsSeverity severity);
/* The first finding with this id, or NULL. */
const PsFinding *ps_findings_find (const PsFindings *self, const char *id);
gboolean ps_findings_conform (const PsFindings *self);
/* For people: "1 error, 2 warnings". */
char *ps_findings_summarize (const PsFindings *self);
/* Errors first; findings of one severity keep their order. */
void ps_findings_sort (PsFindings *self);

/* How loudly a window shows it: what is inherited is as quiet as a note. */
PsSeverity ps_finding_get_alarm (const PsFinding *self);
void ps_finding_set_fix (PsFinding *self, const char *label, const char *path, const char *value);

const char *ps_severity_get_id (PsSeverity severity);
const char *ps_severity_get_label (PsSeverity severity);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsFindings, g_ptr_array_unref)
