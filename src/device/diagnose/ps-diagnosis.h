/* A test of the connection to a chip, which changes nothing in it. */
#pragma once

#include "device/diagnose/ps-trace.h"
#include "device/eeprom/ps-chip-readout.h"
#include "device/ps-adapter-info.h"

#define PS_DIAGNOSIS_ADDRESSES 8
#define PS_DIAGNOSIS_POLLS 4
#define PS_DIAGNOSIS_READS 8
#define PS_DIAGNOSIS_READ_SIZE PS_CHIP_BANK_SIZE

typedef enum
{
  PS_VERDICT_HEALTHY,
  PS_VERDICT_OTHER_DATA, /* the connection is good, but the chip is neither blank nor an EDID's */
  PS_VERDICT_ADAPTER_FAILED,
  PS_VERDICT_STUCK_LINE,
  PS_VERDICT_EMPTY_BUS,
  PS_VERDICT_WRONG_ADDRESS,
  PS_VERDICT_BAD_CONTACT,
  PS_VERDICT_UNKNOWN_CHIP, /* it has to be named */
  PS_VERDICT_UNREADABLE,   /* it answers steadily, but not as a 24Cxx or the named part does */
  PS_N_VERDICTS,
} PsDiagnosisVerdict;

typedef enum
{
  PS_LINES_UNKNOWN,
  PS_LINES_FREE,
  PS_LINES_STUCK,
} PsLines;

/* What an adapter and the software under it say of themselves. Any may be NULL. */
typedef struct
{
  char *revision; /* of the adapter's chip */
  char *bus_name; /* the kernel's, for a bus of this computer */
  char *libusb;
  char *kernel;
} PsVersions;

typedef struct
{
  guint asked;
  guint answered;
} PsAddressTally;

typedef struct
{
  PsAdapterInfo *adapter;
  PsVersions versions;
  gboolean opened;
  gboolean replayed; /* from a report, so most of the chip's bytes are stand-ins */
  PsBusCaps caps;
  const PsChip *named;

  PsLines lines;
  PsAddressTally addresses[PS_DIAGNOSIS_ADDRESSES]; /* from 0x50 on */
  guint reads;         /* of the chip's start, that came to their end */
  guint spoiled_reads; /* those of them that differ from what most say */
  gboolean differs[PS_DIAGNOSIS_READ_SIZE];
  guint dropouts;     /* transfers that failed although others like them went through */
  PsReadout *readout; /* NULL if the chip could not be worked out */
  GBytes *image;      /* the readout's, or else what most reads say, or NULL */

  PsDiagnosisVerdict verdict;
  GError *cause; /* what the adapter or the probe said to it; may be NULL */
  PsTrace *trace;
} PsDiagnosis;

/* Fails only if it is cancelled. @named and @watcher may be NULL. */
PsDiagnosis *ps_diagnosis_run (const PsAdapterInfo *adapter, PsBus *bus, const PsChip *named,
                               const PsWatcher *watcher, GError **error);
/* For an adapter that could not be opened. */
PsDiagnosis *ps_diagnosis_new_unopened (const PsAdapterInfo *adapter, const GError *cause);
void ps_diagnosis_free (PsDiagnosis *self);
void ps_versions_clear (PsVersions *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsDiagnosis, ps_diagnosis_free)
