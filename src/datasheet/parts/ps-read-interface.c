/* How the picture reaches the panel. The pins tell best, since the words are often another model's.
 */
#include "core/ps-i18n.h"
#include "datasheet/parts/ps-read-summary.h"

#include <string.h>

static const struct
{
  PsInterface interface;
  const char *id;
  const char *pattern;
} interfaces[] = {
  { PS_INTERFACE_EDP, "edp", "\\beDP(?![a-z])|Display ?Port" },
  { PS_INTERFACE_LVDS, "lvds", "LVDS" },
  { PS_INTERFACE_DSI, "dsi", "MIPI(?![ -]?D[BP]I)|\\bDSI\\b" },
  { PS_INTERFACE_RGB, "rgb",
    "\\bTTL\\b|parallel[ -]RGB|RGB[ -](interface|I/F|parallel)|^(\\d+  "
    ")?interface.*RGB|\\bDPI\\b" },
  { PS_INTERFACE_MCU, "mcu",
    "\\b(i?8080|6800|M[CP]U)[ -]?(II? )?(interface|I/F|parallel|series|system)|^(\\d+  "
    ")?interface.*(M[CP]U|8080)" },
  { PS_INTERFACE_SPI, "spi", "\\bQ?SPI\\b|[34][ -](wire|line) serial" },
};

#define N_INTERFACES G_N_ELEMENTS (interfaces)
/* What a line counts for, against any other, if it is the summary's or describes a pin. */
#define STATED_WEIGHT 40
#define PIN_WEIGHT 8

static int
find_stated_links (const PsSheet *sheet, guint *line)
{
  for (*line = 0; *line < sheet->count; (*line)++)
    {
      const PsLine *candidate = &sheet->lines[*line];
      g_autofree char *count = ps_sheet_capture (
          "\\b(1|2|4|one|two|four|single|dual|quad)[ -]?(?:ch\\b|channel|port|link|pixels? ?/ ?cl)",
          candidate->text);

      if (count != NULL && ps_line_is_current (candidate)
          && ps_sheet_matches ("LVDS", candidate->text))
        return ps_sheet_matches ("1|one|single", count) ? 1
               : ps_sheet_matches ("2|two|dual", count) ? 2
                                                        : 4;
    }
  return 0;
}

/* Pins whose names we do not know, and that may be halves of pairs. */
static guint
count_unknown_halves (const PsConnector *connector)
{
  guint count = 0;

  for (guint number = 1; number <= connector->pins->len; number++)
    {
      const PsPin *pin = ps_connector_get_pin (connector, number);

      count += pin->role == PS_PIN_UNKNOWN
               && (pin->name == NULL || ps_sheet_matches ("[PNM+-]\\d?$", pin->name));
    }
  return count;
}

static void
read_lanes (PsDraft *self, const PsConnector *connector, guint pins_line)
{
  gboolean is_lvds = ps_panel_get_interface (self->panel) == PS_INTERFACE_LVDS;
  guint pairs = connector != NULL ? ps_connector_count_role (connector, PS_PIN_DATA_P) : 0;
  guint clocks = connector != NULL ? ps_connector_count_role (connector, PS_PIN_CLOCK_P) : 0;
  gboolean paired = pairs > 0 && pairs == ps_connector_count_role (connector, PS_PIN_DATA_N)
                    && count_unknown_halves (connector) < 2;
  guint line = 0;
  int links = is_lvds ? find_stated_links (self->sheet, &line) : 0;

  if (links > 0)
    ps_draft_put_number (self, PS_FACT_LINKS, links, line, PS_TRUST_DOUBTFUL,
                         paired && clocks > 0 && clocks != (guint) links
                             ? _ ("The pin table has another number of clock pairs.")
                             : NULL);
  else if (paired && clocks > 0 && ps_panel_get_interface (self->panel) != PS_INTERFACE_EDP)
    ps_draft_put_number (self, PS_FACT_LINKS, clocks, pins_line, PS_TRUST_INFERRED,
                         _ ("Counted from the clock pairs in the pin table."));

  for (line = 0; !is_lvds && line < self->sheet->count; line++)
    {
      const PsLine *candidate = &self->sheet->lines[line];
      g_autofree char *lanes = ps_sheet_capture (
          "(?<![\\d.])([124])[ -]?(?:data )?lanes?\\b(?! ?\\d[_+PN-])", candidate->text);

      if (lanes != NULL && ps_line_is_current (candidate)
          && !g_str_has_prefix (candidate->text, lanes)
          && (!paired || (guint) (lanes[0] - '0') * MAX (clocks, 1) == pairs))
        {
          ps_draft_put_number (self, PS_FACT_LANES, lanes[0] - '0', line, PS_TRUST_READ, NULL);
          return;
        }
    }
  if (paired && pairs % MAX (clocks, 1) == 0)
    ps_draft_put_number (self, PS_FACT_LANES, (double) pairs / MAX (clocks, 1), pins_line,
                         PS_TRUST_INFERRED, _ ("Counted from the data pairs in the pin table."));
}

static gboolean
has (const PsConnector *connector, PsPinRole role)
{
  return connector != NULL && ps_connector_find_role (connector, role) > 0;
}

/* A set of bits, by PsInterface; 0 if the pins say nothing. */
static guint
find_wired (const PsConnector *connector)
{
  gboolean has_lines = has (connector, PS_PIN_RED) || has (connector, PS_PIN_BUS_DATA);
  guint wired = 0;

  if (has (connector, PS_PIN_AUX_P))
    return 1 << PS_INTERFACE_EDP;
  if (has (connector, PS_PIN_DATA_P))
    wired |= 1 << PS_INTERFACE_LVDS | 1 << PS_INTERFACE_DSI
             | (has (connector, PS_PIN_CLOCK_P) ? 0 : 1 << PS_INTERFACE_EDP);
  if (has (connector, PS_PIN_GREEN)
      || (has_lines && (has (connector, PS_PIN_HSYNC) || has (connector, PS_PIN_PIXEL_CLOCK))))
    wired |= 1 << PS_INTERFACE_RGB;
  if (has (connector, PS_PIN_BUS_DATA) && ps_connector_count_role (connector, PS_PIN_BUS_DATA) >= 8
      && (has (connector, PS_PIN_WRITE) || has (connector, PS_PIN_DATA_COMMAND)
          || has (connector, PS_PIN_READ)))
    wired |= 1 << PS_INTERFACE_MCU;
  /* Beside a video link, a serial one only takes commands. */
  if ((wired & ~(1U << PS_INTERFACE_MCU)) == 0 && has (connector, PS_PIN_CHIP_SELECT)
      && (wired == 0 || has (connector, PS_PIN_SERIAL_IN)))
    wired |= 1 << PS_INTERFACE_SPI;
  return wired;
}

static guint
rate_mentions (const PsDraft *self, guint row, guint *first)
{
  guint rating = 0;
  guint best = 0;

  for (guint i = 0; i < self->sheet->count; i++)
    {
      const PsLine *line = &self->sheet->lines[i];

      if (!ps_sheet_matches (interfaces[row].pattern, line->text)
          || (line->topics & (PS_TOPIC_REVISIONS | PS_TOPIC_TOUCH)) != 0)
        continue;

      guint weight =
          ps_sheet_matches (PS_LABEL_START "(interface( type| mode)?|input signals?)(  |:)",
                            line->text)
              ? STATED_WEIGHT
              : 1;

      for (guint pin = 0; pin < self->pins->len; pin++)
        if (g_array_index (self->pins, PsDraftPin, pin).line == i)
          weight = PIN_WEIGHT;
      *first = weight > best ? i : *first;
      best = MAX (best, weight);
      rating += weight;
    }
  return rating;
}

static void
read_type (PsDraft *self, const PsConnector *connector)
{
  guint wired = find_wired (connector);
  guint best = N_INTERFACES;
  guint best_rating = 0;
  guint best_line = 0;
  guint total = 0;

  for (guint i = 0; i < N_INTERFACES; i++)
    {
      guint line = self->pins_line;

      if (wired != 0 && (wired & 1U << interfaces[i].interface) == 0)
        continue;

      guint rating = rate_mentions (self, i, &line);

      total += rating;
      if (rating > best_rating
          || wired
                 == 1U << interfaces[i]
                              .interface || (best == N_INTERFACES && wired != 0 && interfaces[i].interface >= PS_INTERFACE_RGB))
        {
          best = i;
          best_rating = rating;
          best_line = line;
        }
    }
  if (best == N_INTERFACES)
    return;

  gboolean is_alone = wired == 1U << interfaces[best].interface;
  /* Where the connector has two buses, straps choose between them. */
  gboolean is_clear = is_alone
                      || (3 * best_rating > 2 * total
                          && (wired == 0 || ps_interface_has_lanes (interfaces[best].interface)));

  if (is_alone && best_rating == 0)
    ps_draft_put_text (self, PS_FACT_INTERFACE, interfaces[best].id, best_line, PS_TRUST_INFERRED,
                       _ ("The pins are those of this interface."));
  else
    ps_draft_put_text (
        self, PS_FACT_INTERFACE, interfaces[best].id, best_line,
        is_clear ? PS_TRUST_READ : PS_TRUST_DOUBTFUL,
        is_clear
            ? NULL
            : _ ("The datasheet names other interfaces too. This is the one that it names most."));
}

static void
put_from_pins (PsDraft *self, PsFact fact, const char *text)
{
  if (text != NULL && !ps_panel_has (self->panel, fact))
    ps_draft_put_text (self, fact, text, self->pins_line, PS_TRUST_INFERRED,
                       _ ("From the pins that the connector has."));
}

static void
read_bus (PsDraft *self, const PsConnector *connector)
{
  PsInterface interface = ps_panel_get_interface (self->panel);
  guint red = ps_connector_count_role (connector, PS_PIN_RED);
  guint green = ps_connector_count_role (connector, PS_PIN_GREEN);
  guint data = ps_connector_count_role (connector, PS_PIN_BUS_DATA);
  gboolean has_syncs = has (connector, PS_PIN_HSYNC) && has (connector, PS_PIN_VSYNC);

  if (interface == PS_INTERFACE_RGB)
    {
      put_from_pins (self, PS_FACT_BUS_FORMAT,
                     red == 8 && green == 8   ? "rgb888"
                     : red == 6 && green == 6 ? "rgb666"
                     : red == 5 && green == 6 ? "rgb565"
                                              : NULL);
      if (!self->sheet->lines[self->pins_line].recognized
          && has (connector, PS_PIN_DE) != has_syncs)
        put_from_pins (self, PS_FACT_SYNC_MODE, has_syncs ? "sync" : "de");
    }
  if (interface == PS_INTERFACE_MCU && (data == 8 || data == 16 || data == 18))
    ps_draft_put_number (
        self, PS_FACT_MCU_WIDTH, data, self->pins_line,
        has (connector, PS_PIN_STRAP) ? PS_TRUST_DOUBTFUL : PS_TRUST_INFERRED,
        has (connector, PS_PIN_STRAP)
            ? _ ("This is every data line of the connector. Its mode pins may choose fewer.")
            : _ ("From the pins that the connector has."));
  if (interface == PS_INTERFACE_SPI && !has (connector, PS_PIN_STRAP)
      && has (connector, PS_PIN_DATA_COMMAND))
    put_from_pins (self, PS_FACT_SPI_WIRING, "4-wire");
}

#define RGB (1 << PS_INTERFACE_RGB)
#define LATCHED "(latch|sampl|fetch|captur)\\w* (\\w+ ){0,3}(at|on|by) (the )?"
#define CLOCK_EDGE " edge of (the )?(D|P|DOT)?CL?(OC)?K"

/* A fact whose phrases contradict each other is one that a pin or a register chooses. */
static const struct
{
  PsFact fact;
  guint interfaces; /* bits; 0 for all */
  const char *value;
  const char *pattern;
} phrases[] = {
  { PS_FACT_DE_ONLY, 0, "true",
    "\\bDE[ -](\\(data enable\\) )?(mode only|only)|only supports? DE" },
  { PS_FACT_SAMPLE_EDGE, RGB, "rising", LATCHED "(rising|positive)" CLOCK_EDGE },
  { PS_FACT_SAMPLE_EDGE, RGB, "falling", LATCHED "(falling|negative)" CLOCK_EDGE },
  { PS_FACT_HSYNC_ACTIVE, RGB, "low", "^\\d+  H(S|SD|SYNC)  .*(negative|active low|low active)" },
  { PS_FACT_HSYNC_ACTIVE, RGB, "high",
    "^\\d+  H(S|SD|SYNC)  .*(positive|active high|high active)" },
  { PS_FACT_VSYNC_ACTIVE, RGB, "low", "^\\d+  V(S|SD|SYNC)  .*(negative|active low|low active)" },
  { PS_FACT_VSYNC_ACTIVE, RGB, "high",
    "^\\d+  V(S|SD|SYNC)  .*(positive|active high|high active)" },
  { PS_FACT_DE_ACTIVE, RGB, "low", "^\\d+  DEN?  .*(negative|active low|low active)" },
  { PS_FACT_DE_ACTIVE, RGB, "high", "^\\d+  DEN?  .*(positive|active high|high active)" },
  { PS_FACT_MCU_BUS, 1 << PS_INTERFACE_MCU, "8080", "\\bi?8080\\b" },
  { PS_FACT_MCU_BUS, 1 << PS_INTERFACE_MCU, "6800", "\\bM?6800\\b" },
  { PS_FACT_SPI_WIRING, 1 << PS_INTERFACE_SPI, "3-wire", "\\b3[ -]?(wire|line)" },
  { PS_FACT_SPI_WIRING, 1 << PS_INTERFACE_SPI, "4-wire", "\\b4[ -]?(wire|line)" },
  { PS_FACT_SPI_WIRING, 1 << PS_INTERFACE_SPI, "quad", "\\bQSPI|quad[ -]SPI" },
  { PS_FACT_DSI_MODE, 1 << PS_INTERFACE_DSI, "video", "\\bvideo mode" },
  { PS_FACT_DSI_MODE, 1 << PS_INTERFACE_DSI, "command", "\\b(command|CMD) mode" },
};

static void
read_phrases (PsDraft *self)
{
  guint interface = 1U << ps_panel_get_interface (self->panel);
  guint lines[G_N_ELEMENTS (phrases)];

  for (guint i = 0; i < G_N_ELEMENTS (phrases); i++)
    {
      lines[i] = PS_NO_LINE;
      for (guint line = 0;
           line < self->sheet->count && lines[i] == PS_NO_LINE
           && (phrases[i].interfaces == 0 || (phrases[i].interfaces & interface) != 0);
           line++)
        if (ps_line_is_current (&self->sheet->lines[line])
            && ps_sheet_matches (phrases[i].pattern, self->sheet->lines[line].text))
          lines[i] = line;
    }
  for (guint i = 0; i < G_N_ELEMENTS (phrases); i++)
    {
      gboolean stands = lines[i] != PS_NO_LINE;

      for (guint other = 0; other < G_N_ELEMENTS (phrases); other++)
        stands &=
            other == i || phrases[other].fact != phrases[i].fact || lines[other] == PS_NO_LINE;
      if (stands)
        ps_draft_put_text (self, phrases[i].fact, phrases[i].value, lines[i], PS_TRUST_READ, NULL);
    }
}

static void
read_controller (PsDraft *self)
{
  static const char label[] = "^(?:\\d+\\W+)?(?:built-in |LCD |TFT |display )?(?:driver? "
                              "IC|driver|controller)(?: IC)?((?:  | ?:|$).*)";

  for (guint i = 0; i < self->sheet->count; i++)
    {
      guint line = i;
      g_autofree char *rest = ps_summary_read (self->sheet, i, label, &line);

      /* "1. Driver IC: …" looks like a heading. */
      if (self->sheet->lines[i].heading && ps_line_is_current (&self->sheet->lines[i]))
        rest = ps_sheet_capture (label, self->sheet->lines[i].text);

      g_autofree char *chip =
          rest != NULL
              ? ps_sheet_capture ("^[ :]*(?-i:([A-Z]{1,4}\\d{4,5}[A-Z0-9-]{0,6}))\\b", rest)
              : NULL;

      if (chip != NULL && (self->sheet->lines[i].topics & PS_TOPIC_BACKLIGHT) == 0)
        {
          ps_draft_put_text (self, PS_FACT_CONTROLLER, chip, line, PS_TRUST_READ, NULL);
          return;
        }
    }
}

void
ps_draft_read_interface (PsDraft *self)
{
  const PsConnector *connector =
      self->pins->len > 0 ? ps_panel_find_connector (self->panel, PS_CONNECTOR_SIGNAL) : NULL;

  if (!ps_panel_has (self->panel, PS_FACT_INTERFACE))
    read_type (self, connector);

  PsInterface interface = ps_panel_get_interface (self->panel);

  read_phrases (self);
  if (interface != PS_INTERFACE_UNKNOWN && ps_interface_has_lanes (interface))
    read_lanes (self, connector, self->pins_line);
  else if (connector != NULL)
    read_bus (self, connector);
  if (interface != PS_INTERFACE_UNKNOWN && interface != PS_INTERFACE_LVDS
      && interface != PS_INTERFACE_EDP)
    read_controller (self);
}
