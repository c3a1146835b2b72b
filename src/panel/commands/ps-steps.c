#include "panel/commands/ps-steps.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "sequence/ps-sequence-edit.h"

#include <string.h>

#define SHORT_PACKET_SIZE 2

const PsChoice ps_step_list_choices[] = {
  { PS_STEPS_ON, "on", N_ ("Power-on") },
  { PS_STEPS_OFF, "off", N_ ("Power-off") },
  { 0 },
};

const PsChoice ps_family_choices[] = {
  { PS_FAMILY_DCS, "dcs", N_ ("DCS") },
  { PS_FAMILY_GENERIC, "generic", N_ ("Generic") },
  { 0 },
};

/* DSI's writes and reads, from Linux's include/video/mipi_display.h; the shortest comes first. */
static const struct
{
  guint8 type;
  PsStepKind kind;
  PsFamily family;
  gsize capacity;
} packet_types[] = {
  { 0x05, PS_STEP_WRITE, PS_FAMILY_DCS, 1 },
  { 0x15, PS_STEP_WRITE, PS_FAMILY_DCS, 2 },
  { 0x39, PS_STEP_WRITE, PS_FAMILY_DCS, G_MAXUINT16 },
  { 0x03, PS_STEP_WRITE, PS_FAMILY_GENERIC, 0 },
  { 0x13, PS_STEP_WRITE, PS_FAMILY_GENERIC, 1 },
  { 0x23, PS_STEP_WRITE, PS_FAMILY_GENERIC, 2 },
  { 0x29, PS_STEP_WRITE, PS_FAMILY_GENERIC, G_MAXUINT16 },
  { 0x06, PS_STEP_READ, PS_FAMILY_DCS, 1 },
  { 0x04, PS_STEP_READ, PS_FAMILY_GENERIC, 0 },
  { 0x14, PS_STEP_READ, PS_FAMILY_GENERIC, 1 },
  { 0x24, PS_STEP_READ, PS_FAMILY_GENERIC, 2 },
};

PsStepKind
ps_packet_type_classify (guint8 packet_type, PsFamily *family)
{
  for (guint i = 0; i < G_N_ELEMENTS (packet_types); i++)
    if (packet_types[i].type == packet_type)
      {
        if (family != NULL)
          *family = packet_types[i].family;
        return packet_types[i].kind;
      }
  return PS_STEP_PACKET;
}

gsize
ps_packet_type_get_capacity (guint8 packet_type)
{
  guint low = packet_type & 0x0f;

  for (guint i = 0; i < G_N_ELEMENTS (packet_types); i++)
    if (packet_types[i].type == packet_type)
      return packet_types[i].capacity;
  /* The types of all long packets end in a digit from 9 to E. */
  return low >= 0x9 && low <= 0xe ? G_MAXUINT16 : SHORT_PACKET_SIZE;
}

guint8
ps_step_get_natural_type (const PsStep *self)
{
  guint8 type = self->packet_type;

  for (guint i = 0; i < G_N_ELEMENTS (packet_types); i++)
    if (packet_types[i].kind == self->kind && packet_types[i].family == self->family)
      {
        type = packet_types[i].type;
        if (self->size <= packet_types[i].capacity)
          break;
      }
  return type;
}

guint8
ps_step_get_packet_type (const PsStep *self)
{
  return self->packet_type != 0 ? self->packet_type : ps_step_get_natural_type (self);
}

PsStep *
ps_step_new (PsStepKind kind)
{
  PsStep *self = g_new0 (PsStep, 1);

  self->kind = kind;
  self->command_size = 1;
  return self;
}

PsStep *
ps_step_copy (const PsStep *self)
{
  PsStep *copy = g_memdup2 (self, sizeof *self);

  copy->data = g_memdup2 (self->data, self->size);
  copy->pin = g_strdup (self->pin);
  copy->note = g_strdup (self->note);
  copy->unknown = self->unknown != NULL ? json_object_ref (self->unknown) : NULL;
  return copy;
}

void
ps_step_free (PsStep *self)
{
  g_free (self->data);
  g_free (self->pin);
  g_free (self->note);
  g_clear_pointer (&self->unknown, json_object_unref);
  g_free (self);
}

gboolean
ps_step_equal (const PsStep *self, const PsStep *other)
{
  return self->kind == other->kind && self->size == other->size
         && (self->size == 0 || memcmp (self->data, other->data, self->size) == 0)
         && self->command_size == other->command_size
         && ps_step_get_packet_type (self) == ps_step_get_packet_type (other)
         && self->reply_size == other->reply_size && self->wait_ms == other->wait_ms
         && self->wait_frames == other->wait_frames && g_strcmp0 (self->pin, other->pin) == 0
         && !self->on == !other->on;
}

void
ps_step_append_bytes (PsStep *self, const guint8 *data, gsize size)
{
  if (size == 0)
    return;
  self->data = g_realloc (self->data, self->size + size);
  memcpy (self->data + self->size, data, size);
  self->size += size;
}

void
ps_step_set_note (PsStep *self, const char *note)
{
  g_autofree char *line = g_utf8_make_valid (note != NULL ? note : "", -1);

  for (char *at = line; *at != '\0'; at++)
    if (g_ascii_iscntrl (*at))
      *at = ' ';
  g_strstrip (line);
  g_clear_pointer (&self->note, g_free);
  if (g_utf8_strlen (line, -1) > PS_STEP_MAX_NOTE)
    {
      *g_utf8_offset_to_pointer (line, PS_STEP_MAX_NOTE - 1) = '\0';
      self->note = g_strconcat (line, "…", NULL);
    }
  else if (*line != '\0')
    self->note = g_steal_pointer (&line);
}

gboolean
ps_step_is_wait (const PsStep *self)
{
  return self->kind == PS_STEP_WAIT || self->kind == PS_STEP_WAIT_FRAMES;
}

gboolean
ps_step_is_sent (const PsStep *self)
{
  return self->kind == PS_STEP_WRITE || self->kind == PS_STEP_READ || self->kind == PS_STEP_PACKET;
}

double
ps_step_get_wait_ms (const PsStep *self, double frame_rate_hz)
{
  if (self->kind == PS_STEP_WAIT_FRAMES)
    return ps_sequence_round_ms (1000 * self->wait_frames / frame_rate_hz);
  return self->kind == PS_STEP_WAIT ? self->wait_ms : 0;
}

gint64
ps_step_get_command (const PsStep *self)
{
  gint64 command = 0;

  if (self->size < self->command_size)
    return -1;
  for (guint i = 0; i < MIN (self->command_size, PS_STEP_MAX_COMMAND_SIZE); i++)
    command = command << 8 | self->data[i];
  return command;
}

static const char *
ps_step_find_flaw (const PsStep *self)
{
  if (!(self->wait_ms >= 0 && self->wait_ms <= PS_STEP_MAX_WAIT_MS))
    return _ ("A wait must be from 0 to 60000 ms");
  if (!(self->wait_frames >= 0 && self->wait_frames <= PS_STEP_MAX_WAIT_FRAMES))
    return _ ("A wait must be from 0 to 1000 frames");
  if (!ps_step_is_sent (self))
    return NULL;
  if (self->command_size < 1 || self->command_size > PS_STEP_MAX_COMMAND_SIZE)
    return _ ("A command takes from 1 to 4 bytes");
  if (self->size > PS_STEPS_MAX_BYTES || self->reply_size > PS_STEPS_MAX_BYTES)
    return _ ("A packet has at most 65535 bytes");
  if (self->packet_type > PS_STEP_MAX_PACKET_TYPE
      || (self->kind == PS_STEP_PACKET && self->packet_type == 0))
    return _ ("A packet type must be from 01 to 3F");
  if (self->packet_type != 0 && ps_packet_type_classify (self->packet_type, NULL) != self->kind)
    return _ ("The packet type belongs to another kind of step");
  if (self->kind != PS_STEP_PACKET && self->size < self->command_size
      && (self->family == PS_FAMILY_DCS || self->command_size > 1))
    return _ ("The command is missing");
  return NULL;
}

gboolean
ps_step_check (const PsStep *self, GError **error)
{
  const char *flaw = ps_step_find_flaw (self);

  if (flaw != NULL)
    g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED, flaw);
  return flaw == NULL
         && (self->kind != PS_STEP_PIN
             || ps_sequence_check_id (self->pin != NULL ? self->pin : "", error));
}

PsSteps *
ps_steps_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) ps_step_free);
}

void
ps_steps_extend (PsSteps *self, const PsSteps *other)
{
  for (guint i = 0, count = other->len; i < count; i++)
    g_ptr_array_add (self, ps_step_copy (other->pdata[i]));
}

PsSteps *
ps_steps_copy (const PsSteps *self)
{
  PsSteps *copy = ps_steps_new ();

  ps_steps_extend (copy, self);
  return copy;
}

gboolean
ps_steps_equal (const PsSteps *self, const PsSteps *other)
{
  for (guint i = 0; i < MIN (self->len, other->len); i++)
    if (!ps_step_equal (self->pdata[i], other->pdata[i]))
      return FALSE;
  return self->len == other->len;
}

gboolean
ps_steps_check (const PsSteps *self, GError **error)
{
  gsize bytes = 0;
  gsize note_bytes = 0;

  if (self->len > PS_STEPS_MAX)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE,
                   _ ("A list of commands has at most %d steps, and this one has %u"), PS_STEPS_MAX,
                   self->len);
      return FALSE;
    }
  for (guint i = 0; i < self->len; i++)
    {
      const PsStep *step = self->pdata[i];

      if (!ps_step_check (step, error))
        {
          g_prefix_error (error, _ ("Step %u: "), i + 1);
          return FALSE;
        }
      bytes += step->size;
      note_bytes += step->note != NULL ? strlen (step->note) : 0;
    }
  if (bytes <= PS_STEPS_MAX_BYTES && note_bytes <= PS_STEPS_MAX_NOTE_BYTES)
    return TRUE;
  g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE,
               _ ("A list of commands has at most %d bytes to send and %d bytes of notes"),
               PS_STEPS_MAX_BYTES, PS_STEPS_MAX_NOTE_BYTES);
  return FALSE;
}

static PsStep *
ps_steps_add (PsSteps *self, PsStepKind kind)
{
  PsStep *step = ps_step_new (kind);

  g_ptr_array_add (self, step);
  return step;
}

PsStep *
ps_steps_add_write (PsSteps *self, PsFamily family, const guint8 *data, gsize size)
{
  PsStep *step = ps_steps_add (self, PS_STEP_WRITE);

  step->family = family;
  ps_step_append_bytes (step, data, size);
  return step;
}

PsStep *
ps_steps_add_packet (PsSteps *self, guint8 packet_type, const guint8 *data, gsize size)
{
  PsStep *step = ps_steps_add_write (self, PS_FAMILY_DCS, data, size);

  step->kind = ps_packet_type_classify (packet_type, &step->family);
  step->packet_type = packet_type;
  step->reply_size = step->kind == PS_STEP_READ ? 1 : 0;
  return step;
}

PsStep *
ps_steps_add_read (PsSteps *self, PsFamily family, const guint8 *data, gsize size, guint reply_size)
{
  PsStep *step = ps_steps_add_write (self, family, data, size);

  step->kind = PS_STEP_READ;
  step->reply_size = reply_size;
  return step;
}

PsStep *
ps_steps_add_wait (PsSteps *self, double wait_ms)
{
  PsStep *step = ps_steps_add (self, PS_STEP_WAIT);

  step->wait_ms = ps_sequence_round_ms (wait_ms);
  return step;
}

PsStep *
ps_steps_add_pin (PsSteps *self, const char *signal_id, gboolean high)
{
  PsStep *step = ps_steps_add (self, PS_STEP_PIN);

  step->pin = g_strdup (signal_id);
  step->on = high != FALSE;
  return step;
}

PsStep *
ps_steps_add_video (PsSteps *self, gboolean on)
{
  PsStep *step = ps_steps_add (self, PS_STEP_VIDEO);

  step->on = on != FALSE;
  return step;
}
