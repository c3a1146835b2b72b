#include "edid/ps-edid-fields.h"
#include "panel/ps-test-panel.h"

#include <glib/gstdio.h>
#include <locale.h>
#include <string.h>

const char *const ps_test_builtin_ids[] = { "b116xan03-v1", "b116xan06.1", "b116xw01-v0",
                                            "b125xw01-v0",  "m195rtn01.1", NULL };

void
ps_test_edit (PsPanel *panel, const char *edits)
{
  g_auto (GStrv) words = g_strsplit (edits, " ", -1);

  for (char **word = words; *word != NULL; word++)
    {
      g_auto (GStrv) sides = g_strsplit (*word, "=", 2);
      g_autoptr (GError) error = NULL;

      if (ps_edid_is_path (sides[0]))
        ps_edid_set (ps_panel_get_edid (panel), sides[0], sides[1], &error);
      else
        ps_panel_set (panel, sides[0], sides[1], &error);
      g_assert_no_error (error);
    }
}

PsPanel *
ps_test_open (const char *id, const char *edits)
{
  g_autoptr (GError) error = NULL;
  PsPanel *panel = id != NULL ? ps_library_open (id, &error) : ps_panel_new ();

  g_assert_no_error (error);
  ps_test_edit (panel, edits);
  return panel;
}

void
ps_test_assert_contains (const char *text, const char *part)
{
  if (text == NULL || strstr (text, part) == NULL)
    g_error ("“%s” is not in: %s", part, text != NULL ? text : "nothing");
}

int
main (int argc, char **argv)
{
  g_autofree char *data_home = g_dir_make_tmp ("panelsmith-XXXXXX", NULL);

  g_setenv ("XDG_DATA_HOME", data_home, TRUE);
  setlocale (LC_ALL, "C.UTF-8");
  g_test_init (&argc, &argv, NULL);
  ps_test_add_profile ();
  ps_test_add_checks ();
  ps_test_add_link ();
  ps_test_add_refresh ();
  ps_test_add_replace ();
  ps_test_add_drawings ();

  int status = g_test_run ();

  g_rmdir (data_home);
  return status;
}
