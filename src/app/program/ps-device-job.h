/* One use of an adapter, run off the main loop. The bus is open only while it runs. */
#pragma once

#include "device/diagnose/ps-diagnosis.h"
#include "device/eeprom/ps-chip-readout.h"
#include "device/ps-adapter.h"
#include "device/write/ps-production.h"

typedef enum
{
  PS_DEVICE_JOB_DIAGNOSE,
  PS_DEVICE_JOB_READ,
  PS_DEVICE_JOB_PLAN,  /* a write of the EDID, or else a restore of the backup */
  PS_DEVICE_JOB_WRITE, /* what the same job has planned */
  PS_DEVICE_JOB_PRODUCE,
} PsDeviceJobKind;

typedef struct PsDeviceJob PsDeviceJob;

typedef struct
{
  PsProductionStep step;
  guint32 serial;
  const PsWriteResult *result;
} PsDeviceJobStep;

/* All are called in the main context, with the job's owner. */
typedef struct
{
  void (*progress) (gpointer owner, PsStage stage, double fraction);
  void (*step) (gpointer owner, const PsDeviceJobStep *step);
  void (*done) (gpointer owner, PsDeviceJob *job);
} PsDeviceJobCallbacks;

/* The job owns its members. Leave them alone while it runs. */
struct PsDeviceJob
{
  PsDeviceJobKind kind;
  PsAdapterInfo *adapter;
  PsWriteOptions options;
  PsEdid *edid;
  char *objection; /* of the panel, to the EDID; may be NULL */
  char *backup_path;
  char *log_path;
  char *serial_text;
  guint32 first_serial;

  GError *error; /* of all kinds but a write, which always has a result */
  PsDiagnosis *diagnosis;
  PsReadout *readout;
  PsPlan *plan;
  PsWriteResult *result;

  GCancellable *cancellable;
  const PsDeviceJobCallbacks *callbacks;
  GObject *owner;
  gint64 last_progress_us;
};

PsDeviceJob *ps_device_job_new (PsDeviceJobKind kind, const PsAdapterInfo *adapter,
                                const PsChip *chip);
PsDeviceJob *ps_device_job_ref (PsDeviceJob *self);
void ps_device_job_unref (PsDeviceJob *self);

/* Keeps the job and @owner alive until it is done. */
void ps_device_job_start (PsDeviceJob *self, gpointer owner, const PsDeviceJobCallbacks *callbacks);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsDeviceJob, ps_device_job_unref)
