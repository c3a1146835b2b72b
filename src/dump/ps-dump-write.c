#include "core/ps-csv.h"
#include "core/ps-error.h"
#include "core/ps-escape.h"
#include "core/ps-i18n.h"
#include "dump/ps-dump.h"
#include "edid/ps-edid-fields.h"
#include "edid/ps-edid-identity.h"

#include <string.h>

#define ROW_SIZE 16
#define C_ROW_SIZE 8

typedef enum
{
  FORMAT_BINARY,
  FORMAT_HEX,
  FORMAT_C,
  FORMAT_INTEL_HEX,
  FORMAT_DAT,
  FORMAT_INF,
  FORMAT_CSV,
  FORMAT_MIF,
  FORMAT_COE,
  FORMAT_READMEMH,
} Format;

static const PsDumpFormat formats[] = {
  [FORMAT_BINARY] = { "binary", N_ ("Binary"), { "bin", "edid", "raw", "rom" } },
  [FORMAT_HEX] = { "hex", N_ ("Hex text"), { "txt" } },
  [FORMAT_C] = { "c", N_ ("C array"), { "c", "h" } },
  [FORMAT_INTEL_HEX] = { "intel-hex", N_ ("Intel HEX"), { "hex", "ihex", "ihx" } },
  [FORMAT_DAT] = { "dat", N_ ("EDID editor table"), { "dat" } },
  [FORMAT_INF] = { "inf", N_ ("Windows monitor override"), { "inf" } },
  [FORMAT_CSV] = { "csv", N_ ("Datasheet table"), { "csv" } },
  [FORMAT_MIF] = { "mif", N_ ("Intel FPGA memory file"), { "mif" } },
  [FORMAT_COE] = { "coe", N_ ("AMD FPGA memory file"), { "coe" } },
  [FORMAT_READMEMH] = { "readmemh", N_ ("Verilog $readmemh file"), { "mem", "memh", "vmem" } },
};

const PsDumpFormat *
ps_dump_get_formats (guint *count)
{
  *count = G_N_ELEMENTS (formats);
  return formats;
}

static const PsDumpFormat *
find_by_extension (const char *extension)
{
  for (guint i = 0; i < G_N_ELEMENTS (formats); i++)
    for (const char *const *known = formats[i].extensions; *known != NULL; known++)
      if (g_ascii_strcasecmp (*known, extension) == 0)
        return &formats[i];
  return NULL;
}

const PsDumpFormat *
ps_dump_find_format (const char *id, const char *path, GError **error)
{
  for (guint i = 0; id != NULL && i < G_N_ELEMENTS (formats); i++)
    if (g_ascii_strcasecmp (id, formats[i].id) == 0)
      return &formats[i];

  const char *dot = path != NULL ? strrchr (path, '.') : NULL;
  const PsDumpFormat *format = find_by_extension (id != NULL ? id : dot != NULL ? dot + 1 : "");

  if (format != NULL)
    return format;

  g_autoptr (GString) list = g_string_new (NULL);

  for (guint i = 0; i < G_N_ELEMENTS (formats); i++)
    g_string_append_printf (list, "%s%s (.%s)", i > 0 ? ", " : "", formats[i].id,
                            formats[i].extensions[0]);
  if (id != NULL)
    g_set_error (error, PS_ERROR, PS_ERROR_USAGE, _ ("There is no format “%s”. The formats are %s"),
                 id, list->str);
  else
    g_set_error (error, PS_ERROR, PS_ERROR_USAGE,
                 _ ("The name “%s” does not say which format to write. Give it an extension or "
                    "name a format: %s"),
                 path != NULL ? path : "", list->str);
  return NULL;
}

static void
append_bytes (GString *text, const guint8 *data, gsize size, const char *prefix,
              const char *separator, gboolean upper_case)
{
  for (gsize i = 0; i < size; i++)
    g_string_append_printf (text, upper_case ? "%s%s%02X" : "%s%s%02x", i > 0 ? separator : "",
                            prefix, data[i]);
}

static void
write_hex (GString *text, const guint8 *data, gsize size)
{
  for (gsize at = 0; at < size; at += ROW_SIZE)
    {
      append_bytes (text, data + at, MIN (ROW_SIZE, size - at), "", " ", FALSE);
      g_string_append_c (text, '\n');
    }
}

static void
write_c (GString *text, const PsEdid *edid, const guint8 *data, gsize size)
{
  g_autofree char *display = ps_edid_describe (edid);
  g_autofree char *comment = ps_escape_comment (display);

  g_string_append_printf (text, "/* EDID of %s */\nconst unsigned char edid[%zu] = {\n", comment,
                          size);
  for (gsize at = 0; at < size; at += C_ROW_SIZE)
    {
      g_string_append_printf (text, "\t/* 0x%02zx */ ", at);
      append_bytes (text, data + at, MIN (C_ROW_SIZE, size - at), "0x", ", ", FALSE);
      g_string_append (text, ",\n");
    }
  g_string_append (text, "};\n");
}

static void
write_intel_hex (GString *text, const guint8 *data, gsize size)
{
  for (gsize at = 0; at < size; at += ROW_SIZE)
    {
      guint8 count = MIN (ROW_SIZE, size - at);
      guint8 record[4 + ROW_SIZE + 1] = { count, at >> 8, at & 0xff };

      memcpy (record + 4, data + at, count);
      record[4 + count] = ps_edid_checksum (record, 4 + count);
      g_string_append_c (text, ':');
      append_bytes (text, record, 5 + count, "", "", TRUE);
      g_string_append (text, "\r\n");
    }
  g_string_append (text, ":00000001FF\r\n");
}

static void
write_dat (GString *text, const guint8 *data, gsize size)
{
  int digits = size > 2 * PS_EDID_BLOCK_SIZE ? 4 : 2;

  g_string_append_printf (text,
                          "EDID BYTES:\r\n"
                          "0x%*s 00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F\r\n"
                          "%*s  ------------------------------------------------\r\n",
                          digits, "", digits, "");
  for (gsize at = 0; at < size; at += ROW_SIZE)
    {
      g_string_append_printf (text, "%0*zX | ", digits, at);
      append_bytes (text, data + at, MIN (ROW_SIZE, size - at), "", " ", TRUE);
      g_string_append (text, "\r\n");
    }
}

static void
write_inf (GString *text, const PsEdid *edid, const guint8 *data, gsize size)
{
  PsEdidIdentity identity;
  static const char safe[] = G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS " .-_+";

  /* Quotes, percent signs and semicolons all mean something to the installer. */
  ps_edid_get_identity (edid, &identity);
  g_strcanon (identity.manufacturer, G_CSET_A_2_Z, '_');
  g_strcanon (identity.name, safe, '_');

  g_autofree char *id = g_strdup_printf ("%s%04X", identity.manufacturer, identity.product_code);

  /* The date is the one that Windows gives its own drivers, so that the output is repeatable. */
  g_string_append_printf (text, "[Version]\r\nSignature=\"$WINDOWS NT$\"\r\nClass=Monitor\r\n"
                                "ClassGuid={4D36E96E-E325-11CE-BFC1-08002BE10318}\r\n"
                                "Provider=%%Provider%%\r\nDriverVer=06/21/2006,1.0.0.0\r\n\r\n"
                                "[Manufacturer]\r\n%%Provider%%=Models,NTx86,NTamd64,NTarm64\r\n");
  for (const char *const *platform = (const char *const[]){ "x86", "amd64", "arm64", NULL };
       *platform != NULL; platform++)
    g_string_append_printf (text, "\r\n[Models.NT%s]\r\n%%Model%%=Override,MONITOR\\%s\r\n",
                            *platform, id);

  g_string_append (text, "\r\n[Override]\r\nDelReg=Override.DelReg\r\n"
                         "\r\n[Override.DelReg]\r\nHKR,MODES\r\n"
                         "\r\n[Override.HW]\r\nDelReg=Override.Clear\r\nAddReg=Override.AddReg\r\n"
                         "\r\n[Override.Clear]\r\nHKR,EDID_OVERRIDE\r\n"
                         "\r\n[Override.AddReg]\r\n");
  for (gsize at = 0; at < size; at += PS_EDID_BLOCK_SIZE)
    {
      g_string_append_printf (text, "HKR,EDID_OVERRIDE,\"%zu\",0x01,", at / PS_EDID_BLOCK_SIZE);
      append_bytes (text, data + at, MIN (PS_EDID_BLOCK_SIZE, size - at), "0x", ",", TRUE);
      g_string_append (text, "\r\n");
    }
  g_string_append_printf (text,
                          "\r\n[Strings]\r\nProvider=\"Panelsmith\"\r\n"
                          "Model=\"%s (EDID override)\"\r\n",
                          identity.name[0] != '\0' ? identity.name : id);
}

/* Hex has its 0x so that a spreadsheet takes neither 08 nor 1E for a number. */
static void
write_csv (GString *text, const PsEdid *edid, const guint8 *data, gsize size)
{
  g_autoptr (PsFields) fields = ps_edid_list_fields (edid);
  g_autofree const PsField **narrowest = g_new0 (const PsField *, size);

  for (guint i = 0; i < fields->len; i++)
    {
      const PsField *field = fields->pdata[i];

      for (gsize at = field->offset; at < MIN (size, field->offset + field->length); at++)
        if (narrowest[at] == NULL || field->length < narrowest[at]->length)
          narrowest[at] = field;
    }

  g_string_append (text, "Address,Field,Hex,Binary,Decimal\r\n");
  for (gsize at = 0; at < size; at++)
    {
      g_string_append_printf (text, "0x%02zX,", at);
      if (narrowest[at] != NULL)
        ps_csv_append_text (text, narrowest[at]->label);
      g_string_append_printf (text, ",0x%02X,", data[at]);
      for (int bit = 7; bit >= 0; bit--)
        g_string_append_c (text, '0' + (data[at] >> bit & 1));
      g_string_append_printf (text, ",%u\r\n", data[at]);
    }
}

static void
write_mif (GString *text, const guint8 *data, gsize size)
{
  g_string_append_printf (
      text, "WIDTH=8;\nDEPTH=%zu;\n\nADDRESS_RADIX=HEX;\nDATA_RADIX=HEX;\n\nCONTENT BEGIN\n", size);
  for (gsize at = 0; at < size; at++)
    g_string_append_printf (text, "  %04zX : %02X;\n", at, data[at]);
  g_string_append (text, "END;\n");
}

GBytes *
ps_dump_write (const PsEdid *edid, const PsDumpFormat *format)
{
  const guint8 *data = ps_edid_get_data (edid);
  gsize size = ps_edid_get_size (edid);
  GString *text = g_string_new (NULL);

  switch ((Format) (format - formats))
    {
    case FORMAT_BINARY:
      g_string_append_len (text, (const char *) data, (gssize) size);
      break;
    case FORMAT_HEX:
      write_hex (text, data, size);
      break;
    case FORMAT_C:
      write_c (text, edid, data, size);
      break;
    case FORMAT_INTEL_HEX:
      write_intel_hex (text, data, size);
      break;
    case FORMAT_DAT:
      write_dat (text, data, size);
      break;
    case FORMAT_INF:
      write_inf (text, edid, data, size);
      break;
    case FORMAT_CSV:
      write_csv (text, edid, data, size);
      break;
    case FORMAT_MIF:
      write_mif (text, data, size);
      break;
    case FORMAT_COE:
      g_string_append (text, "memory_initialization_radix=16;\nmemory_initialization_vector=\n");
      append_bytes (text, data, size, "", ",\n", TRUE);
      g_string_append (text, ";\n");
      break;
    case FORMAT_READMEMH:
      g_string_append (text, "// An EDID, for $readmemh into a memory that is 8 bits wide\n");
      append_bytes (text, data, size, "", "\n", TRUE);
      g_string_append_c (text, '\n');
      break;
    }
  return g_string_free_to_bytes (text);
}
