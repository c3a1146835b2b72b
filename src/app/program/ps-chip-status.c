#include "app/program/ps-chip-status.h"

#include "core/ps-i18n.h"
#include "device/diagnose/ps-diagnosis-text.h"
#include "device/eeprom/ps-chip-probe.h"

PsChipStatus *
ps_chip_status_new (PsChipLook look, const char *title, const char *body)
{
  PsChipStatus *self = g_new0 (PsChipStatus, 1);

  self->look = look;
  self->title = g_strdup (title);
  self->body = g_utf8_make_valid (body != NULL ? body : "", -1);
  return self;
}

void
ps_chip_status_free (PsChipStatus *self)
{
  g_free (self->title);
  g_free (self->body);
  g_free (self);
}

PsChipStatus *
ps_chip_status_for_adapter (const PsAdapterInfo *adapter)
{
  if (adapter == NULL)
    return ps_chip_status_new (PS_CHIP_LOOK_NEUTRAL, _ ("No Adapter Selected"),
                               _ ("Plug one in, or pick one from the list."));

  g_autofree char *name = ps_adapter_describe (adapter);

  return ps_chip_status_new (PS_CHIP_LOOK_NEUTRAL, _ ("Ready"),
                             adapter->kind == PS_ADAPTER_VIRTUAL
                                 ? _ ("This is a simulation: no hardware is touched.")
                                 : name);
}

PsChipStatus *
ps_chip_status_for_start (const PsDeviceJob *job)
{
  return ps_chip_status_new (PS_CHIP_LOOK_NEUTRAL, _ ("Opening the Adapter…"),
                             job->kind == PS_DEVICE_JOB_WRITE ? _ (
                                 "Do not unplug anything. Cancelling puts the old contents back.")
                                                              : NULL);
}

static char *
explain_error (const GError *error)
{
  const char *stop = g_str_has_suffix (error->message, ".") ? "" : ".";

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return g_strdup (_ ("You cancelled it."));
  if (g_error_matches (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_NEEDS_CHIP))
    return g_strconcat (error->message, stop, " ",
                        _ ("If it is a larger part, read its marking and choose it under “Chip”."),
                        NULL);
  return g_strconcat (error->message, stop, NULL);
}

PsChipStatus *
ps_chip_status_for_stop (const PsDeviceJob *job)
{
  static const char *const titles[] = {
    [PS_DEVICE_JOB_DIAGNOSE] = N_ ("Could Not Test the Connection"),
    [PS_DEVICE_JOB_READ] = N_ ("Could Not Read the Chip"),
    [PS_DEVICE_JOB_PLAN] = N_ ("Unchanged"),
    [PS_DEVICE_JOB_PRODUCE] = N_ ("Production Stopped"),
  };

  if (job->error == NULL)
    return ps_chip_status_new (PS_CHIP_LOOK_NEUTRAL, _ (titles[job->kind]),
                               _ ("The next run goes on with the next serial number."));

  g_autofree char *cause = explain_error (job->error);

  return ps_chip_status_new (PS_CHIP_LOOK_WARNING, _ (titles[job->kind]), cause);
}

PsChipStatus *
ps_chip_status_for_diagnosis (const PsDiagnosis *diagnosis)
{
  static const PsChipLook looks[] = {
    [PS_SIGN_GOOD] = PS_CHIP_LOOK_GOOD,
    [PS_SIGN_DOUBTFUL] = PS_CHIP_LOOK_WARNING,
    [PS_SIGN_BAD] = PS_CHIP_LOOK_BAD,
  };
  g_autofree char *advice = ps_diagnosis_dup_advice (diagnosis);

  return ps_chip_status_new (looks[ps_verdict_get_sign (diagnosis->verdict)],
                             ps_verdict_get_label (diagnosis->verdict), advice);
}

PsChipStatus *
ps_chip_status_for_read (const PsLayout *layout, GBytes *image, const char *shortfall)
{
  if (shortfall != NULL)
    return ps_chip_status_new (PS_CHIP_LOOK_WARNING, _ ("Part of the EDID Is Missing"), shortfall);

  g_autofree char *chip = ps_layout_describe (layout);
  g_autofree char *contents = ps_image_describe (image);
  g_autofree char *body = g_strdup_printf (_ ("A %s, holding %s."), chip, contents);

  return ps_chip_status_new (PS_CHIP_LOOK_NEUTRAL, _ ("Chip Read"), body);
}

static PsChipStatus *
explain_result (const char *title, const PsWriteResult *result, const PsAdapterInfo *adapter)
{
  g_autoptr (GString) body = g_string_new (ps_write_result_explain (result));
  g_autofree char *cause = result->error != NULL ? explain_error (result->error) : NULL;
  PsChipLook look = result->error != NULL ? PS_CHIP_LOOK_WARNING : PS_CHIP_LOOK_GOOD;

  if (cause != NULL)
    g_string_append_printf (body, " %s", cause);
  if (adapter->kind == PS_ADAPTER_VIRTUAL)
    g_string_append_printf (body, " %s", _ ("This was a simulation."));
  if (result->outcome == PS_OUTCOME_DAMAGED)
    {
      look = PS_CHIP_LOOK_BAD;
      g_string_append_c (body, '\n');
      g_string_append_printf (body, _ ("Its backup is %s"), result->backup_path);
    }
  return ps_chip_status_new (look, title, body->str);
}

PsChipStatus *
ps_chip_status_for_write (const PsWriteResult *result, const PsAdapterInfo *adapter)
{
  return explain_result (ps_outcome_get_label (result->outcome), result, adapter);
}

PsChipStatus *
ps_chip_status_for_step (const PsDeviceJobStep *step, const PsAdapterInfo *adapter)
{
  g_autofree char *text = NULL;

  switch (step->step)
    {
    case PS_PRODUCTION_WAITING:
      text = g_strdup_printf (_ ("It will get serial number %u."), step->serial);
      return ps_chip_status_new (PS_CHIP_LOOK_NEUTRAL, _ ("Attach a Panel"), text);
    case PS_PRODUCTION_WRITING:
      text = g_strdup_printf (_ ("Writing Serial %u…"), step->serial);
      return ps_chip_status_new (PS_CHIP_LOOK_NEUTRAL, text, _ ("Do not remove the panel."));
    case PS_PRODUCTION_RETURNED:
      text = g_strdup_printf (_ ("This is the panel with serial number %u again."), step->serial);
      return ps_chip_status_new (PS_CHIP_LOOK_GOOD, _ ("Remove the Panel"), text);
    default:
      text = g_strdup_printf (step->result->error == NULL
                                  ? _ ("Serial %u Passed (%s): Remove the Panel")
                                  : _ ("Serial %u Failed (%s): Remove the Panel"),
                              step->serial, ps_outcome_get_label (step->result->outcome));
      return explain_result (text, step->result, adapter);
    }
}
