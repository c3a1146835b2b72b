#include "board/write/ps-export-save.h"
#include "cli/ps-command.h"
#include "cli/ps-overwrite-guard.h"
#include "cli/ps-print.h"
#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "document/ps-content-file.h"
#include "draw/report/ps-content-export.h"

#include <unistd.h>

static char *format_id;
static char *delays;
static char *output;

static const GOptionEntry options[] = {
  { "format", 'f', 0, G_OPTION_ARG_STRING, &format_id,
    N_ ("What to write; otherwise the extension of OUT decides"), N_ ("NAME") },
  { "delays", 0, 0, G_OPTION_ARG_STRING, &delays,
    N_ ("Take the waits from the datasheet’s “limits” (the default) or from the sequence’s “plan”"),
    N_ ("BASIS") },
  { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
    N_ ("Write to OUT instead of standard output"), N_ ("OUT") },
  G_OPTION_ENTRY_NULL,
};

static gboolean
check_output (const char *input, const char *path, const PsExportFormat *format, GError **error)
{
  if (format->kind != PS_EXPORT_REPORT || !g_str_equal (path, "-") || !isatty (STDOUT_FILENO))
    return ps_overwrite_check (input, path, error);
  g_set_error_literal (error, PS_ERROR, PS_ERROR_USAGE,
                       _ ("The report is a PDF. Name its file with -o"));
  return FALSE;
}

static void
print_flaws (const PsContent *content, const PsExport *export)
{
  g_autoptr (PsFindings) findings = ps_content_check (content);

  for (guint i = 0; i < findings->len; i++)
    {
      const PsFinding *finding = findings->pdata[i];

      if (finding->severity == PS_SEVERITY_ERROR)
        ps_print_message (_ ("Exported despite an error: %s"), finding->message);
    }
  for (guint i = 0; i < export->warnings->len; i++)
    ps_print_message (_ ("Warning: %s"), (const char *) export->warnings->pdata[i]);
  for (guint i = 0; i < export->gaps->len; i++)
    {
      const PsExportGap *gap = export->gaps->pdata[i];
      g_autofree char *remedy = ps_export_gap_describe (gap);

      /* The word is the file's, and scripts look for it in any language. */
      if (gap->path != NULL)
        ps_print_message ("INCOMPLETE: %s %s", gap->reason, remedy);
      else
        ps_print_message ("INCOMPLETE: %s", remedy);
    }
}

static PsExit
run (char **arguments, GError **error)
{
  const char *path = output != NULL ? output : "-";
  const PsExportFormat *format = ps_export_find_format (format_id, output, error);
  const PsChoice *basis =
      format != NULL
          ? ps_choice_parse (ps_delay_basis_choices, delays != NULL ? delays : "limits", error)
          : NULL;

  if (basis == NULL || !check_output (arguments[0], path, format, error))
    return PS_EXIT_BAD_INPUT;

  gboolean named = !g_str_equal (path, "-") && !ps_export_path_is_folder (format, path);
  /* A terminal gets the text form of a binary file. */
  const char *unnamed = g_str_equal (path, "-") && isatty (STDOUT_FILENO) ? "-.txt" : NULL;
  g_autoptr (PsExport) export = ps_export_new (format->kind, basis->code, named ? path : unnamed);
  g_autoptr (PsContent) content = ps_content_open (arguments[0], 0, NULL, error);

  if (content == NULL || !ps_content_export (content, export, error))
    return PS_EXIT_BAD_INPUT;

  g_auto (GStrv) notes = ps_export_save (export, path, NULL, error);

  if (notes == NULL)
    return PS_EXIT_BAD_INPUT;
  for (guint i = 0; notes[i] != NULL; i++)
    ps_print_message ("%s", notes[i]);
  print_flaws (content, export);
  return PS_EXIT_OK;
}

const PsCommand ps_command_export = {
  .name = "export",
  .arguments = "FILE --format NAME [-o OUT]",
  .summary = N_ ("Write what a board’s software needs, or a PDF report"),
  .description = N_ ("Formats:\n"
                     "  dts           devicetree overlay for the drivers that come with Linux\n"
                     "  linux-driver  a whole panel driver, its overlay and its binding\n"
                     "  kernel        entry for Linux’s panel-simple.c or panel-edp.c\n"
                     "  rockchip      simple-panel-dsi node with its commands\n"
                     "  mipi-dbi      firmware file (or .txt) and node for an SPI panel\n"
                     "  raspberry-pi  lines of config.txt for a DPI panel\n"
                     "  modeline      for xorg.conf and xrandr\n"
                     "  esp-idf       settings and commands for esp_lcd\n"
                     "  zephyr        the display controller’s timing node\n"
                     "  stm32-ltdc    HAL fields and register values\n"
                     "  c-header      timing, power steps and EDID for firmware\n"
                     "  coreboot      delays for Intel’s panel power sequencer\n"
                     "  sn65dsi8x     registers of TI’s DSI to LVDS bridge\n"
                     "  report        PDF with the drawings, tables and findings\n"
                     "Comments in each file name the limits that its target cannot enforce.\n"),
  .options = options,
  .min_arguments = 1,
  .max_arguments = 1,
  .run = run,
};
