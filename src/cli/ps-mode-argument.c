#include "cli/ps-mode-argument.h"

#include "cli/ps-print.h"
#include "core/ps-file.h"
#include "core/ps-text.h"
#include "timing/ps-modeline.h"
#include "timing/text/ps-mode-text.h"

#include <string.h>

/* No spelling is a single word without a comma, so that is a file, even a missing one. */
static gboolean
names_file (const char *argument)
{
  PsModeSize size;

  return g_file_test (argument, G_FILE_TEST_EXISTS) || g_str_equal (argument, "-")
         || (strpbrk (argument, "./") != NULL && strpbrk (argument, " \t\n,:@=") == NULL
             && g_str_is_ascii (argument) && !ps_mode_name_parse (argument, &size, NULL));
}

gboolean
ps_cli_read_mode (const char *argument, PsMode *mode, GError **error)
{
  g_autofree char *text = NULL;
  g_autofree char *remark = NULL;

  if (names_file (argument))
    {
      g_autoptr (GBytes) bytes = ps_file_read (argument, PS_MODE_TEXT_MAX_BYTES, error);

      text = bytes != NULL ? ps_text_decode (bytes, error) : NULL;
      if (text == NULL)
        return FALSE;
    }
  if (!ps_mode_text_parse (text != NULL ? text : argument, mode, &remark, error))
    return FALSE;
  if (remark != NULL)
    ps_print_message ("%s", remark);
  return TRUE;
}

gboolean
ps_cli_take_mode (const char *argument, PsModeRequest *request, PsMode *mode, GError **error)
{
  if (!names_file (argument))
    {
      if (!ps_mode_request_parse (argument, request, error))
        return FALSE;
      if (request->method != PS_MODE_METHOD_MODELINE)
        {
          g_autofree char *remark = ps_mode_request_dup_remark (request);

          if (remark != NULL)
            ps_print_message ("%s", remark);
          return ps_mode_request_get_mode (request, mode, error);
        }
    }
  if (!ps_cli_read_mode (argument, mode, error))
    return FALSE;

  g_autofree char *line = ps_modeline_format (mode, NULL);

  /* A request borrows its text, and standard input cannot be read twice. */
  *request = (PsModeRequest){ PS_MODE_METHOD_MODELINE, .modeline = g_intern_string (line) };
  return TRUE;
}
