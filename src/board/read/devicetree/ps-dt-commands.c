/* The records of commands in a property. Only their lengths frame them. */
#include "board/read/devicetree/ps-dt-panel.h"
#include "core/ps-i18n.h"

#define TYPE_COMPRESSION 0x07
#define TYPE_DSC_PARAMETERS 0x0a
#define BUS_COMMAND 0x00
#define BUS_DATA 0x01
#define LONGEST_WAIT_MS 0xff

#define AMLOGIC_PIN 0xf0
#define AMLOGIC_CHECK 0xfc
#define AMLOGIC_WAIT 0xfd
#define AMLOGIC_END 0xff

#define FBTFT_COMMAND (1U << 24)
#define FBTFT_WAIT (1U << 25)
#define FBTFT_VALUE 0xffffU

/* The first byte of a header is the type, and the last ones are the payload's length. */
typedef struct
{
  guint header_size;
  guint wait_offset;
  guint length_size;
} Layout;

static const Layout layouts[] = {
  [PS_DT_FRAMING_ROCKCHIP] = { 3, 1, 1 },
  [PS_DT_FRAMING_QUALCOMM] = { 7, 4, 2 },
  [PS_DT_FRAMING_UNISOC] = { 4, 1, 2 },
};

typedef struct
{
  PsDtPanel *panel;
  const PsDtProperty *property;
  PsSteps *steps;
  guint offset; /* of the record */
  guint records;
  guint astray; /* records that start in the middle of a line */
  guint first_astray;
} Reader;

static PsPlace
get_place (const Reader *self)
{
  return ps_dt_property_get_place (self->property, self->offset);
}

static PsStep *
keep (const Reader *self, PsStep *step)
{
  step->line = ps_dt_property_get_line (self->property, self->offset);
  return step;
}

static void
add_wait (const Reader *self, guint time_ms)
{
  if (time_ms > 0)
    keep (self, ps_steps_add_wait (self->steps, time_ms));
}

/* Whether the record's @size bytes are there, and are all numbers. */
static gboolean
check_record (const Reader *self, gsize size)
{
  guint rest = self->property->value->len - self->offset;
  const PsDtGap *gap = ps_dt_property_find_gap (self->property, self->offset, MIN (size, rest));

  if (gap != NULL)
    ps_board_draft_remark (self->panel->draft, PS_TRUST_LEFT_EMPTY, get_place (self),
                           _ ("“%s” is not defined in the files at hand, so the commands from here "
                              "on are left out."),
                           gap->name);
  else if (size > rest)
    ps_board_draft_remark (self->panel->draft, PS_TRUST_LEFT_EMPTY, get_place (self),
                           _ ("This record needs %zu bytes, but only %u are left, so it is left "
                              "out. Its count, or an earlier one, is wrong."),
                           size, rest);
  return gap == NULL && size <= rest;
}

static gboolean
refuse_type (const Reader *self, guint type)
{
  ps_board_draft_remark (self->panel->draft, PS_TRUST_LEFT_EMPTY, get_place (self),
                         _ ("%02X is no packet type that the driver sends, so the commands from "
                            "here on are left out. An earlier count may be wrong."),
                         type);
  return FALSE;
}

static void
count_record (Reader *self)
{
  self->records++;
  if (self->offset > 0 && self->property->line > 0
      && ps_dt_property_get_line (self->property, self->offset)
             == ps_dt_property_get_line (self->property, self->offset - 1)
      && self->astray++ == 0)
    self->first_astray = self->offset;
}

/* Where nearly every record has a line of its own, one that does not betrays a wrong count. */
static void
report_astray (Reader *self)
{
  if (self->astray > 0 && self->astray * 4 <= self->records)
    ps_board_draft_remark (self->panel->draft, PS_TRUST_DOUBTFUL,
                           ps_dt_property_get_place (self->property, self->first_astray),
                           _ ("A record starts in the middle of this line, so the count before it "
                              "may be wrong. The commands follow the counts, as the driver does."));
}

/* The type is obeyed. */
static gboolean
add_packet (const Reader *self, guint8 type, const guint8 *data, gsize size)
{
  if (type > PS_STEP_MAX_PACKET_TYPE || type == 0)
    return refuse_type (self, type);

  gboolean is_write = ps_packet_type_classify (type, NULL) == PS_STEP_WRITE;

  if (is_write && size == 0 && ps_packet_type_get_capacity (type) > 0)
    ps_board_draft_remark (self->panel->draft, PS_TRUST_LEFT_EMPTY, get_place (self),
                           _ ("This record has no command, and is left out."));
  else
    keep (self, ps_steps_add_packet (self->steps, type, data, size));
  return TRUE;
}

static PsStep *
get_last (const Reader *self)
{
  return self->steps->len > 0 ? self->steps->pdata[self->steps->len - 1] : NULL;
}

/* The type chooses only the family. On an SPI or MCU bus it tells a command from its data. */
static gboolean
add_rockchip (const Reader *self, guint8 type, const guint8 *data, gsize size)
{
  gboolean is_bus = self->property->value->data[0] == BUS_COMMAND
                    && ps_panel_get_interface (self->panel->draft->panel) != PS_INTERFACE_DSI;
  PsStep *last = get_last (self);
  PsFamily family = PS_FAMILY_DCS;

  if (is_bus && type == BUS_DATA && last != NULL && last->kind == PS_STEP_WRITE)
    ps_step_append_bytes (last, data, size);
  else if (!is_bus && (type == TYPE_COMPRESSION || type == TYPE_DSC_PARAMETERS))
    return add_packet (self, type, data, size);
  else if (is_bus ? type != BUS_COMMAND
                  : type > PS_STEP_MAX_PACKET_TYPE
                        || ps_packet_type_classify (type, &family) != PS_STEP_WRITE)
    return refuse_type (self, type);
  else if (size == 0)
    ps_board_draft_remark (self->panel->draft, PS_TRUST_LEFT_EMPTY, get_place (self),
                           _ ("This record has no command, and is left out."));
  else
    keep (self, ps_steps_add_write (self->steps, family, data, size));
  return TRUE;
}

/* A wait past one byte is written as no-ops that each wait a part of it. */
static gboolean
continues_wait (const Reader *self, const guint8 *record, const Layout *layout, gsize size)
{
  const PsStep *last = get_last (self);

  return size == 1 && record[0] == 0x05 && record[layout->header_size] == 0 && last != NULL
         && record[layout->wait_offset] > 0 && last->kind == PS_STEP_WAIT
         && (guint) last->wait_ms % LONGEST_WAIT_MS == 0;
}

static void
read_records (Reader *self, PsDtFraming framing)
{
  const Layout *layout = &layouts[framing];
  const GByteArray *value = self->property->value;
  gboolean is_dcs = framing == PS_DT_FRAMING_UNISOC
                    && ps_dt_panel_take (self->panel, "sprd,use-dcs-write") != NULL;

  while (self->offset < value->len && self->steps->len <= PS_STEPS_MAX
         && check_record (self, layout->header_size))
    {
      const guint8 *record = value->data + self->offset;
      const guint8 *data = record + layout->header_size;
      gsize size = data[-1] + (layout->length_size > 1 ? data[-2] << 8 : 0);

      count_record (self);
      if (!check_record (self, layout->header_size + size))
        break;
      if (continues_wait (self, record, layout, size))
        get_last (self)->wait_ms += record[layout->wait_offset];
      else
        {
          /* Unisoc's driver ignores the type. */
          if (framing == PS_DT_FRAMING_UNISOC && size > 0)
            keep (self, ps_steps_add_write (self->steps, is_dcs ? PS_FAMILY_DCS : PS_FAMILY_GENERIC,
                                            data, size));
          else if (!(framing == PS_DT_FRAMING_ROCKCHIP ? add_rockchip
                                                       : add_packet) (self, record[0], data, size))
            break;
          add_wait (self, record[layout->wait_offset]);
        }
      self->offset += layout->header_size + size;
    }
}

static guint32
get_cell (const Reader *self, guint index)
{
  guint32 cell = 0;

  ps_dt_property_get_cell (self->property, self->offset / PS_DT_CELL_SIZE + index, &cell);
  return cell;
}

/* The driver keeps a byte of each cell. */
static guint8
get_byte (const Reader *self, guint index)
{
  guint32 cell = get_cell (self, index);

  if (cell > G_MAXUINT8)
    ps_board_draft_remark (self->panel->draft, PS_TRUST_DOUBTFUL, get_place (self),
                           _ ("%u does not fit a byte. The driver keeps only its low byte, %u."),
                           cell, cell & G_MAXUINT8);
  return (guint8) cell;
}

static gboolean
add_amlogic (const Reader *self, guint8 type, const guint8 *data, guint size)
{
  guint time_ms = 0;

  if (type == AMLOGIC_WAIT)
    for (guint i = 0; i < size; i++)
      time_ms += data[i];
  else if (type == AMLOGIC_PIN && size >= 2)
    {
      g_autofree char *id = ps_dt_amlogic_dup_pin_id (self->panel, data[0]);

      keep (self, ps_steps_add_pin (self->steps, id, data[1] != 0));
      time_ms = size > 2 ? data[2] : 0;
    }
  else if (type == AMLOGIC_CHECK && size >= 2)
    {
      if (data[1] > 0)
        keep (self, ps_steps_add_read (self->steps, PS_FAMILY_GENERIC, data, 1, data[1]));
    }
  else if (size > 0)
    return add_packet (self, type, data, size);
  add_wait (self, time_ms);
  return TRUE;
}

static void
read_amlogic (Reader *self)
{
  guint end = self->property->value->len;

  while (self->offset < end && self->steps->len <= PS_STEPS_MAX
         && check_record (self, (gsize) 2 * PS_DT_CELL_SIZE))
    {
      guint8 data[G_MAXUINT8];
      guint8 type = get_byte (self, 0);
      guint8 count = get_byte (self, 1);
      guint size = (type == AMLOGIC_END ? 2 : 2 + count) * PS_DT_CELL_SIZE;

      count_record (self);
      if (!check_record (self, size))
        return;
      if (type == AMLOGIC_END && (count == 0 || count == AMLOGIC_END))
        {
          self->offset += size;
          if (self->offset < end)
            ps_board_draft_remark (self->panel->draft, PS_TRUST_DOUBTFUL, get_place (self),
                                   _ ("This follows the mark that ends the list, so the driver "
                                      "does not send it. It is left out."));
          return;
        }
      for (guint i = 0; type != AMLOGIC_END && i < count; i++)
        data[i] = get_byte (self, 2 + i);
      if (type == AMLOGIC_END)
        add_wait (self, count);
      else if (!add_amlogic (self, type, data, count))
        return;
      self->offset += size;
    }
}

static gboolean
has_wide_values (const Reader *self)
{
  for (guint i = 0; i < ps_dt_property_count_cells (self->property); i++)
    if ((get_cell (self, i) & FBTFT_WAIT) == 0 && (get_cell (self, i) & FBTFT_VALUE) > G_MAXUINT8)
      return TRUE;
  return FALSE;
}

static void
read_fbtft (Reader *self)
{
  guint width = has_wide_values (self) ? 2 : 1;
  double stated_bits = ps_dt_panel_take_number (self->panel, "regwidth");
  PsStep *open = NULL;

  if (width == 2 && stated_bits != 16)
    ps_board_draft_remark (self->panel->draft, PS_TRUST_DOUBTFUL, get_place (self),
                           _ ("Some values do not fit a byte, so all are read as 16 bits."));
  else if (width == 1 && stated_bits == 16)
    ps_board_draft_remark (self->panel->draft, PS_TRUST_INFERRED, get_place (self),
                           _ ("The board sends each value in 16 bits. All fit a byte, so they are "
                              "read as bytes."));

  for (; self->offset < self->property->value->len && self->steps->len <= PS_STEPS_MAX
         && check_record (self, PS_DT_CELL_SIZE);
       self->offset += PS_DT_CELL_SIZE)
    {
      guint32 cell = get_cell (self, 0);
      const guint8 value[] = { (guint8) (cell >> 8), (guint8) cell };

      if ((cell & FBTFT_COMMAND) != 0)
        {
          open = keep (self,
                       ps_steps_add_write (self->steps, PS_FAMILY_DCS, value + 2 - width, width));
          open->command_size = width;
        }
      else if ((cell & FBTFT_WAIT) != 0)
        {
          add_wait (self, cell & FBTFT_VALUE);
          open = NULL;
        }
      else if (open != NULL && cell <= FBTFT_VALUE)
        ps_step_append_bytes (open, value + 2 - width, width);
      else
        {
          ps_board_draft_remark (self->panel->draft, PS_TRUST_LEFT_EMPTY, get_place (self),
                                 _ ("0x%X is no command, wait or data of a command. The driver "
                                    "stops here, so the rest is left out."),
                                 cell);
          return;
        }
    }
}

void
ps_dt_panel_read_commands (PsDtPanel *self, const PsDtProperty *property, PsStepList list)
{
  PsBoardDraft *draft = self->draft;
  Reader reader = { self, property, list == PS_STEPS_ON ? draft->on : draft->off };

  if (property == NULL)
    return;
  if (reader.steps->len == 0)
    {
      draft->steps_place[list] = ps_dt_property_get_place (property, 0);
      draft->steps_place[list].text = property->key.name;
    }
  if (self->dialect->framing == PS_DT_FRAMING_AMLOGIC)
    read_amlogic (&reader);
  else if (self->dialect->framing == PS_DT_FRAMING_FBTFT)
    read_fbtft (&reader);
  else
    read_records (&reader, self->dialect->framing);
  report_astray (&reader);
}
