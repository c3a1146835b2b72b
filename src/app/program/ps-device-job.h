/* One use of an adapter, run off the main loop. The bus is open only while it runs. */
#pragma once

#include "device/diagnose/ps-diagnosis.h"
#include "device/eeprom/ps-readout.h"
#include "device/ps-adapter.h"
#include "device/write/ps-production.h"

typedef enum
{
  PS_JOB_DIAGNOSE,
  PS_JOB_READ,
  PS_JOB_PLAN,  /* a write of the EDID, or else a restore of the backup */
  PS_JOB_WRITE, /* what the same job has planned */
  PS_JOB_PRODUCE,
} PsJobKind;

typedef struct PsJob PsJob;

typedef struct
{
  PsProductionStep step;
  guint32 serial;
  const PsWriteResult *result;
} PsJobStep;

/* All are called in the main context, with the job's owner. */
typedef struct
{
  void (*progress) (gpointer owner, PsStage stage, double fraction);
  void (*step) (gpointer owner, const PsJobStep *step);
  void (*done) (gpointer owner, PsJob *job);
} PsJobCallbacks;

/* The job owns its members. Leave them alone while it runs. */
struct PsJob
{
  PsJobKind kind;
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
  const PsJobCallbacks *callbacks;
  GObject *owner;
  gint64 last_progress_us;
};

PsJob *ps_job_new (PsJobKind kind, const PsAdapterInfo *adapter, const PsChip *chip);
PsJob *ps_job_ref (PsJob *self);
void ps_job_unref (PsJob *self);

/* Keeps the job and @owner alive until it is done. */
void ps_job_start (PsJob *self, gpointer owner, const PsJobCallbacks *callbacks);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsJob, ps_job_unref)
