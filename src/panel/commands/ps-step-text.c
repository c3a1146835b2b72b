#include "panel/commands/ps-step-text.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "core/ps-quantity.h"
#include "sequence/ps-sequence.h"

#include <string.h>

#define HEX_DIGITS "0123456789abcdefABCDEF"

static void
ps_append_bytes (GString *text, const guint8 *data, gsize size, gsize joined)
{
  for (gsize i = 0; i < size; i++)
    g_string_append_printf (text, text->len > 0 && (i == 0 || i >= joined) ? " %02X" : "%02X",
                            data[i]);
}

char *
ps_bytes_format_spaced (const guint8 *data, gsize size)
{
  GString *text = g_string_new (NULL);

  ps_append_bytes (text, data, size, 1);
  return g_string_free (text, FALSE);
}

static char *
ps_step_format_sent (const PsStep *self)
{
  GString *text = g_string_new (NULL);

  if (self->kind == PS_STEP_PACKET
      || ps_step_get_packet_type (self) != ps_step_get_natural_type (self))
    g_string_printf (text, "type %02X", self->packet_type);
  else if (self->kind == PS_STEP_READ)
    g_string_assign (text, self->family == PS_FAMILY_GENERIC ? "read generic" : "read");
  else if (self->family == PS_FAMILY_GENERIC)
    g_string_assign (text, "generic");
  ps_append_bytes (text, self->data, self->size, self->command_size);
  if (self->kind == PS_STEP_READ && self->reply_size != 1)
    g_string_append_printf (text, " bytes %u", self->reply_size);
  return g_string_free (text, FALSE);
}

char *
ps_step_format (const PsStep *self)
{
  char number[G_ASCII_DTOSTR_BUF_SIZE];

  if (ps_step_is_sent (self))
    return ps_step_format_sent (self);
  if (self->kind == PS_STEP_PIN)
    return g_strdup_printf ("pin %s %s", self->pin, self->on ? "high" : "low");
  if (self->kind == PS_STEP_VIDEO)
    return g_strdup (self->on ? "video on" : "video off");
  if (self->kind == PS_STEP_WAIT)
    return g_strdup_printf ("wait %s ms",
                            g_ascii_formatd (number, sizeof number, "%.11g", self->wait_ms));
  return g_strdup_printf (self->wait_frames == 1 ? "wait %s frame" : "wait %s frames",
                          g_ascii_formatd (number, sizeof number, "%.11g", self->wait_frames));
}

char *
ps_step_format_with_note (const PsStep *self)
{
  g_autofree char *text = ps_step_format (self);

  return self->note != NULL ? g_strconcat (text, "  # ", self->note, NULL)
                            : g_steal_pointer (&text);
}

char *
ps_steps_format (const PsSteps *self)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < self->len; i++)
    {
      g_autofree char *line = ps_step_format_with_note (self->pdata[i]);

      g_string_append_printf (text, "%s\n", line);
    }
  return g_string_free (text, FALSE);
}

static gboolean
ps_refuse (GError **error, const char *message)
{
  g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED, message);
  return FALSE;
}

static gboolean
ps_take_word (char ***words, const char *word)
{
  if (**words == NULL || !g_str_equal (**words, word))
    return FALSE;
  (*words)++;
  return TRUE;
}

/* Appends the bytes of one word, which has at most @most of them. */
static gboolean
ps_step_parse_hex (PsStep *self, const char *word, gsize most, GError **error)
{
  const char *digits = g_str_has_prefix (word, "0x") ? word + 2 : word;
  gsize count = strspn (digits, HEX_DIGITS);

  if (count == 0 || digits[count] != '\0' || count > 2 * most || (count > 1 && count % 2 != 0))
    {
      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                   _ ("“%.40s” is not a byte in hex. A step looks like “3A 55”, “wait 120 ms” or "
                      "“pin reset high”"),
                   g_str_is_ascii (word) || strlen (word) <= 40 ? word : "…");
      return FALSE;
    }

  guint64 value = g_ascii_strtoull (digits, NULL, 16);

  for (gsize i = (count + 1) / 2; i > 0; i--)
    ps_step_append_bytes (self, &(guint8){ (guint8) (value >> (8 * (i - 1))) }, 1);
  return TRUE;
}

static gboolean
ps_step_parse_sent (PsStep *self, char **words, GError **error)
{
  guint64 reply_size = 1;

  if (ps_take_word (&words, "type"))
    {
      if (!ps_step_parse_hex (self, *words != NULL ? *words : "", 1, error))
        return FALSE;
      words++;
      self->packet_type = self->data[0];
      self->kind = ps_packet_type_classify (self->packet_type, &self->family);
      self->size = 0;
    }
  else
    {
      self->kind = ps_take_word (&words, "read") ? PS_STEP_READ : PS_STEP_WRITE;
      self->family = ps_take_word (&words, "generic") ? PS_FAMILY_GENERIC : PS_FAMILY_DCS;
    }
  for (; *words != NULL && !(self->kind == PS_STEP_READ && g_str_equal (*words, "bytes")); words++)
    {
      gboolean first = self->size == 0;

      if (!ps_step_parse_hex (self, *words, first ? PS_STEP_MAX_COMMAND_SIZE : 1, error))
        return FALSE;
      if (first)
        self->command_size = (guint) self->size;
    }
  if (ps_take_word (&words, "bytes")
      && (g_strv_length (words) != 1
          || !g_ascii_string_to_unsigned (*words, 10, 0, PS_STEPS_MAX_BYTES, &reply_size, NULL)))
    return ps_refuse (error, _ ("A read looks like “read 04 bytes 3”"));
  self->reply_size = self->kind == PS_STEP_READ ? (guint) reply_size : 0;
  return TRUE;
}

static gboolean
ps_step_parse_wait (PsStep *self, char *amount, GError **error)
{
  char *frames = strstr (amount, "frame");

  if (frames != NULL && (g_str_equal (frames, "frame") || g_str_equal (frames, "frames")))
    {
      *frames = '\0';
      self->kind = PS_STEP_WAIT_FRAMES;
      return ps_quantity_parse (g_strstrip (amount), PS_UNIT_NONE, &self->wait_frames, error);
    }
  self->kind = PS_STEP_WAIT;
  if (!ps_quantity_parse (g_strstrip (amount), PS_UNIT_MS, &self->wait_ms, error))
    return FALSE;
  self->wait_ms = ps_sequence_round_ms (self->wait_ms);
  return TRUE;
}

static gboolean
ps_step_parse_words (PsStep *self, char **words, GError **error)
{
  if (ps_take_word (&words, "pin"))
    {
      if (g_strv_length (words) != 2
          || !(g_str_equal (words[1], "high") || g_str_equal (words[1], "low")))
        return ps_refuse (error,
                          _ ("A pin’s level looks like “pin reset high” or “pin reset low”"));
      self->kind = PS_STEP_PIN;
      self->pin = g_strdup (words[0]);
      self->on = g_str_equal (words[1], "high");
      return TRUE;
    }
  if (!ps_take_word (&words, "video"))
    return ps_step_parse_sent (self, words, error);
  self->kind = PS_STEP_VIDEO;
  self->on = ps_take_word (&words, "on");
  return ((self->on || ps_take_word (&words, "off")) && *words == NULL)
         || ps_refuse (error, _ ("Write “video on” or “video off”"));
}

PsStep *
ps_step_parse (const char *line, GError **error)
{
  g_autoptr (PsStep) step = ps_step_new (PS_STEP_WRITE);
  const char *note = strchr (line, '#');
  /* No-break spaces and full-width characters become plain ones. */
  g_autofree char *plain =
      g_utf8_normalize (line, note != NULL ? note - line : -1, G_NORMALIZE_NFKC);
  g_autofree char *text = g_strstrip (g_ascii_strdown (plain != NULL ? plain : "?", -1));
  g_auto (GStrv) parts = g_strsplit_set (text, " \t,", -1);
  g_autoptr (GPtrArray) words = g_ptr_array_new ();

  for (char **part = parts; *part != NULL; part++)
    if (**part != '\0')
      g_ptr_array_add (words, *part);
  g_ptr_array_add (words, NULL);
  ps_step_set_note (step, note != NULL ? note + 1 : NULL);
  if (!(g_str_has_prefix (text, "wait") ? ps_step_parse_wait (step, text + strlen ("wait"), error)
                                        : ps_step_parse_words (step, (char **) words->pdata, error))
      || !ps_step_check (step, error))
    return NULL;
  return g_steal_pointer (&step);
}

PsSteps *
ps_steps_parse (const char *text, GError **error)
{
  g_autoptr (PsSteps) steps = ps_steps_new ();
  guint number = 1;

  for (const char *at = text; *at != '\0' && steps->len <= PS_STEPS_MAX;)
    {
      gsize length = strcspn (at, ";#\r\n");
      gboolean blank = strspn (at, " \t") >= length;

      length += at[length] == '#' ? strcspn (at + length, "\r\n") : 0;

      g_autofree char *line = g_strndup (at, length);
      PsStep *step = blank ? NULL : ps_step_parse (line, error);

      if (step == NULL && !blank)
        {
          g_prefix_error (error, _ ("Line %u: "), number);
          return NULL;
        }
      if (step != NULL)
        g_ptr_array_add (steps, step);
      at += length;
      number += *at == '\n';
      at += *at != '\0';
    }
  if (steps->len <= PS_STEPS_MAX)
    return ps_steps_check (steps, error) ? g_steal_pointer (&steps) : NULL;
  g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE, _ ("A list of commands has at most %d steps"),
               PS_STEPS_MAX);
  return NULL;
}
