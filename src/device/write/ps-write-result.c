#include "device/write/ps-write-result.h"

#include "core/ps-i18n.h"

PsWriteResult *
ps_write_result_new_refused (GError *error)
{
  PsWriteResult *self = g_new0 (PsWriteResult, 1);

  self->error = error;
  return self;
}

PsWriteResult *
ps_write_result_copy (const PsWriteResult *self)
{
  PsWriteResult *copy = g_new0 (PsWriteResult, 1);

  copy->outcome = self->outcome;
  copy->trial_undone = self->trial_undone;
  copy->error = self->error != NULL ? g_error_copy (self->error) : NULL;
  copy->backup_path = g_strdup (self->backup_path);
  return copy;
}

void
ps_write_result_free (PsWriteResult *self)
{
  if (self == NULL)
    return;
  g_clear_error (&self->error);
  g_free (self->backup_path);
  g_free (self);
}

static const struct
{
  const char *id;
  const char *label;
  const char *explanation;
} outcomes[] = {
  [PS_OUTCOME_UNCHANGED] = { "unchanged", N_ ("Unchanged"), N_ ("The chip is as it was.") },
  [PS_OUTCOME_VERIFIED] = { "verified", N_ ("Verified"),
                            N_ ("The whole chip was read back, and it is right.") },
  [PS_OUTCOME_ROLLED_BACK] = { "rolled-back", N_ ("Rolled back"),
                               N_ ("The old contents were put back and read back.") },
  [PS_OUTCOME_DAMAGED] = { "damaged", N_ ("Damaged"),
                           N_ ("The chip may hold a mix of old and new bytes. Do not use the "
                               "panel until it has been restored.") },
};

const char *
ps_outcome_get_id (PsOutcome outcome)
{
  return outcomes[outcome].id;
}

const char *
ps_outcome_get_label (PsOutcome outcome)
{
  return _ (outcomes[outcome].label);
}

const char *
ps_write_result_explain (const PsWriteResult *self)
{
  if (self->outcome == PS_OUTCOME_UNCHANGED && self->trial_undone)
    return _ ("The chip reads as it did, and the one byte that was tried has been written back.");
  if (self->outcome == PS_OUTCOME_UNCHANGED && self->error == NULL)
    return _ ("The chip already holds these bytes, so nothing was written.");
  return _ (outcomes[self->outcome].explanation);
}
