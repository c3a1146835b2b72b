#include "board/read/devicetree/ps-devicetree.h"

#include "board/read/devicetree/ps-dt-panel.h"
#include "board/read/ps-tokens.h"
#include "core/ps-error.h"
#include "core/ps-i18n.h"

#include <string.h>

#define TIMING_LISTS "display-timings|qcom,mdss-dsi-display-timings"
#define TIMING_MARKS "hactive|hfront-porch|qcom,mdss-dsi-panel-width|qcom,mdss-dsi-on-command"
#define MAX_LISTED_NAMES 40
/* A node is read again for each of its timings, so the size of the file does not bound the work.
 * That is counted in bytes, with a price for each property. */
#define MAX_WORK ((guint64) 32 * 1024 * 1024)
#define PROPERTY_WORK 256

/* These say nothing about the panel. */
static const char *const wiring[] = {
  "compatible", "reg",           "status",         "phandle",     "linux,phandle", "name",
  "backlight",  "pinctrl-names", "#address-cells", "#size-cells", "native-mode",   NULL,
};

static gboolean
bears_on (const PsDtNode *node, const PsTokenNote *note)
{
  for (guint i = 0; i < node->lines->len; i++)
    {
      const PsDtLines *lines = &g_array_index (node->lines, PsDtLines, i);

      if (note->line <= lines->last && MAX (note->line, note->last_line) >= lines->first)
        return TRUE;
    }
  return FALSE;
}

static void
report_own_flaws (const PsDtNode *node, PsBoardDraft *draft)
{
  for (guint i = 0; i < node->flaws->len; i++)
    ps_board_draft_remark (draft, PS_TRUST_LEFT_EMPTY,
                           PS_LINE (g_array_index (node->flaws, PsDtFlaw, i).line), "%s",
                           g_array_index (node->flaws, PsDtFlaw, i).message);
}

static void
report_notes (const PsDtNode *node, const PsDtNode *timing, PsBoardDraft *draft)
{
  GArray *notes = node->tree->notes;

  for (guint i = 0; notes != NULL && i < notes->len; i++)
    {
      const PsTokenNote *note = &g_array_index (notes, PsTokenNote, i);
      gboolean is_inside = bears_on (node, note) || (timing != NULL && bears_on (timing, note));
      gboolean is_include = note->kind == PS_TOKEN_NOTE_MISSING_INCLUDE;

      /* A header's missing names are reported where they are used. */
      if (is_include && g_str_has_suffix (note->subject, ".h"))
        continue;
      if (is_inside || is_include)
        ps_board_draft_remark (draft, is_inside ? PS_TRUST_DOUBTFUL : PS_TRUST_INFERRED,
                               PS_LINE (note->line), "%s", note->message);
    }
}

void
ps_dt_node_report_flaws (const PsDtNode *self, PsBoardDraft *draft)
{
  report_own_flaws (self, draft);
  report_notes (self, NULL, draft);
}

static void
report_unused (const PsDtPanel *self, const PsDtNode *node)
{
  g_autoptr (GString) names = g_string_new (NULL);
  guint count = 0;

  for (guint i = 0; i < node->properties->len; i++)
    {
      const PsDtProperty *property = node->properties->pdata[i];
      const char *name = property->key.name;

      if (property->is_deleted || g_hash_table_contains (self->used, property)
          || g_strv_contains (wiring, name) || g_str_has_prefix (name, "pinctrl-"))
        continue;
      /* A vendor's own list may be part of the power-on sequence. */
      if (property->value->len > PS_DT_CELL_SIZE && ps_dt_property_get_string (property, 0) == NULL
          && g_regex_match_simple (
              "(init|(pre|post|display|panel|dsi)[-_]on)[-_a-z0-9]*(seq|cmd|comm|code)", name,
              G_REGEX_RAW, 0))
        ps_board_draft_remark (self->draft, PS_TRUST_LEFT_EMPTY,
                               ps_dt_property_get_place (property, 0),
                               _ ("“%s” may hold further commands for power-on. It is not known "
                                  "when the driver sends them, so they are left out."),
                               name);
      else if (count++ < MAX_LISTED_NAMES)
        g_string_append_printf (names, "%s%s", count > 1 ? ", " : "", name);
    }
  if (count > MAX_LISTED_NAMES)
    {
      g_string_append_c (names, ' ');
      g_string_append_printf (names, _ ("and %u more"), count - MAX_LISTED_NAMES);
    }
  if (count > 0)
    ps_board_draft_remark (self->draft, PS_TRUST_INFERRED, ps_dt_node_get_place (node),
                           _ ("These properties are not taken into the profile: %s."), names->str);
}

static void
report_missing_timing (const PsDtPanel *self)
{
  static const PsFact facts[] = {
    PS_FACT_H_ACTIVE, PS_FACT_MODE_H_FRONT_PORCH, PS_FACT_MODE_H_SYNC, PS_FACT_MODE_H_BACK_PORCH,
    PS_FACT_V_ACTIVE, PS_FACT_MODE_V_FRONT_PORCH, PS_FACT_MODE_V_SYNC, PS_FACT_MODE_V_BACK_PORCH,
  };
  const PsPanel *panel = self->draft->panel;
  guint known =
      ps_panel_has (panel, PS_FACT_MODE_PIXEL_CLOCK) || ps_panel_has (panel, PS_FACT_FRAME_RATE);

  for (guint i = 0; i < G_N_ELEMENTS (facts); i++)
    known += ps_panel_has (panel, facts[i]);
  /* A property that was pasted alone lacks nothing. */
  if (known == 0 && self->node == self->node->tree->root)
    return;
  if (known <= G_N_ELEMENTS (facts) && !ps_interface_is_addressed (ps_panel_get_interface (panel)))
    ps_board_draft_remark (self->draft, PS_TRUST_LEFT_EMPTY, self->draft->place,
                           known == 0 ? _ ("The node has no timing.")
                                      : _ ("The node’s timing is not complete."));
}

static void
add_aliases (PsBoardDraft *draft, const PsDtNode *node)
{
  const PsDtProperty *compatible = ps_dt_node_find (node, "compatible");

  g_ptr_array_add (draft->aliases, ps_dt_node_dup_path (node));
  g_ptr_array_add (draft->aliases, g_strndup (node->key.name, strcspn (node->key.name, "@")));
  for (guint i = 0; i < node->labels->len; i++)
    g_ptr_array_add (draft->aliases, g_strdup (node->labels->pdata[i]));
  if (ps_dt_property_get_string (compatible, 0) != NULL)
    g_ptr_array_add (draft->aliases, g_strdup (ps_dt_property_get_string (compatible, 0)));
  if (ps_panel_has (draft->panel, PS_FACT_MODEL))
    g_ptr_array_add (draft->aliases, g_strdup (ps_panel_get_text (draft->panel, PS_FACT_MODEL)));
}

static PsBoardDraft *
read_panel (const PsDtDialect *dialect, const PsDtNode *node, const PsDtNode *timing,
            const char *name)
{
  g_autoptr (GHashTable) used = g_hash_table_new (NULL, NULL);
  PsBoardDraft *draft = ps_board_file_add_draft (node->tree->file, name, _ (dialect->form),
                                                 ps_dt_node_get_place (node));
  PsDtPanel panel = { dialect, node, timing, draft, used };

  draft->is_disabled = !ps_dt_node_is_enabled (node);
  ps_dt_panel_read_facts (&panel);
  for (PsStepList list = 0; list < PS_N_STEP_LISTS; list++)
    {
      g_auto (GStrv) names =
          g_strsplit (dialect->commands[list] != NULL ? dialect->commands[list] : "", "|", -1);

      for (char **each = names; *each != NULL; each++)
        ps_dt_panel_read_commands (&panel, ps_dt_panel_take (&panel, *each), list);
    }
  if (dialect->read != NULL)
    dialect->read (&panel);
  ps_dt_panel_follow (&panel, PS_STEPS_ON, dialect->power[PS_STEPS_ON]);
  ps_dt_panel_follow (&panel, PS_STEPS_OFF, dialect->power[PS_STEPS_OFF]);

  report_own_flaws (node, draft);
  report_notes (node, timing, draft);
  report_missing_timing (&panel);
  report_unused (&panel, node);
  if (timing != NULL && timing != node)
    {
      if (timing->key.parent != NULL && timing->key.parent != node)
        report_own_flaws (timing->key.parent, draft);
      report_own_flaws (timing, draft);
      report_unused (&panel, timing);
    }
  if (draft->is_disabled)
    ps_board_draft_remark (draft, PS_TRUST_INFERRED, draft->place,
                           _ ("The devicetree switches this node off."));
  return draft;
}

static void
add_timing (GPtrArray *timings, const PsDtNode *node, gboolean is_default)
{
  if (node != NULL && !node->is_deleted && ps_dt_node_find (node, TIMING_MARKS) != NULL)
    g_ptr_array_insert (timings, is_default ? 0 : -1, (gpointer) node);
}

/* The one that the driver takes is first. */
static GPtrArray *
list_timings (const PsDtNode *node)
{
  GPtrArray *timings = g_ptr_array_new ();
  const PsDtNode *list = ps_dt_node_find_child (node, TIMING_LISTS);
  const PsDtNode *native = ps_dt_property_follow (ps_dt_node_find (list, "native-mode"));

  add_timing (timings, ps_dt_node_find_child (node, "panel-timing"), FALSE);
  add_timing (timings, list, FALSE);
  for (guint i = 0; list != NULL && i < list->children->len; i++)
    add_timing (timings, list->children->pdata[i],
                list->children->pdata[i] == native
                    || ps_dt_node_find (list->children->pdata[i], "qcom,mdss-dsi-timing-default")
                           != NULL);
  if (timings->len == 0 && ps_dt_node_find (node, "hactive") != NULL)
    add_timing (timings, node, FALSE);
  return timings;
}

/* The blobs of an image repeat their panels. */
static gboolean
repeats_earlier (const PsBoardDraft *draft, guint earlier_count)
{
  for (guint i = 0; i < earlier_count; i++)
    if (ps_board_draft_equal (draft, draft->file->drafts->pdata[i]))
      return TRUE;
  return FALSE;
}

static guint64
estimate_work (const PsDtNode *node)
{
  const PsDtTree *tree = node->tree;
  guint64 work = (guint64) (tree->notes != NULL ? tree->notes->len : 0) * (node->lines->len + 1)
                 + (guint64) node->flaws->len * PROPERTY_WORK;

  for (guint i = 0; i < node->properties->len; i++)
    work += PROPERTY_WORK + ((const PsDtProperty *) node->properties->pdata[i])->value->len;
  return work + (ps_dt_node_find (node, "extern_init") != NULL ? 8 * tree->nodes->len : 0);
}

static void
read_node (const PsDtNode *node, GHashTable *taken, guint earlier_count, guint64 *work)
{
  g_autoptr (GPtrArray) timings = list_timings (node);
  const PsDtDialect *dialect =
      ps_dt_dialect_find (node, timings->len > 0 ? timings->pdata[0] : NULL);
  PsBoardFile *file = node->tree->file;
  const char *name = *node->key.name != '\0' ? node->key.name : NULL;

  if (dialect != NULL)
    *work += estimate_work (node) * MAX (timings->len, 1);
  for (guint i = 0; i < timings->len; i++)
    *work += estimate_work (timings->pdata[i]);
  for (guint i = 0;
       *work <= MAX_WORK && dialect != NULL && i < MAX (timings->len, 1) && !file->overflowed; i++)
    {
      const PsDtNode *timing = i < timings->len ? timings->pdata[i] : NULL;
      g_autofree char *own_name =
          i > 0 ? g_strdup_printf ("%s/%s", name != NULL ? name : "", timing->key.name) : NULL;
      PsBoardDraft *draft = read_panel (dialect, node, timing, i > 0 ? own_name : name);

      g_hash_table_add (taken, (gpointer) timing);
      draft->is_part = i > 0;
      if (i == 0)
        add_aliases (draft, node);
      else
        g_ptr_array_add (draft->aliases, g_strdup (timing->key.name));
      if (i == 0 && timings->len > 1)
        ps_board_draft_remark (
            draft, PS_TRUST_INFERRED, ps_dt_node_get_place (timing),
            _ ("The node has %u timings, and this is its default. Choose another "
               "by its name, such as “%s/%s”."),
            timings->len, name != NULL ? name : "",
            ((const PsDtNode *) timings->pdata[1])->key.name);
      if (repeats_earlier (draft, earlier_count))
        ps_board_file_drop_draft (file, draft);
    }
}

/* *@named_only, if it is NULL, becomes the compatible string of a node that is called a panel. */
static gboolean
read_tree (const PsDtTree *tree, const char **named_only, GError **error)
{
  g_autoptr (GHashTable) taken = g_hash_table_new (NULL, NULL);
  guint earlier_count = tree->file->drafts->len;
  guint64 work = 0;

  for (guint i = 0; work <= MAX_WORK && i < tree->nodes->len && !tree->file->overflowed; i++)
    {
      const PsDtNode *node = tree->nodes->pdata[i];

      /* The tables of labels have properties with any name. */
      if (node->is_deleted || g_hash_table_contains (taken, node)
          || g_str_equal (node->key.name, "aliases")
          || (g_str_has_prefix (node->key.name, "__")
              && !g_str_equal (node->key.name, "__overlay__")))
        continue;
      read_node (node, taken, earlier_count, &work);
      if (*named_only == NULL && strstr (node->key.name, "panel") != NULL)
        *named_only = ps_board_file_keep_text (
            tree->file, ps_dt_property_get_string (ps_dt_node_find (node, "compatible"), 0));
    }
  if (work <= MAX_WORK)
    return TRUE;
  g_set_error (
      error, PS_ERROR, PS_ERROR_TOO_LARGE,
      _ ("The devicetree’s panel nodes come to more than %u MiB, counted once for each timing"),
      (guint) (MAX_WORK >> 20));
  return FALSE;
}

static gboolean
refuse_empty (const char *named_only, GError **error)
{
  if (named_only != NULL)
    g_set_error (error, PS_ERROR, PS_ERROR_NOT_FOUND,
                 _ ("The devicetree only names its panel, “%s”. The timing and commands are in "
                    "Linux’s driver for it, so import that"),
                 named_only);
  else
    g_set_error_literal (error, PS_ERROR, PS_ERROR_NOT_FOUND,
                         _ ("The devicetree has no node with a panel’s timing or commands"));
  return FALSE;
}

gboolean
ps_devicetree_sniff_source (const char *text)
{
  return g_regex_match_simple (
      "^[ \\t]*+(/dts-v1/|compatible[ \\t]*+=[ \\t]*+\"[^\"\\n]*+\"[ \\t]*+[,;]"
      "|[\\w,#-]++[ \\t]*+=\\s*+<[\\s\\w&(/]|[a-z]++[,-][\\w,-]++[ \\t]*+=\\s*+[\\[\"])"
      "|[{;][ \\t]*+([\\w,#-]++[ \\t]*+=[ \\t]*+<[\\w&(]|\\w++,?\\w*+-[\\w-]++ *+= *+\\[)",
      text, G_REGEX_MULTILINE | G_REGEX_RAW, 0);
}

gboolean
ps_devicetree_read_source (PsBoardFile *file, GError **error)
{
  if (!ps_devicetree_sniff_source (file->text))
    return TRUE;

  g_autoptr (PsDtTree) tree = ps_dt_source_parse (file, error);
  const char *named_only = NULL;

  if (tree == NULL || !read_tree (tree, &named_only, error))
    return FALSE;

  /* Code may quote a devicetree in a comment. */
  if (file->drafts->len > 0 || (named_only == NULL && strstr (file->text, "/dts-v1/") == NULL))
    return TRUE;
  return refuse_empty (named_only, error);
}

/* The bytes that hold blobs, or NULL. */
static GBytes *
find_image (GBytes *bytes)
{
  gsize size = 0;

  if (ps_dt_blob_find (bytes, 0, &size) >= 0)
    return g_bytes_ref (bytes);

  g_autoptr (GBytes) unpacked = ps_dt_image_unpack (bytes);

  return unpacked != NULL && ps_dt_blob_find (unpacked, 0, &size) >= 0 ? g_steal_pointer (&unpacked)
                                                                       : NULL;
}

gboolean
ps_devicetree_sniff_blobs (GBytes *bytes)
{
  g_autoptr (GBytes) image = find_image (bytes);

  return image != NULL;
}

static PsDtTree *
parse_blob (PsBoardFile *file, GBytes *image, gsize offset, gsize size, GError **error)
{
  if (size > g_bytes_get_size (image) - offset)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_MALFORMED,
                   _ ("The devicetree blob is cut short: it announces %zu bytes, and has %zu"),
                   size, g_bytes_get_size (image) - offset);
      return NULL;
    }

  g_autoptr (GBytes) blob = g_bytes_new_from_bytes (image, offset, size);

  return ps_dt_blob_parse (file, blob, error);
}

gboolean
ps_devicetree_read_blobs (PsBoardFile *file, GError **error)
{
  g_autoptr (GBytes) image = find_image (file->bytes);
  g_autoptr (GError) first_error = NULL;
  const char *named_only = NULL;
  guint count = 0;
  gsize total = 0;
  gsize size = 0;

  if (image == NULL)
    return TRUE;
  /* The search goes on inside each blob, since a FIT image is a blob that holds others. */
  for (gssize at = ps_dt_blob_find (image, 0, &size); at >= 0 && !file->overflowed;
       at = ps_dt_blob_find (image, at + 1, &size))
    {
      total += MIN (size, g_bytes_get_size (image) - at);
      if (++count > PS_DT_MAX_BLOBS || total > 2 * PS_BOARD_MAX_BYTES)
        {
          g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE,
                       _ ("The image holds more than %d devicetree blobs, or %zu MiB of them"),
                       PS_DT_MAX_BLOBS, 2 * PS_BOARD_MAX_BYTES >> 20);
          return FALSE;
        }

      g_autoptr (GError) blob_error = NULL;
      g_autoptr (PsDtTree) tree = parse_blob (file, image, at, size, &blob_error);
      g_autofree char *title = g_strdup_printf (_ ("blob at 0x%zX"), (gsize) at);

      if (tree == NULL)
        {
          ps_board_file_remark (file, PS_TRUST_LEFT_EMPTY, (PsPlace){ 0, title, "" }, "%s.",
                                blob_error->message);
          if (first_error == NULL)
            first_error = g_steal_pointer (&blob_error);
          continue;
        }
      tree->title = at > 0 ? title : NULL;
      if (!read_tree (tree, &named_only, error))
        return FALSE;
    }
  if (file->drafts->len > 0)
    return TRUE;
  if (first_error == NULL)
    return refuse_empty (named_only, error);
  g_propagate_error (error, g_steal_pointer (&first_error));
  return FALSE;
}
