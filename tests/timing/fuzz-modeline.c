#include "support/ps-fuzz.h"
#include "timing/ps-modeline.h"
#include "timing/text/ps-mode-text.h"

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autofree char *text = g_strndup ((const char *) data, size);
  PsMode mode, again;

  if (text == NULL || !ps_mode_text_parse (text, &mode, NULL, NULL))
    return 0;

  g_autofree char *line = ps_modeline_format (&mode, NULL);

  g_assert_true (ps_mode_text_parse (line, &again, NULL, NULL));
  g_assert_true (ps_mode_equal (&mode, &again));
  return 0;
}
