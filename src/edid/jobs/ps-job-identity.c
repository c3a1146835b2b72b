#include "edid/jobs/ps-job-identity.h"

#include "edid/jobs/ps-job.h"

#include <math.h>
#include <string.h>

#define MIN_SIZE_MM 5
#define MAX_SIZE_MM 2550
#define MM_PER_INCH 25.4
#define SAME_SHAPE 0.08

static const PsLayout *const products[] = { &ps_layout_product_1, &ps_layout_product_2 };

void
ps_identity_job_read (PsIdentityJob *self, const PsEdid *edid)
{
  PsEdidIdentity identity;

  ps_edid_get_identity (edid, &identity);
  *self = (PsIdentityJob){ .product_code = identity.product_code,
                           .serial_number = identity.serial_number };
  g_strlcpy (self->name, identity.name, sizeof self->name);
  g_strlcpy (self->manufacturer, identity.manufacturer, sizeof self->manufacturer);
  g_strlcpy (self->serial_text, identity.serial_text, sizeof self->serial_text);
  if (ps_edid_count_blocks (edid) == 0)
    return;

  const guint8 *base = ps_edid_get_data (edid);
  guint width_mm = base[PS_EDID_WIDTH_AT] * 10;
  guint height_mm = base[PS_EDID_HEIGHT_AT] * 10;

  /* The first timing's size is finer, unless it gives only a shape, such as 16 by 9. */
  ps_edid_get_image_size (edid, &self->width_mm, &self->height_mm);
  if (height_mm != 0 && self->width_mm < width_mm / 2)
    {
      self->width_mm = width_mm;
      self->height_mm = height_mm;
    }
}

/* The @first or else the last text of the base block that has @tag, or NULL. */
static char *
find_text (const PsEdid *edid, PsDescriptorTag tag, gboolean first)
{
  g_autoptr (PsNodes) tree = ps_nodes_new_for_block (edid, 0);
  const PsNode *found = NULL;

  for (guint i = 0; i < tree->len && !(first && found != NULL); i++)
    if (ps_node_is_text (tree->pdata[i]) && ((const PsNode *) tree->pdata[i])->layout->tag == tag)
      found = tree->pdata[i];
  return found != NULL ? g_strdup (found->path) : NULL;
}

/* The base block's last timing makes way, if it is not the first and there is an extension. */
static void
free_descriptor (PsJob *job)
{
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (job->edid);
  const PsEdidMode *timing = NULL;

  for (guint i = 0; i < modes->len; i++)
    {
      const PsEdidMode *mode = modes->pdata[i];

      if (mode->source == PS_MODE_SOURCE_DETAILED && mode->offset > PS_EDID_DESCRIPTORS_AT
          && mode->offset < PS_EDID_BLOCK_SIZE)
        timing = mode;
    }
  if (timing == NULL || ps_edid_count_own_blocks (job->edid) == 1)
    return;

  g_autofree char *name = ps_mode_describe (&timing->mode);

  ps_job_add_timing (job, &timing->mode);
  ps_edid_remove (job->edid, timing->path, ps_job_error (job));
  ps_job_note (job, _ ("To make room, the detailed timing of %s moves to another block"), name);
}

static char *
add_text (PsJob *job, const char *id)
{
  char *path = NULL;

  if (ps_edid_add (job->edid, "base", id, &path, NULL))
    return path;
  free_descriptor (job);
  if (!ps_edid_add (job->edid, "base", id, &path, NULL))
    g_set_error_literal (ps_job_error (job), PS_ERROR, PS_ERROR_NO_ROOM,
                         _ ("All four descriptors of the base block are in use, so there is "
                            "no place for that text. Remove one first"));
  return path;
}

/* Takes @found, which is NULL where the text has no descriptor yet. */
static void
set_text (PsJob *job, char *found, const char *id, const char *text)
{
  g_autofree char *path = found;
  g_autofree char *trimmed = g_strchomp (g_strdup (text));

  if (path == NULL && *trimmed != '\0')
    path = add_text (job, id);
  if (path != NULL && *trimmed != '\0')
    ps_edid_set_in (job->edid, path, "text", trimmed, ps_job_error (job));
  else if (path != NULL)
    ps_edid_remove (job->edid, path, ps_job_error (job));
}

static void
set_in_displayid (PsJob *job, const char *path, const char *id, const char *text)
{
  g_autoptr (GError) error = NULL;

  if (!ps_edid_set_in (job->edid, path, id, text, &error))
    ps_job_note (job, _ ("DisplayID’s copy stays as it was. %s"), error->message);
}

static void
set_name (PsJob *job, const char *name)
{
  char *path = find_text (job->edid, PS_DESCRIPTOR_NAME, TRUE);

  /* A panel has its name in its last text. */
  set_text (job, path != NULL ? path : find_text (job->edid, PS_DESCRIPTOR_TEXT, FALSE), "name",
            name);
  for (guint i = 0; i < G_N_ELEMENTS (products); i++)
    {
      g_autofree char *product = ps_edid_find_layout (job->edid, products[i]);

      if (ps_edid_get_number_in (job->edid, product, "name_length") > 0)
        set_in_displayid (job, product, "name", name);
    }
}

static void
set_serial_text (PsJob *job, const char *text)
{
  set_text (job, find_text (job->edid, PS_DESCRIPTOR_SERIAL, FALSE), "serial", text);

  g_autoptr (PsEdid) snapshot = ps_edid_copy (job->edid);
  g_autoptr (PsNodes) tree = ps_nodes_new (snapshot);

  for (guint i = tree->len; i > 0; i--)
    {
      const PsNode *node = tree->pdata[i - 1];

      if (node->offset >= PS_EDID_BLOCK_SIZE && g_str_equal (node->layout->id, "serial"))
        set_text (job, g_strdup (node->path), "serial", text);
    }
}

static void
set_code (PsJob *job, const char *id, guint number)
{
  ps_edid_set_number_in (job->edid, "base", id, number, ps_job_error (job));
  for (guint i = 0; i < G_N_ELEMENTS (products); i++)
    ps_edid_set_number_of (job->edid, products[i], id, number);

  /* Hosts join the tiles of one display by these. */
  ps_edid_set_number_of (job->edid, &ps_layout_tiles_1, id, number);
  ps_edid_set_number_of (job->edid, &ps_layout_tiles_2, id, number);
}

static void
set_manufacturer (PsJob *job, const char *letters)
{
  static const PsLayout *const copies[] = { &ps_layout_product_1, &ps_layout_tiles_1 };
  g_autofree char *capitals = g_ascii_strup (letters, -1);

  if (strspn (capitals, G_CSET_A_2_Z) != 3)
    ps_job_refuse (job, _ ("A manufacturer is three letters, such as AUO"));
  ps_edid_set_in (job->edid, "base", "manufacturer", capitals, ps_job_error (job));
  for (guint i = 0; i < G_N_ELEMENTS (copies); i++)
    {
      g_autofree char *path = ps_edid_find_layout (job->edid, copies[i]);

      if (path != NULL)
        set_in_displayid (job, path, "manufacturer", capitals);
    }
  if (ps_edid_has_layout (job->edid, &ps_layout_product_2))
    ps_job_note (job, _ ("DisplayID 2 names the maker by a number, which three letters do not "
                         "give, so that stays"));
}

/* A timing of another shape, such as 4:3 on a wide screen, keeps its shape. */
static void
set_image_size (PsJob *job, const PsEdidMode *timing, const PsIdentityJob *wanted,
                const PsIdentityJob *now)
{
  double width = wanted->width_mm;
  double height = wanted->height_mm;

  if (timing->width_mm != 0 && timing->height_mm != 0 && now->height_mm != 0 && !timing->preferred)
    {
      double shape = (double) timing->width_mm / timing->height_mm;

      if (fabs (shape * now->height_mm / now->width_mm - 1) > SAME_SHAPE)
        {
          width = MIN (width, ceil (height * shape));
          height = MIN (height, ceil (wanted->width_mm / shape));
        }
    }
  ps_edid_set_number_in (job->edid, timing->path, "width_mm", (guint) width, NULL);
  ps_edid_set_number_in (job->edid, timing->path, "height_mm", (guint) height, NULL);
}

static void
set_size (PsJob *job, const PsIdentityJob *wanted, const PsIdentityJob *now)
{
  static const PsLayout *const copies[] = { &ps_layout_parameters_1, &ps_layout_parameters_2,
                                            &ps_layout_native_resolution };
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (job->edid);
  g_autofree char *hdmi = ps_edid_find_layout (job->edid, &ps_layout_hdmi);
  guint longer = MAX (wanted->width_mm, wanted->height_mm);
  guint shorter = MIN (wanted->width_mm, wanted->height_mm);

  if (longer != 0 && (shorter < MIN_SIZE_MM || longer > MAX_SIZE_MM))
    {
      ps_job_refuse (job, _ ("Each side of the picture can be %d to %d mm, and %u×%u mm is not"),
                     MIN_SIZE_MM, MAX_SIZE_MM, wanted->width_mm, wanted->height_mm);
      return;
    }

  ps_edid_set_number_in (job->edid, "base", "width_cm", (wanted->width_mm + 5) / 10, NULL);
  ps_edid_set_number_in (job->edid, "base", "height_cm", (wanted->height_mm + 5) / 10, NULL);
  for (guint i = 0; i < modes->len; i++)
    {
      const PsEdidMode *mode = modes->pdata[i];

      if (mode->source == PS_MODE_SOURCE_DETAILED)
        set_image_size (job, mode, wanted, now);
    }
  for (guint i = 0; i < G_N_ELEMENTS (copies); i++)
    {
      ps_edid_set_number_of (job->edid, copies[i], "width_mm", wanted->width_mm);
      ps_edid_set_number_of (job->edid, copies[i], "height_mm", wanted->height_mm);
    }
  if (ps_edid_has_value (job->edid, &ps_layout_hdmi, "image_size", "5cm"))
    ps_edid_set_in (job->edid, hdmi, "image_size", "cm", NULL);
}

PsJobReport *
ps_identity_job_apply (const PsIdentityJob *self, PsEdid *edid, GError **error)
{
  g_autoptr (PsJob) job = ps_job_new (edid);
  PsIdentityJob now;

  ps_identity_job_read (&now, edid);
  if (!g_str_equal (self->manufacturer, now.manufacturer))
    set_manufacturer (job, self->manufacturer);
  if (self->product_code != now.product_code)
    set_code (job, "product_code", self->product_code);
  if (self->serial_number != now.serial_number)
    set_code (job, "serial_number", self->serial_number);
  if (!g_str_equal (self->name, now.name))
    set_name (job, self->name);
  if (!g_str_equal (self->serial_text, now.serial_text))
    set_serial_text (job, self->serial_text);
  if (self->width_mm != now.width_mm || self->height_mm != now.height_mm)
    set_size (job, self, &now);
  return ps_job_finish (job, edid, error);
}

gboolean
ps_picture_size_parse (const char *text, int h_pixels, int v_pixels, guint *width_mm,
                       guint *height_mm, GError **error)
{
  g_autoptr (GRegex) pattern = g_regex_new (
      "^\\s*(\\d{1,4}(?:\\.\\d+)?)\\s*(?:(?:mm)?\\s*[x×*]\\s*(\\d{1,4}(?:\\.\\d+)?)\\s*"
      "(?:mm)?|in|inch|inches|\"|″)\\s*$",
      G_REGEX_CASELESS, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;

  if (!g_utf8_validate (text, -1, NULL) || !g_regex_match (pattern, text, 0, &match))
    {
      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                   _ ("“%s” is not a size. Write millimeters as 344x194, or a diagonal as 15.6in"),
                   text);
      return FALSE;
    }

  g_autofree char *first = g_match_info_fetch (match, 1);
  g_autofree char *second = g_match_info_fetch (match, 2);
  double width = g_ascii_strtod (first, NULL);
  double height = second != NULL ? g_ascii_strtod (second, NULL) : 0;

  if (second == NULL || *second == '\0')
    {
      if (h_pixels <= 0 || v_pixels <= 0)
        {
          g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED,
                               _ ("Without a mode, a diagonal does not give a size. Write "
                                  "millimeters, as in 344x194"));
          return FALSE;
        }

      double pitch_mm = width * MM_PER_INCH / hypot (h_pixels, v_pixels);

      width = h_pixels * pitch_mm;
      height = v_pixels * pitch_mm;
    }
  *width_mm = (guint) round (width);
  *height_mm = (guint) round (height);
  return TRUE;
}
