/* The C header's rails, pins and commands, as tables of steps that bare-metal code can walk. */
#include "board/write/ps-export-header.h"

#include "board/write/ps-command-table.h"
#include "core/ps-escape.h"
#include "panel/ps-rail.h"

typedef struct
{
  PsExporter *exporter;
  const char *symbol;
  const char *prefix;
  const PsPowerSteps *steps;
  GHashTable *names; /* of each rail's and pin's constant, by its PsSignal */
  gsize offset;      /* of the next command among the bytes */
} PsStepWriter;

/* Guarded, so that the headers of several panels can be included together. */
static const char types[] =
    "#ifndef PANELSMITH_STEP_TYPES\n"
    "#define PANELSMITH_STEP_TYPES\n"
    "enum panel_step_kind {\n"
    "\tPANEL_STEP_END,\n"
    "\tPANEL_STEP_WAIT,      /* at least value microseconds */\n"
    "\tPANEL_STEP_RAIL,      /* switch the supply id on (value 1) or off (0) */\n"
    "\tPANEL_STEP_PIN,       /* drive the pin id high (value 1) or low (0) */\n"
    "\tPANEL_STEP_WRITE,     /* send data, whose first value bytes are the command */\n"
    "\tPANEL_STEP_READ,      /* send data, and read value bytes back */\n"
    "\tPANEL_STEP_PACKET,    /* send data as it is */\n"
    "\tPANEL_STEP_VIDEO,     /* start (value 1) or stop (0) the picture */\n"
    "\tPANEL_STEP_BACKLIGHT, /* switch the part id on (value 1) or off (0) */\n"
    "\tPANEL_STEP_EVENT      /* any other edge, such as link training; see its id */\n"
    "};\n\n"
    "enum panel_backlight_part {\n"
    "\tPANEL_BACKLIGHT_SUPPLY,\n\tPANEL_BACKLIGHT_PWM,\n\tPANEL_BACKLIGHT_ENABLE\n};\n\n"
    "struct panel_step {\n"
    "\tuint8_t kind;\n"
    "\tuint8_t id; /* where data is sent: DSI's data type, or 0 on another bus */\n"
    "\tuint16_t size;\n"
    "\tuint32_t value;\n"
    "\tconst uint8_t *data;\n"
    "};\n"
    "#endif\n";

#define UNUSED "#ifdef __GNUC__\n__attribute__((unused))\n#endif\n"

static gboolean
ps_is_text (gpointer key, gpointer value, gpointer text)
{
  return g_str_equal (value, text);
}

/* Two ids may make the same identifier, and then the later one is numbered. */
static const char *
ps_step_writer_name (PsStepWriter *self, gconstpointer subject, const char *kind, const char *id)
{
  g_autofree char *words = g_strconcat (kind, " ", id, NULL);
  g_autofree char *lower = ps_escape_identifier (words, '_');
  g_autofree char *upper = g_ascii_strup (lower, -1);
  char *name = g_strconcat (self->prefix, "_", upper, NULL);

  for (guint number = 2; g_hash_table_find (self->names, ps_is_text, name) != NULL; number++)
    {
      g_free (name);
      name = g_strdup_printf ("%s_%s_%u", self->prefix, upper, number);
    }
  g_hash_table_insert (self->names, (gpointer) subject, name);
  return name;
}

static void
ps_step_writer_write_rails (PsStepWriter *self)
{
  g_autoptr (GPtrArray) rails = ps_panel_list_rails (self->exporter->panel);

  for (guint i = 0; i < self->steps->rails->len; i++)
    {
      const PsSignal *signal = self->steps->rails->pdata[i];
      const PsRail *rail = ps_rails_find (rails, signal->id);
      const char *name = ps_step_writer_name (self, signal, "rail", signal->id);
      PsLimits volts = rail != NULL ? rail->voltage_v : PS_LIMITS_UNKNOWN;
      const double values[] = { volts.min, volts.typ, volts.max };
      const char *const suffixes[] = { "MIN_MV", "MV", "MAX_MV" };

      ps_exporter_print (self->exporter, "\n");
      ps_exporter_comment (self->exporter, 0, "The supply %s",
                           rail != NULL ? rail->name : signal->label);
      ps_exporter_print (self->exporter, "#define %s %u\n", name, i);
      for (guint part = 0; part < G_N_ELEMENTS (values); part++)
        if (!isnan (values[part]))
          ps_exporter_print (self->exporter,
                             values[part] < 0 ? "#define %s_%s (%ld)\n" : "#define %s_%s %ld\n",
                             name, suffixes[part], lround (values[part] * 1000));
    }
}

static void
ps_step_writer_write_pins (PsStepWriter *self)
{
  guint events = 0;

  for (guint i = 0; i < self->steps->pins->len; i++)
    {
      const PsSignal *signal = self->steps->pins->pdata[i];

      ps_exporter_print (self->exporter, "\n");
      ps_exporter_comment (self->exporter, 0, "The pin %s%s. Hold it %s before power-on.",
                           signal->label, signal->active_low ? ", active low" : "",
                           signal->starts_on ? "high" : "low");
      ps_exporter_print (self->exporter, "#define %s %u\n",
                         ps_step_writer_name (self, signal, "pin", signal->id), i);
    }
  for (PsStepList list = 0; list < PS_N_STEP_LISTS; list++)
    for (guint i = 0; i < self->steps->lists[list]->len; i++)
      {
        const PsPowerStep *step = self->steps->lists[list]->pdata[i];

        if (step->kind == PS_POWER_STEP_OTHER)
          ps_exporter_print (self->exporter, "%s#define %s %u\n", events == 0 ? "\n" : "",
                             ps_step_writer_name (self, step, "event", step->edge->id), events);
        events += step->kind == PS_POWER_STEP_OTHER;
      }
}

static void
ps_step_writer_write_bytes (const PsStepWriter *self)
{
  static const PsByteStyle style = { "0x", ", ", ",\n\t\t", 10 };
  gboolean begun = FALSE;

  for (PsStepList list = 0; list < PS_N_STEP_LISTS; list++)
    for (guint i = 0; i < self->steps->lists[list]->len; i++)
      {
        const PsPowerStep *step = self->steps->lists[list]->pdata[i];

        if (step->kind != PS_POWER_STEP_COMMAND || step->command->size == 0)
          continue;
        if (!begun)
          ps_exporter_print (self->exporter, "\nstatic const uint8_t %s_step_bytes[] = {\n",
                             self->symbol);
        begun = TRUE;
        ps_exporter_print (self->exporter, "\t");
        ps_exporter_print_bytes (self->exporter, step->command->data, step->command->size, &style);
        ps_exporter_print (self->exporter, ",\n");
      }
  if (begun)
    ps_exporter_print (self->exporter, "};\n");
}

static void
ps_step_writer_write_command (PsStepWriter *self, const PsStep *command)
{
  gboolean dsi = ps_panel_get_interface (self->exporter->panel) == PS_INTERFACE_DSI;
  gboolean writes = command->kind == PS_STEP_WRITE;
  gboolean reads = command->kind == PS_STEP_READ;

  if (command->note != NULL)
    ps_exporter_comment (self->exporter, 1, "%s", command->note);
  ps_exporter_print (self->exporter, "\t{ PANEL_STEP_%s, 0x%02x, %u, %u, ",
                     writes  ? "WRITE"
                     : reads ? "READ"
                             : "PACKET",
                     dsi || command->kind == PS_STEP_PACKET ? ps_step_get_packet_type (command) : 0,
                     (guint) command->size,
                     writes  ? MIN (command->command_size, (guint) command->size)
                     : reads ? command->reply_size
                             : 0);
  if (command->size > 0)
    ps_exporter_print (self->exporter, "%s_step_bytes + %u },\n", self->symbol,
                       (guint) self->offset);
  else
    ps_exporter_print (self->exporter, "0 },\n");
  self->offset += command->size;
}

static void
ps_step_writer_write_wait (const PsStepWriter *self, const PsPowerStep *step)
{
  guint64 left_us = (guint64) ceil (step->wait_ms * 1000 - 1e-6);

  if (step->reason != NULL)
    ps_exporter_comment (self->exporter, 1, "%s", step->reason);
  if (!isnan (step->longest_ms))
    {
      g_autofree char *longest = ps_number_format (step->longest_ms, 3);

      ps_exporter_comment (self->exporter, 1, "It must not take longer than %s ms.", longest);
    }
  if (step->off_time)
    ps_exporter_comment (self->exporter, 1, "This only has to pass before the next power-on.");
  while (left_us > 0)
    {
      guint32 part_us = (guint32) MIN (left_us, G_MAXUINT32);

      ps_exporter_print (self->exporter, "\t{ PANEL_STEP_WAIT, 0, 0, %u, 0 },\n", part_us);
      left_us -= part_us;
    }
}

static const char *
ps_backlight_part_get_name (const PsSignal *signal)
{
  if (signal->kind == PS_SIGNAL_KIND_SUPPLY)
    return "PANEL_BACKLIGHT_SUPPLY";
  if (signal->kind == PS_SIGNAL_KIND_PWM)
    return "PANEL_BACKLIGHT_PWM";
  return "PANEL_BACKLIGHT_ENABLE";
}

static void
ps_step_writer_write_step (PsStepWriter *self, const PsPowerStep *step)
{
  static const char *const kinds[] = {
    [PS_POWER_STEP_RAIL] = "RAIL",   [PS_POWER_STEP_PIN] = "PIN",
    [PS_POWER_STEP_VIDEO] = "VIDEO", [PS_POWER_STEP_BACKLIGHT] = "BACKLIGHT",
    [PS_POWER_STEP_OTHER] = "EVENT",
  };

  if (step->kind == PS_POWER_STEP_WAIT)
    ps_step_writer_write_wait (self, step);
  else if (step->kind == PS_POWER_STEP_COMMAND)
    ps_step_writer_write_command (self, step->command);
  else
    {
      const char *id = step->kind == PS_POWER_STEP_BACKLIGHT
                           ? ps_backlight_part_get_name (step->signal)
                           : g_hash_table_lookup (self->names, step->kind == PS_POWER_STEP_OTHER
                                                                   ? (gconstpointer) step
                                                                   : step->signal);

      ps_exporter_print (self->exporter, "\t{ PANEL_STEP_%s, %s, 0, %d, 0 },\n", kinds[step->kind],
                         id != NULL ? id : "0", step->on != FALSE);
    }
}

gboolean
ps_header_write_steps (PsExporter *exporter, const char *symbol, const char *prefix, GError **error)
{
  g_autoptr (PsPowerSteps) steps = ps_power_steps_new (exporter, error);
  g_autoptr (GHashTable) names = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  PsStepWriter self = { exporter, symbol, prefix, steps, names };

  if (steps == NULL)
    return FALSE;

  ps_exporter_comment (exporter, 0,
                       "Power-on and power-off as steps. Carry them out in order, up to "
                       "PANEL_STEP_END. The wait after a supply allows for its ramp.");
  ps_exporter_print (exporter, "%s", types);
  ps_step_writer_write_rails (&self);
  ps_step_writer_write_pins (&self);
  ps_step_writer_write_bytes (&self);
  for (PsStepList list = 0; list < PS_N_STEP_LISTS; list++)
    {
      ps_exporter_print (exporter, "\n");
      ps_exporter_comment_frames (exporter, 0, list);
      ps_exporter_print (exporter, UNUSED "static const struct panel_step %s_power_%s[] = {\n",
                         symbol, list == PS_STEPS_ON ? "on" : "off");
      for (guint i = 0; i < steps->lists[list]->len; i++)
        ps_step_writer_write_step (&self, steps->lists[list]->pdata[i]);
      ps_exporter_print (exporter, "\t{ PANEL_STEP_END, 0, 0, 0, 0 }\n};\n");
    }
  return TRUE;
}
