/* What a piece of source code does to a panel, in order, with all that could not be read. Every
 * reader of code fills one; it becomes a draft, or the steps of a pasted block. */
#pragma once

#include "board/read/code/trace/ps-name-patterns.h"
#include "board/read/ps-board-draft.h"

/* Pins, rails and the bridge's own registers come on top of the steps. */
#define PS_CODE_TRACE_MAX_EVENTS (3 * PS_STEPS_MAX)

/* One entry of a list of numbers, which may be a name without a value. */
typedef struct
{
  gint64 value;
  gboolean is_known;
  const char *name; /* what it was written as, if that was a name */
  guint line;
} PsCodeCell;

typedef enum
{
  PS_CODE_WRITE,
  PS_CODE_READ,
  PS_CODE_WAIT,
  PS_CODE_PIN,
  PS_CODE_RAIL,
  PS_CODE_VIDEO,
  PS_CODE_BACKLIGHT,
} PsCodeEventKind;

typedef struct
{
  PsCodeEventKind kind;
  guint line;
  const char *name;  /* of a pin, a rail or a wait; of a write, the vendor's call that made it */
  const char *table; /* the table whose row it came from, or NULL */

  GArray *words;       /* gint64: the command and its parameters, not yet known to be bytes */
  const char *unknown; /* the first word that has no value; the write is then left out */
  PsFamily family;
  guint8 packet_type;
  guint command_size;
  gint64 stated_count;  /* the size that the source announces, or -1 */
  gboolean is_one_call; /* so its first word may be a count, a type or a flag */
  gboolean is_payload;  /* a count opened it, as it does for a tester's bridge */
  guint reply_size;

  double wait_ms;
  gboolean is_interval; /* so it is no step even if it follows the last command */
  gboolean on;
  gboolean is_logical; /* a Linux GPIO, whose level on the wire the devicetree decides */
  gboolean is_rated;   /* a rail whose voltage_v the file gives */
  PsLimits voltage_v;
} PsCodeEvent;

typedef struct
{
  PsTrust trust;
  guint line;
  const char *message;
} PsCodeRemark;

typedef struct
{
  GPtrArray *events;
  GArray *remarks;
  const char *interface;  /* the id of the interface that the calls imply, or NULL */
  gboolean is_dual;       /* each command goes to two links */
  gboolean measures_time; /* some wait is only as long as a clock says that it must be */
  gboolean overflowed;

  /*< private >*/
  GStringChunk *strings;
  GHashTable *said;
} PsCodeTrace;

PsCodeTrace *ps_code_trace_new (void);
void ps_code_trace_free (PsCodeTrace *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsCodeTrace, ps_code_trace_free)

const char *ps_code_trace_keep (PsCodeTrace *self, const char *text);
/* Says the same thing about the same line only once. */
void ps_code_trace_remark (PsCodeTrace *self, PsTrust trust, guint line, const char *format, ...)
    G_GNUC_PRINTF (4, 5);
/* Says it once for the whole trace. */
void ps_code_trace_remark_once (PsCodeTrace *self, PsTrust trust, guint line, const char *format,
                                ...) G_GNUC_PRINTF (4, 5);
void ps_code_trace_remark_unread (PsCodeTrace *self, guint line);
/* "{0x00}" and "{}" stand in for no parameter and for one of zero, and agree with both counts. */
gboolean ps_code_count_disagrees (gint64 stated, gint64 found, const PsCodeCell *list);
void ps_code_trace_remark_count (PsCodeTrace *self, guint line, gint64 stated, gint64 found);

PsCodeEvent *ps_code_trace_add (PsCodeTrace *self, PsCodeEventKind kind, guint line);
void ps_code_trace_add_wait (PsCodeTrace *self, double wait_ms, guint line);
void ps_code_trace_add_switch (PsCodeTrace *self, PsCodeEventKind kind, const char *name,
                               gboolean on, guint line);
PsCodeEvent *ps_code_trace_add_write (PsCodeTrace *self, const PsCodeCell *cells, gsize count);
void ps_code_trace_add_copy (PsCodeTrace *self, const PsCodeEvent *event);
/* Appends the events and the remarks of @other. */
void ps_code_trace_extend (PsCodeTrace *self, const PsCodeTrace *other);
void ps_code_event_append (PsCodeEvent *self, gint64 word);
void ps_code_trace_append_cells (PsCodeTrace *self, PsCodeEvent *event, const PsCodeCell *cells,
                                 gsize count);
gint64 ps_code_event_get_word (const PsCodeEvent *self, guint index);

/* The last write, or NULL. */
PsCodeEvent *ps_code_trace_find_last_write (const PsCodeTrace *self);
guint ps_code_trace_count_writes (const PsCodeTrace *self);
/* Whether some write is @command alone, or padded with one zero. */
gboolean ps_code_trace_sends (const PsCodeTrace *self, guint8 command);
/* Whether it switches the display off, and not on. */
gboolean ps_code_trace_is_power_off (const PsCodeTrace *self);
gboolean ps_code_trace_has_doubts (const PsCodeTrace *self);
gboolean ps_code_trace_equal (const PsCodeTrace *self, const PsCodeTrace *other);

/* Settles what only the whole trace can show, such as whether a call's first number is a count,
 * and leaves only writes that are bytes. */
void ps_code_trace_settle (PsCodeTrace *self);

/* Fills @draft's commands, power sequence and remarks from settled traces. @off may be NULL. */
gboolean ps_code_trace_fill_draft (const PsCodeTrace *on, const PsCodeTrace *off,
                                   PsBoardDraft *draft, GError **error);
/* All of a settled trace as steps. What cannot be a step joins its remarks. */
PsSteps *ps_code_trace_to_steps (PsCodeTrace *self, GError **error);
