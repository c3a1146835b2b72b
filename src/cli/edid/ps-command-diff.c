#include "cli/edid/ps-edid-cli.h"
#include "cli/panel/ps-steps-print.h"
#include "cli/ps-print.h"
#include "core/ps-text.h"
#include "edid/ps-edid-fields.h"
#include "panel/commands/ps-steps-diff.h"

#include <string.h>

static const GOptionEntry options[] = { PS_JSON_OPTION, PS_INDEX_OPTION, G_OPTION_ENTRY_NULL };

static void
add_bytes (PsFields *fields, const PsEdid *edid, guint offset, guint size)
{
  PsField *field = ps_fields_add (fields, g_strdup_printf ("0x%02X", offset), PS_FIELD_BYTES);

  field->value = ps_text_to_hex (ps_edid_get_data (edid) + offset, size);
}

/* Bytes can differ where values do not, as in the padding of a text. Those become fields too. */
static void
add_unexplained (const PsEdid *a, const PsEdid *b, PsFields *before, PsFields *after)
{
  g_autoptr (GArray) changes = ps_fields_diff (before, after);
  g_autofree guint8 *differs = NULL;
  guint size = MIN (ps_edid_get_size (a), ps_edid_get_size (b));

  /* Where sections came, went or moved, the same offset means different things. */
  for (guint i = 0; i < changes->len; i++)
    {
      const PsFieldChange *change = &g_array_index (changes, PsFieldChange, i);

      if (change->before == NULL || change->after == NULL
          || change->before->offset != change->after->offset)
        return;
    }

  differs = g_malloc0 (size + 1);
  for (guint i = 0; i < size; i++)
    differs[i] = ps_edid_get_data (a)[i] != ps_edid_get_data (b)[i];
  for (guint i = 0; i < changes->len; i++)
    {
      const PsField *field = g_array_index (changes, PsFieldChange, i).before;

      for (guint at = field->offset; at < MIN (field->offset + field->length, size); at++)
        differs[at] = FALSE;
    }

  for (guint at = 0, run; at < size; at += MAX (run, 1))
    if ((run = strlen ((const char *) differs + at)) > 0)
      {
        add_bytes (before, a, at, run);
        add_bytes (after, b, at, run);
      }
}

static const char *
get_path (const PsFieldChange *change)
{
  const PsField *field = change->before != NULL ? change->before : change->after;

  g_assert (field != NULL);
  return field->path;
}

static void
print_json (char **names, const GArray *changes, const GPtrArray *steps)
{
  g_autoptr (JsonObject) object = json_object_new ();
  JsonArray *array = json_array_new ();

  for (guint i = 0; i < changes->len; i++)
    {
      const PsFieldChange *change = &g_array_index (changes, PsFieldChange, i);
      JsonObject *item = json_object_new ();

      json_object_set_string_member (item, "path", get_path (change));
      json_object_set_member (item, "before", ps_field_value_to_json (change->before));
      json_object_set_member (item, "after", ps_field_value_to_json (change->after));
      json_array_add_object_element (array, item);
    }

  for (PsStepList list = 0; list < steps->len; list++)
    ps_step_changes_add_json (steps->pdata[list], list, array);

  json_object_set_string_member (object, "before", names[0]);
  json_object_set_string_member (object, "after", names[1]);
  json_object_set_array_member (object, "differences", array);
  ps_print_json (object);
}

static void
print_text (const GArray *changes, const GPtrArray *steps)
{
  g_autoptr (GPtrArray) rows = ps_table_new ();

  for (guint i = 0; i < changes->len; i++)
    {
      const PsFieldChange *change = &g_array_index (changes, PsFieldChange, i);
      g_autofree char *before =
          change->before != NULL ? ps_field_format (change->before) : g_strdup (_ ("(absent)"));
      g_autofree char *after =
          change->after != NULL ? ps_field_format (change->after) : g_strdup (_ ("(absent)"));
      g_autofree char *both = g_strdup_printf ("%s → %s", before, after);

      ps_table_add_row (rows, get_path (change), both, NULL);
    }
  ps_print_table (rows);
  for (PsStepList list = 0; list < steps->len; list++)
    ps_step_changes_print (steps->pdata[list], list);
}

/* Against a bare EDID, only a profile's EDID can be compared. */
static PsFields *
list_fields (const PsContent *content, const PsContent *other, GError **error)
{
  if (content->panel != NULL && other->panel != NULL)
    return ps_content_list_fields (content);

  const PsEdid *edid = ps_content_require_edid (content, error);

  return edid != NULL ? ps_edid_list_fields (edid) : NULL;
}

static PsExit
run (char **names, GError **error)
{
  g_autoptr (PsContent) a = ps_edid_cli_open (names[0], NULL, error);
  g_autoptr (PsContent) b = a != NULL ? ps_edid_cli_open (names[1], NULL, error) : NULL;
  g_autoptr (PsFields) before = b != NULL ? list_fields (a, b, error) : NULL;
  g_autoptr (PsFields) after = before != NULL ? list_fields (b, a, error) : NULL;

  if (after == NULL)
    return PS_EXIT_BAD_INPUT;
  if (ps_content_get_edid (a) != NULL && ps_content_get_edid (b) != NULL)
    add_unexplained (ps_content_get_edid (a), ps_content_get_edid (b), before, after);

  g_autoptr (GArray) changes = ps_fields_diff (before, after);
  g_autoptr (GPtrArray) steps = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);
  guint count = changes->len;

  for (PsStepList list = 0; a->panel != NULL && b->panel != NULL && list < PS_N_STEP_LISTS; list++)
    {
      GPtrArray *found =
          ps_steps_diff (ps_panel_get_steps (a->panel, list), ps_panel_get_steps (b->panel, list));

      count += found->len;
      g_ptr_array_add (steps, found);
    }
  if (ps_edid_options.json)
    print_json (names, changes, steps);
  else
    print_text (changes, steps);
  return count > 0 ? PS_EXIT_FOUND : PS_EXIT_OK;
}

const PsCommand ps_command_diff = {
  .name = "diff",
  .arguments = "FILE FILE",
  .summary = N_ ("Compare two EDIDs or profiles, field by field"),
  .description = N_ ("Exits 1 if they differ. Against a bare EDID, a profile gives its own."),
  .options = options,
  .min_arguments = 2,
  .max_arguments = 2,
  .run = run,
};
