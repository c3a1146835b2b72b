/* Every reader of code, through the path of a pasted block, which tries the most forms. */
#include "board/read/code/ps-code.h"
#include "support/ps-fuzz.h"

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autofree char *text = g_utf8_make_valid (size > 0 ? (const char *) data : "", size);
  g_autoptr (GPtrArray) remarks = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GError) error = NULL;
  g_autoptr (PsSteps) steps = ps_code_read_steps (text, remarks, &error);

  g_assert ((steps == NULL) == (error != NULL));
  g_assert (steps == NULL || ps_steps_check (steps, NULL));
  for (guint i = 0; i < remarks->len; i++)
    g_assert (g_utf8_validate (remarks->pdata[i], -1, NULL));
  return 0;
}
