/* Cleans a text, finds its spelling, and chooses among its modes. */
#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "timing/text/ps-spelling.h"

#include <string.h>

#define MAX_MODES 1024
#define MAX_LISTED 8

/* The first that finds anything has the text. A modeline needs no keyword, so it comes last. */
static void (*const readers[]) (PsModeSpelling *self) = {
  ps_mode_spelling_read_xrandr,       ps_mode_spelling_read_keys,      ps_mode_spelling_read_fbset,
  ps_mode_spelling_read_raspberry_pi, ps_mode_spelling_read_modelines,
};

/* Undoes what word processors and web pages do to text. */
static char
simplify (gunichar c)
{
  if (c >= 0xff01 && c <= 0xff5e) /* full-width ASCII */
    c -= 0xfee0;
  if (c == '\n' || (c > ' ' && c < 0x7f))
    return g_ascii_tolower ((char) c);
  if (c == 0x2212 || g_unichar_type (c) == G_UNICODE_DASH_PUNCTUATION)
    return '-';
  if ((c >= 0x201c && c <= 0x201f) || c == 0x2033 || c == 0xab || c == 0xbb)
    return '"';
  return g_unichar_isalnum (c) ? '?' : ' ';
}

static char *
clean (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  GString *plain = g_string_new (NULL);

  for (const char *c = valid; *c != '\0'; c = g_utf8_next_char (c))
    if (c[0] == '\033' && c[1] == '[' && c[2 + strspn (c + 2, "0123456789;")] != '\0')
      c += 2 + strspn (c + 2, "0123456789;"); /* a terminal's color */
    else if (c[0] == '\r' && c[1] != '\n')
      g_string_append_c (plain, '\n');
    else if (g_unichar_type (g_utf8_get_char (c)) != G_UNICODE_FORMAT)
      g_string_append_c (plain, simplify (g_utf8_get_char (c)));
  return g_string_free (plain, FALSE);
}

/* fbset's "# D:" gives a clock, and a devicetree's "#size-cells" is a property. */
static gboolean
starts_line_comment (const char *c)
{
  if (*c != '#')
    return c[0] == '/' && c[1] == '/';
  return strncmp (c, "# d:", 4) != 0 && strncmp (c, "#address-cells", 14) != 0
         && strncmp (c, "#size-cells", 11) != 0;
}

static void
blank_comments (char *c)
{
  while (*c != '\0')
    {
      const char *end = c;

      if (c[0] == '/' && c[1] == '*')
        {
          for (end = c + 2; *end != '\0' && (end[0] != '*' || end[1] != '/');)
            end++;
          end += *end != '\0' ? 2 : 0;
        }
      else if (starts_line_comment (c))
        end = c + strcspn (c, "\n");
      else if (*c == '"' && c[1 + strcspn (c + 1, "\"\n")] == '"')
        c += 2 + strcspn (c + 1, "\"\n");
      else
        c++;
      for (; c < end; c++)
        *c = *c == '\n' ? '\n' : ' ';
    }
}

/* A log repeats its modes at every probe. */
static void
drop_repeats (GPtrArray *modes)
{
  guint kept = 0;

  for (guint i = 0; i < modes->len && kept <= MAX_MODES; i++)
    {
      PsSpelledMode *mode = modes->pdata[i];
      PsSpelledMode *twin = NULL;

      for (guint j = 0; j < kept && twin == NULL && mode->problem == NULL; j++)
        {
          PsSpelledMode *earlier = modes->pdata[j];

          if (earlier->problem == NULL && ps_mode_equal (&earlier->mode, &mode->mode))
            twin = earlier;
        }
      if (twin != NULL)
        twin->mark = MAX (twin->mark, mode->mark);
      else
        {
          modes->pdata[i] = modes->pdata[kept];
          modes->pdata[kept++] = mode;
        }
    }
  g_ptr_array_set_size (modes, (int) kept);
}

static GPtrArray *
list_modes (const char *text, gboolean in_comments, GError **error)
{
  if (strnlen (text, PS_MODE_TEXT_MAX_BYTES + 1) > PS_MODE_TEXT_MAX_BYTES)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE,
                   _ ("This is too long for a mode: the limit is %zu MiB"),
                   PS_MODE_TEXT_MAX_BYTES >> 20);
      return NULL;
    }

  g_autoptr (GPtrArray) modes =
      g_ptr_array_new_with_free_func ((GDestroyNotify) ps_spelled_mode_free);
  g_autofree char *plain = clean (text);

  if (!in_comments)
    blank_comments (plain);
  for (gsize i = 0; i < G_N_ELEMENTS (readers) && modes->len == 0; i++)
    readers[i](&(PsModeSpelling){ plain, modes, plain, 1 });
  drop_repeats (modes);
  if (modes->len <= MAX_MODES)
    return g_steal_pointer (&modes);
  g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE, _ ("It holds more than %d modes"), MAX_MODES);
  return NULL;
}

GPtrArray *
ps_mode_text_list (const char *text, GError **error)
{
  return list_modes (text, FALSE, error);
}

static void
refuse_several (const GPtrArray *modes, GError **error)
{
  g_autoptr (GString) list = g_string_new (NULL);

  for (guint i = 0; i < MIN (modes->len, MAX_LISTED); i++)
    {
      const PsSpelledMode *mode = modes->pdata[i];
      g_autofree char *name = mode->problem != NULL ? g_strdup (mode->problem->message)
                                                    : ps_mode_describe (&mode->mode);

      g_string_append (list, "\n  ");
      g_string_append_printf (list, _ ("Line %u: %s"), mode->line, name);
    }
  if (modes->len > MAX_LISTED)
    g_string_append (list, "\n  …");
  g_set_error (error, PS_ERROR, PS_ERROR_AMBIGUOUS, _ ("There are %u modes here. Give only one:%s"),
               modes->len, list->str);
}

static PsSpelledMode *
choose (const GPtrArray *modes, GError **error)
{
  PsSpelledMode *best = modes->pdata[0];
  gboolean alone = TRUE;

  for (guint i = 1; i < modes->len; i++)
    {
      PsSpelledMode *mode = modes->pdata[i];

      if (mode->mark >= best->mark)
        {
          alone = mode->mark > best->mark;
          best = mode;
        }
    }
  if (!alone)
    {
      refuse_several (modes, error);
      return NULL;
    }
  if (modes->len > 1)
    ps_spelled_mode_remark (best,
                            best->mark == PS_MODE_MARK_CURRENT
                                ? _ ("Of %u modes, the current one is taken, from line %u.")
                                : _ ("Of %u modes, the preferred one is taken, from line %u."),
                            modes->len, best->line);
  return best;
}

gboolean
ps_mode_text_parse (const char *text, PsMode *mode, char **remark, GError **error)
{
  g_autoptr (GPtrArray) modes = list_modes (text, FALSE, error);
  gboolean in_comments = modes != NULL && modes->len == 0;

  /* A shell joins the lines of an unquoted text, and a comment then covers all that follows. */
  if (in_comments)
    {
      g_ptr_array_unref (modes);
      modes = list_modes (text, TRUE, error);
    }
  if (modes == NULL)
    return FALSE;
  if (modes->len == 0)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_MALFORMED,
                   _ ("No mode was found. A modeline has the clock in MHz, four horizontal and "
                      "four vertical numbers, such as “69.3 1366 1398 1430 1470 768 771 776 786 "
                      "-hsync -vsync”. The output of xrandr --verbose or fbset, hdmi_timings, "
                      "panel-timing and drm_display_mode are read too"));
      return FALSE;
    }

  PsSpelledMode *chosen = choose (modes, error);

  if (chosen == NULL)
    return FALSE;
  if (chosen->problem != NULL)
    {
      g_propagate_error (error, g_steal_pointer (&chosen->problem));
      return FALSE;
    }
  if (in_comments)
    ps_spelled_mode_remark (chosen, _ ("The mode was read from a comment."));
  *mode = chosen->mode;
  if (remark != NULL)
    *remark = chosen->remark->len > 0 ? g_strdup (chosen->remark->str) : NULL;
  return TRUE;
}
