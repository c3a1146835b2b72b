/* Modes whose figures have names: a devicetree's panel-timing, and Linux's drm_display_mode,
 * display_timing and videomode. Macros and includes are the business of board/read. */
#include "core/ps-i18n.h"
#include "timing/text/ps-spelling.h"

#include <math.h>
#include <string.h>

#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyz0123456789_-"
#define MAX_DEPTH 16

typedef enum
{
  CLOCK,
  H_ACTIVE, /* each axis has three porches or three edges after its size */
  V_ACTIVE = H_ACTIVE + 4,
  N_FIGURES = V_ACTIVE + 4,
} Figure;

typedef enum
{
  DEVICETREE,
  DISPLAY_TIMING,
  DRM_MODE,
  N_DIALECTS,
} Dialect;

static const struct
{
  const char *form;
  const char *keys[N_FIGURES];
} dialects[N_DIALECTS] = {
  [DEVICETREE] = { "panel-timing",
                   { "clock-frequency", "hactive", "hfront-porch", "hsync-len", "hback-porch",
                     "vactive", "vfront-porch", "vsync-len", "vback-porch" } },
  [DISPLAY_TIMING] = { "display_timing",
                       { "pixelclock", "hactive", "hfront_porch", "hsync_len", "hback_porch",
                         "vactive", "vfront_porch", "vsync_len", "vback_porch" } },
  [DRM_MODE] = { "drm_display_mode",
                 { "clock", "hdisplay", "hsync_start", "hsync_end", "htotal", "vdisplay",
                   "vsync_start", "vsync_end", "vtotal" } },
};

static const struct
{
  const char *name;
  guint bit;
} flag_names[] = {
  { "drm_mode_flag_phsync", PS_DRM_POSITIVE_H_SYNC },
  { "drm_mode_flag_nhsync", PS_DRM_NEGATIVE_H_SYNC },
  { "drm_mode_flag_pvsync", PS_DRM_POSITIVE_V_SYNC },
  { "drm_mode_flag_nvsync", PS_DRM_NEGATIVE_V_SYNC },
  { "drm_mode_flag_interlace", PS_DRM_INTERLACE },
  { "drm_mode_flag_dblscan", PS_DRM_DOUBLE_SCAN },
  { "drm_mode_flag_csync", PS_DRM_COMPOSITE_SYNC },
  { "drm_mode_flag_dblclk", PS_DRM_DOUBLE_CLOCK },
  { "display_flags_hsync_high", PS_DRM_POSITIVE_H_SYNC },
  { "display_flags_hsync_low", PS_DRM_NEGATIVE_H_SYNC },
  { "display_flags_vsync_high", PS_DRM_POSITIVE_V_SYNC },
  { "display_flags_vsync_low", PS_DRM_NEGATIVE_V_SYNC },
  { "display_flags_interlaced", PS_DRM_INTERLACE },
  { "display_flags_doublescan", PS_DRM_DOUBLE_SCAN },
  { "display_flags_doubleclk", PS_DRM_DOUBLE_CLOCK },
  /* A devicetree's properties without a value */
  { "interlaced", PS_DRM_INTERLACE },
  { "doublescan", PS_DRM_DOUBLE_SCAN },
  { "doubleclk", PS_DRM_DOUBLE_CLOCK },
};

/* What stands between two braces. */
typedef struct
{
  const char *place;
  const char *values[N_DIALECTS][N_FIGURES];
  const char *repeated;
  const char *flags_value;
  guint flags;
  gboolean is_skewed;
  gboolean is_preferred;
} Record;

static void
skip_space (const char **c)
{
  *c += strspn (*c, " \n\\");
}

/* Whole-number arithmetic as in C, or NAN. Level 0 is a sum, 1 a product and 2 an operand. */
static double
evaluate (const char **c, guint level, guint depth) /* NOLINT(misc-no-recursion) */
{
  static const char *const operators[] = { "+-", "*/" };
  double value = NAN;

  skip_space (c);
  if (level < G_N_ELEMENTS (operators))
    {
      value = evaluate (c, level + 1, depth);
      while (!isnan (value) && **c != '\0' && strchr (operators[level], **c) != NULL)
        {
          char sign = *(*c)++;
          double other = evaluate (c, level + 1, depth);

          if (level == 0)
            value += sign == '+' ? other : -other;
          else
            value = sign == '*' ? value * other : other != 0 ? trunc (value / other) : NAN;
        }
    }
  else if (**c == '(' && depth < MAX_DEPTH)
    {
      (*c)++;
      value = evaluate (c, 0, depth + 1);
      if (**c != ')')
        return NAN;
      (*c)++;
    }
  else if (g_ascii_isdigit (**c))
    {
      char *end = NULL;

      value = (double) g_ascii_strtoull (*c, &end, 0);
      *c = end + strspn (end, "ul");
      if (g_ascii_isalnum (**c) || **c == '.')
        return NAN;
    }
  skip_space (c);
  return value;
}

/* A number, or the typical one of a minimum, a typical value and a maximum. */
static double
read_value (const char *c, gboolean *is_range)
{
  gboolean is_list = *c == '<' || *c == '{';
  double values[3];
  guint count = 0;

  if (!is_list)
    {
      values[0] = evaluate (&c, 0, 0);
      return strchr (",;})", *c) != NULL ? values[0] : NAN;
    }
  for (c++; count < G_N_ELEMENTS (values) && *c != '>' && *c != '}'; count++)
    {
      values[count] = evaluate (&c, 0, 0);
      c += strspn (c, ", \n");
    }
  if ((*c != '>' && *c != '}') || count % 2 == 0)
    return NAN;
  *is_range |= count == 3 && values[0] != values[2];
  return values[count / 2];
}

static gboolean
is_name (const char *c, gsize length, const char *name)
{
  return strlen (name) == length && strncmp (c, name, length) == 0;
}

/* The named flags have been seen already. Anything else among them could be a polarity. */
static guint
read_other_flags (PsSpelledMode *mode, const char *c, Dialect dialect)
{
  guint flags = 0;

  for (; c != NULL && strchr (",;}", *c) == NULL; c += strspn (c, " \n\\|()"))
    {
      gsize length = strspn (c, NAME_CHARACTERS);
      g_autofree char *word = g_strndup (c, length);

      if (g_ascii_isdigit (*c) && (dialect == DRM_MODE || is_name (c, length, "0")))
        flags |= (guint) g_ascii_strtoull (word, NULL, 0);
      else if (*c != '(' && !g_str_has_prefix (word, "drm_")
               && !g_str_has_prefix (word, "display_flags_"))
        {
          ps_spelled_mode_fail (mode,
                                _ ("“%s” is not made of plain numbers. Import the whole file, "
                                   "so that its macros are known"),
                                "flags");
          break;
        }
      c += length;
    }
  return flags;
}

static PsEdges
get_edges (const double *n, Dialect dialect)
{
  return dialect == DRM_MODE ? (PsEdges){ n[0], n[1], n[2], n[3] }
                             : ps_edges_from_porches (n[0], n[1], n[2], n[3]);
}

static void
read_record (PsSpelledMode *mode, const Record *record, Dialect dialect)
{
  double n[N_FIGURES] = { 0 };
  gboolean is_range = FALSE;

  for (guint i = 0; i < N_FIGURES; i++)
    {
      const char *value = record->values[dialect][i];

      n[i] = value != NULL ? read_value (value, &is_range) : NAN;
      if (value == NULL)
        ps_spelled_mode_fail (mode, _ ("The %s lacks “%s”"), mode->form, dialects[dialect].keys[i]);
      else if (isnan (n[i]))
        ps_spelled_mode_fail (mode,
                              _ ("“%s” is not made of plain numbers. Import the whole file, so "
                                 "that its macros are known"),
                              dialects[dialect].keys[i]);
    }
  if (record->repeated != NULL)
    ps_spelled_mode_fail (mode, _ ("“%s” is given twice"), record->repeated);
  if (record->is_skewed)
    ps_spelled_mode_refuse_flag (mode, "hskew, vscan");
  if (is_range)
    ps_spelled_mode_remark (mode, _ ("Of each range, the typical value is taken."));
  mode->is_source = TRUE;
  mode->mark = record->is_preferred ? PS_MODE_MARK_PREFERRED : PS_MODE_MARK_NONE;
  ps_spelled_mode_set_drm_flags (mode, record->flags
                                           | read_other_flags (mode, record->flags_value, dialect));
  ps_spelled_mode_finish (mode, n[CLOCK] / (dialect == DRM_MODE ? 1 : 1000),
                          get_edges (n + H_ACTIVE, dialect), get_edges (n + V_ACTIVE, dialect));
}

/* A clock or a size alone belongs to something else, such as a bus. */
static void
close_record (PsModeSpelling *self, Record *record)
{
  guint most = 2;
  Dialect best = N_DIALECTS;

  for (Dialect dialect = 0; dialect < N_DIALECTS; dialect++)
    {
      guint count = 0;

      for (guint i = 0; i < N_FIGURES; i++)
        count += record->values[dialect][i] != NULL;
      if (count > most)
        {
          most = count;
          best = dialect;
        }
    }
  if (best != N_DIALECTS)
    read_record (ps_mode_spelling_add (self, record->place, dialects[best].form), record, best);
  *record = (Record){ 0 };
}

/* TRUE if it is one of the figures. */
static gboolean
take_value (Record *record, const char *name, gsize length, const char *value)
{
  gboolean is_figure = FALSE;
  gboolean is_range = FALSE;

  for (Dialect dialect = 0; dialect < N_DIALECTS; dialect++)
    for (guint i = 0; i < N_FIGURES; i++)
      if (is_name (name, length, dialects[dialect].keys[i]))
        {
          if (record->values[dialect][i] != NULL)
            record->repeated = dialects[dialect].keys[i];
          record->values[dialect][i] = value;
          is_figure = TRUE;
        }
  if (is_figure && record->place == NULL)
    record->place = name;
  if (is_name (name, length, "flags"))
    record->flags_value = value;
  else if (is_name (name, length, "hsync-active"))
    record->flags |= read_value (value, &is_range) == 0  ? PS_DRM_NEGATIVE_H_SYNC
                     : read_value (value, &is_range) > 0 ? PS_DRM_POSITIVE_H_SYNC
                                                         : 0;
  else if (is_name (name, length, "vsync-active"))
    record->flags |= read_value (value, &is_range) == 0  ? PS_DRM_NEGATIVE_V_SYNC
                     : read_value (value, &is_range) > 0 ? PS_DRM_POSITIVE_V_SYNC
                                                         : 0;
  else if (is_name (name, length, "hskew"))
    record->is_skewed |= read_value (value, &is_range) != 0;
  else if (is_name (name, length, "vscan"))
    record->is_skewed |= read_value (value, &is_range) > 1;
  return is_figure;
}

/* DRM_MODE (name, type, clock, four horizontal edges, skew, four vertical edges, scan, flags) */
static void
take_macro (Record *record, const char *c)
{
  static const char *const keys[] = { "type",        "clock",     "hdisplay", "hsync_start",
                                      "hsync_end",   "htotal",    "hskew",    "vdisplay",
                                      "vsync_start", "vsync_end", "vtotal",   "vscan" };

  record->place = c;
  for (gsize i = 0; i < G_N_ELEMENTS (keys); i++)
    {
      c += 1 + strcspn (c + 1, ",;(){}");
      if (*c != ',')
        return;
      take_value (record, keys[i], strlen (keys[i]), c + 1);
    }
}

void
ps_mode_spelling_read_keys (PsModeSpelling *self)
{
  Record record = { 0 };

  for (const char *c = self->text; *c != '\0';)
    {
      gsize length = strspn (c, NAME_CHARACTERS);
      const char *next = c + MAX (length, 1);

      if (*c == '{' || *c == '}')
        close_record (self, &record);
      if (length > 0)
        skip_space (&next);
      if (length > 0 && *next == '=')
        {
          next++;
          skip_space (&next);
          /* The braces of a range end no record. */
          if (take_value (&record, c, length, next) && *next == '{')
            {
              next += 1 + strcspn (next + 1, "{}");
              next += *next == '}';
            }
        }
      else if (is_name (c, length, "drm_mode") && *next == '(')
        {
          close_record (self, &record);
          take_macro (&record, next);
        }
      else if (length > 0)
        {
          record.is_preferred |= is_name (c, length, "drm_mode_type_preferred");
          for (gsize i = 0; i < G_N_ELEMENTS (flag_names); i++)
            if (is_name (c, length, flag_names[i].name))
              record.flags |= flag_names[i].bit;
        }
      c = next;
    }
  close_record (self, &record);
}
