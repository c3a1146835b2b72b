/* The numbers are those of Linux's include/video/mipi_display.h. */
#include "panel/commands/ps-dcs.h"

#include "core/ps-i18n.h"

#define ANY G_MAXUINT16

typedef struct
{
  guint8 mask;
  const char *set;
  const char *clear; /* may be NULL */
} Bit;

guint
ps_dcs_get_word (const guint8 *parameters)
{
  return (guint) parameters[0] << 8 | parameters[1];
}

guint
ps_dcs_get_depth_bits (guint code)
{
  static const guint8 bits[] = { 0, 3, 8, 12, 0, 16, 18, 24 };

  return bits[code & 7];
}

static char *
describe_bits (const Bit *bits, guint8 value)
{
  GString *text = g_string_new (NULL);

  for (const Bit *bit = bits; bit->mask != 0; bit++)
    {
      const char *words = (value & bit->mask) != 0 ? bit->set : bit->clear;

      if (words != NULL)
        g_string_append_printf (text, "%s%s", text->len > 0 ? ", " : "", _ (words));
    }
  return g_string_free (text, FALSE);
}

static char *
decode_address_mode (const guint8 *parameters, gsize count)
{
  static const Bit bits[] = {
    { 0x08, N_ ("BGR order"), N_ ("RGB order") },
    { 0x80, N_ ("rows bottom to top") },
    { 0x40, N_ ("columns right to left") },
    { PS_DCS_EXCHANGE, N_ ("rows and columns exchanged") },
    { 0x10, N_ ("refreshed bottom to top") },
    { 0x04, N_ ("refreshed right to left") },
    { 0x02, N_ ("flipped horizontally") },
    { 0x01, N_ ("flipped vertically") },
    { 0 },
  };

  return describe_bits (bits, parameters[0]);
}

static char *
decode_control (const guint8 *parameters, gsize count)
{
  static const Bit bits[] = {
    { 0x20, N_ ("brightness control on"), N_ ("brightness control off") },
    { 0x08, N_ ("dimming on") },
    { 0x04, N_ ("backlight on"), N_ ("backlight off") },
    { 0 },
  };

  return describe_bits (bits, parameters[0]);
}

/* The high half is for video, and the low half for writes into the controller's memory. */
static char *
decode_pixel_format (const guint8 *parameters, gsize count)
{
  guint video = ps_dcs_get_depth_bits (parameters[0] >> 4);
  guint memory = ps_dcs_get_depth_bits (parameters[0]);

  if (video == 0 && memory == 0)
    return g_strdup (_ ("no standard depth"));
  if (video == memory)
    return g_strdup_printf (_ ("%u bits per pixel"), video);
  if (memory == 0)
    return g_strdup_printf (_ ("%u bits per pixel for video"), video);
  if (video == 0)
    return g_strdup_printf (_ ("%u bits per pixel for memory writes"), memory);
  return g_strdup_printf (_ ("%u bits per pixel for video, %u for memory writes"), video, memory);
}

static char *
decode_range (const guint8 *parameters, gsize count)
{
  guint first = ps_dcs_get_word (parameters);
  guint last = ps_dcs_get_word (parameters + 2);

  if (last < first)
    return g_strdup_printf (_ ("%u to %u, which is backwards"), first, last);
  return g_strdup_printf (_ ("%u to %u, %u in all"), first, last, last - first + 1);
}

static char *
decode_line (const guint8 *parameters, gsize count)
{
  return g_strdup_printf (_ ("line %u"), ps_dcs_get_word (parameters));
}

static char *
decode_scroll_area (const guint8 *parameters, gsize count)
{
  return g_strdup_printf (_ ("%u lines fixed, %u scrolling, %u fixed"),
                          ps_dcs_get_word (parameters), ps_dcs_get_word (parameters + 2),
                          ps_dcs_get_word (parameters + 4));
}

/* Controllers differ on the order of two bytes, so both readings are given. */
static char *
decode_brightness (const guint8 *parameters, gsize count)
{
  if (count == 1)
    return g_strdup_printf (_ ("%u of 255"), parameters[0]);
  if (parameters[0] == parameters[1])
    return g_strdup_printf ("%u", ps_dcs_get_word (parameters));
  return g_strdup_printf (_ ("%u, or %u if the low byte comes first"), ps_dcs_get_word (parameters),
                          (guint) parameters[1] << 8 | parameters[0]);
}

static char *
decode_tearing (const guint8 *parameters, gsize count)
{
  if (count == 0)
    return NULL;
  return g_strdup ((parameters[0] & 1) != 0 ? _ ("in vertical and horizontal blanking")
                                            : _ ("in vertical blanking"));
}

static char *
decode_power_saving (const guint8 *parameters, gsize count)
{
  return parameters[0] == 0 ? g_strdup (_ ("off")) : g_strdup_printf (_ ("mode %u"), parameters[0]);
}

static const PsDcsCommand writes[] = {
  { 0x00, 0, 0, N_ ("No operation") },
  { PS_DCS_SOFT_RESET, 0, 0, N_ ("Soft reset") },
  { PS_DCS_SLEEP_IN, 0, 0, N_ ("Sleep in") },
  { PS_DCS_SLEEP_OUT, 0, 0, N_ ("Sleep out") },
  { 0x12, 0, 0, N_ ("Partial mode") },
  { 0x13, 0, 0, N_ ("Normal mode") },
  { 0x20, 0, 0, N_ ("Inversion off") },
  { 0x21, 0, 0, N_ ("Inversion on") },
  { 0x26, 1, 1, N_ ("Gamma curve") },
  { PS_DCS_DISPLAY_OFF, 0, 0, N_ ("Display off") },
  { PS_DCS_DISPLAY_ON, 0, 0, N_ ("Display on") },
  { PS_DCS_COLUMNS, 4, 4, N_ ("Columns"), decode_range },
  { PS_DCS_ROWS, 4, 4, N_ ("Rows"), decode_range },
  { 0x2c, 0, ANY, N_ ("Write pixels") },
  { 0x2d, 16, ANY, N_ ("Color table") },
  { 0x30, 4, 4, N_ ("Partial rows"), decode_range },
  { 0x31, 4, 4, N_ ("Partial columns"), decode_range },
  { 0x33, 6, 6, N_ ("Scroll area"), decode_scroll_area },
  { 0x34, 0, 0, N_ ("Tearing signal off") },
  { 0x35, 0, 1, N_ ("Tearing signal on"), decode_tearing },
  { PS_DCS_ADDRESS_MODE, 1, 1, N_ ("Address mode"), decode_address_mode },
  { 0x37, 2, 2, N_ ("Scroll start"), decode_line },
  { 0x38, 0, 0, N_ ("Idle mode off") },
  { 0x39, 0, 0, N_ ("Idle mode on") },
  { PS_DCS_PIXEL_FORMAT, 1, 1, N_ ("Pixel format"), decode_pixel_format },
  { 0x3c, 0, ANY, N_ ("Write more pixels") },
  { 0x44, 2, 2, N_ ("Tearing line"), decode_line },
  { 0x51, 1, 2, N_ ("Brightness"), decode_brightness },
  { 0x53, 1, 1, N_ ("Backlight control"), decode_control },
  { 0x55, 1, 1, N_ ("Power saving"), decode_power_saving },
  { 0x5e, 1, 2, N_ ("Lowest adaptive brightness"), decode_brightness },
  { 0 },
};

static const PsDcsCommand reads[] = {
  { 0x04, 0, 0, N_ ("Read the display’s ID") },
  { 0x05, 0, 0, N_ ("Read the count of DSI errors") },
  { 0x09, 0, 0, N_ ("Read the status") },
  { 0x0a, 0, 0, N_ ("Read the power mode") },
  { 0x0b, 0, 0, N_ ("Read the address mode") },
  { 0x0c, 0, 0, N_ ("Read the pixel format") },
  { 0x0d, 0, 0, N_ ("Read the display mode") },
  { 0x0e, 0, 0, N_ ("Read the signal mode") },
  { 0x0f, 0, 0, N_ ("Read the self-test’s result") },
  { 0x45, 0, 0, N_ ("Read the present line") },
  { 0x52, 0, 0, N_ ("Read the brightness") },
  { 0 },
};

static const PsDcsCommand *
find_in (const PsDcsCommand *commands, guint code)
{
  for (const PsDcsCommand *command = commands; command->name != NULL; command++)
    if (command->code == code)
      return command;
  return NULL;
}

const PsDcsCommand *
ps_dcs_find_write (guint code)
{
  return find_in (writes, code);
}

const PsDcsCommand *
ps_dcs_find_read (guint code)
{
  return find_in (reads, code);
}
