/* What a host sends to a panel's controller: a list of steps for power-on, and one for power-off.
 * Read the structures freely. The functions that add a step do not judge it, so a reader calls
 * ps_steps_check once its list is complete. */
#pragma once

#include "core/ps-json.h"

/* The limits of one list. Two full lists still fit PS_PANEL_MAX_FILE_SIZE. */
#define PS_STEPS_MAX 4096
#define PS_STEPS_MAX_BYTES 65535
#define PS_STEPS_MAX_NOTE_BYTES (128 * 1024)
/* The limits of one step. */
#define PS_STEP_MAX_NOTE 200 /* characters */
#define PS_STEP_MAX_COMMAND_SIZE 4
#define PS_STEP_MAX_WAIT_MS 60000.0
#define PS_STEP_MAX_WAIT_FRAMES 1000.0
#define PS_STEP_MAX_PACKET_TYPE 0x3f

typedef enum
{
  PS_STEPS_ON,
  PS_STEPS_OFF,
  PS_N_STEP_LISTS,
} PsStepList;

typedef enum
{
  PS_STEP_WRITE,
  PS_STEP_WAIT,
  PS_STEP_WAIT_FRAMES,
  PS_STEP_PIN,
  PS_STEP_VIDEO,  /* the place where video starts, or stops */
  PS_STEP_READ,   /* its bytes say what to read */
  PS_STEP_PACKET, /* any other DSI packet, such as 07 for compression */
} PsStepKind;

typedef enum
{
  PS_FAMILY_DCS, /* also every command of an SPI or MCU panel */
  PS_FAMILY_GENERIC,
} PsFamily;

extern const PsChoice ps_step_list_choices[];
extern const PsChoice ps_family_choices[];

typedef struct
{
  PsStepKind kind;

  /* A write, a read or a packet. */
  guint8 *data; /* the command and then its parameters, as they are sent: high byte first */
  gsize size;
  /* How many bytes the command takes: 1, or 2 on a controller with 16-bit commands. The opcode and
   * padding around a QSPI command belong to the wiring, and are not part of a step. */
  guint command_size;
  PsFamily family;
  guint8 packet_type; /* DSI's data type as the source wrote it, or 0 to choose it by the size */
  guint reply_size;   /* a read: the bytes expected back */

  double wait_ms; /* kept to a nanosecond */
  double wait_frames;

  char *pin;   /* the id of the pin's signal, such as "reset" */
  gboolean on; /* a pin goes high on the wire, or video starts */

  char *note; /* may be NULL */
  guint line; /* in the file that it was read from; 0 if there is none */
  JsonObject *unknown;
} PsStep;

/* An array of PsStep that owns its elements. */
typedef GPtrArray PsSteps;

PsSteps *ps_steps_new (void);
PsSteps *ps_steps_copy (const PsSteps *self);
/* Appends copies of the steps of @other. */
void ps_steps_extend (PsSteps *self, const PsSteps *other);
/* Whether they send and wait the same. Notes and lines do not count. */
gboolean ps_steps_equal (const PsSteps *self, const PsSteps *other);
/* Refuses a list past the limits above, and names the step. */
gboolean ps_steps_check (const PsSteps *self, GError **error);

/* Each appends a step, which the list keeps, for the caller to complete. */
PsStep *ps_steps_add_write (PsSteps *self, PsFamily family, const guint8 *data, gsize size);
/* A write, a read or a raw packet, as @packet_type says. It keeps the type. */
PsStep *ps_steps_add_packet (PsSteps *self, guint8 packet_type, const guint8 *data, gsize size);
PsStep *ps_steps_add_read (PsSteps *self, PsFamily family, const guint8 *data, gsize size,
                           guint reply_size);
PsStep *ps_steps_add_wait (PsSteps *self, double wait_ms);
PsStep *ps_steps_add_pin (PsSteps *self, const char *signal_id, gboolean high);
PsStep *ps_steps_add_video (PsSteps *self, gboolean on);

PsStep *ps_step_new (PsStepKind kind);
PsStep *ps_step_copy (const PsStep *self);
void ps_step_free (PsStep *self);
gboolean ps_step_equal (const PsStep *self, const PsStep *other);
gboolean ps_step_check (const PsStep *self, GError **error);
void ps_step_append_bytes (PsStep *self, const guint8 *data, gsize size);
/* Keeps it as one line of valid text; what is past PS_STEP_MAX_NOTE becomes an ellipsis. */
void ps_step_set_note (PsStep *self, const char *note);

gboolean ps_step_is_wait (const PsStep *self);
/* Whether it is a write, a read or a packet. */
gboolean ps_step_is_sent (const PsStep *self);
/* 0 for a step that is no wait, and NAN for a wait in frames if @frame_rate_hz is NAN. */
double ps_step_get_wait_ms (const PsStep *self, double frame_rate_hz);
/* The first command_size bytes as a number, or -1 if it has fewer. */
gint64 ps_step_get_command (const PsStep *self);
/* The DSI data type as written, or else the one that the family and the size call for. */
guint8 ps_step_get_packet_type (const PsStep *self);
/* The one that the family and the size call for, whatever was written. */
guint8 ps_step_get_natural_type (const PsStep *self);
/* The most bytes that a packet of this type carries. */
gsize ps_packet_type_get_capacity (guint8 packet_type);
/* What a packet of this type is. @family is set for a write or a read, and may be NULL. */
PsStepKind ps_packet_type_classify (guint8 packet_type, PsFamily *family);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsStep, ps_step_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsSteps, g_ptr_array_unref)
