/* Value change dumps, from sigrok, analysers and simulators. Each bit of a vector is a channel. */
#include "capture/read/ps-capture-source.h"

#include "core/ps-i18n.h"

#include <math.h>
#include <string.h>

#define BLANKS " \t\f\v"
#define MAX_SCOPE_DEPTH 256
#define MAX_SECTION_BYTES 4096
#define MAX_DECLARATIONS 65536

/* What one identifier code stands for: channels of the capture, the least significant bit first. */
typedef struct
{
  guint first;
  guint width;
  gboolean real;
  guint name_count;
} PsVariable;

typedef struct
{
  PsCaptureSource *source;
  PsLines *lines;
  GError *error;
  char *rest; /* of the current line */

  GHashTable *variables; /* code → PsVariable */
  GPtrArray *scopes;
  guint declarations;
  GArray *values; /* float, for each channel of this file; NAN while unknown */
  guint first_channel;
  double unit_s;
  double rate_hz;
  guint64 ticks;
} PsVcd;

/* NULL at the end, and on an error. It is valid until the next call. */
static char *
ps_vcd_next_token (PsVcd *self)
{
  while (self->rest == NULL || *(self->rest += strspn (self->rest, BLANKS)) == '\0')
    if (self->error != NULL || (self->rest = ps_lines_next (self->lines, &self->error)) == NULL)
      return NULL;

  char *token = self->rest;

  self->rest += strcspn (token, BLANKS);
  if (*self->rest != '\0')
    *self->rest++ = '\0';
  return token;
}

static gboolean
ps_vcd_refuse (PsVcd *self, const char *token, const char *reason)
{
  g_autofree char *quoted = ps_lines_quote (token);

  /* Translators: a word from a file, and what is wrong with it. */
  return ps_lines_fail (self->lines, &self->error, _ ("“%s”: %s"), quoted, reason);
}

static gboolean
ps_vcd_refuse_end (PsVcd *self)
{
  if (self->error == NULL)
    ps_lines_fail (self->lines, &self->error, "%s", _ ("the file is cut short. Save it again"));
  return FALSE;
}

/* The words up to $end, with one space between them. */
static char *
ps_vcd_read_section (PsVcd *self)
{
  g_autoptr (GString) words = g_string_new (NULL);

  for (const char *token = NULL; (token = ps_vcd_next_token (self)) != NULL;)
    {
      if (g_ascii_strcasecmp (token, "$end") == 0)
        return ps_lines_decode (words->str);
      if (words->len < MAX_SECTION_BYTES)
        g_string_append_printf (words, "%s%.*s", words->len > 0 ? " " : "", MAX_SECTION_BYTES,
                                token);
    }
  ps_vcd_refuse_end (self);
  return NULL;
}

static gboolean
ps_vcd_set_timescale (PsVcd *self, const char *text)
{
  PsNumber number = { 0 };
  const char *unit = ps_number_scan (text, FALSE, &number);

  if (unit != NULL && number.value > 0 && number.value <= 1e9)
    self->unit_s = number.value * ps_number_parse_time_unit (unit + strspn (unit, " "));
  return self->unit_s >= 1e-18
         || ps_vcd_refuse (self, text, _ ("expected a timescale such as 1 us"));
}

static gboolean
ps_vcd_name_channel (PsVcd *self, PsVariable *variable, guint bit, const char *name)
{
  PsCapture *capture = self->source->capture;
  g_autoptr (GString) path = g_string_new (NULL);
  float unknown = NAN;

  for (guint i = 0; i < self->scopes->len; i++)
    g_string_append_printf (path, "%.64s.", (const char *) self->scopes->pdata[i]);
  g_string_append (path, name);

  if (variable->name_count == 0)
    {
      gboolean taken = FALSE;

      for (guint i = 0; i < capture->channels->len && !taken; i++)
        taken = g_str_equal (((const PsChannel *) capture->channels->pdata[i])->name, name);
      if (ps_capture_add_channel (capture, taken ? path->str : name, &self->error) == NULL)
        return FALSE;
      g_array_append_val (self->values, unknown);
    }

  PsChannel *channel = capture->channels->pdata[variable->first + bit];

  channel->held = TRUE;
  if (variable->name_count < 4 && path->len < 256)
    {
      g_ptr_array_add (channel->aliases, g_strdup (name));
      g_ptr_array_add (channel->aliases, g_utf8_make_valid (path->str, -1));
    }
  return TRUE;
}

/* TYPE WIDTH CODE NAME, and perhaps a range. sigrok leaves the spaces in a name. */
static gboolean
ps_vcd_declare (PsVcd *self, const char *text)
{
  g_auto (GStrv) words = g_strsplit (text, " ", 4);
  guint64 width = 0;

  if (g_strv_length (words) < 4
      || !g_ascii_string_to_unsigned (words[1], 10, 0, G_MAXINT, &width, NULL))
    return ps_vcd_refuse (self, text, _ ("expected a type, a width, a code and a name"));
  if (++self->declarations > MAX_DECLARATIONS)
    return ps_vcd_refuse (self, text, _ ("too many variables. Dump only those of the panel"));

  PsVariable *variable = g_hash_table_lookup (self->variables, words[2]);
  gboolean real = strstr (words[0], "real") != NULL;
  char *range = g_str_has_suffix (words[3], "]") ? strrchr (words[3], '[') : NULL;
  gint64 lowest = 0;
  int step = 1;

  if (variable == NULL)
    {
      variable = g_new (PsVariable, 1);
      *variable =
          (PsVariable){ self->source->capture->channels->len, real ? 1 : (guint) width, real };
      if (g_str_equal (words[0], "string") || g_str_equal (words[0], "event"))
        variable->width = 0;
      g_hash_table_insert (self->variables, g_strdup (words[2]), variable);
    }

  if (variable->width > 1 && range != NULL && strchr (range, ':') != NULL)
    {
      lowest = (gint32) g_ascii_strtoll (strchr (range, ':') + 1, NULL, 10);
      step = g_ascii_strtoll (range + 1, NULL, 10) < lowest ? -1 : 1;
      *range = '\0';
    }
  else if (range != NULL && range > words[3] && range[-1] == ' ')
    memmove (range - 1, range, strlen (range) + 1);
  g_strchomp (words[3]);

  for (guint bit = 0; bit < variable->width && variable->name_count < 4; bit++)
    {
      g_autofree char *name = variable->width == 1
                                  ? g_strdup (words[3])
                                  : g_strdup_printf ("%s[%" G_GINT64_FORMAT "]", words[3],
                                                     lowest + step * (gint64) bit);

      if (!ps_vcd_name_channel (self, variable, bit, name))
        return FALSE;
    }
  variable->name_count++;
  return TRUE;
}

static gboolean
ps_vcd_read_header (PsVcd *self)
{
  for (const char *token = NULL; (token = ps_vcd_next_token (self)) != NULL;)
    {
      if (*token != '$')
        return ps_vcd_refuse (self, token, _ ("expected a keyword such as $var"));

      g_autofree char *keyword = g_ascii_strdown (token + 1, -1);
      g_autofree char *text = ps_vcd_read_section (self);

      if (text == NULL || (g_str_equal (keyword, "timescale") && !ps_vcd_set_timescale (self, text))
          || (g_str_equal (keyword, "var") && !ps_vcd_declare (self, text)))
        return FALSE;

      const char *rate = strstr (text, " channels at ");
      const char *name = strchr (text, ' ');

      if (g_str_equal (keyword, "comment") && rate != NULL)
        self->rate_hz = ps_number_parse_rate (rate + strlen (" channels at "));
      else if (g_str_equal (keyword, "scope") && self->scopes->len == MAX_SCOPE_DEPTH)
        return ps_vcd_refuse (self, text, _ ("the scopes are nested too deeply"));
      else if (g_str_equal (keyword, "scope"))
        g_ptr_array_add (self->scopes, g_strdup (name != NULL ? name + 1 : text));
      else if (g_str_equal (keyword, "upscope") && self->scopes->len > 0)
        g_ptr_array_set_size (self->scopes, (int) self->scopes->len - 1);
      else if (g_str_equal (keyword, "enddefinitions"))
        return self->unit_s > 0
               || ps_lines_fail (self->lines, &self->error, "%s",
                                 _ ("no $timescale says what the times count. Add one"));
    }
  return ps_vcd_refuse_end (self);
}

static void
ps_vcd_set (PsVcd *self, guint index, float value)
{
  PsChannel *channel = self->source->capture->channels->pdata[index];
  float *current = &g_array_index (self->values, float, index - self->first_channel);
  double time_s = (double) self->ticks * self->unit_s;

  if (isnan (value))
    ps_channel_add_gap (channel, time_s);
  else if (value != *current)
    ps_channel_add (channel, time_s, value);
  *current = value;
}

static const PsVariable *
ps_vcd_find_variable (PsVcd *self, const char *code)
{
  const PsVariable *variable = code != NULL ? g_hash_table_lookup (self->variables, code) : NULL;

  if (code == NULL)
    ps_vcd_refuse_end (self);
  else if (variable == NULL)
    ps_vcd_refuse (self, code, _ ("no $var declares this code"));
  return variable;
}

static gboolean
ps_vcd_set_bits (PsVcd *self, const char *bits, gsize count, const char *code)
{
  const PsVariable *variable = ps_vcd_find_variable (self, code);

  for (guint bit = 0; variable != NULL && bit < variable->width; bit++)
    {
      /* Missing bits are 0, or unknown after an unknown one. H and L are VHDL's weak levels. */
      char digit = g_ascii_tolower (bit < count ? bits[count - 1 - bit] : bits[0]);
      float value = digit == '0' || digit == 'l' ? 0 : NAN;

      if (digit == '1' || digit == 'h')
        value = bit < count;
      ps_vcd_set (self, variable->first + bit, value);
    }
  return variable != NULL;
}

static gboolean
ps_vcd_read_change (PsVcd *self, const char *token)
{
  static const char digits[] = "01xXzZuUwWlLhH-";
  char kind = g_ascii_tolower (*token);
  PsNumber number = { 0 };

  if (strchr (digits, *token) != NULL && token[1] != '\0')
    return ps_vcd_set_bits (self, token, 1, token + 1);

  if (kind == 'b' && token[1] != '\0' && token[1 + strspn (token + 1, digits)] == '\0')
    {
      g_autofree char *bits = g_strdup (token + 1);

      return ps_vcd_set_bits (self, bits, strlen (bits), ps_vcd_next_token (self));
    }

  const char *end = kind == 'r' ? ps_number_scan (token + 1, TRUE, &number) : NULL;
  gboolean known = end != NULL && *end == '\0';

  if (!known && kind != 's' && (kind != 'r' || strcasestr (token, "nan") == NULL))
    return ps_vcd_refuse (self, token, _ ("expected a time or a change of value"));

  const PsVariable *variable = ps_vcd_find_variable (self, ps_vcd_next_token (self));

  if (variable != NULL && variable->real && variable->width == 1)
    ps_vcd_set (self, variable->first,
                known && fabs (number.value) <= PS_CHANNEL_MAX_VALUE ? (float) number.value : NAN);
  return variable != NULL;
}

static gboolean
ps_vcd_read_changes (PsVcd *self)
{
  for (const char *token = NULL; (token = ps_vcd_next_token (self)) != NULL;)
    {
      guint64 ticks = 0;

      if (*token == '#')
        {
          if (!g_ascii_string_to_unsigned (token + 1, 10, 0, G_MAXUINT64, &ticks, NULL))
            return ps_vcd_refuse (self, token, _ ("expected a whole number as the time"));
          if (ticks < self->ticks)
            return ps_vcd_refuse (self, token, _ ("the time goes backwards"));
          self->ticks = ticks;
        }
      else if (g_ascii_strcasecmp (token, "$comment") == 0)
        g_free (ps_vcd_read_section (self));
      else if (*token != '$' && !ps_vcd_read_change (self, token))
        return FALSE;
    }
  return self->error == NULL;
}

gboolean
ps_capture_read_vcd (PsCaptureSource *source, PsLines *lines, GError **error)
{
  g_autoptr (GHashTable) variables =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr (GPtrArray) scopes = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GArray) values = g_array_new (FALSE, FALSE, sizeof (float));
  PsVcd self = { source,
                 lines,
                 .variables = variables,
                 .scopes = scopes,
                 .values = values,
                 .first_channel = source->capture->channels->len };

  source->format = _ ("VCD");
  if (!ps_vcd_read_header (&self) || !ps_vcd_read_changes (&self))
    {
      g_propagate_error (error, self.error);
      return FALSE;
    }

  for (guint i = 0; i < values->len; i++)
    {
      PsChannel *channel = source->capture->channels->pdata[self.first_channel + i];

      channel->period_s = self.rate_hz > 0 ? MAX (self.unit_s, 1 / self.rate_hz) : self.unit_s;
      ps_channel_add_end (channel, (double) self.ticks * self.unit_s);
    }
  return TRUE;
}
