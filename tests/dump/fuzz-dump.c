#include "dump/ps-dump.h"
#include "support/ps-fuzz.h"

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);
  g_autoptr (GError) error = NULL;
  g_autoptr (PsDumps) dumps = ps_dump_read (bytes, &error);

  g_assert ((dumps == NULL) == (error != NULL));
  for (guint i = 0; dumps != NULL && i < dumps->len; i++)
    {
      const PsDump *dump = dumps->pdata[i];
      g_autofree char *description = ps_dump_describe (dump);

      g_assert (ps_edid_get_size (dump->edid) > 0
                && ps_edid_get_size (dump->edid) <= PS_EDID_MAX_SIZE);
      g_assert (g_utf8_validate (description, -1, NULL));
    }
  return 0;
}
