/* What the commands about fields, sections, modes and findings share. */
#pragma once

#include "cli/ps-command.h"
#include "core/ps-i18n.h"
#include "core/ps-json.h"
#include "document/ps-content-file.h"
#include "edid/ps-edid-modes.h"

typedef struct
{
  int index;
  gboolean json;
  char *output;
  char *format;
} PsEdidOptions;

/* A process runs one command, so they can share one set of options. */
extern PsEdidOptions ps_edid_options;

/* clang-format off */
#define PS_INDEX_OPTION \
  { "index", 0, 0, G_OPTION_ARG_INT, &ps_edid_options.index, \
    N_ ("Which of several EDIDs in the file, from 1"), "N" }
#define PS_JSON_OPTION \
  { "json", 0, 0, G_OPTION_ARG_NONE, &ps_edid_options.json, N_ ("Print JSON") }
#define PS_OUTPUT_OPTIONS \
  { "output", 'o', 0, G_OPTION_ARG_FILENAME, &ps_edid_options.output, \
    N_ ("Where to save the result; it may be FILE itself"), N_ ("OUT") }, \
  { "format", 0, 0, G_OPTION_ARG_STRING, &ps_edid_options.format, \
    N_ ("The form to save in, if not that of OUT’s extension"), N_ ("NAME") }
/* clang-format on */

gboolean ps_edid_cli_check_index (GError **error);
/* @form is optional. */
PsContent *ps_edid_cli_open (const char *name, const char **form, GError **error);
/* Fails unless -o is given exactly if the command @edits. */
gboolean ps_edid_cli_check_output (gboolean edits, GError **error);
/* Saves to -o, then prints @path, which may be NULL, unless the result went to standard output. */
PsExit ps_edid_cli_save (const PsContent *content, const char *path, GError **error);

/* A number or a flag where the field holds one; otherwise a string, or null. */
JsonNode *ps_field_value_to_json (const PsField *field);
JsonArray *ps_edid_modes_to_json (const PsEdidModes *modes);
void ps_edid_modes_print (const PsEdidModes *modes);
