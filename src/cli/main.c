#include "cli/ps-command.h"
#include "cli/ps-print.h"
#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "core/ps-locale.h"
#include "dump/ps-dump-wire.h"

#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#define COMMAND_ADDRESS(name) &ps_command_##name,

/* meson.build says why there are two builds of this file. */
#ifdef PS_LIBEXECDIR
#define FULL_PROGRAM "panelsmith-cli-full"
static const PsCommand *const commands[] = { PS_FOR_EACH_LIGHT_COMMAND (COMMAND_ADDRESS) NULL };
#else
static const PsCommand *const commands[] = { PS_FOR_EACH_COMMAND (COMMAND_ADDRESS) NULL };
#endif

/* GOption would read a modeline's "-hsync" as the option -h, so such flags are set aside. */
static GPtrArray *
take_modeline_flags (char **words)
{
  static const char *const flags[] = { "-hsync", "-vsync", "-csync", NULL };
  GPtrArray *taken = g_ptr_array_new_null_terminated (0, g_free, TRUE);
  char **kept = words;

  for (; *words != NULL; words++)
    {
      g_autofree char *lower = g_ascii_strdown (*words, -1);

      if (g_strv_contains (flags, lower))
        g_ptr_array_add (taken, g_strdup (*words));
      else
        *kept++ = *words;
    }
  *kept = NULL;
  return taken;
}

static PsExit
run_command (const PsCommand *command, char **words, GError **error)
{
  g_autofree char *name = g_strconcat ("panelsmith-cli ", command->name, NULL);
  g_autoptr (GOptionContext) context = g_option_context_new (command->arguments);
  g_auto (GStrv) parsed = NULL;
  const GOptionEntry rest[] = {
    { G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &parsed },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GPtrArray) flags = take_modeline_flags (words);
  int count = (int) g_strv_length (words);

  g_set_prgname (name);
  g_option_context_set_translation_domain (context, GETTEXT_PACKAGE);
  g_option_context_set_summary (context, command->summary);
  g_option_context_set_description (context, command->description);
  g_option_context_add_main_entries (context, rest, GETTEXT_PACKAGE);
  if (command->options != NULL)
    g_option_context_add_main_entries (context, command->options, GETTEXT_PACKAGE);
  if (!g_option_context_parse (context, &count, &words, error))
    return PS_EXIT_BAD_INPUT;

  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();

  for (char **word = parsed; word != NULL && *word != NULL; word++)
    g_strv_builder_add (builder, *word);
  for (guint i = 0; i < flags->len; i++)
    g_strv_builder_add (builder, flags->pdata[i]);

  g_auto (GStrv) arguments = g_strv_builder_end (builder);

  if (g_strv_length (arguments) < command->min_arguments
      || g_strv_length (arguments) > command->max_arguments)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_USAGE, _ ("Usage: %s %s"), name, command->arguments);
      return PS_EXIT_BAD_INPUT;
    }
  return command->run (arguments, error);
}

#ifdef FULL_PROGRAM
/* Returns only if the full program cannot be started. */
static PsExit
run_other (char **words, GError **error)
{
  g_autofree char *self = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *folder = g_path_get_dirname (self != NULL ? self : PS_LIBEXECDIR "/");
  g_autofree char *beside = g_build_filename (folder, FULL_PROGRAM, NULL);
  g_autofree char *relocated = g_build_filename (folder, "..", "libexec", FULL_PROGRAM, NULL);
  const char *const paths[] = { beside, relocated, PS_LIBEXECDIR "/" FULL_PROGRAM };

  for (guint i = 0; i < G_N_ELEMENTS (paths); i++)
    execv (paths[i], words - 1);
  g_set_error (error, PS_ERROR, PS_ERROR_NOT_FOUND,
               _ ("Could not start %s: %s. Install Panelsmith again"),
               PS_LIBEXECDIR "/" FULL_PROGRAM, g_strerror (errno));
  return PS_EXIT_BAD_INPUT;
}

static char **original_words;

static PsI2cLog *
hand_over_capture (GBytes *file, GError **error)
{
  run_other (original_words, error);
  return NULL;
}

/* The full program starts the command again, so nothing may have been consumed or printed by then.
 */
static void
prepare_for_captures (const PsCommand *command, char **words)
{
  guint files = 0;

  for (char **word = words + 1; *word != NULL; word++)
    {
      struct stat status;
      gboolean exists = stat (*word, &status) == 0;

      if (g_str_equal (*word, "-") || (exists && !S_ISREG (status.st_mode)))
        return;
      files += exists && !g_str_equal (word[-1], "-o");
      if (files > 1 && command->max_arguments == PS_ANY_NUMBER)
        return;
    }

  /* Parsing takes the options out of the words. */
  original_words = (char **) g_memdup2 (words - 1, (g_strv_length (words) + 2) * sizeof *words) + 1;
  ps_dump_set_wire_decoder (hand_over_capture);
}
#else
static void
prepare_for_captures (const PsCommand *command, char **words)
{
  ps_dump_set_wire_decoder (ps_wire_decode_capture);
}

static void
print_help (void)
{
  g_autoptr (GPtrArray) rows = ps_table_new ();

  ps_print ("%s\n\n", _ ("Usage: panelsmith-cli COMMAND [ARGUMENT…]"));
  for (const PsCommand *const *command = commands; *command != NULL; command++)
    ps_table_add_row (rows, "", (*command)->name, _ ((*command)->summary), NULL);
  ps_print_table (rows);
  ps_print ("\n%s\n",
            _ ("FILE is an EDID in any known form, a profile, - for standard input, or panel:ID\n"
               "for a library panel. “panelsmith-cli COMMAND --help” explains a command."));
}

static PsExit
run_other (char **words, GError **error)
{
  if (words[0] == NULL
      || g_strv_contains ((const char *const[]){ "--help", "-h", "help", NULL }, words[0]))
    {
      print_help ();
      return words[0] != NULL ? PS_EXIT_OK : PS_EXIT_BAD_INPUT;
    }
  if (g_str_equal (words[0], "--version"))
    {
      ps_print ("panelsmith-cli %s\n", PS_VERSION);
      return PS_EXIT_OK;
    }

  g_set_error (error, PS_ERROR, PS_ERROR_USAGE,
               _ ("There is no command “%s”. “panelsmith-cli --help” lists them"), words[0]);
  return PS_EXIT_BAD_INPUT;
}
#endif

static PsExit
dispatch (char **words, GError **error)
{
  static char help_option[] = "--help";

  if (g_strv_length (words) == 2 && g_str_equal (words[0], "help"))
    {
      words[0] = words[1];
      words[1] = help_option;
    }
  for (const PsCommand *const *command = commands; *command != NULL; command++)
    if (g_strcmp0 ((*command)->name, words[0]) == 0)
      {
        prepare_for_captures (*command, words);
        return run_command (*command, words, error);
      }
  return run_other (words, error);
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;

  if (argc < 1)
    return PS_EXIT_BAD_INPUT;
  ps_locale_init ();

  PsExit status = dispatch (argv + 1, &error);

  if (error != NULL)
    ps_print_message ("panelsmith-cli: %s", error->message);
  if (fflush (stdout) != 0 || ferror (stdout))
    {
      ps_print_message (_ ("panelsmith-cli: Could not write the output: %s"), g_strerror (errno));
      return MAX (status, PS_EXIT_BAD_INPUT);
    }
  return status;
}
