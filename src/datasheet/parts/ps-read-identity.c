/* Which panel it is, who makes it, and what it shows. */
#include "core/ps-i18n.h"
#include "datasheet/ps-draft.h"
#include "edid/ps-edid-identity.h"

#include <stdlib.h>
#include <string.h>

#define COVER_LINES 120
#define MODEL_PATTERN "(?-i:[A-Z][A-Z0-9]{0,6}\\d{2,3}[A-Z0-9]{2,}(?:[-.][A-Z0-9]+)*)"
/* A maker's letters, the size, and more after hyphens. */
#define JOINED_PATTERN "(?-i:[A-Z]{2,4}-\\d{1,2}\\.\\d-[A-Z0-9]{4,}(?:-[A-Z0-9]+)*)"
#define CHIP_WORDS "driver|\\bIC\\b|controller"
/* The families of driver chips. */
#define CHIP_PATTERN "(?:ST|ILI|HX|GC|JD|RM|OTM|SSD|EK|CST)\\d{3}"

static const struct
{
  const char *name;
  const char *pattern;
} vendors[] = {
  { "AU Optronics", "AU ?Optronics|\\bAUO\\b" },
  { "BOE", "(?-i:\\bBOE\\b)" },
  { "LG Display", "LG ?Display|LG\\.? ?Philips" },
  { "Innolux", "Innolux|Chi ?Mei" },
  { "Samsung", "Samsung" },
  { "Sharp", "(?-i:\\bSHARP\\b)|Sharp Corp" },
  { "Tianma", "Tianma" },
  { "Chunghwa Picture Tubes", "Chunghwa|(?-i:\\bCPT\\b)" },
  { "HannStar", "Hann?Star" },
  { "InfoVision", "InfoVision|(?-i:\\bIVO\\b)" },
  { "Japan Display", "Japan Display|(?-i:\\bJDI\\b)" },
  { "Panasonic", "Panasonic Liquid" },
  { "Mitsubishi Electric", "Mitsubishi Electric" },
  { "Kyocera", "Kyocera (Display|Corp)" },
  { "NEC", "NEC LCD|NLT Tech" },
  { "Toshiba", "Toshiba (Matsushita|Mobile)" },
  { "Hitachi", "Hitachi Displays" },
  { "KOE", "Kaohsiung Opto" },
  { "CSOT", "China Star|(?-i:\\bCSOT\\b)" },
  { "Panda", "CEC.?Panda" },
  { "HKC", "(?-i:\\bHKC\\b)" },
  { "Hydis", "Hydis" },
  { "Truly", "Truly Semi" },
  { "Ortustech", "Ortus ?tech" },
};

/* How many lines match, and the first of them. */
static guint
count_lines (const PsSheet *sheet, const char *pattern, guint *first)
{
  guint count = 0;

  for (guint i = sheet->count; i-- > 0;)
    if (ps_sheet_matches (pattern, sheet->lines[i].text))
      {
        count++;
        *first = i;
      }
  return count;
}

static char *
find_suffix (const PsSheet *sheet, guint model_line)
{
  char *suffix = NULL;

  for (guint i = model_line; i < MIN (sheet->count, model_line + 4) && suffix == NULL; i++)
    suffix = ps_sheet_capture ("\\bsuffix\\s*:?\\s+(?-i:([A-Z0-9]{2,5}))\\b", sheet->lines[i].text);
  return suffix;
}

static gboolean
read_labelled_model (PsDraft *self)
{
  for (guint i = 0; i < self->sheet->count; i++)
    {
      const PsLine *line = &self->sheet->lines[i];
      g_autofree char *model =
          ps_sheet_capture ("(?:\\bmodel|\\bmodule (?=n)|product "
                            "(?=n))\\s?(?:name|no|number|type)?\\.?\\s*:?\\s*(" MODEL_PATTERN
                            "(?: V\\.?[0-9A-Z]\\b)?)",
                            line->text);

      if (model == NULL || !ps_line_is_current (line))
        continue;

      g_autofree char *suffix = find_suffix (self->sheet, i);
      g_autofree char *name = suffix != NULL && !g_str_has_suffix (model, suffix)
                                  ? g_strconcat (model, "-", suffix, NULL)
                                  : g_strdup (model);
      g_autofree char *revision = ps_sheet_capture ("H/W\\s?:\\s?(\\w+)\\)$", line->text);

      ps_draft_put_text (self, PS_FACT_MODEL, name, i, PS_TRUST_READ, NULL);
      if (revision != NULL && strchr (line->text, '&') == NULL)
        ps_draft_put_text (self, PS_FACT_HARDWARE_REVISION, revision, i, PS_TRUST_READ, NULL);
      return TRUE;
    }
  return FALSE;
}

/* A label of two lines has its value between them. */
static gboolean
follows_chip_label (const PsSheet *sheet, guint index)
{
  const PsLine *line = &sheet->lines[index];

  return index > 0 && line->cells->len == 1 && line[-1].cells->len == 1
         && ps_line_get_cell (line - 1, 0)->end < ps_line_get_cell (line, 0)->start
         && ps_sheet_matches (CHIP_WORDS, line[-1].text);
}

/* Without a label, the model is the part number that the cover has and the pages repeat. */
static void
guess_model (PsDraft *self)
{
  g_autofree char *best = NULL;
  guint best_count = 1;
  guint best_line = 0;

  for (guint i = 0; i < MIN (self->sheet->count, COVER_LINES); i++)
    {
      g_autofree char *model =
          ps_sheet_capture ("(?<![\\w-])(?!" CHIP_PATTERN ")((?=[A-Z]+\\d+[A-Z])" MODEL_PATTERN
                            "(?: V\\d\\b)?|" JOINED_PATTERN ")",
                            self->sheet->lines[i].text);
      guint count = 0;
      gboolean is_chip = FALSE;

      if (model != NULL && ps_sheet_matches (CHIP_WORDS, self->sheet->lines[i].text))
        continue;
      for (guint other = 0; model != NULL && strlen (model) >= 7 && other < self->sheet->count;
           other++)
        if (strstr (self->sheet->lines[other].text, model) != NULL)
          {
            count++;
            is_chip |= follows_chip_label (self->sheet, other);
          }
      if (count > best_count && !is_chip)
        {
          g_free (best);
          best = g_steal_pointer (&model);
          best_count = count;
          best_line = i;
        }
    }
  if (best != NULL)
    ps_draft_put_text (
        self, PS_FACT_MODEL, best, best_line, PS_TRUST_INFERRED,
        _ ("Nothing is labelled as the model. This is the part number that appears most."));
}

static void
read_vendor (PsDraft *self)
{
  g_autoptr (PsEdid) edid = ps_edid_from_draft_bytes (self->edid_bytes);
  const char *name = NULL;
  guint best_count = 0;
  guint best_line = 0;
  g_autoptr (GString) whole = g_string_new (NULL);

  /* One search of the whole text rules out nearly every vendor. */
  for (guint i = 0; i < self->sheet->count; i++)
    g_string_append_c (g_string_append (whole, self->sheet->lines[i].text), '\n');
  for (guint i = 0; i < G_N_ELEMENTS (vendors); i++)
    {
      guint line = 0;
      guint count = ps_sheet_matches (vendors[i].pattern, whole->str)
                        ? count_lines (self->sheet, vendors[i].pattern, &line)
                        : 0;

      if (count > best_count)
        {
          name = vendors[i].name;
          best_count = count;
          best_line = line;
        }
    }
  /* A single mention, far from the cover, may be of who makes the connector. */
  if (name != NULL && (best_count > 1 || best_line < COVER_LINES))
    ps_draft_put_text (self, PS_FACT_MANUFACTURER, name, best_line, PS_TRUST_READ, NULL);
  for (guint i = 0; !ps_panel_has (self->panel, PS_FACT_MANUFACTURER)
                    && i < MIN (self->sheet->count, COVER_LINES);
       i++)
    {
      g_autofree char *company =
          ps_sheet_capture ("((?:(?-i:[A-Z])[\\w&-]+ ){1,4}?)(?:Co\\.|Corp|Inc\\b|Ltd|GmbH)",
                            self->sheet->lines[i].text);

      if (company != NULL && !ps_sheet_matches ("customer|buyer", self->sheet->lines[i].text))
        ps_draft_put_text (self, PS_FACT_MANUFACTURER, g_strchomp (company), i, PS_TRUST_INFERRED,
                           _ ("This is the first company that the datasheet names."));
    }

  if (edid != NULL)
    {
      PsEdidIdentity identity;

      ps_edid_get_identity (edid, &identity);
      ps_panel_set_text (self->panel, PS_FACT_VENDOR_ID, identity.manufacturer, NULL);
      ps_panel_set_number (self->panel, PS_FACT_PRODUCT_CODE, identity.product_code, NULL);
    }
}

static void
read_color_depth (PsDraft *self)
{
  static const struct
  {
    const char *pattern;
    int bits;
  } depths[] = {
    { "\\b262[,.]?(144| ?k)", 6 },
    { "\\b16[.,][27]\\d* ?M|16,777,216", 8 },
    { "\\b1\\.0[67]\\d* ?(B|G)", 10 },
  };

  for (guint i = 0; i < self->sheet->count; i++)
    for (guint depth = 0; depth < G_N_ELEMENTS (depths); depth++)
      {
        const PsLine *line = &self->sheet->lines[i];

        if (!ps_line_is_current (line)
            || !ps_sheet_matches ("^\\W*(\\d+\\W+)?[a-z ]{0,12}colou?rs?\\b", line->text)
            || !ps_sheet_matches (depths[depth].pattern, line->text))
          continue;
        /* "262K / 16.7M" is selected by a pin. */
        if (depth == 0 && ps_sheet_matches (depths[1].pattern, line->text))
          return;
        ps_draft_put_number (self, PS_FACT_BITS_PER_COLOR, depths[depth].bits, i, PS_TRUST_READ,
                             NULL);
        if (ps_sheet_matches ("FRC", line->text))
          ps_draft_put_text (self, PS_FACT_FRC, "true", i, PS_TRUST_READ, NULL);
        return;
      }
}

static void
read_phrases (PsDraft *self)
{
  static const struct
  {
    PsFact fact;
    const char *pattern;
    const char *value;
  } phrases[] = {
    { PS_FACT_DISPLAY_MODE, "mode.*normally white", "normally-white" },
    { PS_FACT_DISPLAY_MODE, "mode.*normally black", "normally-black" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (phrases); i++)
    for (guint line = 0; line < self->sheet->count && !ps_panel_has (self->panel, phrases[i].fact);
         line++)
      if (ps_line_is_current (&self->sheet->lines[line])
          && ps_sheet_matches (phrases[i].pattern, self->sheet->lines[line].text))
        ps_draft_put_text (self, phrases[i].fact, phrases[i].value, line, PS_TRUST_READ, NULL);
}

void
ps_draft_read_identity (PsDraft *self)
{
  if (!read_labelled_model (self) && !self->is_region)
    guess_model (self);
  if (!self->is_region)
    read_vendor (self);
  read_color_depth (self);
  read_phrases (self);
}
