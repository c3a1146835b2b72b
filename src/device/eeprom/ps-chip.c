#include "device/eeprom/ps-chip.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"

#include <string.h>

static const PsChip chips[] = {
  { "24C01", 128, 1, 4, 8, 16 },       { "24C02", 256, 1, 4, 8, 16 },
  { "24C04", 512, 1, 16, 16, 16 },     { "24C08", 1024, 1, 16, 16, 16 },
  { "24C16", 2048, 1, 16, 16, 16 },    { "24C32", 4096, 2, 32, 32, 32 },
  { "24C64", 8192, 2, 32, 32, 32 },    { "24C128", 16384, 2, 64, 64, 64 },
  { "24C256", 32768, 2, 64, 64, 64 },  { "24C512", 65536, 2, 128, 128, 128 },
  { "24LC21", 128, 1, 8, 8, 8, TRUE }, { "24LC22", 256, 1, 8, 8, 8, TRUE },
};

const PsChip *
ps_chips (gsize *count)
{
  *count = G_N_ELEMENTS (chips);
  return chips;
}

const PsChip *
ps_chip_for_size (gsize size)
{
  for (gsize i = 0; i < G_N_ELEMENTS (chips); i++)
    if (chips[i].size == size)
      return &chips[i];
  return NULL;
}

/* The number in a part's name is its size in kilobits, except for these. */
static const PsChip *
find_by_number (const char *number)
{
  static const char *const two_kilobits[] = { "024", "025", NULL };

  for (gsize i = 0; i < G_N_ELEMENTS (chips); i++)
    if (chips[i].dual_mode && g_str_equal (chips[i].name + strlen ("24LC"), number))
      return &chips[i];
  if (g_strv_contains (two_kilobits, number))
    return ps_chip_for_size (PS_CHIP_BANK_SIZE);
  return ps_chip_for_size (g_ascii_strtoull (number, NULL, 10) * 1024 / 8);
}

const PsChip *
ps_chip_parse (const char *text, GError **error)
{
  /* A maker's prefix, 24, letters for the process, a number, and a suffix. After an M, as in
   * AT24CM02, the number is in megabits. */
  g_autoptr (GRegex) pattern =
      g_regex_new ("^[a-z -]*(?:58x)?24[a-z]{0,3}(?<!m)([0-9]{2,3})(?![0-9])",
                   G_REGEX_CASELESS | G_REGEX_RAW, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;

  if (g_regex_match (pattern, text, 0, &match))
    {
      g_autofree char *number = g_match_info_fetch (match, 1);
      const PsChip *chip = find_by_number (number);

      if (chip != NULL)
        return chip;
    }

  g_autoptr (GString) names = g_string_new (chips[0].name);

  for (gsize i = 1; i < G_N_ELEMENTS (chips); i++)
    g_string_append_printf (names, ", %s", chips[i].name);
  g_set_error (error, PS_ERROR, PS_ERROR_REFUSED, _ ("“%s” is not a known chip. Choose one of %s"),
               text, names->str);
  return NULL;
}
