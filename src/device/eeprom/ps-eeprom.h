/* Reading and writing a 24Cxx whose layout is known or assumed. */
#pragma once

#include "device/eeprom/ps-chip.h"
#include "device/ps-bus.h"

#include <gio/gio.h>

typedef enum
{
  PS_STAGE_READING,
  PS_STAGE_WRITING,
  PS_STAGE_VERIFYING,
  PS_STAGE_ROLLING_BACK,
} PsStage;

/* How a caller follows and stops a long operation. Every member is optional. */
typedef struct
{
  GCancellable *cancellable;
  void (*progress) (PsStage stage, double fraction, gpointer user_data);
  gpointer user_data;
} PsWatcher;

typedef struct
{
  guint offset_bytes;
  /* The bytes that answer. A smaller part repeats itself within them. */
  gsize size;
  /* The user named the part, or its contents show that it has at least this many bytes. */
  gsize known_size;
  /* Reading has left no doubt about the number of offset bytes. */
  gboolean width_shown;
  /* Two offset bytes are only claimed. A part that takes one could store the second as data, so
   * it is read in one stream, from an offset whose low byte it would only store over itself. */
  gboolean streamed;
  guint16 stream_start;
  const PsChip *named; /* what the user says it is, or NULL */
} PsLayout;

/* What is known of the chip's write cycle. Times count from the end of a write. */
typedef struct
{
  gboolean running;
  gint64 started_us;
  gint64 too_short_us; /* the longest pause after which the chip was still busy */
  gint64 enough_us;    /* the shortest after which it was ready; 0 until then */
} PsWriteCycle;

typedef struct
{
  PsBus *bus;
  PsWatcher watcher;
  PsStage stage;
  PsLayout layout;
  gboolean has_answered;
  PsWriteCycle cycle;
} PsEeprom;

/* @bank is what one offset byte shows of the chip. */
PsLayout ps_layout_for_stream (gsize size, const guint8 *bank);

const char *ps_stage_get_label (PsStage stage);
void ps_eeprom_report (const PsEeprom *self, gsize done, gsize total);

/* Sends a transfer again while the chip is busy, and a few times after a passing fault. */
gboolean ps_eeprom_transfer (PsEeprom *self, const PsI2cMessage *messages, gsize count,
                             GError **error);
/* Polls for as long as a write cycle can last. */
gboolean ps_eeprom_wait (PsEeprom *self, GError **error);

/* One transfer, which may run on past the end of a bank. */
gboolean ps_eeprom_read_once (PsEeprom *self, gsize offset, guint8 *data, gsize length,
                              GError **error);
gboolean ps_eeprom_read (PsEeprom *self, gsize offset, guint8 *data, gsize length, GError **error);
/* Reads until two reads in a row agree, or fails with PS_DEVICE_ERROR_BAD_CONTACT. */
gboolean ps_eeprom_read_agreed (PsEeprom *self, gsize offset, guint8 *data, gsize length,
                                GError **error);
/* Reads again, and fails with PS_DEVICE_ERROR_BAD_CONTACT unless it gets @data. */
gboolean ps_eeprom_confirm (PsEeprom *self, gsize offset, const guint8 *data, gsize length,
                            GError **error);
/* For two reads that differ. Returns FALSE. */
gboolean ps_eeprom_fail_contact (const PsEeprom *self, GError **error);

/* One write cycle, which the next transfer waits for. The caller keeps it within a page. */
gboolean ps_eeprom_write (PsEeprom *self, gsize offset, const guint8 *data, gsize length,
                          GError **error);
