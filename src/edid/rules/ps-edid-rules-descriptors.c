/* The 18-byte descriptors that are not timings. */
#include "edid/rules/ps-edid-rule-groups.h"
#include "timing/ps-dmt.h"

#include <string.h>

#define SIZE PS_EDID_DESCRIPTOR_SIZE
#define PAYLOAD_AT 5
#define TEXT_LENGTH 13

static void
fix_text (PsEdidRules *self, const char *label, const guint8 *text, guint length)
{
  guint8 clean[TEXT_LENGTH];

  memset (clean, ' ', sizeof clean);
  memcpy (clean, text, length);
  clean[length] = '\n';
  ps_fix_bytes (self, label, text, clean, sizeof clean);
}

static void
check_text (PsEdidRules *self, const guint8 *text)
{
  PsByteRange place = PS_FIELD (text, TEXT_LENGTH, "text");
  guint end = 0;

  while (end < TEXT_LENGTH && g_ascii_isprint (text[end]))
    end++;

  guint length = end;
  gboolean only_filler = TRUE;

  while (length > 0 && text[length - 1] == ' ')
    length--;
  for (guint i = end; i < TEXT_LENGTH; i++)
    only_filler &= text[i] == '\n' || text[i] == ' ' || text[i] == 0x00 || text[i] == 0xff;

  if (!only_filler && text[end] != '\n')
    ps_report (self, PS_BREACH, "text.character", place,
               _ ("Character %u of the text is 0x%02X, which is not printable ASCII"), end + 1,
               text[end]);
  else if (only_filler && length == 0)
    ps_report (self, PS_BREACH, "text.empty", place, _ ("The descriptor's text is empty"));
  else if (end < TEXT_LENGTH
           && (text[end] != '\n' || !ps_bytes_are (text + end + 1, TEXT_LENGTH - end - 1, ' ')))
    {
      ps_report (self, PS_BREACH, "text.ending", place,
                 _ ("A short text must end with a line feed, and then only spaces"));
      /* Some makers keep data of their own after the text. */
      if (only_filler)
        fix_text (self, N_ ("End the text properly"), text, length);
    }
  else if (length < end)
    {
      ps_report (self, PS_BREACH, "text.trailing-space", place,
                 _ ("The text “%.*s” ends with a space"), (int) end, text);
      fix_text (self, N_ ("Remove the space"), text, length);
    }
}

/* The Standard Panel Working Group's notebook layout: two timings, then two text descriptors that
 * hold numbers, the last with the LVDS channels and a self-test flag. */
static gboolean
is_spwg_data (PsEdidRules *self, const guint8 *descriptor)
{
  const guint8 *first = self->data + PS_EDID_DESCRIPTORS_AT, *last = first + 3 * SIZE;

  return descriptor <= last && ps_descriptor_get_tag (first) == PS_DESCRIPTOR_TIMING
         && ps_descriptor_get_tag (first + SIZE) == PS_DESCRIPTOR_TIMING
         && ps_descriptor_get_tag (first + 2 * SIZE) == PS_DESCRIPTOR_TEXT
         && ps_descriptor_get_tag (last) == PS_DESCRIPTOR_TEXT && (last[13] == 1 || last[13] == 2)
         && last[14] <= 1;
}

static void
check_spwg (PsEdidRules *self, const guint8 *descriptor)
{
  static const guint8 ending[] = { '\n', ' ', ' ' };
  const guint8 *at = descriptor + SIZE - sizeof ending;

  if (descriptor + SIZE == self->data + PS_EDID_EXTENSION_COUNT_AT
      && memcmp (at, ending, sizeof ending) != 0)
    {
      ps_report (self, PS_BREACH, "text.ending", PS_AT (at, sizeof ending),
                 _ ("The SPWG descriptor must end with a line feed and two spaces"));
      ps_fix_bytes (self, N_ ("End the text properly"), at, ending, sizeof ending);
    }
}

static void
require_revision (PsEdidRules *self, const guint8 *descriptor, guint revision)
{
  if (self->revision < revision)
    ps_report (self, PS_BREACH, "descriptor.too-new", PS_AT (descriptor, SIZE),
               _ ("Descriptors of type 0x%02X came with EDID 1.%u, and this is 1.%u"),
               descriptor[3], revision, self->revision);
}

static void
check_established (PsEdidRules *self, const guint8 *descriptor)
{
  for (guint i = 0; i < PS_ESTABLISHED_III_COUNT; i++)
    if (descriptor[6 + i / 8] & (0x80 >> i % 8))
      ps_count_mode (self, &ps_established_iii_get (i)->mode);
}

static void
check_cvt_codes (PsEdidRules *self, const guint8 *descriptor)
{
  const guint8 *version = descriptor + PAYLOAD_AT;

  ps_require_defined (self, PS_AT (version, 1), *version, *version == 1);
  for (guint i = 0; i < 4 && *version == 1; i++)
    if (i == 0 || !ps_bytes_are (version + 1 + 3 * i, 3, 0))
      ps_rule_cvt_code (self, version + 1 + 3 * i);
}

static void
check_display_descriptor (PsEdidRules *self, const guint8 *descriptor)
{
  guint tag = descriptor[3];

  if (ps_bytes_are (descriptor, SIZE, 0))
    {
      ps_report (self, PS_BREACH, "descriptor.empty", PS_AT (descriptor, SIZE),
                 _ ("The descriptor is all zeros; an unused one has the type 0x10"));
      ps_fix_bits (self, N_ ("Mark it as unused"), descriptor + 3, 0xff, PS_DESCRIPTOR_UNUSED);
      return;
    }

  ps_require_clear_bits (self, descriptor + 2, 0xff);
  ps_require_clear_bits (self, descriptor + 4,
                         tag == PS_DESCRIPTOR_RANGE_LIMITS && self->revision >= 4 ? 0xf0 : 0xff);
  require_revision (self, descriptor,
                    tag == PS_DESCRIPTOR_ESTABLISHED || tag == PS_DESCRIPTOR_CVT_CODES ? 4 : 1);

  switch (tag)
    {
    case PS_DESCRIPTOR_UNUSED:
      ps_require_padding (self, descriptor + PAYLOAD_AT, SIZE - PAYLOAD_AT);
      break;
    case PS_DESCRIPTOR_ESTABLISHED:
      check_established (self, descriptor);
      break;
    case PS_DESCRIPTOR_CVT_CODES:
      check_cvt_codes (self, descriptor);
      break;
    case PS_DESCRIPTOR_STANDARD:
      ps_rule_standard_timings (self, descriptor + PAYLOAD_AT, 6);
      break;
    case PS_DESCRIPTOR_RANGE_LIMITS:
      ps_rule_range_limits (self, descriptor);
      break;
    case PS_DESCRIPTOR_NAME:
    case PS_DESCRIPTOR_TEXT:
    case PS_DESCRIPTOR_SERIAL:
      if (is_spwg_data (self, descriptor))
        check_spwg (self, descriptor);
      else
        check_text (self, descriptor + PAYLOAD_AT);
      break;
    default:
      if (tag > PS_DESCRIPTOR_LAST_VENDOR && tag < PS_DESCRIPTOR_ESTABLISHED)
        ps_report (self, PS_BREACH, "descriptor.type", PS_AT (descriptor + 3, 1),
                   _ ("The descriptor type 0x%02X is reserved"), tag);
    }
}

void
ps_rule_descriptors (PsEdidRules *self, const guint8 *first, guint count)
{
  gboolean past_timings = FALSE;

  for (const guint8 *descriptor = first; descriptor < first + count * SIZE; descriptor += SIZE)
    {
      if (ps_descriptor_get_tag (descriptor) != PS_DESCRIPTOR_TIMING)
        {
          past_timings = TRUE;
          check_display_descriptor (self, descriptor);
          continue;
        }
      ps_rule_detailed_timing (self, descriptor);
      if (past_timings)
        ps_report (self, PS_BREACH, "descriptor.order", PS_AT (descriptor, SIZE),
                   _ ("Timings must come before the block's other descriptors"));
    }
}
