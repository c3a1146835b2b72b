/* Blobs that an image holds compressed, as Amlogic's do. */
#include "board/read/devicetree/ps-dt-tree.h"

#include <gio/gio.h>
#include <string.h>

#define MAX_MEMBERS 64
#define MAX_UNPACKED_BYTES ((gsize) 32 * 1024 * 1024)
#define CHUNK_BYTES 65536

/* A kernel or a RAM disk is given up on at its first bytes. */
static gboolean
starts_as_blobs (const GByteArray *data)
{
  static const char *const marks[] = { "\xd0\x0d\xfe\xed", "AML_", "QCDT", "\xd7\xb7\xab\x1e" };

  for (guint i = 0; data->len >= PS_DT_CELL_SIZE && i < G_N_ELEMENTS (marks); i++)
    if (memcmp (data->data, marks[i], PS_DT_CELL_SIZE) == 0)
      return TRUE;
  return FALSE;
}

/* What is damaged or too long comes out cut short, which the blob's own header then shows. */
static GBytes *
unpack (const guint8 *data, gsize size)
{
  g_autoptr (GZlibDecompressor) zlib = g_zlib_decompressor_new (G_ZLIB_COMPRESSOR_FORMAT_GZIP);
  g_autoptr (GByteArray) result = g_byte_array_new ();
  GConverterResult status = G_CONVERTER_CONVERTED;

  while (status == G_CONVERTER_CONVERTED && result->len < MAX_UNPACKED_BYTES
         && (result->len == 0 || starts_as_blobs (result)))
    {
      guint start = result->len;
      gsize used = 0;
      gsize made = 0;

      g_byte_array_set_size (result, start + CHUNK_BYTES);
      status = g_converter_convert (G_CONVERTER (zlib), data, size, result->data + start,
                                    CHUNK_BYTES, G_CONVERTER_INPUT_AT_END, &used, &made, NULL);
      g_byte_array_set_size (result, start + made);
      data += used;
      size -= used;
    }
  return starts_as_blobs (result) ? g_byte_array_free_to_bytes (g_steal_pointer (&result)) : NULL;
}

GBytes *
ps_dt_image_unpack (GBytes *image)
{
  static const guint8 magic[] = { 0x1f, 0x8b, 0x08 };
  gsize size = 0;
  const guint8 *data = g_bytes_get_data (image, &size);
  const guint8 *at = data;

  for (guint i = 0; size > 0 && i < MAX_MEMBERS; i++, at++)
    {
      at = memmem (at, data + size - at, magic, sizeof magic);
      if (at == NULL)
        break;

      GBytes *unpacked = unpack (at, data + size - at);

      if (unpacked != NULL)
        return unpacked;
    }
  return NULL;
}
