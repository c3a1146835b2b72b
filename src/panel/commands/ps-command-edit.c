#include "panel/commands/ps-command-edit.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "panel/commands/ps-step-text.h"

#include <string.h>

static gboolean
ps_steps_check_range (const PsSteps *self, guint at, guint count, GError **error)
{
  if (at <= self->len && count <= self->len - at)
    return TRUE;
  g_set_error (error, PS_ERROR, PS_ERROR_NOT_FOUND, _ ("There is no step %u: the list has %u"),
               at + MAX (count, 1), self->len);
  return FALSE;
}

/* Borrows the steps of @source from @from up to @to. */
static void
ps_steps_borrow (GPtrArray *self, const PsSteps *source, guint from, guint to)
{
  for (guint i = from; i < to; i++)
    g_ptr_array_add (self, source->pdata[i]);
}

gboolean
ps_panel_splice_steps (PsPanel *self, PsStepList list, guint at, guint count, const PsSteps *steps,
                       GError **error)
{
  const PsSteps *old = ps_panel_get_steps (self, list);
  g_autoptr (GPtrArray) all = g_ptr_array_new ();

  if (!ps_steps_check_range (old, at, count, error))
    return FALSE;
  ps_steps_borrow (all, old, 0, at);
  if (steps != NULL)
    ps_steps_borrow (all, steps, 0, steps->len);
  ps_steps_borrow (all, old, at + count, old->len);
  return ps_panel_set_steps (self, list, all, error);
}

gboolean
ps_panel_move_steps (PsPanel *self, PsStepList list, guint at, guint count, guint to,
                     GError **error)
{
  const PsSteps *old = ps_panel_get_steps (self, list);
  g_autoptr (GPtrArray) rest = g_ptr_array_new ();
  g_autoptr (GPtrArray) all = g_ptr_array_new ();

  if (!ps_steps_check_range (old, at, count, error)
      || !ps_steps_check_range (old, to, count, error))
    return FALSE;
  ps_steps_borrow (rest, old, 0, at);
  ps_steps_borrow (rest, old, at + count, old->len);
  ps_steps_borrow (all, rest, 0, to);
  ps_steps_borrow (all, old, at, at + count);
  ps_steps_borrow (all, rest, to, rest->len);
  return ps_panel_set_steps (self, list, all, error);
}

static gboolean
ps_panel_splice_text (PsPanel *self, PsStepList list, guint at, guint count, const char *text,
                      GError **error)
{
  g_autoptr (PsSteps) steps = ps_steps_parse (text, error);

  return steps != NULL && ps_panel_splice_steps (self, list, at, count, steps, error);
}

static gboolean
ps_parse_number (const char *text, guint *index)
{
  guint64 number = 0;

  if (!g_ascii_string_to_unsigned (text, 10, 1, G_MAXINT, &number, NULL))
    return FALSE;
  *index = (guint) number - 1;
  return TRUE;
}

/* "3" or "3-7". */
static gboolean
ps_parse_range (const char *text, guint *at, guint *count)
{
  g_auto (GStrv) ends = g_strsplit (text, "-", 2);
  guint last = 0;

  if (ends[0] == NULL || !ps_parse_number (ends[0], at)
      || !ps_parse_number (ends[ends[1] != NULL], &last) || last < *at)
    return FALSE;
  *count = last - *at + 1;
  return TRUE;
}

/* Cuts the first word off *@text. */
static const char *
ps_cut_word (char **text)
{
  char *word = *text + strspn (*text, " \t");

  *text = word + strcspn (word, " \t");
  if (**text != '\0')
    *(*text)++ = '\0';
  return word;
}

gboolean
ps_panel_run_step_edit (PsPanel *self, PsStepList list, const char *line, GError **error)
{
  g_autofree char *copy = g_strstrip (g_strdup (line));
  char *rest = copy;
  const char *verb = ps_cut_word (&rest);
  guint at = 0;
  guint count = 0;
  guint to = 0;

  if (g_str_equal (verb, "append") && *rest != '\0')
    return ps_panel_splice_text (self, list, ps_panel_get_steps (self, list)->len, 0, rest, error);
  if (ps_parse_range (ps_cut_word (&rest), &at, &count))
    {
      if (g_str_equal (verb, "set") && *rest != '\0')
        return ps_panel_splice_text (self, list, at, count, rest, error);
      if (g_str_equal (verb, "insert") && *rest != '\0' && count == 1)
        return ps_panel_splice_text (self, list, at, 0, rest, error);
      if (g_str_equal (verb, "remove") && *rest == '\0')
        return ps_panel_splice_steps (self, list, at, count, NULL, error);
      if (g_str_equal (verb, "move") && ps_parse_number (g_strstrip (rest), &to))
        return ps_panel_move_steps (self, list, at, count, to, error);
    }
  g_set_error_literal (
      error, PS_ERROR, PS_ERROR_USAGE,
      _ ("An edit is “set N STEPS”, “insert N STEPS”, “append STEPS”, “remove N” or "
         "“move N TO”. N counts from 1, and may be a range such as 3-7"));
  return FALSE;
}

char *
ps_step_make_path (PsStepList list, int index)
{
  const char *id = ps_step_list_choices[list].id;

  return index < 0 ? g_strconcat (PS_COMMANDS_PATH_PREFIX, id, NULL)
                   : g_strdup_printf (PS_COMMANDS_PATH_PREFIX "%s.%d", id, index + 1);
}

gboolean
ps_step_parse_path (const char *path, PsStepList *list, int *index)
{
  for (*list = 0; *list < PS_N_STEP_LISTS; (*list)++)
    {
      g_autofree char *prefix = ps_step_make_path (*list, -1);
      const char *rest = g_str_has_prefix (path, prefix) ? path + strlen (prefix) : "-";
      guint at = 0;

      if (*rest != '\0' && !(*rest == '.' && ps_parse_number (rest + 1, &at)))
        continue;
      *index = *rest == '\0' ? -1 : (int) at;
      return TRUE;
    }
  return FALSE;
}

static gboolean
ps_panel_find_steps (const PsPanel *self, const char *path, PsStepList *list, int *index,
                     GError **error)
{
  if (ps_step_parse_path (path, list, index))
    return *index < 0 || ps_steps_check_range (ps_panel_get_steps (self, *list), *index, 1, error);
  g_set_error (error, PS_ERROR, PS_ERROR_NOT_FOUND,
               _ ("There is no field “%s”. Commands have paths such as commands.on and "
                  "commands.off.2"),
               path);
  return FALSE;
}

char *
ps_panel_get_step_field (const PsPanel *self, const char *path, GError **error)
{
  PsStepList list = PS_STEPS_ON;
  int index = -1;

  if (!ps_panel_find_steps (self, path, &list, &index, error))
    return NULL;

  const PsSteps *steps = ps_panel_get_steps (self, list);

  return index < 0 ? g_strchomp (ps_steps_format (steps))
                   : ps_step_format_with_note (steps->pdata[index]);
}

gboolean
ps_panel_set_step_field (PsPanel *self, const char *path, const char *value, GError **error)
{
  PsStepList list = PS_STEPS_ON;
  int index = -1;

  return ps_panel_find_steps (self, path, &list, &index, error)
         && ps_panel_splice_text (self, list, MAX (index, 0),
                                  index < 0 ? ps_panel_get_steps (self, list)->len : 1, value,
                                  error);
}
