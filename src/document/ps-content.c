#include "document/ps-content.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "core/ps-text.h"
#include "dump/ps-dump-wire.h"
#include "edid/ps-edid-fields.h"
#include "edid/ps-edid-identity.h"
#include "edid/rules/ps-edid-rules.h"
#include "panel/ps-panel-template.h"

PsContent *
ps_content_new_panel (PsPanel *panel)
{
  PsContent *self = g_new0 (PsContent, 1);

  self->panel = panel;
  return self;
}

PsContent *
ps_content_new_edid (PsEdid *edid)
{
  PsContent *self = g_new0 (PsContent, 1);

  self->bare_edid = edid;
  return self;
}

PsContent *
ps_content_copy (const PsContent *self)
{
  PsContent *copy = self->panel != NULL ? ps_content_new_panel (ps_panel_copy (self->panel))
                                        : ps_content_new_edid (ps_edid_copy (self->bare_edid));

  copy->wire = ps_dump_wire_copy (self->wire);
  if (self->image.bytes != NULL)
    copy->image = (PsContentImage){ g_bytes_ref (self->image.bytes), self->image.place,
                                    g_strdup (self->image.path) };
  return copy;
}

PsContent *
ps_content_make_profile (const PsContent *self)
{
  return ps_content_new_panel (self->panel != NULL ? ps_panel_copy (self->panel)
                                                   : ps_panel_new_from_edid (self->bare_edid));
}

void
ps_content_free (PsContent *self)
{
  g_clear_pointer (&self->panel, ps_panel_free);
  g_clear_pointer (&self->bare_edid, ps_edid_free);
  g_clear_pointer (&self->image.bytes, g_bytes_unref);
  g_free (self->image.path);
  g_free (self->remark);
  ps_dump_wire_clear (&self->wire);
  g_free (self);
}

char *
ps_content_dup_text (const PsContent *self)
{
  if (self->panel != NULL)
    return ps_panel_write (self->panel);
  return ps_text_to_hex (ps_edid_get_data (self->bare_edid), ps_edid_get_size (self->bare_edid));
}

PsEdid *
ps_content_get_edid (const PsContent *self)
{
  return self->panel != NULL ? ps_panel_get_edid (self->panel) : self->bare_edid;
}

PsEdid *
ps_content_require_edid (const PsContent *self, GError **error)
{
  PsEdid *edid = ps_content_get_edid (self);

  if (edid == NULL)
    g_set_error (error, PS_ERROR, PS_ERROR_NOT_FOUND,
                 _ ("The profile of %s has no EDID. The command “generate” builds one"),
                 ps_panel_get_name (self->panel));
  return edid;
}

PsPanel *
ps_content_require_panel (const PsContent *self, GError **error)
{
  if (self->panel == NULL)
    g_set_error_literal (error, PS_ERROR, PS_ERROR_WRONG_KIND,
                         _ ("This needs a panel profile, not a bare EDID. Name a *.panel.json file "
                            "or panel:ID"));
  return self->panel;
}

void
ps_content_set_edid (PsContent *self, PsEdid *edid)
{
  if (self->panel != NULL)
    {
      ps_panel_set_edid (self->panel, edid);
      ps_edid_free (edid);
    }
  else
    {
      ps_edid_free (self->bare_edid);
      self->bare_edid = edid;
    }
}

char *
ps_content_dup_name (const PsContent *self)
{
  PsEdidIdentity identity;

  if (self->panel != NULL)
    return g_strdup (ps_panel_get_name (self->panel));

  ps_edid_get_identity (self->bare_edid, &identity);
  if (identity.name[0] != '\0')
    return g_strdup (identity.name);
  return g_strdup_printf ("%s %04X", identity.manufacturer, identity.product_code);
}

PsFields *
ps_content_list_fields (const PsContent *self)
{
  PsFields *fields = self->panel != NULL ? ps_panel_list_fields (self->panel) : ps_fields_new ();

  if (ps_content_get_edid (self) != NULL)
    g_ptr_array_extend_and_steal (fields, ps_edid_list_fields (ps_content_get_edid (self)));
  return fields;
}

char *
ps_content_get (const PsContent *self, const char *path, GError **error)
{
  if (self->panel != NULL && !ps_edid_is_path (path))
    return ps_panel_get (self->panel, path, error);

  const PsEdid *edid = ps_content_require_edid (self, error);

  return edid != NULL ? ps_edid_get (edid, path, error) : NULL;
}

gboolean
ps_content_set (PsContent *self, const char *path, const char *value, GError **error)
{
  if (self->panel != NULL && !ps_edid_is_path (path))
    return ps_panel_set (self->panel, path, value, error);

  PsEdid *edid = ps_content_require_edid (self, error);

  return edid != NULL && ps_edid_set (edid, path, value, error);
}

/* The stretches that the host never read, and that nobody has filled in since. */
static GArray *
ps_content_list_unread (const PsContent *self)
{
  GArray *unread = g_array_new (FALSE, FALSE, sizeof (PsImagePlace));

  for (guint i = 0; self->bare_edid != NULL && self->wire.log != NULL && i < self->wire.unread->len;
       i++)
    {
      PsImagePlace place = g_array_index (self->wire.unread, PsImagePlace, i);

      /* Any edit changes the checksum at its end. */
      if (place.offset + place.size <= ps_edid_get_size (self->bare_edid)
          && ps_bytes_are (ps_edid_get_data (self->bare_edid) + place.offset,
                           MAX (place.size - 1, 1), PS_WIRE_UNREAD))
        g_array_append_val (unread, place);
    }
  return unread;
}

/* Nothing is fixed around such bytes, since a fix would seal them. */
static void
ps_content_mark_unread (const PsContent *self, PsFindings *findings)
{
  g_autoptr (GArray) unread = ps_content_list_unread (self);

  for (guint i = 0; unread->len > 0 && i < findings->len; i++)
    g_clear_pointer (&((PsFinding *) findings->pdata[i])->fix_label, g_free);
  for (guint i = 0; i < unread->len; i++)
    {
      PsImagePlace place = g_array_index (unread, PsImagePlace, i);
      PsFinding *finding = ps_findings_add (findings, "edid.never-read", PS_SEVERITY_ERROR, NULL,
                                            _ ("The host never read bytes 0x%02zX to 0x%02zX, so "
                                               "they are unknown. FF stands in their place"),
                                            place.offset, place.offset + place.size - 1);

      finding->offset = place.offset;
      finding->length = place.size;
      finding->nonconforming = TRUE;
      g_ptr_array_insert (findings, (int) i, g_ptr_array_steal_index (findings, findings->len - 1));
    }
}

PsFindings *
ps_content_check (const PsContent *self)
{
  PsFindings *findings = ps_findings_new ();
  const PsEdid *edid = ps_content_get_edid (self);

  if (self->panel != NULL)
    ps_panel_check (self->panel, edid, findings);
  if (edid != NULL)
    ps_edid_check (edid, findings);
  if (self->wire.log != NULL)
    ps_content_mark_unread (self, findings);
  ps_findings_sort (findings);
  return findings;
}

gboolean
ps_content_apply_fix (PsContent *self, const PsFinding *finding, GError **error)
{
  if (finding->fix_path != NULL)
    return ps_content_set (self, finding->fix_path, finding->fix_value, error);

  PsEdid *edid = ps_content_require_edid (self, error);

  return edid != NULL && ps_edid_apply_fix (edid, finding, error);
}

static gboolean
ps_content_was_fixed (const PsFindings *fixed, const char *path)
{
  for (guint i = 0; i < fixed->len; i++)
    if (g_strcmp0 (((const PsFinding *) fixed->pdata[i])->fix_path, path) == 0)
      return TRUE;
  return FALSE;
}

/* One at a time, since a fix may settle other findings; each field once, since two may disagree. */
static gboolean
ps_content_fix_one_field (PsContent *self, PsFindings *fixed)
{
  g_autoptr (PsFindings) findings = ps_content_check (self);

  for (guint i = 0; i < findings->len; i++)
    {
      const PsFinding *finding = findings->pdata[i];

      if (finding->severity == PS_SEVERITY_ERROR && finding->fix_path != NULL
          && !ps_content_was_fixed (fixed, finding->fix_path)
          && ps_content_apply_fix (self, finding, NULL))
        {
          g_ptr_array_add (fixed, g_ptr_array_steal_index (findings, i));
          return TRUE;
        }
    }
  return FALSE;
}

PsFindings *
ps_content_apply_fixes (PsContent *self, PsSeverity least)
{
  PsEdid *edid = ps_content_get_edid (self);
  g_autoptr (GArray) unread = ps_content_list_unread (self);
  PsFindings *fixed =
      edid != NULL && unread->len == 0 ? ps_edid_apply_fixes (edid, least) : ps_findings_new ();

  while (self->panel != NULL && ps_content_fix_one_field (self, fixed))
    continue;
  return fixed;
}
