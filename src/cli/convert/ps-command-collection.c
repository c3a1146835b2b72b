#include "cli/edid/ps-edid-cli.h"
#include "cli/ps-print.h"
#include "core/ps-error.h"
#include "core/ps-escape.h"
#include "core/ps-file.h"
#include "core/ps-text.h"
#include "dump/collection/ps-original.h"
#include "dump/collection/ps-unit-bytes.h"
#include "dump/ps-dump.h"
#include "edid/ps-edid-identity.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define DEFAULT_LIMIT 20
#define DEFAULT_LIKE_LIMIT 5
#define MAX_SHOWN_BYTES 48
#define LOG_EVERY_US (2 * G_TIME_SPAN_SECOND)

static struct
{
  char *like;
  int limit;
  int take;
} given;

static const GOptionEntry options[] = {
  { "like", 0, 0, G_OPTION_ARG_FILENAME, &given.like,
    N_ ("Find the sound EDIDs nearest to this damaged one"), N_ ("FILE") },
  PS_INDEX_OPTION,
  { "limit", 0, 0, G_OPTION_ARG_INT, &given.limit, N_ ("List at most this many matches"), "N" },
  { "take", 0, 0, G_OPTION_ARG_INT, &given.take,
    N_ ("Which match -o saves, from 1; needed unless the first is a good or the only one"), "N" },
  { "output", 'o', 0, G_OPTION_ARG_FILENAME, &ps_edid_options.output,
    N_ ("Save a match; with --like, it gets FILE’s serial number"), N_ ("OUT") },
  PS_JSON_OPTION,
  G_OPTION_ENTRY_NULL,
};

static void
report_progress (const char *folder, guint done, guint total, gpointer data)
{
  gint64 *last_us = data;
  g_autofree char *text = total > 0 ? g_strdup_printf (_ ("Reading file %u of %u"), done, total)
                                    : g_strdup_printf (_ ("Looking for files: %u"), done);

  if (isatty (STDERR_FILENO))
    (void) fprintf (stderr, "\r%s\033[K", text);
  else if (g_get_monotonic_time () - *last_us >= LOG_EVERY_US)
    ps_print_message ("%s", text);
  else
    return;
  *last_us = g_get_monotonic_time ();
}

static PsCollection *
open_collection (const char *update)
{
  gint64 start_us = g_get_monotonic_time ();
  gint64 last_us = start_us;
  PsCollection *collection =
      ps_collection_open (update, &(PsScanWatch){ report_progress, &last_us });

  if (last_us != start_us && isatty (STDERR_FILENO))
    (void) fputs ("\r\033[K", stderr);
  for (guint i = 0; i < collection->problems->len; i++)
    ps_print_message ("panelsmith-cli: %s", (const char *) collection->problems->pdata[i]);
  return collection;
}

static char *
explain_empty (void)
{
  return g_strdup_printf (_ ("The collection has no EDIDs, and Panelsmith brings none. Download or "
                             "clone %s, or gather your own dumps, and run “panelsmith-cli "
                             "collection add FOLDER”"),
                          PS_COLLECTION_SOURCE_URL);
}

static JsonObject *
folder_to_json (const PsCollectionFolder *folder)
{
  static const char *const keys[PS_ENTRY_KINDS] = { "sound", "damaged", "no_edid", "unreadable" };
  g_autofree char *path = g_utf8_make_valid (folder->path, -1);
  JsonObject *object = json_object_new ();

  json_object_set_string_member (object, "folder", path);
  for (guint kind = 0; folder->index != NULL && kind < PS_ENTRY_KINDS; kind++)
    json_object_set_int_member (object, keys[kind], folder->index->counts[kind]);
  if (folder->scanned)
    {
      json_object_set_int_member (object, "read", folder->tally.read);
      json_object_set_int_member (object, "unchanged", folder->tally.unchanged);
      json_object_set_int_member (object, "gone", folder->tally.gone);
    }
  return object;
}

static PsExit
list_folders (const char *update)
{
  g_autoptr (PsCollection) collection = open_collection (update);
  g_autoptr (JsonObject) root = json_object_new ();
  JsonArray *array = json_array_new ();
  gboolean failed = FALSE;

  json_object_set_array_member (root, "folders", array);
  for (guint i = 0; i < collection->folders->len; i++)
    {
      const PsCollectionFolder *folder = collection->folders->pdata[i];

      if (update != NULL && *update != '\0' && !g_str_equal (update, folder->path))
        continue;

      g_autofree char *path = ps_escape_terminal (folder->path, FALSE);
      g_autofree char *counts = ps_collection_folder_describe (folder);

      failed |= folder->failed;
      json_array_add_object_element (array, folder_to_json (folder));
      if (!ps_edid_options.json)
        ps_print ("%s\n  %s\n", path, counts);
      if (!ps_edid_options.json && folder->scanned)
        ps_print (_ ("  Files read: %u · Unchanged: %u · Gone: %u\n"), folder->tally.read,
                  folder->tally.unchanged, folder->tally.gone);
    }
  if (ps_edid_options.json)
    ps_print_json (root);
  if (collection->folders->len == 0)
    {
      g_autofree char *text = explain_empty ();

      ps_print_message ("%s", text);
    }
  return failed ? PS_EXIT_BAD_INPUT : PS_EXIT_OK;
}

static JsonArray *
list_differences (const PsEdid *damaged, const PsEdid *original, GString *text)
{
  const guint8 *ours = ps_edid_get_data (damaged);
  const guint8 *theirs = ps_edid_get_data (original);
  guint slot = ps_base_find_serial_slot (theirs);
  JsonArray *offsets = json_array_new ();

  for (gsize at = 0; at < MIN (ps_edid_get_size (damaged), ps_edid_get_size (original)); at++)
    {
      if (ours[at] == theirs[at] || ps_is_unit_byte (at, slot))
        continue;
      if (json_array_get_length (offsets) < MAX_SHOWN_BYTES)
        g_string_append_printf (text, "%s0x%02zX: %02X → %02X", text->len > 0 ? ", " : "", at,
                                ours[at], theirs[at]);
      else if (json_array_get_length (offsets) == MAX_SHOWN_BYTES)
        g_string_append (text, ", …");
      json_array_add_int_element (offsets, (gint64) at);
    }
  return offsets;
}

static JsonObject *
match_to_json (const PsCollectionMatch *match)
{
  g_autofree char *path = g_utf8_make_valid (match->path, -1);
  g_autofree char *hex =
      ps_text_to_hex (ps_edid_get_data (match->edid), ps_edid_get_size (match->edid));
  JsonObject *object = json_object_new ();
  PsEdidIdentity identity;

  ps_edid_get_identity (match->edid, &identity);
  json_object_set_string_member (object, "file", path);
  if (match->number > 0)
    json_object_set_int_member (object, "index", match->number);
  json_object_set_string_member (object, "manufacturer", identity.manufacturer);
  json_object_set_int_member (object, "product_code", identity.product_code);
  json_object_set_string_member (object, "name", identity.name);
  json_object_set_string_member (object, "hex", hex);
  json_object_set_boolean_member (object, "sound", match->sound);
  json_object_set_boolean_member (object, "outdated", match->outdated);
  json_object_set_int_member (object, "copies", match->copies);
  return object;
}

/* @originals is NULL after a search by words. */
static void
print_matches (const PsCollectionMatches *matches, const PsOriginals *originals)
{
  g_autoptr (JsonObject) root = json_object_new ();
  g_autoptr (GString) text = g_string_new (NULL);
  JsonArray *array = json_array_new ();

  json_object_set_array_member (root, "matches", array);
  json_object_set_int_member (root, "total", matches->total);
  for (guint i = 0; i < matches->list->len; i++)
    {
      const PsCollectionMatch *match = matches->list->pdata[i];
      g_autofree char *name = ps_edid_describe (match->edid);
      g_autofree char *summary = ps_collection_match_summarize (match);
      g_autofree char *path = ps_escape_terminal (match->path, FALSE);
      JsonObject *object = match_to_json (match);

      json_array_add_object_element (array, object);
      g_string_append_printf (text, "%2u  %s  %s\n    %s\n", i + 1, name, summary, path);
      if (originals == NULL)
        continue;

      const PsLikeness *likeness = &g_array_index (originals->likenesses, PsLikeness, i);
      g_autofree char *count = ps_likeness_describe (likeness);
      g_autoptr (GString) bytes = g_string_new (NULL);

      json_object_set_string_member (object, "fit", ps_fit_get_id (likeness->fit));
      json_object_set_string_member (object, "reason", likeness->reason);
      json_object_set_boolean_member (object, "checksum_agrees", likeness->checksum_agrees);
      json_object_set_int_member (object, "missing", likeness->missing);
      json_object_set_array_member (object, "differing",
                                    list_differences (originals->damaged, match->edid, bytes));
      g_string_append_printf (text, "    %s%s%s\n", count, bytes->len > 0 ? ": " : "", bytes->str);
      if (i == 0)
        g_string_append_printf (text, "    %s\n", likeness->reason);
    }

  if (ps_edid_options.json)
    ps_print_json (root);
  else
    ps_print ("%s", text->str);
  if (matches->total == 0)
    ps_print_message ("%s", _ ("Nothing in the collection matches"));
  else if (originals == NULL && matches->total > matches->list->len)
    ps_print_message (_ ("These are the first %u of %u. Add a word, or raise --limit"),
                      matches->list->len, matches->total);
}

static PsExit
save_match (const PsCollectionMatches *matches, const PsOriginals *originals, GError **error)
{
  if (matches->list->len == 0)
    return PS_EXIT_FOUND;

  gboolean is_clear = originals != NULL
                          ? g_array_index (originals->likenesses, PsLikeness, 0).fit == PS_FIT_GOOD
                          : matches->total == 1;

  if ((guint) given.take > matches->list->len || (given.take == 0 && !is_clear))
    {
      g_set_error (error, PS_ERROR, PS_ERROR_AMBIGUOUS,
                   _ ("Nothing was saved. Choose a match with --take, from 1 to %u"),
                   matches->list->len);
      return PS_EXIT_BAD_INPUT;
    }

  const PsCollectionMatch *match = matches->list->pdata[MAX (given.take, 1) - 1];
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (PsContent) content = ps_content_new_edid (
      originals != NULL ? ps_original_take (match->edid, originals->damaged, notes)
                        : ps_edid_copy (match->edid));

  if (given.take > 1 && originals != NULL)
    ps_print_message ("%s",
                      g_array_index (originals->likenesses, PsLikeness, given.take - 1).reason);
  for (guint i = 0; i < notes->len; i++)
    ps_print_message ("%s", (const char *) notes->pdata[i]);
  return ps_edid_cli_save (content, NULL, error);
}

static PsEdid *
read_damaged (GError **error)
{
  gboolean is_file = !g_str_has_prefix (given.like, PS_LIBRARY_PREFIX);
  g_autoptr (GBytes) bytes = is_file ? ps_file_read (given.like, PS_DUMP_MAX_BYTES, error) : NULL;

  if ((is_file && bytes == NULL) || !ps_edid_cli_check_index (error))
    return NULL;

  /* A profile, or whatever else the other commands open. */
  g_autoptr (PsContent) content =
      is_file ? ps_content_read (bytes, given.like, ps_edid_options.index, NULL, NULL)
              : ps_content_open (given.like, ps_edid_options.index, NULL, error);
  const PsEdid *held = content != NULL ? ps_content_require_edid (content, error) : NULL;

  if (content != NULL || !is_file)
    return held != NULL ? ps_edid_copy (held) : NULL;

  PsEdid *edid = ps_original_read_damaged (bytes, ps_edid_options.index, error);

  ps_file_prefix_error (error, given.like);
  return edid;
}

static gboolean
has_outdated (const PsCollectionMatches *matches)
{
  for (guint i = 0; i < matches->list->len; i++)
    if (((const PsCollectionMatch *) matches->list->pdata[i])->outdated)
      return TRUE;
  return FALSE;
}

/* By @damaged unless that is NULL. A match whose file has changed shows that the index is behind,
 * so it is brought up to date and asked once more. */
static PsExit
find (const char *query, const PsEdid *damaged, const char *update, GError **error)
{
  g_autoptr (PsCollection) collection = open_collection (update);
  guint usual = damaged != NULL ? DEFAULT_LIKE_LIMIT : DEFAULT_LIMIT;
  guint limit = MAX (given.limit > 0 ? (guint) given.limit : usual, (guint) given.take);

  if (ps_collection_count (collection, PS_ENTRY_SOUND)
          + ps_collection_count (collection, PS_ENTRY_DAMAGED)
      == 0)
    {
      g_autofree char *text = explain_empty ();

      g_set_error_literal (error, PS_ERROR, PS_ERROR_NOT_FOUND, text);
      return PS_EXIT_BAD_INPUT;
    }

  g_autoptr (PsOriginals) originals =
      damaged != NULL ? ps_originals_find (collection, damaged, limit, error) : NULL;
  g_autoptr (PsCollectionMatches) named =
      damaged == NULL ? ps_collection_search (collection, query, limit) : NULL;
  const PsCollectionMatches *matches = originals != NULL ? originals->matches : named;

  if (matches == NULL)
    return PS_EXIT_BAD_INPUT;
  if (update == NULL && has_outdated (matches))
    return find (query, damaged, PS_COLLECTION_UPDATE_ALL, error);
  if (originals != NULL && originals->shift != 0)
    ps_print_message (_ ("The bytes had slid by %+d, and were moved back before comparing."),
                      originals->shift);
  if (g_strcmp0 (ps_edid_options.output, "-") != 0)
    print_matches (matches, originals);
  return ps_edid_options.output != NULL ? save_match (matches, originals, error) : PS_EXIT_OK;
}

static PsExit
refuse (GError **error, const char *message)
{
  g_set_error_literal (error, PS_ERROR, PS_ERROR_USAGE, message);
  return PS_EXIT_BAD_INPUT;
}

static PsExit
run_find (char **words, GError **error)
{
  if ((given.like != NULL) == (words[0] != NULL))
    return refuse (error, _ ("Give either words to search for, or --like FILE"));
  if (given.limit < 0 || given.take < 0)
    return refuse (error, _ ("--limit and --take count from 1"));
  if (given.take > 0 && !ps_edid_cli_check_output (TRUE, error))
    return PS_EXIT_BAD_INPUT;

  g_autofree char *query = g_strjoinv (" ", words);
  g_autoptr (PsEdid) damaged = given.like != NULL ? read_damaged (error) : NULL;

  if (given.like != NULL && damaged == NULL)
    return PS_EXIT_BAD_INPUT;
  return find (query, damaged, NULL, error);
}

static PsExit
run (char **arguments, GError **error)
{
  const char *verb = arguments[0];
  guint count = g_strv_length (arguments + 1);

  if (g_str_equal (verb, "find"))
    return run_find (arguments + 1, error);
  if (given.like != NULL || given.limit != 0 || given.take != 0 || ps_edid_options.output != NULL)
    return refuse (error, _ ("--like, --limit, --take and -o go with “collection find”"));
  if (g_str_equal (verb, "add") && count == 1)
    {
      g_autofree char *folder = ps_collection_add_folder (arguments[1], error);

      return folder != NULL ? list_folders (folder) : PS_EXIT_BAD_INPUT;
    }
  if (g_str_equal (verb, "remove") && count == 1)
    return ps_collection_remove_folder (arguments[1], error) ? PS_EXIT_OK : PS_EXIT_BAD_INPUT;
  if (g_str_equal (verb, "update") && count == 0)
    return list_folders (PS_COLLECTION_UPDATE_ALL);
  if (g_str_equal (verb, "list") && count == 0)
    return list_folders (NULL);
  return refuse (error, _ ("After “collection”, say add FOLDER, remove FOLDER, update, list, find "
                           "WORD… or find --like FILE"));
}

const PsCommand ps_command_collection = {
  .name = "collection",
  .arguments = "ACTION [ARGUMENT…]",
  .summary = N_ ("Index folders of EDIDs, search them, or find a damaged EDID’s original"),
  .description = N_ ("  add FOLDER        indexes a folder, or what has changed in it\n"
                     "  remove FOLDER     forgets a folder, and leaves its files alone\n"
                     "  update            looks for changes in every folder\n"
                     "  list              lists the folders\n"
                     "  find WORD…        searches by part number, maker, size or resolution\n"
                     "  find --like FILE  lists the sound EDIDs that are nearest to a damaged one"),
  .options = options,
  .min_arguments = 1,
  .max_arguments = PS_ANY_NUMBER,
  .run = run,
};
