/* ROCKNIX's panel_description: strings of NAME=VALUE after a letter. G has the panel's figures, M a
 * mode and I a command. */
#include "board/read/devicetree/ps-dt-panel.h"
#include "board/read/ps-linux-constants.h"
#include "core/ps-i18n.h"
#include "core/ps-text.h"

#include <string.h>

#define MODE_FIGURES 4

/* Their order in the file, and the driver's defaults in ms. It does not wait the last. */
static const char *const delay_names[] = { "prepare", "reset", "init", "enable", "ready" };
static const guint usual_delays[G_N_ELEMENTS (delay_names)] = { 5, 1, 25, 120, 50 };

typedef struct
{
  PsBoardDraft *draft;
  PsPlace place;
  GHashTable *values; /* of one string; each is removed as it is understood */
} Entry;

/* FALSE, leaving it to be reported, unless it has exactly @count numbers. */
static gboolean
take_numbers (const Entry *self, const char *name, guint *numbers, guint count)
{
  const char *text = g_hash_table_lookup (self->values, name);
  g_auto (GStrv) parts = g_strsplit (text != NULL ? text : "", ",", (int) count);
  guint64 values[G_N_ELEMENTS (delay_names)];

  if (g_strv_length (parts) != count)
    return FALSE;
  for (guint i = 0; i < count; i++)
    {
      gboolean is_hex = g_str_has_prefix (parts[i], "0x");

      if (!g_ascii_string_to_unsigned (parts[i] + (is_hex ? 2 : 0), is_hex ? 16 : 10, 0, G_MAXINT,
                                       &values[i], NULL))
        return FALSE;
    }
  for (guint i = 0; i < count; i++)
    numbers[i] = (guint) values[i];
  return g_hash_table_remove (self->values, name);
}

static void
take_facts (const Entry *self, const char *name, const PsFact *facts, guint count)
{
  guint numbers[MODE_FIGURES] = { 0 };

  if (!take_numbers (self, name, numbers, count))
    return;
  for (guint i = 0; i < count; i++)
    ps_board_draft_put_number (self->draft, facts[i], numbers[i], self->place, PS_TRUST_READ, NULL);
}

static void
read_globals (const Entry *self, guint *delays)
{
  const char *format = g_hash_table_lookup (self->values, "format");
  guint flags = 0;

  take_facts (self, "size", (PsFact[]){ PS_FACT_ACTIVE_WIDTH, PS_FACT_ACTIVE_HEIGHT }, 2);
  take_facts (self, "lanes", (PsFact[]){ PS_FACT_LANES }, 1);
  take_numbers (self, "delays", delays, G_N_ELEMENTS (delay_names));
  if (take_numbers (self, "flags", &flags, 1))
    ps_board_draft_put_dsi_flags (self->draft, flags, self->place);
  if (format != NULL)
    {
      g_autofree char *id = g_strdelimit (g_strdup (format), "_", '-');

      ps_board_draft_put_text (self->draft, PS_FACT_DSI_FORMAT, id, self->place, PS_TRUST_READ,
                               NULL);
      g_hash_table_remove (self->values, "format");
    }
}

static void
read_mode (const Entry *self)
{
  static const PsFact horizontal[] = { PS_FACT_H_ACTIVE, PS_FACT_MODE_H_FRONT_PORCH,
                                       PS_FACT_MODE_H_SYNC, PS_FACT_MODE_H_BACK_PORCH };
  static const PsFact vertical[] = { PS_FACT_V_ACTIVE, PS_FACT_MODE_V_FRONT_PORCH,
                                     PS_FACT_MODE_V_SYNC, PS_FACT_MODE_V_BACK_PORCH };
  guint is_default = 0;

  take_numbers (self, "default", &is_default, 1);
  if (is_default == 0 && ps_panel_has (self->draft->panel, PS_FACT_H_ACTIVE))
    {
      g_hash_table_remove_all (self->values);
      return;
    }
  take_facts (self, "clock", (PsFact[]){ PS_FACT_MODE_PIXEL_CLOCK }, 1);
  take_facts (self, "horizontal", horizontal, MODE_FIGURES);
  take_facts (self, "vertical", vertical, MODE_FIGURES);
}

/* ROCKNIX's converter writes the vendor's wait in decimal, but its driver parses that as hex. */
static void
read_wait (const Entry *self)
{
  const char *text = g_hash_table_lookup (self->values, "wait");
  guint64 driver_ms = 0;
  gboolean is_hex =
      text != NULL && g_ascii_string_to_unsigned (text, 16, 0, G_MAXINT, &driver_ms, NULL);
  guint wait_ms = (guint) driver_ms;

  if (!take_numbers (self, "wait", &wait_ms, 1) && is_hex)
    g_hash_table_remove (self->values, "wait");
  if (wait_ms > 0)
    ps_steps_add_wait (self->draft->on, wait_ms)->line = self->place.line;
  if (is_hex && driver_ms != wait_ms)
    ps_board_draft_remark (
        self->draft, PS_TRUST_DOUBTFUL, self->place,
        _ ("This was taken as %u ms, as ROCKNIX’s converter means it. Its driver "
           "reads the number as hex, and waits %u ms."),
        wait_ms, (guint) driver_ms);
}

static void
read_command (const Entry *self)
{
  const char *parts[] = { g_hash_table_lookup (self->values, "dcs"),
                          g_hash_table_lookup (self->values, "data"),
                          g_hash_table_lookup (self->values, "seq") };
  g_autofree char *hex = parts[2] != NULL   ? g_strdup (parts[2])
                         : parts[0] != NULL ? g_strconcat (parts[0], parts[1], NULL)
                                            : g_strdup ("");
  g_autoptr (GBytes) bytes = ps_text_from_hex (hex, NULL);

  if (bytes == NULL || g_bytes_get_size (bytes) == 0
      || g_hash_table_contains (self->values, "read"))
    return;
  ps_steps_add_write (self->draft->on, PS_FAMILY_DCS, g_bytes_get_data (bytes, NULL),
                      g_bytes_get_size (bytes))
      ->line = self->place.line;
  g_hash_table_remove (self->values, "dcs");
  g_hash_table_remove (self->values, "data");
  g_hash_table_remove (self->values, "seq");
  read_wait (self);
}

static void
read_entry (Entry *self, const char *text, guint *delays)
{
  g_autofree char *plain = g_strndup (text + 1, strcspn (text + 1, "#\n"));
  g_auto (GStrv) words = g_strsplit (plain, " ", -1);

  for (char **word = words; *word != NULL; word++)
    if (**word != '\0')
      {
        char *value = strchr (*word, '=');

        if (value != NULL)
          *value = '\0';
        g_hash_table_insert (self->values, *word, value != NULL ? value + 1 : (char *) "");
      }
  if (*text == 'G')
    read_globals (self, delays);
  else if (*text == 'M')
    read_mode (self);
  else if (*text == 'I')
    read_command (self);
  if (g_hash_table_size (self->values) > 0 && *text != '#')
    ps_board_draft_remark (self->draft, PS_TRUST_LEFT_EMPTY, self->place,
                           _ ("Some or all of this was not understood, and is left out."));
  g_hash_table_remove_all (self->values);
}

static void
add_power (PsDtPanel *self, const guint *delays, PsPlace place)
{
  const PsDtProperty *reset = ps_dt_panel_take (self, "reset-gpios");
  guint32 flags = 0;
  gboolean has_reset =
      ps_dt_property_count_cells (reset) >= 3
      && ps_dt_property_get_cell (reset, ps_dt_property_count_cells (reset) - 1, &flags);
  gboolean active_low = (flags & PS_LINUX_GPIO_ACTIVE_LOW) != 0;

  if (reset != NULL && !has_reset)
    g_hash_table_remove (self->used, reset);
  for (guint i = 0; i < G_N_ELEMENTS (delay_names) - 1; i++)
    {
      if (has_reset && (i == 1 || i == 2))
        ps_board_draft_add_pin (self->draft, PS_STEPS_ON, "RESET", PS_CONTROL_RESET, active_low,
                                (i == 1) != active_low, ps_dt_property_get_place (reset, 0));
      if (i == 3)
        ps_board_draft_add_stage (self->draft, PS_STEPS_ON, PS_STAGE_COMMANDS);
      ps_board_draft_add_delay (self->draft, PS_STEPS_ON, delay_names[i], delays[i], place);
    }
}

void
ps_dt_read_rocknix (PsDtPanel *self)
{
  const PsDtProperty *property = ps_dt_panel_take (self, "panel_description");
  g_autoptr (GHashTable) values = g_hash_table_new (g_str_hash, g_str_equal);
  PsPlace delays_place = ps_dt_property_get_place (property, 0);
  guint delays[G_N_ELEMENTS (delay_names)];
  const char *first = ps_dt_property_get_string (property, 0);
  guint modes = 0;

  memcpy (delays, usual_delays, sizeof delays);
  self->draft->steps_place[PS_STEPS_ON] = (PsPlace){ 0, delays_place.within, property->key.name };
  for (guint at = 0;
       first != NULL && at < property->value->len && self->draft->on->len <= PS_STEPS_MAX;
       at += strlen (first + at) + 1)
    {
      Entry entry = { self->draft, ps_dt_property_get_place (property, at), values };

      modes += first[at] == 'M';
      if (first[at] == 'G')
        delays_place = entry.place;
      if (first[at] != '\0')
        read_entry (&entry, first + at, delays);
    }
  if (modes > 1)
    ps_board_draft_remark (self->draft, PS_TRUST_INFERRED, self->draft->place,
                           _ ("Of its %u modes, only the default is taken."), modes);
  ps_board_draft_remark (
      self->draft, PS_TRUST_INFERRED, self->draft->place,
      _ ("The driver also sends 29 and 11 after these commands, and 28 and 10 at "
         "power-off. They are not in the file, and so not in the profile."));
  ps_dt_panel_follow (self, PS_STEPS_ON,
                      (const PsDtPowerRow[]){ { PS_DT_SUPPLIES, "*-supply" }, { PS_DT_END } });
  add_power (self, delays, delays_place);
}
