/* Opening and saving whatever a FILE argument can name. */
#pragma once

#include "document/ps-content.h"

#define PS_LIBRARY_PREFIX "panel:"
#define PS_PROFILE_FORMAT "profile"
/* For ps_content_write: a copy of the image that the EDID came from, with the EDID put back. */
#define PS_IMAGE_FORMAT "image"

/* One profile or EDID found in a file. */
typedef struct
{
  PsContent *content;
  char *connector;    /* what the file calls it; may be NULL */
  char *label;        /* one line to choose it by */
  const char *form;   /* translated */
  const char *format; /* saves it over the same file; NULL where that would destroy the rest */
} PsSource;

/* An array of PsSource that owns its elements. */
typedef GPtrArray PsSources;

/* Cheap. A datasheet is imported rather than opened. */
gboolean ps_content_is_datasheet (GBytes *bytes);

/* Whether a file with these @sources, or with none if that is NULL, is board software to import.
 * It is if it has no EDID, or a panel's commands beside one. */
gboolean ps_content_is_board_software (GBytes *bytes, const PsSources *sources);

PsSources *ps_sources_new (void);
/* At least one. The errors do not name the file. */
PsSources *ps_sources_read (GBytes *bytes, GError **error);

/* @name is a path, "-" or "panel:ID". @index picks among several EDIDs, from 1; with 0, several are
 * an error that lists them. *@form (optional) says which form was read. */
PsContent *ps_content_open (const char *name, guint index, const char **form, GError **error);
/* The same, for a file that has been read already. */
PsContent *ps_content_read (GBytes *bytes, const char *name, guint index, const char **form,
                            GError **error);

/* @format_id if that is known, else the format that the extension of @path stands for. */
const char *ps_content_choose_format (const char *format_id, const char *path, GError **error);
/* Whether a file of this format holds all of it. @format_id may be NULL. */
gboolean ps_content_fits_format (const PsContent *self, const char *format_id);
/* An EDID format takes a profile's EDID; the profile format makes a profile around a bare one. */
GBytes *ps_content_write (const PsContent *self, const char *format_id, GError **error);
/* Both of those, and an atomic write. @format_id may be NULL. */
gboolean ps_content_save (const PsContent *self, const char *path, const char *format_id,
                          GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsSources, g_ptr_array_unref)
