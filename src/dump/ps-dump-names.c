/* What the text around an EDID says about it. Nothing here decides a byte. */
#include "core/ps-i18n.h"
#include "dump/ps-dump-scan.h"

#include <string.h>

#define FORM_REACH 4
#define CONNECTOR_REACH 60
#define MAX_LINE_LENGTH 400

static const struct
{
  const char *marker;
  const char *form;
} markers[] = {
  { "edid-decode", N_ ("edid-decode output") },
  { "Extracted contents", N_ ("edid-decode output") },
  { "EDID (in hex)", N_ ("Xorg log") },
  { "Raw EDID bytes", N_ ("Xorg log") },
  { "EDID is invalid", N_ ("kernel log") },
  { "] BAD ", N_ ("kernel log") },
  { "] GOOD ", N_ ("kernel log") },
  { "EDID BYTES:", N_ (".dat file") },
  { "\"=hex", N_ ("Windows registry export") },
  { "IODisplayEDID\" =", N_ ("ioreg output") },
  { "<data>", N_ ("property list") },
  { "0  1  2  3  4  5  6  7  8  9  a", N_ ("i2cdump output") },
  { "edid = [", N_ ("devicetree") },
  { "edid = /bits/", N_ ("devicetree") },
  { "\tEDID:", N_ ("xrandr output") },
};

/* In each, the first group is the name. */
static const char *const connector_patterns[] = {
  ("(?<![a-z0-9])((?:e?DP|LVDS|HDMI(?:-[AB])?|DVI(?:-[IDA])?|VGA|DSI|DPI|DisplayPort|DFP|CRT|USB-C)"
   "-?\\d+(?:[-.]\\d+)*)\\b"),
  "^(\\S+) (?:dis)?connected\\b",
  "\\bfor output (\\S+)",
  "\\\\DISPLAY\\\\([^\\\\\\]]+)",
  "\\b(?:u8|char|uint8_t|byte)\\s+(\\w+)\\s*\\[[^\\]]*\\]\\s*=",
};

const char *
ps_dump_name_form (const PsDumpScan *scan, const PsDumpFind *find, guint floor)
{
  for (guint back = 0; back <= MIN (FORM_REACH, find->first_line); back++)
    {
      guint line = find->first_line - back;

      for (guint i = 0; i < G_N_ELEMENTS (markers) && (back == 0 || line >= floor); i++)
        if (strcasestr (scan->lines[line], markers[i].marker) != NULL)
          return markers[i].form;
    }
  return find->form;
}

static GRegex *const *
get_connector_patterns (void)
{
  static GRegex *patterns[G_N_ELEMENTS (connector_patterns)];
  static gsize ready;

  if (g_once_init_enter (&ready))
    {
      for (guint i = 0; i < G_N_ELEMENTS (patterns); i++)
        patterns[i] = g_regex_new (connector_patterns[i], G_REGEX_CASELESS, 0, NULL);
      g_once_init_leave (&ready, 1);
    }
  return patterns;
}

char *
ps_dump_name_connector (const PsDumpScan *scan, const PsDumpFind *find, guint floor)
{
  GRegex *const *patterns = get_connector_patterns ();

  for (guint back = 0; back <= MIN (CONNECTOR_REACH, find->first_line); back++)
    {
      guint line = find->first_line - back;
      g_autofree char *start = g_utf8_make_valid (
          scan->lines[line], (gssize) strnlen (scan->lines[line], MAX_LINE_LENGTH));

      for (guint i = 0; i < G_N_ELEMENTS (connector_patterns) && (back == 0 || line >= floor); i++)
        {
          g_autoptr (GMatchInfo) match = NULL;

          if (g_regex_match (patterns[i], start, 0, &match))
            return g_match_info_fetch (match, 1);
        }
    }
  return NULL;
}
