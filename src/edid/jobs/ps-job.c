#include "edid/jobs/ps-job.h"
#include "core/ps-text.h"

PsJob *
ps_job_new_edited (const PsEdid *dump, const PsEdid *edited)
{
  PsJob *self = g_new0 (PsJob, 1);
  gboolean is_whole = ps_edid_count_blocks (dump) > 0 && ps_edid_count_blocks (edited) > 0;

  self->dump = dump;
  self->claims = g_ptr_array_new_with_free_func (g_free);
  self->notes = g_ptr_array_new_with_free_func (g_free);

  /* The steps may then count on a whole base block. */
  self->before = is_whole ? ps_edid_copy_without_surplus (dump) : ps_edid_new_blank ();
  self->edid = is_whole ? ps_edid_copy_without_surplus (edited) : ps_edid_new_blank ();
  if (!is_whole)
    ps_job_refuse (self, _ ("This EDID is cut short within its base block. Read it again, or "
                            "repair it first"));
  return self;
}

PsJob *
ps_job_new (const PsEdid *dump)
{
  return ps_job_new_edited (dump, dump);
}

void
ps_job_free (PsJob *self)
{
  ps_edid_free (self->before);
  ps_edid_free (self->edid);
  g_ptr_array_unref (self->claims);
  g_ptr_array_unref (self->notes);
  g_clear_error (&self->error);
  g_free (self);
}

void
ps_edid_assign (PsEdid *self, const PsEdid *other)
{
  ps_edid_splice (self, 0, ps_edid_get_size (self), ps_edid_get_data (other),
                  ps_edid_get_size (other));
}

PsJobReport *
ps_job_finish (PsJob *self, PsEdid *target, GError **error)
{
  if (self->error == NULL && !ps_edid_equal (self->before, self->edid))
    ps_job_follow (self);
  if (self->error == NULL)
    ps_job_settle_surplus (self, target);
  if (self->error != NULL)
    {
      g_propagate_error (error, g_steal_pointer (&self->error));
      return NULL;
    }

  guint old_size = ps_edid_measure_own (target);
  guint size = ps_edid_measure_own (self->edid);

  /* A dump's length says nothing here: a chip that is read past its end starts over. */
  if (size > old_size)
    ps_job_note (self,
                 _ ("The EDID grows from %u to %u bytes. Make sure that its memory holds that"),
                 old_size, size);

  PsJobReport *report = ps_job_report_new (target, self->edid);

  for (guint i = 0; i < self->claims->len; i++)
    g_ptr_array_add (report->claims, g_strdup (self->claims->pdata[i]));
  for (guint i = 0; i < self->notes->len; i++)
    g_ptr_array_add (report->notes, g_strdup (self->notes->pdata[i]));
  ps_edid_assign (target, self->edid);
  return report;
}

GError **
ps_job_error (PsJob *self)
{
  return self->error == NULL ? &self->error : NULL;
}

void
ps_job_refuse (PsJob *self, const char *format, ...)
{
  va_list args;

  if (self->error != NULL)
    return;
  va_start (args, format);
  self->error = g_error_new_valist (PS_ERROR, PS_ERROR_REFUSED, format, args);
  va_end (args);
}

void
ps_job_note (PsJob *self, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  ps_texts_add_once (self->notes, g_strdup_vprintf (format, args));
  va_end (args);
}

void
ps_job_claim (PsJob *self, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  ps_texts_add_once (self->claims, g_strdup_vprintf (format, args));
  va_end (args);
}

void
ps_job_set (PsJob *self, const PsLayout *layout, const char *id, const char *value)
{
  g_autofree char *section = ps_edid_find_layout (self->edid, layout);

  if (section == NULL)
    ps_job_refuse (self, _ ("This EDID has no section “%s”"), _ (layout->label));
  else
    ps_edid_set_in (self->edid, section, id, value, ps_job_error (self));
}

void
ps_job_set_number (PsJob *self, const PsLayout *layout, const char *id, double number)
{
  g_autofree char *value = ps_number_format (number, 6);

  ps_job_set (self, layout, id, value);
}

void
ps_job_set_flags (PsJob *self, const PsLayout *layout, gboolean value, const char *id, ...)
{
  g_auto (GStrv) sections = ps_edid_list_of_layout (self->edid, layout);
  va_list args;

  va_start (args, id);
  for (; id != NULL; id = va_arg (args, const char *))
    for (guint i = 0; sections[i] != NULL; i++)
      ps_edid_set_in (self->edid, sections[i], id, value ? "true" : "false", NULL);
  va_end (args);
}

void
ps_job_remove_all (PsJob *self, const PsLayout *layout)
{
  g_auto (GStrv) sections = ps_edid_list_of_layout (self->edid, layout);

  for (guint i = g_strv_length (sections); i > 0; i--)
    ps_edid_remove (self->edid, sections[i - 1], ps_job_error (self));
}

gboolean
ps_edid_is_digital (const PsEdid *self)
{
  return ps_edid_get_number_in (self, "base.input", "digital") == 1;
}

gboolean
ps_edid_is_digital_1_4 (const PsEdid *self)
{
  return ps_edid_is_digital (self) && ps_edid_get_number_in (self, "base", "revision") >= 4;
}

gboolean
ps_job_require_digital (PsJob *self)
{
  /* Some HDMI displays say "analog" by mistake. */
  if (ps_edid_is_digital (self->edid) || ps_edid_has_layout (self->edid, &ps_layout_hdmi))
    return TRUE;
  ps_job_refuse (self, _ ("This EDID is for an analog input, which cannot carry that"));
  return FALSE;
}
