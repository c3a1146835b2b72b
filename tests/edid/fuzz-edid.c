/* Lists any bytes as an EDID, then edits them as the input's last four bytes say. */
#include "edid/ps-edid-fields.h"
#include "edid/ps-edid-identity.h"
#include "edid/ps-edid-modes.h"
#include "edid/ps-edid-sections.h"
#include "edid/ps-edid-structure.h"
#include "support/ps-fuzz.h"

#define COMMAND_SIZE 4
#define LONGEST 1024

static gboolean
edit_section (PsEdid *edid, guint what, guint which, guint number)
{
  g_autoptr (PsSections) sections = ps_edid_list_sections (edid);
  const PsSection *section = sections->pdata[which % sections->len];
  const char *parent = what == 0 ? NULL : section->path;
  g_autoptr (GArray) additions = ps_edid_list_additions (edid, parent);
  g_autofree char *path = NULL;

  if (what <= 1)
    return additions->len > 0
           && ps_edid_add (edid, parent,
                           g_array_index (additions, PsAddition, number % additions->len).id, &path,
                           NULL);
  if (what == 2)
    return ps_edid_remove (edid, section->path, NULL);
  if (what == 3)
    return ps_edid_duplicate (edid, section->path, &path, NULL);
  if (what == 4)
    return ps_edid_move (edid, section->path, number % 8, &path, NULL);
  return ps_edid_resize (edid, section->path, number, NULL);
}

static gboolean
edit_mode (PsEdid *edid, guint what, guint which, guint number)
{
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (edid);
  const PsEdidMode *mode = modes->len > 0 ? modes->pdata[which % modes->len] : NULL;

  if (mode == NULL)
    return FALSE;
  if (what == 0)
    return ps_edid_remove_mode (edid, mode->path, NULL);
  if (what == 1)
    return ps_edid_prefer_mode (edid, mode->path, NULL, NULL);
  return ps_edid_add_mode (edid, &mode->mode, (PsModePlace) (number % 4), NULL, NULL);
}

static gboolean
edit (PsEdid *edid, const uint8_t *command)
{
  guint what = command[0] % 11;
  guint which = command[1] | command[2] << 8;

  if (what < 6)
    return edit_section (edid, what, which, command[3]);
  if (what < 9)
    return edit_mode (edid, what - 6, which, command[3]);

  g_autoptr (PsEdid) blank = ps_edid_new_blank ();

  if (what == 9)
    return ps_edid_copy_identity (blank, edid, PS_IDENTITY_ALL, NULL, NULL)
           && ps_edid_copy_identity (edid, blank, PS_IDENTITY_ALL, NULL, NULL);

  g_autoptr (PsFields) fields = ps_edid_list_fields (edid);
  const PsField *field = fields->pdata[which % fields->len];
  const PsField *other = fields->pdata[(which + command[3]) % fields->len];

  return ps_edid_set (edid, field->path, other->value, NULL);
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  if (size <= COMMAND_SIZE || size > LONGEST)
    return 0;

  /* The command comes last, so that real EDIDs make good seeds. */
  g_autoptr (PsEdid) edid = ps_edid_new (data, size - COMMAND_SIZE);
  g_autoptr (PsEdid) before = ps_edid_copy (edid);
  g_autoptr (PsFields) fields = ps_edid_list_fields (edid);

  for (guint i = 0; i < fields->len; i++)
    {
      const PsField *field = fields->pdata[i];

      g_assert_cmpuint (field->offset + field->length, <=, ps_edid_get_size (edid));
      g_assert_true (g_utf8_validate (field->value, -1, NULL));
    }

  if (!edit (edid, data + size - COMMAND_SIZE))
    g_assert_true (ps_edid_equal (before, edid));
  return 0;
}
