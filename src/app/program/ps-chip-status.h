/* What the card at the top of the Program page says, for each thing that a job can come to. */
#pragma once

#include "app/program/ps-device-job.h"

typedef enum
{
  PS_CHIP_LOOK_NEUTRAL,
  PS_CHIP_LOOK_GOOD,
  PS_CHIP_LOOK_WARNING,
  PS_CHIP_LOOK_BAD,
} PsChipLook;

typedef struct
{
  PsChipLook look;
  char *title;
  char *body;
} PsChipStatus;

/* @body may be NULL. */
PsChipStatus *ps_chip_status_new (PsChipLook look, const char *title, const char *body);
void ps_chip_status_free (PsChipStatus *self);

/* While no job runs. @adapter may be NULL. */
PsChipStatus *ps_chip_status_for_adapter (const PsAdapterInfo *adapter);
PsChipStatus *ps_chip_status_for_start (const PsDeviceJob *job);
/* For a job that has failed, or a production run that has ended. */
PsChipStatus *ps_chip_status_for_stop (const PsDeviceJob *job);
PsChipStatus *ps_chip_status_for_diagnosis (const PsDiagnosis *diagnosis);
/* @shortfall is NULL if the whole EDID was read. */
PsChipStatus *ps_chip_status_for_read (const PsLayout *layout, GBytes *image,
                                       const char *shortfall);
PsChipStatus *ps_chip_status_for_write (const PsWriteResult *result, const PsAdapterInfo *adapter);
/* For any step of production but PS_PRODUCTION_REMOVING, which leaves the last one on show. */
PsChipStatus *ps_chip_status_for_step (const PsDeviceJobStep *step, const PsAdapterInfo *adapter);
