/* A modelled chip on a bus that can go wrong at a chosen transfer. */
#pragma once

#include "device/sim/ps-sim-bus.h"
#include "device/write/ps-safe-write.h"

#define RIG_ADAPTER "ch341:1-1"

typedef enum
{
  FAULT_NONE,
  FAULT_UNPLUG_BEFORE,
  FAULT_UNPLUG_DURING, /* half of the bytes reach the chip */
  FAULT_UNPLUG_AFTER,
  FAULT_NAK_FOR_GOOD, /* the clip slips off */
  FAULT_ADDRESS_NAK,
  FAULT_DATA_NAK,
  FAULT_FLIP_DATA,
  FAULT_FLIP_OFFSET,
  FAULT_FLIP_ADDRESS,
  FAULT_CANCEL,
  N_FAULTS,
  FAULT_FLIP_LAST, /* the lowest bit of a read's last byte */
} Fault;

typedef enum
{
  BUS_IDEAL,
  BUS_PLAIN,        /* a CP2112 or an i2c-tiny-usb at their worst */
  BUS_ODD_NAKS,     /* tells a busy chip's NAK by an errno that nobody has listed */
  BUS_DW_HDMI,      /* sends each byte as a transaction of its own */
  BUS_BYTE_WISE,    /* the same, from a driver that is not known for it */
  BUS_SHORT_WRITES, /* radeon's AUX bus, which refuses more than 12 bytes */
  BUS_ATOM,         /* radeon's and amdgpu's hardware bus, which cuts writes into threes */
  BUS_READ_ONLY,    /* Rockchip's inno-hdmi, which refuses all but one offset byte */
  BUS_FRAGMENT,     /* NVIDIA's driver, which repeats the first four bytes of a read */
  N_BUSES,
} BusModel;

extern const char *const rig_bus_names[N_BUSES];

typedef struct
{
  PsBus bus;
  PsSimBus sim;
  PsEepromModel *model;
  guint8 *original;
  PsWatcher watcher;
  BusModel bus_model;
  const PsBusOps *ideal;
  PsEepromModel *copy; /* what a controller in front of the chip answers with, or NULL */

  Fault fault;
  guint fault_at;
  guint32 noise;              /* picks the byte and the bit */
  guint fault_at_cycle;       /* if not 0, fault_at is the first transfer after that write cycle */
  GRand *bad_contact;         /* if set, spoils every other read; borrowed */
  gboolean garbled_two_bytes; /* the fault changed a message that writes two bytes or more */
  guint idle_from_cycle; /* if not 0, reads after that write cycle succeed and fill in nothing */
  guint transfers;
  guint sent_to_0x30;
  guint syncs_before_first_cycle;
} Rig;

/* Calls of fsync, which the tests replace with a counter. */
extern guint rig_syncs;

/* The chip holds an EDID of @blocks (none for 0) and is blank behind it. Backups are forgotten. */
Rig *rig_new (gsize chip_size, guint blocks);
void rig_free (Rig *self);
/* Fills the chip from @start on with bytes that look like firmware. */
void rig_fill (Rig *self, gsize start);
void rig_use_bus (Rig *self, BusModel model);
/* Puts a controller in front of the chip, which answers from a copy of its first block and passes
 * writes on. */
void rig_hide_chip (Rig *self);
/* Counts from now. */
void rig_unplug_after_cycles (Rig *self, guint cycles);
/* Ends the fault, and puts the clip back on. */
void rig_reconnect (Rig *self);

/* A sound EDID; another @variant differs from it in most bytes. */
PsEdid *rig_make_edid (guint blocks, guint variant);

/* A write notes the original contents. @options may be NULL; a NULL @name is the default backup. */
PsWriteResult *rig_write (Rig *self, const PsEdid *edid, const PsWriteOptions *options);
PsWriteResult *rig_restore (Rig *self, const char *name, const PsWriteOptions *options);
gboolean rig_is_untouched (const Rig *self);
/* The EDID, and everything behind it as it was. */
gboolean rig_holds (const Rig *self, const PsEdid *edid);
void rig_forget_backups (void);
guint rig_count_unfinished (void);

void add_sweep_tests (void);
void add_probe_tests (void);
void add_read_only_tests (void);
void add_real_chip_tests (void);
void add_diagnosis_tests (void);
void add_trial_tests (void);
void add_guard_tests (void);
void add_backup_tests (void);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Rig, rig_free)
