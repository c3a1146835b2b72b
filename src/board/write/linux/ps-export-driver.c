/* A DRM panel driver of the panel's own: which callback takes each step, and the files. */
#include "board/write/linux/ps-driver.h"

#include "core/ps-error.h"
#include "core/ps-escape.h"
#include "core/ps-i18n.h"
#include "panel/commands/ps-panel-commands.h"

#include <string.h>

#define COLUMNS 80
/* Longer names would push lines past checkpatch's 100 columns. */
#define MAX_SYMBOL 18
#define MAX_LINE_NAME 16
#define MIN_PART_NUMBER 7
/* Of the 55 bytes that a module's name may have. */
#define MAX_MODULE 48

/* The last ", " between the arguments of the first call at which the line still fits, or else the
 * first. @open is that call's parenthesis. */
static const char *
ps_find_break (const char *line, const char *open)
{
  const char *found = NULL;
  gboolean quoted = FALSE;
  int depth = 0;

  for (const char *at = open + 1; *at != '\0' && depth >= 0; at++)
    {
      quoted ^= *at == '"';
      if (quoted)
        continue;
      depth += (*at == '(') - (*at == ')');
      if (*at == ',' && at[1] == ' ' && depth == 0
          && (found == NULL || ps_code_measure (line, at + 1 - line) <= COLUMNS))
        found = at;
    }
  return found;
}

static void
ps_print_line (PsExporter *exporter, const char *line)
{
  const char *open = strchr (line, '(');
  g_autofree char *indent =
      ps_code_make_indent (open != NULL ? ps_code_measure (line, open + 1 - line) : 0);
  g_autoptr (GString) rest = g_string_new (line);
  gsize start = open != NULL ? (gsize) (open - line) : 0;

  while (open != NULL && *line != '#' && ps_code_measure (rest->str, rest->len) > COLUMNS)
    {
      const char *comma = ps_find_break (rest->str, rest->str + start);

      if (comma == NULL)
        break;
      ps_exporter_print (exporter, "%.*s\n", (int) (comma + 1 - rest->str), rest->str);
      g_string_erase (rest, 0, comma + strlen (", ") - rest->str);
      g_string_prepend (rest, indent);
      start = strlen (indent) - 1;
    }
  ps_exporter_print (exporter, "%s", rest->str);
}

void
ps_driver_print (const PsDriver *self, const char *format, ...)
{
  g_autoptr (GString) text = g_string_new (NULL);
  g_autofree char *upper = g_ascii_strup (self->symbol, -1);
  va_list args;

  va_start (args, format);
  g_string_vprintf (text, format, args);
  va_end (args);
  g_string_replace (text, "$n", self->symbol, 0);
  g_string_replace (text, "$N", upper, 0);

  g_auto (GStrv) lines = g_strsplit (text->str, "\n", -1);

  for (guint i = 0; lines[i] != NULL; i++)
    {
      ps_exporter_print (self->exporter, "%s", i > 0 ? "\n" : "");
      ps_print_line (self->exporter, lines[i]);
    }
}

const PsDriverLine *
ps_driver_find_line (const GArray *lines, const PsSignal *signal)
{
  for (guint i = 0; i < lines->len; i++)
    if (g_array_index (lines, PsDriverLine, i).signal == signal)
      return &g_array_index (lines, PsDriverLine, i);
  return NULL;
}

gboolean
ps_driver_has_dc_pin (const PsDriver *self)
{
  return self->bus == PS_DRIVER_BUS_SPI && self->video.link.spi_wiring == PS_SPI_WIRING_4_WIRE;
}

gboolean
ps_driver_has_second_dsi (const PsDriver *self)
{
  return self->bus == PS_DRIVER_BUS_DSI && self->video.link.links == 2;
}

static char *
ps_make_name (const char *text, char joiner, gsize max_length)
{
  char *name = ps_escape_identifier (text, joiner);

  if (strlen (name) > max_length)
    name[name[max_length - 1] == joiner ? max_length - 1 : max_length] = '\0';
  return name;
}

static gboolean
ps_lines_have (const GArray *lines, const char *property)
{
  for (guint i = 0; i < lines->len; i++)
    if (g_str_equal (g_array_index (lines, PsDriverLine, i).property, property))
      return TRUE;
  return g_str_equal (property, "dc");
}

/* Bindings name a supply as the datasheet does, and a pin by what it does. */
static void
ps_driver_add_line (PsDriver *self, const PsSignal *signal)
{
  static const char *const roles[PS_CONTROL_OTHER + 1] = {
    [PS_CONTROL_RESET] = "reset", [PS_CONTROL_STANDBY] = "standby", [PS_CONTROL_ENABLE] = "enable"
  };
  gboolean is_supply = signal->kind == PS_SIGNAL_KIND_SUPPLY;
  GArray *lines = is_supply ? self->supplies : self->gpios;
  const char *role = roles[signal->control] != NULL ? roles[signal->control] : signal->id;

  if (ps_driver_find_line (lines, signal) != NULL)
    return;

  gboolean by_label = is_supply && g_ascii_isalpha (*signal->label);
  g_autofree char *stem = ps_make_name (by_label ? signal->label : role, '-', MAX_LINE_NAME);
  PsDriverLine line = { signal, g_strdup (stem) };

  for (guint number = 2; ps_lines_have (lines, line.property); number++)
    {
      g_free (line.property);
      line.property = g_strdup_printf ("%s%u", stem, number);
    }
  line.symbol = g_strdelimit (
      is_supply ? g_ascii_strup (line.property, -1) : g_strdup (line.property), "-", '_');
  g_array_append_val (lines, line);
}

static void
ps_driver_line_clear (gpointer data)
{
  PsDriverLine *self = data;

  g_free (self->property);
  g_free (self->symbol);
}

static gboolean
ps_step_is_light (const PsPowerStep *step)
{
  return step->kind == PS_POWER_STEP_BACKLIGHT && step->signal->kind != PS_SIGNAL_KIND_SUPPLY;
}

/* How many steps at the lit end of a list are pwm-backlight's: the enable, a wait and the PWM, or
 * just one of the two. 0 if its order is another. */
static guint
ps_count_backlight_steps (const GPtrArray *list, gboolean on, const PsPowerStep **wait)
{
  guint lights = 0;
  guint count = 0;

  for (guint i = 0; i < list->len; i++)
    lights += ps_step_is_light (list->pdata[i]) ? 1 : 0;
  for (guint seen = 0; seen < lights; count++)
    {
      const PsPowerStep *step = list->pdata[on ? list->len - 1 - count : count];

      if (step->kind == PS_POWER_STEP_WAIT && seen == 1)
        {
          *wait = step;
          continue;
        }
      if (lights > 2 || !ps_step_is_light (step) || step->on != on
          || (lights == 2 && g_str_equal (step->signal->id, PS_SIGNAL_PWM) != (seen == 1)))
        return 0;
      seen++;
    }
  return count;
}

static PsStepRun
ps_make_run (const GPtrArray *list, guint from, guint to)
{
  return (PsStepRun){ (const PsPowerStep *const *) list->pdata + from, to - from };
}

static void
ps_driver_assign_steps (PsDriver *self)
{
  const GPtrArray *on = self->steps->lists[PS_STEPS_ON];
  const GPtrArray *off = self->steps->lists[PS_STEPS_OFF];
  guint video_on = (guint) ps_power_steps_find (self->steps, PS_STEPS_ON, PS_POWER_STEP_VIDEO);
  guint video_off = (guint) ps_power_steps_find (self->steps, PS_STEPS_OFF, PS_POWER_STEP_VIDEO);
  guint lighting = ps_count_backlight_steps (on, TRUE, &self->before_enable);
  guint darkening = ps_count_backlight_steps (off, FALSE, &self->after_disable);
  const PsPowerStep *last = off->pdata[off->len - 1];

  self->drives_backlight = lighting == 0 || darkening == 0;
  if (self->drives_backlight)
    {
      lighting = darkening = 0;
      self->before_enable = self->after_disable = NULL;
    }
  self->light = ps_sequence_find_signal (self->steps->sequence, PS_SIGNAL_PWM);
  if (self->light == NULL)
    self->light = ps_sequence_find_signal (self->steps->sequence, PS_SIGNAL_BACKLIGHT);
  self->off_time = last->off_time ? last : NULL;

  self->stages[PS_CALLBACK_PREPARE] = ps_make_run (on, 0, video_on);
  self->stages[PS_CALLBACK_ENABLE] = ps_make_run (on, video_on + 1, on->len - lighting);
  self->stages[PS_CALLBACK_DISABLE] = ps_make_run (off, darkening, video_off);
  self->stages[PS_CALLBACK_UNPREPARE] =
      ps_make_run (off, video_off + 1, off->len - (last->off_time ? 1 : 0));

  for (PsCallback stage = 0; stage < PS_N_CALLBACKS; stage++)
    for (guint i = 0; i < self->stages[stage].count; i++)
      {
        const PsPowerStep *step = self->stages[stage].steps[i];

        if (step->kind == PS_POWER_STEP_RAIL || step->kind == PS_POWER_STEP_PIN
            || (step->kind == PS_POWER_STEP_BACKLIGHT && step->signal != self->light))
          ps_driver_add_line (self, step->signal);
      }
}

static gboolean
ps_driver_check_spi_steps (const PsSteps *steps, GError **error)
{
  for (guint i = 0; i < steps->len; i++)
    {
      const PsStep *step = steps->pdata[i];

      if (step->kind == PS_STEP_READ || step->kind == PS_STEP_PACKET
          || (step->kind == PS_STEP_WRITE && (step->command_size != 1 || step->size == 0)))
        {
          g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                       _ ("Over SPI this driver writes commands of one byte, and step %u is a "
                          "read, a DSI packet or a wider command. Remove it, or export a C header"),
                       i + 1);
          return FALSE;
        }
    }
  return TRUE;
}

static gboolean
ps_driver_choose_bus (PsDriver *self, GError **error)
{
  const PsPanel *panel = self->exporter->panel;
  PsSpiWiring wiring = ps_panel_get_int (panel, PS_FACT_SPI_WIRING);

  if (self->video.link.interface == PS_INTERFACE_DSI)
    self->bus = PS_DRIVER_BUS_DSI;
  if (self->bus == PS_DRIVER_BUS_DSI || !ps_panel_has_commands (panel))
    return TRUE;

  self->bus = PS_DRIVER_BUS_SPI;
  self->video.link.spi_wiring = wiring;
  if (wiring == PS_SPI_WIRING_UNKNOWN)
    return ps_exporter_need (self->exporter, PS_FACT_SPI_WIRING, error);
  if (wiring == PS_SPI_WIRING_QUAD)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED,
                           _ ("This driver sends commands over 3-wire or 4-wire SPI, and not over "
                              "quad SPI. Export a C header instead"));
      return FALSE;
    }
  return ps_driver_check_spi_steps (ps_panel_get_steps (panel, PS_STEPS_ON), error)
         && ps_driver_check_spi_steps (ps_panel_get_steps (panel, PS_STEPS_OFF), error);
}

static void
ps_driver_write_makefile (const PsDriver *self)
{
  PsExporter *exporter = self->exporter;

  ps_exporter_print (exporter, "# SPDX-License-Identifier: GPL-2.0-only\n");
  ps_exporter_begin (exporter, "builds the driver outside the kernel's tree");
  ps_exporter_comment (exporter, 0,
                       "For another computer, give make its KDIR, ARCH and CROSS_COMPILE.");
  ps_exporter_print (exporter, "\nifneq ($(KERNELRELEASE),)\n\nobj-m += %s.o\n\n", self->module);
  if (self->bus == PS_DRIVER_BUS_DSI)
    ps_exporter_print (exporter, "ifeq ($(shell grep -c prepare_prev_first "
                                 "$(srctree)/include/drm/drm_panel.h),0)\n"
                                 "ccflags-y += -DDRM_PANEL_LACKS_PREV_FIRST\nendif\n\n");
  ps_exporter_print (exporter,
                     "else\n\nKDIR ?= /lib/modules/$(shell uname -r)/build\n\n"
                     "modules modules_install clean:\n\t$(MAKE) -C $(KDIR) M=$(CURDIR) $@\n\n"
                     "%s.dtbo: %s.dtso\n\tdtc -@ -I dts -O dtb -o $@ $<\n\n"
                     ".PHONY: modules modules_install clean\n\nendif\n",
                     self->module, self->module);
}

static void
ps_driver_write_files (const PsDriver *self)
{
  const struct
  {
    const char *stem;
    const char *suffix;
    PsCommentStyle style;
    void (*write) (const PsDriver *self);
  } files[] = {
    { self->module, ".c", PS_COMMENTS_C, ps_driver_write_source },
    { self->module, ".dtso", PS_COMMENTS_C, ps_driver_write_overlay },
    { self->compatible, ".yaml", PS_COMMENTS_HASH, ps_driver_write_binding },
    { "Makefile", "", PS_COMMENTS_HASH, ps_driver_write_makefile },
  };

  for (guint i = 0; i < G_N_ELEMENTS (files); i++)
    {
      g_autofree char *name = g_strconcat (files[i].stem, files[i].suffix, NULL);

      ps_exporter_begin_file (self->exporter, name, files[i].style);
      files[i].write (self);
    }
}

/* The Makefile must name the source as the user does. */
static char *
ps_driver_name_module (const PsExporter *exporter, const char *compatible)
{
  const char *chosen = exporter->file_name;
  g_autofree char *usual = g_strconcat ("panel-", compatible, NULL);

  if (chosen != NULL && g_str_has_suffix (chosen, ".c"))
    {
      g_autofree char *name = g_path_get_basename (chosen);
      gsize length = strlen (name) - strlen (".c");

      if (length > 0 && length <= MAX_MODULE
          && strspn (name, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "-_") == length)
        return g_strndup (name, length);
    }
  return ps_make_name (usual, '-', MAX_MODULE);
}

/* A part number will do alone. Any other word might be one that the kernel uses. */
static char *
ps_driver_name_symbol (const char *compatible)
{
  const char *model = strchr (compatible, ',') + 1;
  gboolean is_part_number = g_ascii_isalpha (*model) && strlen (model) >= MIN_PART_NUMBER
                            && strpbrk (model, G_CSET_DIGITS) != NULL;

  return ps_make_name (is_part_number ? model : compatible, '_', MAX_SYMBOL);
}

gboolean
ps_export_write_linux_driver (PsExporter *exporter, GError **error)
{
  g_autofree char *compatible = ps_exporter_make_compatible (exporter);
  g_autofree char *module = ps_driver_name_module (exporter, compatible);
  g_autofree char *symbol = ps_driver_name_symbol (compatible);
  g_autoptr (GArray) supplies = g_array_new (FALSE, FALSE, sizeof (PsDriverLine));
  g_autoptr (GArray) gpios = g_array_new (FALSE, FALSE, sizeof (PsDriverLine));
  PsDriver driver = { exporter,         .compatible = compatible, .module = module,
                      .symbol = symbol, .supplies = supplies,     .gpios = gpios };

  g_array_set_clear_func (supplies, ps_driver_line_clear);
  g_array_set_clear_func (gpios, ps_driver_line_clear);
  if (!ps_drm_video_init (&driver.video, exporter, error) || !ps_driver_choose_bus (&driver, error))
    return FALSE;

  g_autoptr (PsPowerSteps) steps = ps_power_steps_new (exporter, error);

  if (steps == NULL)
    return FALSE;
  driver.steps = steps;
  ps_driver_assign_steps (&driver);
  ps_driver_write_files (&driver);
  return TRUE;
}
