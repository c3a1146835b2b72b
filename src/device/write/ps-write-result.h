/* How a write ended. */
#pragma once

#include <glib.h>

typedef enum
{
  PS_OUTCOME_UNCHANGED,   /* nothing differed, or nothing was stored */
  PS_OUTCOME_VERIFIED,    /* the whole chip reads back as planned */
  PS_OUTCOME_ROLLED_BACK, /* it was changed, and reads back as it was before */
  PS_OUTCOME_DAMAGED,     /* neither of these could be shown; the backup is the way out */
} PsOutcome;

typedef struct
{
  PsOutcome outcome;
  GError *error;         /* why the chip does not hold what was intended; NULL if it does */
  char *backup_path;     /* NULL if no write was attempted; after damage, the one to restore */
  gboolean trial_undone; /* a byte that no read showed was written back all the same */
} PsWriteResult;

/* The result of a write that was refused. Takes @error. */
PsWriteResult *ps_write_result_new_refused (GError *error);
PsWriteResult *ps_write_result_copy (const PsWriteResult *self);
void ps_write_result_free (PsWriteResult *self);

const char *ps_outcome_get_id (PsOutcome outcome);
const char *ps_outcome_get_label (PsOutcome outcome);
/* A sentence on the state of the chip. */
const char *ps_write_result_explain (const PsWriteResult *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsWriteResult, ps_write_result_free)
