/* The modes of xrandr --verbose, of fbset and of a Raspberry Pi's config.txt. */
#include "core/ps-i18n.h"
#include "core/ps-quantity.h"
#include "timing/text/ps-spelling.h"

#include <math.h>
#include <string.h>

#define WHOLE "\\s++(\\d++)"
#define EDGES WHOLE "\\s++start" WHOLE "\\s++end" WHOLE "\\s++total" WHOLE
#define DECIMAL "(\\d{1,6}+(?:[.,]\\d{1,9}+)?+)"
/* Neither an fbset mode nor the heading of one in xrandr is longer. */
#define MAX_MODE_BYTES 600
/* The Pi's rate is a whole number, and often a nominal one. */
#define RATE_TOLERANCE_HZ 1

/* Bytes are matched, since checking the whole text's UTF-8 at each match takes quadratic time. */
static GMatchInfo *
search (const char *pattern, const char *text)
{
  g_autoptr (GRegex) regex = g_regex_new (pattern, G_REGEX_RAW | G_REGEX_MULTILINE, 0, NULL);
  GMatchInfo *match = NULL;

  g_regex_match (regex, text, 0, &match);
  return match;
}

static double
get_number (const GMatchInfo *match, int group)
{
  g_autofree char *text = g_match_info_fetch (match, group);

  return text != NULL ? g_ascii_strtod (g_strdelimit (text, ",", '.'), NULL) : 0;
}

static const char *
get_start (const GMatchInfo *match)
{
  int start = 0;

  g_match_info_fetch_pos (match, 0, &start, NULL);
  return g_match_info_get_string (match) + start;
}

static const char *
get_end (const GMatchInfo *match)
{
  int end = 0;

  g_match_info_fetch_pos (match, 0, NULL, &end);
  return g_match_info_get_string (match) + end;
}

static PsEdges
get_edges (const GMatchInfo *match, int group)
{
  return (PsEdges){ get_number (match, group), get_number (match, group + 1),
                    get_number (match, group + 2), get_number (match, group + 3) };
}

/* Gives the clock in kHz. */
static double
read_xrandr_heading (PsSpelledMode *mode, const char *heading)
{
  g_autoptr (GMatchInfo) match = search ("(?<![\\d.,])" DECIMAL " ?mhz([^():]*+)\\z", heading);
  g_autofree char *rest = g_match_info_matches (match) ? g_match_info_fetch (match, 2) : NULL;
  guint flags = 0;

  if (rest == NULL)
    {
      ps_spelled_mode_fail (mode, _ ("Copy the line above “h: width” too: it has the pixel clock"));
      return 0;
    }

  g_auto (GStrv) words = g_strsplit_set (rest, " \n", -1);

  for (char **word = words; *word != NULL; word++)
    flags |= ps_mode_spelling_find_flag (*word);
  ps_spelled_mode_set_drm_flags (mode, flags);
  if (strstr (rest, "current") != NULL)
    mode->mark = PS_MODE_MARK_CURRENT;
  else if (strstr (rest, "preferred") != NULL)
    mode->mark = PS_MODE_MARK_PREFERRED;
  return get_number (match, 1) * 1000;
}

void
ps_mode_spelling_read_xrandr (PsModeSpelling *self)
{
  g_autoptr (GMatchInfo) match = search (
      "h:\\s++width" EDGES "(?:\\s++skew" WHOLE ")?[^:]{0,80}v:\\s++height" EDGES, self->text);

  for (const char *from = self->text; g_match_info_matches (match); g_match_info_next (match, NULL))
    {
      const char *start = get_start (match);
      gsize length = (gsize) MIN (start - from, MAX_MODE_BYTES);
      g_autofree char *heading = g_strchomp (g_strndup (start - length, length));
      PsSpelledMode *mode =
          ps_mode_spelling_add (self, start - length + strlen (heading), "xrandr --verbose");
      double clock_khz = read_xrandr_heading (mode, heading);

      if (get_number (match, 5) != 0)
        ps_spelled_mode_refuse_flag (mode, "skew");
      ps_spelled_mode_finish (mode, clock_khz, get_edges (match, 1), get_edges (match, 6));
      from = get_end (match);
    }
}

static gboolean
is_on (const char *options, const char *name)
{
  g_autofree char *pattern = g_strconcat ("\\b", name, " ++(high|true|1)\\b", NULL);

  return strstr (options, name) != NULL && g_regex_match_simple (pattern, options, 0, 0);
}

/* A period in whole picoseconds is coarse, so the comment's clock is taken where it fits. */
static double
find_fbset_clock_khz (double period_ps, double comment_khz)
{
  return comment_khz > 0 && fabs (1e9 / comment_khz - period_ps) <= 0.5 ? comment_khz
                                                                        : 1e9 / period_ps;
}

static void
read_fbset_mode (PsSpelledMode *mode, const GMatchInfo *geometry, const char *options)
{
  enum
  {
    PERIOD = 1,
    LEFT,
    RIGHT,
    UPPER,
    LOWER,
    H_SYNC,
    V_SYNC,
  };
  g_autoptr (GMatchInfo) t =
      search ("(?:timings|-t)" WHOLE WHOLE WHOLE WHOLE WHOLE WHOLE WHOLE, options);

  if (!g_match_info_matches (t))
    ps_spelled_mode_fail (mode, _ ("fbset’s “geometry” needs its “timings”, with seven numbers"));
  else if (get_number (t, PERIOD) == 0)
    ps_spelled_mode_fail (mode, _ ("The driver gave fbset no pixel clock. Use xrandr --verbose, or "
                                   "the EDID"));
  if (mode->problem != NULL)
    return;

  /* fbset leaves out what is low or false. */
  ps_spelled_mode_set_drm_flags (
      mode, (is_on (options, "hsync") ? PS_DRM_POSITIVE_H_SYNC : PS_DRM_NEGATIVE_H_SYNC)
                | (is_on (options, "vsync") ? PS_DRM_POSITIVE_V_SYNC : PS_DRM_NEGATIVE_V_SYNC)
                | (is_on (options, "csync") ? PS_DRM_COMPOSITE_SYNC : 0)
                | (is_on (options, "laced") ? PS_DRM_INTERLACE : 0)
                | (is_on (options, "double") ? PS_DRM_DOUBLE_SCAN : 0));
  ps_spelled_mode_finish (
      mode, find_fbset_clock_khz (get_number (t, PERIOD), get_number (geometry, 1) * 1000),
      ps_edges_from_porches (get_number (geometry, 2), get_number (t, RIGHT),
                             get_number (t, H_SYNC), get_number (t, LEFT)),
      ps_edges_from_porches (get_number (geometry, 3), get_number (t, LOWER),
                             get_number (t, V_SYNC), get_number (t, UPPER)));
}

void
ps_mode_spelling_read_fbset (PsModeSpelling *self)
{
  g_autoptr (GMatchInfo) match = search (
      "(?:# d: ++" DECIMAL " mhz[^g]{0,120}+)?(?:geometry|-g)" WHOLE WHOLE WHOLE WHOLE, self->text);

  for (; g_match_info_matches (match); g_match_info_next (match, NULL))
    {
      g_autofree char *options = g_strndup (get_end (match), MAX_MODE_BYTES);
      const char *const ends[] = { "endmode", "geometry", " -g " };

      for (gsize i = 0; i < G_N_ELEMENTS (ends); i++)
        {
          char *end = strstr (options, ends[i]);

          if (end != NULL)
            *end = '\0';
        }
      read_fbset_mode (ps_mode_spelling_add (self, get_start (match), "fbset"), match, options);
    }
}

typedef enum
{
  PI_H_ACTIVE,
  PI_H_POLARITY,
  PI_H_FRONT_PORCH,
  PI_H_SYNC,
  PI_H_BACK_PORCH,
  PI_V_ACTIVE,
  PI_V_POLARITY,
  PI_V_FRONT_PORCH,
  PI_V_SYNC,
  PI_V_BACK_PORCH,
  PI_SYNC_OFFSET_A,
  PI_SYNC_OFFSET_B,
  PI_REPETITION,
  PI_RATE,
  PI_INTERLACED,
  PI_CLOCK,
  PI_ASPECT,
  PI_COUNT,
} PiNumber;

static void
read_pi_mode (PsSpelledMode *mode, const double *n)
{
  PsEdges h =
      ps_edges_from_porches (n[PI_H_ACTIVE], n[PI_H_FRONT_PORCH], n[PI_H_SYNC], n[PI_H_BACK_PORCH]);
  PsEdges v =
      ps_edges_from_porches (n[PI_V_ACTIVE], n[PI_V_FRONT_PORCH], n[PI_V_SYNC], n[PI_V_BACK_PORCH]);

  if (n[PI_H_POLARITY] > 1 || n[PI_V_POLARITY] > 1 || n[PI_INTERLACED] > 1)
    ps_spelled_mode_fail (mode, _ ("The 2nd, 7th and 15th number are the polarities and the "
                                   "interlacing, and must be 0 or 1"));
  ps_spelled_mode_set_drm_flags (
      mode, (n[PI_H_POLARITY] != 0 ? PS_DRM_POSITIVE_H_SYNC : PS_DRM_NEGATIVE_H_SYNC)
                | (n[PI_V_POLARITY] != 0 ? PS_DRM_POSITIVE_V_SYNC : PS_DRM_NEGATIVE_V_SYNC)
                | (n[PI_INTERLACED] != 0 ? PS_DRM_INTERLACE : 0)
                | (n[PI_REPETITION] > 1 ? PS_DRM_DOUBLE_CLOCK : 0));
  ps_spelled_mode_finish (mode, n[PI_CLOCK] / 1000, h, v);
  if (mode->problem != NULL)
    return;

  double rate_hz = ps_mode_get_refresh_hz (&mode->mode);
  g_autofree char *rate = ps_quantity_format (rate_hz, PS_UNIT_HZ, 2);

  if (n[PI_SYNC_OFFSET_A] != 0 || n[PI_SYNC_OFFSET_B] != 0)
    ps_spelled_mode_remark (mode, _ ("The offsets of the vertical sync are left out."));
  if (fabs (rate_hz - n[PI_RATE]) > RATE_TOLERANCE_HZ)
    ps_spelled_mode_remark (mode, _ ("The line says %.0f Hz, but its clock and totals give %s."),
                            n[PI_RATE], rate);
}

/* hdmi_timings:1 is the second port's. Seventeen numbers alone are taken too. */
void
ps_mode_spelling_read_raspberry_pi (PsModeSpelling *self)
{
  g_autoptr (GMatchInfo) match = search (
      "(?:(hdmi|dpi)_timings(?::\\d)?+[ =\"']++(?=\\d)|\\A\\s*+(?=(?:\\d++[ ,]*+){17}\\s*+\\z))"
      "([\\d ,]++)",
      self->text);

  for (; g_match_info_matches (match); g_match_info_next (match, NULL))
    {
      PsSpelledMode *mode = ps_mode_spelling_add (self, get_start (match), "Raspberry Pi");
      g_autofree char *key = g_match_info_fetch (match, 1);
      g_autofree char *list = g_match_info_fetch (match, 2);
      g_auto (GStrv) words = g_strsplit_set (list, " ,", -1);
      double numbers[PI_COUNT] = { 0 };
      guint count = 0;

      for (char **word = words; *word != NULL; word++)
        if (**word != '\0' && count++ < PI_COUNT)
          numbers[count - 1] = g_ascii_strtod (*word, NULL);
      mode->is_bare = *key == '\0';
      if (count == PI_COUNT)
        read_pi_mode (mode, numbers);
      else
        ps_spelled_mode_fail (mode, _ ("A Raspberry Pi’s timings are %d whole numbers, not %u"),
                              PI_COUNT, count);
    }
}
