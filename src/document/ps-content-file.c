#include "document/ps-content-file.h"

#include "board/read/ps-board-file.h"
#include "core/ps-error.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "core/ps-text.h"
#include "datasheet/ps-datasheet.h"
#include "dump/ps-dump.h"
#include "panel/ps-library.h"

#include <string.h>

/* A brace after a byte-order mark and some blank lines is within this. */
#define BRACE_SEARCH_BYTES 256

static void
ps_source_free (gpointer data)
{
  PsSource *self = data;

  g_clear_pointer (&self->content, ps_content_free);
  g_free (self->connector);
  g_free (self->label);
  g_free (self);
}

PsSources *
ps_sources_new (void)
{
  return g_ptr_array_new_with_free_func (ps_source_free);
}

/* The text, if it is a profile's; it may still be broken. */
static char *
ps_content_sniff_profile (GBytes *bytes)
{
  gsize size = 0;
  const guint8 *data = g_bytes_get_data (bytes, &size);

  if (size == 0 || memchr (data, '{', MIN (size, BRACE_SEARCH_BYTES)) == NULL)
    return NULL;

  g_autofree char *text = ps_text_decode (bytes, NULL);

  return text != NULL && ps_panel_sniff (text) ? g_steal_pointer (&text) : NULL;
}

gboolean
ps_content_is_datasheet (GBytes *bytes)
{
  g_autofree char *profile = ps_content_sniff_profile (bytes);

  return profile == NULL && ps_datasheet_sniff (bytes);
}

gboolean
ps_content_is_board_software (GBytes *bytes, const PsSources *sources)
{
  g_autofree char *profile = ps_content_sniff_profile (bytes);

  if (profile != NULL || !ps_board_sniff (bytes))
    return FALSE;
  if (sources == NULL)
    return TRUE;

  g_autoptr (PsBoardFile) file = ps_board_file_read (bytes, NULL, NULL);

  return file != NULL && ps_board_file_has_commands (file);
}

static PsContent *
ps_content_read_profile (const char *text, GError **error)
{
  PsPanel *panel = ps_panel_read (text, error);

  return panel != NULL ? ps_content_new_panel (panel) : NULL;
}

static PsContent *
ps_content_new_dump (const PsDump *dump, GBytes *file)
{
  PsContent *self = ps_content_new_edid (ps_edid_copy (dump->edid));

  self->remark = g_strdup (dump->remark);
  self->wire = ps_dump_wire_copy (dump->wire);
  if (dump->place.size > 0)
    self->image = (PsContentImage){ g_bytes_ref (file), dump->place };
  return self;
}

PsSources *
ps_sources_read (GBytes *bytes, GError **error)
{
  g_autoptr (PsSources) sources = ps_sources_new ();
  g_autofree char *profile = ps_content_sniff_profile (bytes);

  if (profile != NULL)
    {
      PsSource source = { .content = ps_content_read_profile (profile, error),
                          .form = _ ("panel profile"),
                          .format = PS_PROFILE_FORMAT };

      if (source.content == NULL)
        return NULL;
      source.label = ps_content_dup_name (source.content);
      g_ptr_array_add (sources, g_memdup2 (&source, sizeof source));
      return g_steal_pointer (&sources);
    }

  g_autoptr (PsDumps) dumps = ps_dump_read (bytes, error);

  for (guint i = 0; dumps != NULL && i < dumps->len; i++)
    {
      const PsDump *dump = dumps->pdata[i];
      PsSource source = { .content = ps_content_new_dump (dump, bytes),
                          .connector = g_strdup (dump->connector),
                          .label = ps_dump_describe (dump),
                          .form = dump->form,
                          .format = dump->format != NULL ? dump->format->id : NULL };

      g_ptr_array_add (sources, g_memdup2 (&source, sizeof source));
    }
  return dumps != NULL ? g_steal_pointer (&sources) : NULL;
}

static PsContent *
ps_content_read_one (GBytes *bytes, guint index, const char **form, GError **error)
{
  g_autofree char *profile = ps_content_sniff_profile (bytes);

  if (profile != NULL && index > 1)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_USAGE, _ ("A profile holds only one EDID"));
      return NULL;
    }
  if (profile != NULL)
    {
      *form = _ ("panel profile");
      return ps_content_read_profile (profile, error);
    }

  /* Its bytes may need repairs, which only those two commands report. */
  if (ps_datasheet_sniff (bytes))
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_WRONG_KIND,
                           _ ("This looks like a datasheet. “import” drafts a profile from it, and "
                              "“convert” takes out its EDID"));
      return NULL;
    }

  g_autoptr (PsDumps) dumps = ps_dump_read (bytes, error);
  const PsDump *dump = dumps != NULL ? ps_dumps_choose (dumps, index, error) : NULL;

  if (dumps == NULL && error != NULL && ps_board_sniff (bytes))
    {
      g_autofree char *reason = (*error)->message;

      (*error)->message = g_strdup_printf (
          _ ("%s. It looks like board software, from which “import” drafts a profile"), reason);
    }
  if (dump == NULL)
    return NULL;
  *form = dump->form;
  return ps_content_new_dump (dump, bytes);
}

PsContent *
ps_content_read (GBytes *bytes, const char *name, guint index, const char **form, GError **error)
{
  const char *unwanted = NULL;
  PsContent *self = ps_content_read_one (bytes, index, form != NULL ? form : &unwanted, error);

  if (self == NULL)
    ps_file_prefix_error (error, name);
  else if (self->image.bytes != NULL)
    self->image.path = g_strdup (name);
  return self;
}

PsContent *
ps_content_open (const char *name, guint index, const char **form, GError **error)
{
  if (g_str_has_prefix (name, PS_LIBRARY_PREFIX))
    {
      PsPanel *panel = ps_library_open (name + strlen (PS_LIBRARY_PREFIX), error);

      if (form != NULL)
        *form = _ ("library panel");
      return panel != NULL ? ps_content_new_panel (panel) : NULL;
    }

  g_autoptr (GBytes) bytes = ps_file_read (name, PS_DUMP_MAX_BYTES, error);

  return bytes != NULL ? ps_content_read (bytes, name, index, form, error) : NULL;
}

const char *
ps_content_choose_format (const char *format_id, const char *path, GError **error)
{
  g_autofree char *lower = g_ascii_strdown (format_id != NULL ? format_id : path, -1);

  if (format_id != NULL ? g_str_equal (lower, PS_PROFILE_FORMAT)
                        : g_str_has_suffix (lower, ".json"))
    return PS_PROFILE_FORMAT;

  g_autoptr (GError) unknown = NULL;
  const PsDumpFormat *format = ps_dump_find_format (format_id, path, &unknown);

  if (format != NULL)
    return format->id;
  g_set_error (error, unknown->domain, unknown->code, _ ("%s, or profile (.panel.json)"),
               unknown->message);
  return NULL;
}

gboolean
ps_content_fits_format (const PsContent *self, const char *format_id)
{
  return format_id != NULL && (self->panel == NULL || g_str_equal (format_id, PS_PROFILE_FORMAT));
}

GBytes *
ps_content_write (const PsContent *self, const char *format_id, GError **error)
{
  if (g_str_equal (format_id, PS_PROFILE_FORMAT))
    {
      g_autoptr (PsContent) profile = ps_content_make_profile (self);
      char *text = ps_panel_write (profile->panel);

      return g_bytes_new_take (text, strlen (text));
    }

  if (g_str_equal (format_id, PS_IMAGE_FORMAT) && self->image.bytes != NULL
      && self->bare_edid != NULL)
    return ps_image_embed (self->image.bytes, self->image.place, self->bare_edid, error);

  const PsDumpFormat *format = ps_dump_find_format (format_id, "", error);
  const PsEdid *edid = format != NULL ? ps_content_require_edid (self, error) : NULL;

  return edid != NULL ? ps_dump_write (edid, format) : NULL;
}

gboolean
ps_content_save (const PsContent *self, const char *path, const char *format_id, GError **error)
{
  const char *format = ps_content_choose_format (format_id, path, error);
  g_autoptr (GBytes) contents = format != NULL ? ps_content_write (self, format, error) : NULL;

  return contents != NULL && ps_image_check_spared (self->image.path, path, error)
         && ps_file_write (path, contents, error);
}
