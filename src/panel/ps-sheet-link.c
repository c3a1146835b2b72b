#include "panel/ps-sheet-link.h"

#include "core/ps-i18n.h"
#include "core/ps-json-put.h"
#include "edid/ps-edid-fields.h"
#include "panel/ps-panel-private.h"

#include <string.h>

#define KEY "datasheet_pdf"
#define EDID_BYTE_PATH "byte.%u"
#define DIGEST_DIGITS 64
#define MAX_PLACES 8192
#define MAX_PAGE 100000
/* The largest page that PDF allows is 14400 points. */
#define MAX_POINTS 1e6

typedef struct
{
  char *path;
  PsPagePlace place;
} Entry;

struct PsSheetLink
{
  char *path;
  char *digest;
  GArray *entries; /* Entry */
  JsonObject *unknown;
};

static const struct
{
  const char *key;
  gsize offset; /* in PsBox */
} sides[] = {
  { "left", offsetof (PsBox, left) },
  { "top", offsetof (PsBox, top) },
  { "right", offsetof (PsBox, right) },
  { "bottom", offsetof (PsBox, bottom) },
};

static void
clear_entry (gpointer data)
{
  g_free (((Entry *) data)->path);
}

static PsSheetLink *
ps_sheet_link_new (const char *path, const char *digest)
{
  PsSheetLink *self = g_new0 (PsSheetLink, 1);

  self->path = g_strdup (path);
  self->digest = g_ascii_strdown (digest, -1);
  self->entries = g_array_new (FALSE, FALSE, sizeof (Entry));
  g_array_set_clear_func (self->entries, clear_entry);
  return self;
}

static void
ps_sheet_link_append (PsSheetLink *self, const char *path, PsPagePlace place)
{
  g_array_append_vals (self->entries, &(Entry){ g_strdup (path), place }, 1);
}

PsSheetLink *
ps_sheet_link_copy (const PsSheetLink *self)
{
  PsSheetLink *copy = ps_sheet_link_new (self->path, self->digest);

  for (guint i = 0; i < self->entries->len; i++)
    ps_sheet_link_append (copy, g_array_index (self->entries, Entry, i).path,
                          g_array_index (self->entries, Entry, i).place);
  copy->unknown = self->unknown != NULL ? json_object_ref (self->unknown) : NULL;
  return copy;
}

void
ps_sheet_link_free (PsSheetLink *self)
{
  g_free (self->path);
  g_free (self->digest);
  g_array_unref (self->entries);
  g_clear_pointer (&self->unknown, json_object_unref);
  g_free (self);
}

const char *
ps_panel_get_sheet_path (const PsPanel *self)
{
  return self->sheet != NULL ? self->sheet->path : NULL;
}

const char *
ps_panel_get_sheet_digest (const PsPanel *self)
{
  return self->sheet != NULL ? self->sheet->digest : NULL;
}

void
ps_panel_link_sheet (PsPanel *self, const char *filename, const char *digest)
{
  g_autofree char *absolute = g_canonicalize_filename (filename, NULL);
  g_autofree char *path = g_filename_display_name (absolute);

  if (g_strcmp0 (ps_panel_get_sheet_digest (self), digest) == 0)
    {
      ps_replace_text (&self->sheet->path, path);
      return;
    }
  ps_panel_unlink_sheet (self);
  self->sheet = ps_sheet_link_new (path, digest);
}

void
ps_panel_unlink_sheet (PsPanel *self)
{
  g_clear_pointer (&self->sheet, ps_sheet_link_free);
}

static Entry *
find_entry (const PsSheetLink *self, const char *path)
{
  for (guint i = 0; self != NULL && i < self->entries->len; i++)
    if (g_str_equal (g_array_index (self->entries, Entry, i).path, path))
      return &g_array_index (self->entries, Entry, i);
  return NULL;
}

void
ps_panel_set_place (PsPanel *self, const char *path, PsPagePlace place)
{
  if (self->sheet == NULL || place.page == 0 || ps_box_is_empty (place.box))
    return;

  g_autofree char *row = g_strdup (path);
  char *last = strrchr (row, '.');

  for (const PsLimitsPart *part = ps_limits_parts; last != NULL && part->key != NULL; part++)
    if (g_str_equal (last + 1, part->key))
      *last = '\0';

  Entry *entry = find_entry (self->sheet, row);

  for (guint i = 0; i < G_N_ELEMENTS (sides); i++)
    {
      double *side = &G_STRUCT_MEMBER (double, &place.box, sides[i].offset);

      *side = round (fmin (fmax (*side, 0), MAX_POINTS) * 10) / 10;
    }
  if (entry != NULL)
    entry->place = place;
  else if (self->sheet->entries->len < MAX_PLACES)
    ps_sheet_link_append (self->sheet, row, place);
}

PsPagePlace
ps_panel_get_place (const PsPanel *self, const char *path)
{
  g_autofree char *wanted = g_strdup (ps_edid_is_path (path) ? PS_PLACE_EDID : path);
  const Entry *entry = find_entry (self->sheet, wanted);
  char *dot = NULL;

  /* A section is no row, so the first dot stays. */
  while (entry == NULL && (dot = strrchr (wanted, '.')) != strchr (wanted, '.'))
    {
      *dot = '\0';
      entry = find_entry (self->sheet, wanted);
    }
  return entry != NULL ? entry->place : (PsPagePlace){ 0 };
}

void
ps_panel_set_edid_place (PsPanel *self, guint offset, PsPagePlace place)
{
  g_autofree char *path = g_strdup_printf (EDID_BYTE_PATH, offset);

  ps_panel_set_place (self, path, place);
}

PsPagePlace
ps_panel_get_edid_place (const PsPanel *self, guint offset, guint length)
{
  PsPagePlace rows = { 0 };

  for (guint i = 0; i < length; i++)
    {
      g_autofree char *path = g_strdup_printf (EDID_BYTE_PATH, offset + i);
      const Entry *entry = find_entry (self->sheet, path);

      if (entry == NULL
          || (i > 0 && (entry->place.page != rows.page || entry->place.box.top < rows.box.top)))
        break;
      rows = (PsPagePlace){ entry->place.page, ps_box_unite (rows.box, entry->place.box) };
    }
  return rows;
}

PsPagePlace
ps_panel_get_nearby_place (const PsPanel *self, const char *path)
{
  PsPagePlace place = { 0 };
  gsize longest = strcspn (path, ".") - (*path != '\0' && *path != '.');

  for (guint i = 0; self->sheet != NULL && i < self->sheet->entries->len; i++)
    {
      const Entry *entry = &g_array_index (self->sheet->entries, Entry, i);
      gsize shared = 0;

      while (path[shared] != '\0' && path[shared] == entry->path[shared])
        shared++;
      if (shared > longest)
        {
          longest = shared;
          place = entry->place;
        }
    }
  return place;
}

static void
take_place (PsSheetLink *self, PsJsonReader *reader, JsonObject *object)
{
  const char *field = ps_json_take_string (reader, object, "field");
  double page = ps_json_take_number (reader, object, "page");
  gboolean valid = field != NULL && page >= 1 && page <= MAX_PAGE && page == floor (page);
  PsBox box = { 0 };

  for (guint i = 0; i < G_N_ELEMENTS (sides); i++)
    {
      double side = ps_json_take_number (reader, object, sides[i].key);

      G_STRUCT_MEMBER (double, &box, sides[i].offset) = side;
      valid = valid && side >= 0 && side <= MAX_POINTS;
    }
  if (valid)
    ps_sheet_link_append (self, field, (PsPagePlace){ (guint) page, box });
  else
    ps_json_reader_fail (reader, object, "page",
                         _ ("a place needs a “field”, a “page” from 1, and its “left”, “top”, "
                            "“right” and “bottom” in points"));
}

void
ps_panel_take_sheet (PsPanel *self, PsJsonReader *reader, JsonObject *root)
{
  JsonNode *node = json_object_get_member (root, KEY);

  /* Anything else under this key is the user's own, and is kept as such. */
  if (node == NULL || !JSON_NODE_HOLDS_OBJECT (node)
      || !json_object_has_member (json_node_get_object (node), "sha256"))
    return;

  JsonObject *object = ps_json_take_object (reader, root, KEY);
  const char *path = ps_json_take_string (reader, object, "path");
  const char *digest = ps_json_take_string (reader, object, "sha256");
  JsonArray *places = ps_json_take_array (reader, object, "places", JSON_NODE_OBJECT);
  guint count = places != NULL ? json_array_get_length (places) : 0;

  if (path == NULL || *path == '\0')
    ps_json_reader_fail (reader, object, "path", _ ("it must name the PDF"));
  else if (digest == NULL || strlen (digest) != DIGEST_DIGITS
           || strspn (digest, "0123456789abcdefABCDEF") != DIGEST_DIGITS)
    ps_json_reader_fail (reader, object, "sha256", _ ("it must be %d hex digits"), DIGEST_DIGITS);
  else if (count > MAX_PLACES)
    ps_json_reader_fail (reader, object, "places", _ ("it has more than %u entries"), MAX_PLACES);
  else
    {
      self->sheet = ps_sheet_link_new (path, digest);
      for (guint i = 0; i < count; i++)
        take_place (self->sheet, reader, json_array_get_object_element (places, i));
      self->sheet->unknown = json_object_get_size (object) > 0 ? json_object_ref (object) : NULL;
    }
}

void
ps_panel_put_sheet (const PsPanel *self, JsonObject *root)
{
  if (self->sheet == NULL)
    return;

  JsonObject *object = json_object_new ();
  JsonArray *places = json_array_new ();

  for (guint i = 0; i < self->sheet->entries->len; i++)
    {
      Entry entry = g_array_index (self->sheet->entries, Entry, i);
      JsonObject *place = json_object_new ();

      ps_json_put_text (place, "field", entry.path);
      ps_json_put_number (place, "page", entry.place.page);
      for (guint side = 0; side < G_N_ELEMENTS (sides); side++)
        ps_json_put_number (place, sides[side].key,
                            G_STRUCT_MEMBER (double, &entry.place.box, sides[side].offset));
      json_array_add_object_element (places, place);
    }
  ps_json_put_text (object, "path", self->sheet->path);
  ps_json_put_text (object, "sha256", self->sheet->digest);
  json_object_set_array_member (object, "places", places);
  ps_json_add_unknown (object, self->sheet->unknown);
  json_object_set_object_member (root, KEY, object);
}
