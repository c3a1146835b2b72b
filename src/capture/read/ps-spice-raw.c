/* SPICE's raw file in its ASCII form: for each analysis a header, a list of variables, and then
 * each point as its number and one value on each line. */
#include "capture/read/ps-csv-header.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"

#include <math.h>
#include <string.h>

#define HEADER_LINES 8
#define MAX_TIME_S 4e9

typedef struct
{
  PsCaptureSource *source;
  PsLines *lines;
  GPtrArray *channels; /* PsChannel: the variables after the time */
  gboolean transient;  /* the analysis whose header is being read has the time as its first */
  double point_count;
  double offset_s;
} PsSpiceRaw;

gboolean
ps_capture_is_spice_raw (PsLines *lines)
{
  g_autoptr (GPtrArray) head = ps_lines_peek (lines, HEADER_LINES, NULL);

  for (guint i = 1; head != NULL && i < head->len; i++)
    if (g_str_has_prefix (head->pdata[i], "Plotname:"))
      return TRUE;
  return FALSE;
}

/* A line such as "1 v(vdd) voltage". */
static gboolean
ps_spice_raw_add_variable (PsSpiceRaw *self, const char *line, GError **error)
{
  g_autofree char *decoded = ps_lines_decode (line);
  g_auto (GStrv) words = g_regex_split_simple ("\\s+", g_strstrip (decoded), 0, 0);
  double scale = 1;

  if (g_strv_length (words) < 3)
    return ps_lines_fail (self->lines, error, "%s", _ ("expected the name of a variable"));
  if (g_str_equal (words[0], "0"))
    {
      self->transient = g_str_equal (words[2], "time");
      return TRUE;
    }
  if (!self->transient)
    return TRUE;

  PsChannel *channel = ps_csv_add_channel (self->source->capture, words[1], "", &scale, error);

  if (channel == NULL)
    return FALSE;
  channel->current |= strstr (words[2], "current") != NULL;
  g_ptr_array_add (self->channels, channel);
  return TRUE;
}

static void
ps_read_setting (const char *line, const char *key, double *value)
{
  PsNumber number = { 0 };

  if (g_str_has_prefix (line, key)
      && ps_number_scan (line + strlen (key) + strspn (line + strlen (key), " \t"), FALSE, &number)
             != NULL)
    *value = number.value;
}

/* Passes over other analyses, such as the operating point. */
static gboolean
ps_spice_raw_find_values (PsSpiceRaw *self, GError **error)
{
  g_autoptr (GError) failure = NULL;
  gboolean listing = FALSE;

  for (const char *line = NULL; (line = ps_lines_next (self->lines, &failure)) != NULL;)
    {
      if (g_str_has_prefix (line, "Binary:"))
        return ps_lines_fail (self->lines, error, "%s",
                              _ ("this raw file is binary. In ngspice, write it after “set "
                                 "filetype=ascii”; in LTspice, export the data as text"));
      if (g_str_has_prefix (line, "Values:") && self->transient)
        return TRUE;
      listing = g_str_has_prefix (line, "Variables:") || (listing && g_ascii_isspace (*line));
      if (listing && g_ascii_isspace (*line) && !ps_spice_raw_add_variable (self, line, error))
        return FALSE;
      ps_read_setting (line, "No. Points:", &self->point_count);
      ps_read_setting (line, "Offset:", &self->offset_s);
    }
  if (failure != NULL)
    g_propagate_error (error, g_steal_pointer (&failure));
  else
    g_set_error_literal (error, PS_ERROR, PS_ERROR_WRONG_KIND,
                         _ ("The raw file holds no transient analysis"));
  return FALSE;
}

/* The number that is all of @text but for blanks; NAN if there is none. */
static double
ps_read_value (const char *text)
{
  PsNumber number = { 0 };
  const char *end = ps_number_scan (text + strspn (text, " \t"), FALSE, &number);

  return end != NULL && end[strspn (end, " \t")] == '\0' ? number.value : NAN;
}

static gboolean
ps_spice_raw_read_values (PsSpiceRaw *self, GError **error)
{
  g_autoptr (GError) failure = NULL;
  const char *line = NULL;
  double time_s = -INFINITY;
  guint64 points = 0;
  guint next = 0; /* the variable on the next line */

  while ((line = ps_lines_next (self->lines, &failure)) != NULL
         && !g_str_has_prefix (line, "Title:"))
    {
      const char *at = line + strspn (line, " \t");
      gsize digits = next == 0 ? strspn (at, G_CSET_DIGITS) : 0;
      double value = ps_read_value (at + digits);

      if (*at == '\0')
        continue;
      if (next == 0 && (!g_ascii_isspace (at[digits]) || !(fabs (value) <= MAX_TIME_S)))
        return ps_lines_fail (self->lines, error, "%s", _ ("expected a time"));
      if (!(fabs (value) <= PS_CHANNEL_MAX_VALUE))
        return ps_lines_fail (self->lines, error, "%s", _ ("expected a number"));
      if (next == 0 && value < time_s)
        return ps_lines_fail (
            self->lines, error, "%s",
            _ ("the time goes backwards. The rows must be one recording, in order"));
      if (next == 0)
        time_s = value;
      else
        ps_channel_add (self->channels->pdata[next - 1], self->offset_s + time_s, (float) value);
      next = (next + 1) % (self->channels->len + 1);
      points += next == 0;
    }
  if (failure != NULL)
    {
      g_propagate_error (error, g_steal_pointer (&failure));
      return FALSE;
    }
  if (next != 0 || (double) points < self->point_count)
    return ps_lines_fail (self->lines, error, "%s",
                          _ ("the raw file ends before its last point. Run the simulation again"));
  if (line != NULL)
    g_ptr_array_add (self->source->capture->remarks,
                     g_strdup (_ ("Only the first transient analysis of the raw file is read")));
  return TRUE;
}

gboolean
ps_capture_read_spice_raw (PsCaptureSource *source, PsLines *lines, GError **error)
{
  g_autoptr (GPtrArray) channels = g_ptr_array_new ();
  PsSpiceRaw self = { source, lines, channels };

  source->format = _ ("SPICE raw file");
  if (!ps_spice_raw_find_values (&self, error))
    return FALSE;
  if (!(fabs (self.offset_s) <= MAX_TIME_S))
    return ps_lines_fail (lines, error, "%s", _ ("the time is out of range"));
  return ps_spice_raw_read_values (&self, error);
}
