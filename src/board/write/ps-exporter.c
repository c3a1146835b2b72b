#include "board/write/ps-exporter.h"

#include "core/ps-error.h"
#include "core/ps-escape.h"
#include "core/ps-i18n.h"
#include "edid/ps-edid-identity.h"
#include "edid/ps-edid-modes.h"
#include "edid/rules/ps-edid-rules.h"

#include <string.h>

#define COLUMNS 80
#define TAB_COLUMNS 8
/* Of each half of a compatible string, which also names files. Linux compares 127 characters. */
#define MAX_NAME 60

void
ps_exporter_print (PsExporter *self, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  g_string_append_vprintf (self->text, format, args);
  va_end (args);
}

static void
ps_exporter_wrap (const char *paragraph, gsize width, GPtrArray *lines)
{
  g_autofree char *safe = ps_escape_comment (paragraph);
  g_auto (GStrv) words = g_strsplit (safe, " ", -1);
  GString *line = g_string_new (NULL);

  for (guint i = 0; words[i] != NULL; i++)
    {
      if (i > 0 && line->len + 1 + strlen (words[i]) > width && !g_str_has_suffix (line->str, "\\"))
        {
          g_ptr_array_add (lines, g_string_free (line, FALSE));
          line = g_string_new (g_str_has_prefix (safe, "- ") ? "  " : "");
        }
      else if (i > 0)
        g_string_append_c (line, ' ');
      g_string_append (line, words[i]);
    }
  g_ptr_array_add (lines, g_string_free (line, FALSE));
}

void
ps_exporter_comment_lines (PsExporter *self, guint indent, const GPtrArray *paragraphs)
{
  g_autoptr (GPtrArray) lines = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *tabs = g_strnfill (indent, '\t');
  gsize width = COLUMNS - TAB_COLUMNS * indent - strlen (" * ");

  for (guint i = 0; i < paragraphs->len; i++)
    ps_exporter_wrap (paragraphs->pdata[i], width, lines);
  if (!self->hash_comments && lines->len == 1 && strlen (lines->pdata[0]) + strlen (" */") <= width)
    {
      ps_exporter_print (self, "%s/* %s */\n", tabs, (const char *) lines->pdata[0]);
      return;
    }

  if (!self->hash_comments)
    ps_exporter_print (self, "%s/*\n", tabs);
  for (guint i = 0; i < lines->len; i++)
    ps_exporter_print (self, "%s%s%s%s\n", tabs, self->hash_comments ? "#" : " *",
                       *(const char *) lines->pdata[i] != '\0' ? " " : "",
                       (const char *) lines->pdata[i]);
  if (!self->hash_comments)
    ps_exporter_print (self, "%s */\n", tabs);
}

void
ps_exporter_comment (PsExporter *self, guint indent, const char *format, ...)
{
  g_autoptr (GPtrArray) paragraphs = g_ptr_array_new_with_free_func (g_free);
  va_list args;

  va_start (args, format);
  g_ptr_array_add (paragraphs, g_strdup_vprintf (format, args));
  va_end (args);
  ps_exporter_comment_lines (self, indent, paragraphs);
}

guint
ps_exporter_count_errors (const PsExporter *self)
{
  g_autoptr (PsFindings) findings = ps_findings_new ();
  const PsEdid *edid = ps_panel_get_edid (self->panel);

  ps_panel_check (self->panel, edid, findings);
  if (edid != NULL)
    ps_edid_check (edid, findings);
  return ps_findings_count (findings, PS_SEVERITY_ERROR);
}

void
ps_exporter_comment_link (PsExporter *self, guint indent)
{
  static const PsFact facts[] = { PS_FACT_LINKS, PS_FACT_LANES, PS_FACT_LVDS_MAPPING,
                                  PS_FACT_DSI_FORMAT };
  PsInterface interface = ps_panel_get_interface (self->panel);

  if ((interface == PS_INTERFACE_LVDS || interface == PS_INTERFACE_DSI)
      && !ps_panel_has (self->panel, PS_FACT_LINKS))
    ps_exporter_warn (self, indent, "%s is not known. This is for a single link.",
                      ps_fact_get_info (PS_FACT_LINKS)->path);
  for (guint i = 0; i < G_N_ELEMENTS (facts); i++)
    {
      const PsProvenance *provenance = ps_panel_get_provenance (self->panel, facts[i]);

      if (provenance->origin != PS_ORIGIN_STATED && ps_panel_has (self->panel, facts[i]))
        ps_exporter_comment (self, indent, "%s is %s. %s", ps_fact_get_info (facts[i])->path,
                             ps_choice_find_code (ps_origin_choices, provenance->origin)->id,
                             provenance->note != NULL ? provenance->note : "");
    }
}

static gboolean
ps_exporter_get_edid_mode (const PsExporter *self, PsEdidMode *found)
{
  const PsEdid *edid = ps_panel_get_edid (self->panel);
  g_autoptr (PsEdidModes) modes = edid != NULL ? ps_edid_list_modes (edid) : NULL;
  const PsEdidMode *preferred = modes != NULL ? ps_edid_modes_get_preferred (modes) : NULL;

  if (preferred != NULL)
    *found = (PsEdidMode){ .mode = preferred->mode,
                           .width_mm = preferred->width_mm,
                           .height_mm = preferred->height_mm };
  return preferred != NULL;
}

gboolean
ps_exporter_get_mode (const PsExporter *self, PsMode *mode, GError **error)
{
  PsEdidMode preferred = { 0 };

  if (ps_panel_get_mode (self->panel, mode) == PS_MODE_BASIS_NONE)
    {
      ps_exporter_get_edid_mode (self, &preferred);
      *mode = preferred.mode;
    }
  if (mode->pixel_clock_khz <= 0 || mode->h_active <= 0 || mode->v_active <= 0)
    {
      g_set_error_literal (
          error, PS_ERROR, PS_ERROR_REFUSED,
          _ ("There is no video mode to export. Give the resolution and the timing "
             "limits, or an EDID with a detailed timing"));
      return FALSE;
    }

  ps_mode_fold_borders (mode);
  return TRUE;
}

gboolean
ps_exporter_get_plain_mode (const PsExporter *self, PsMode *mode, GError **error)
{
  if (!ps_exporter_get_mode (self, mode, error))
    return FALSE;
  if (!mode->interlaced && MIN (mode->h_front_porch, mode->h_back_porch) >= 0
      && MIN (mode->v_front_porch, mode->v_back_porch) >= 0)
    return TRUE;
  g_set_error_literal (
      error, PS_ERROR, PS_ERROR_REFUSED,
      _ ("The mode is interlaced or has a negative porch, which a panel driver "
         "cannot take. Choose another on the Timing page, or set the mode fields"));
  return FALSE;
}

void
ps_exporter_comment_mode (PsExporter *self, guint indent, const PsMode *mode)
{
  static const char *const origins[] = {
    [PS_MODE_BASIS_NONE] = "from the EDID",
    [PS_MODE_BASIS_PROPOSED] =
        "proposed: the datasheet limits the totals, and gives no porches or sync polarities",
    [PS_MODE_BASIS_EDID] = "from the EDID",
    [PS_MODE_BASIS_CHOSEN] = "as chosen in the profile",
  };
  PsMode unused = { 0 };
  g_autofree char *rate = ps_number_format (ps_mode_get_refresh_hz (mode), 2);

  ps_exporter_comment (
      self, indent, "%dx%d at %s Hz, %s.%s", mode->h_active, mode->v_active, rate,
      origins[ps_panel_get_mode (self->panel, &unused)],
      ps_panel_get_link (self->panel).links > 1
          ? " The clock and the horizontal values are those of the whole picture, not of one link."
          : "");
}

gboolean
ps_exporter_get_size_mm (const PsExporter *self, guint *width, guint *height)
{
  double width_mm = ps_panel_get_number (self->panel, PS_FACT_ACTIVE_WIDTH);
  double height_mm = ps_panel_get_number (self->panel, PS_FACT_ACTIVE_HEIGHT);
  PsEdidMode preferred = { 0 };

  ps_exporter_get_edid_mode (self, &preferred);
  *width = isnan (width_mm) ? preferred.width_mm : (guint) lround (width_mm);
  *height = isnan (height_mm) ? preferred.height_mm : (guint) lround (height_mm);
  return *width > 0 && *height > 0;
}

static char *
ps_exporter_make_vendor_prefix (const PsExporter *self)
{
  /* Where devicetree's prefix is not the EDID's three letters. */
  static const char *const prefixes[][2] = {
    { "CMN", "innolux" }, { "LGD", "lg" },       { "SDC", "samsung" }, { "SEC", "samsung" },
    { "SHP", "sharp" },   { "HSD", "hannstar" }, { "LPL", "lg" },      { "TMA", "tianma" },
  };
  /* Or not the maker's whole name. */
  static const char *const makers[][2] = {
    { "japan-display", "jdi" }, { "lg-", "lg" },          { "newhaven", "newhaven" },
    { "au-optronics", "auo" },  { "innolux", "innolux" }, { "samsung", "samsung" },
    { "sharp", "sharp" },       { "tianma", "tianma" },   { "boe-", "boe" },
  };
  const char *id = ps_panel_get_text (self->panel, PS_FACT_VENDOR_ID);
  const char *maker = ps_panel_get_text (self->panel, PS_FACT_MANUFACTURER);

  for (guint i = 0; id != NULL && i < G_N_ELEMENTS (prefixes); i++)
    if (g_ascii_strcasecmp (id, prefixes[i][0]) == 0)
      return g_strdup (prefixes[i][1]);

  g_autofree char *prefix = ps_escape_identifier (id != NULL      ? id
                                                  : maker != NULL ? maker
                                                                  : "unknown",
                                                  '-');

  for (guint i = 0; i < G_N_ELEMENTS (makers); i++)
    if (g_str_has_prefix (prefix, makers[i][0]))
      return g_strdup (makers[i][1]);
  return g_strndup (prefix, MAX_NAME);
}

char *
ps_exporter_make_compatible (const PsExporter *self)
{
  /* A profile that was imported from board software has its compatible string for a model. */
  if (strlen (self->name) <= MAX_NAME
      && g_regex_match_simple ("^[a-z][a-z0-9-]*,[a-z0-9][a-z0-9._-]*$", self->name,
                               G_REGEX_DOLLAR_ENDONLY, 0))
    return g_strdup (self->name);

  g_autofree char *vendor = ps_exporter_make_vendor_prefix (self);
  g_autoptr (GString) model = g_string_new (NULL);

  for (const char *at = self->name; *at != '\0' && model->len < MAX_NAME; at++)
    if (g_ascii_isalnum (*at))
      {
        if (model->len > 0 && !g_ascii_isalnum (at[-1]))
          g_string_append_c (model, at[-1] == '.' ? '.' : '-');
        g_string_append_c (model, g_ascii_tolower (*at));
      }
  return g_strconcat (vendor, ",", model->len > 0 ? model->str : "panel", NULL);
}
