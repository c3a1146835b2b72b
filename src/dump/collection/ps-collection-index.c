#include "dump/collection/ps-collection-index.h"

#include "core/ps-error.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "dump/collection/ps-collection-words.h"
#include "dump/collection/ps-unit-bytes.h"
#include "dump/ps-dump-proof.h"

#include <string.h>

/* A new release may read files that an old one could not, so it indexes them again. */
#define FORMAT "Panelsmith index 1, " PS_VERSION
#define MAX_BYTES ((gsize) 1 << 30)
#define LANES 4

/* The entries, the texts and the EDIDs' bytes follow. */
typedef struct
{
  guint64 digest; /* of all that follows it */
  char format[48];
  guint32 length;
  guint32 texts_size;
  guint32 data_size;
  guint32 reserved;
} Header;

struct PsIndexBuilder
{
  GArray *entries;
  GString *texts;
  GByteArray *data;
  gboolean overflowed;
};

static guint64
stir (guint64 state, guint64 word)
{
  state = (state ^ word) * 0x9e3779b97f4a7c15U;
  return state ^ state >> 29;
}

/* Every search checks tens of megabytes with this, which GLib's checksums take too long for. */
static guint64
digest (const guint8 *data, gsize size)
{
  guint64 lanes[LANES] = { 1, 2, 3, 4 };
  guint64 words[LANES];
  guint64 state = size;
  gsize at = 0;

  for (; at + sizeof words <= size; at += sizeof words)
    {
      memcpy (words, data + at, sizeof words);
      lanes[0] = stir (lanes[0], words[0]);
      lanes[1] = stir (lanes[1], words[1]);
      lanes[2] = stir (lanes[2], words[2]);
      lanes[3] = stir (lanes[3], words[3]);
    }
  for (; at < size; at++)
    state = stir (state, data[at]);
  for (guint i = 0; i < LANES; i++)
    state = stir (state, lanes[i]);
  return state;
}

static gboolean
entry_fits (const PsIndexEntry *entry, const Header *header)
{
  return entry->kind < PS_ENTRY_KINDS && entry->path_at < header->texts_size
         && entry->words_at < header->texts_size && entry->size <= PS_EDID_MAX_SIZE
         && (guint64) entry->data_at + entry->size <= header->data_size
         && entry->serial_slot <= PS_EDID_BASE_DESCRIPTORS
         && (entry->kind != PS_ENTRY_SOUND
             || (entry->size > 0 && entry->size % PS_EDID_BLOCK_SIZE == 0));
}

static PsIndex *
ps_index_new (GBytes *bytes)
{
  gsize size = 0;
  const Header *header = g_bytes_get_data (bytes, &size);

  if (size < sizeof *header || strncmp (header->format, FORMAT, sizeof header->format) != 0
      || size
             != sizeof *header + (guint64) header->length * sizeof (PsIndexEntry)
                    + header->texts_size + header->data_size
      || header->digest
             != digest ((const guint8 *) header + sizeof header->digest,
                        size - sizeof header->digest))
    return NULL;

  PsIndex index = { .entries = (gconstpointer) (header + 1), .length = header->length };

  index.texts = (const char *) (index.entries + index.length);
  index.data = (const guint8 *) index.texts + header->texts_size;
  if (header->texts_size > 0 && index.texts[header->texts_size - 1] != '\0')
    return NULL;
  for (guint i = 0; i < index.length; i++)
    {
      if (!entry_fits (&index.entries[i], header))
        return NULL;
      index.counts[index.entries[i].kind]++;
    }
  index.bytes = g_bytes_ref (bytes);
  return g_memdup2 (&index, sizeof index);
}

PsIndex *
ps_index_load (const char *path)
{
  g_autoptr (GMappedFile) file =
      g_file_test (path, G_FILE_TEST_IS_REGULAR) ? g_mapped_file_new (path, FALSE, NULL) : NULL;
  g_autoptr (GBytes) bytes = file != NULL ? g_mapped_file_get_bytes (file) : NULL;

  return bytes != NULL ? ps_index_new (bytes) : NULL;
}

gboolean
ps_index_save (const PsIndex *self, const char *path, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (path);

  return ps_file_make_folder (folder, error) && ps_file_write (path, self->bytes, error);
}

void
ps_index_free (PsIndex *self)
{
  g_bytes_unref (self->bytes);
  g_free (self);
}

PsIndexBuilder *
ps_index_builder_new (void)
{
  PsIndexBuilder *self = g_new0 (PsIndexBuilder, 1);

  self->entries = g_array_new (FALSE, FALSE, sizeof (PsIndexEntry));
  self->texts = g_string_new (NULL);
  self->data = g_byte_array_new ();
  return self;
}

/* Appends the entry with its path and bytes. Its words must follow. */
static gboolean
begin_entry (PsIndexBuilder *self, PsIndexEntry entry, const char *path, const guint8 *data)
{
  self->overflowed |=
      self->texts->len + self->data->len + self->entries->len * sizeof entry > MAX_BYTES;
  if (self->overflowed)
    return FALSE;

  entry.path_at = self->texts->len;
  g_string_append_len (self->texts, path, (gssize) strlen (path) + 1);
  entry.words_at = self->texts->len;
  entry.data_at = self->data->len;
  g_byte_array_append (self->data, data, entry.size);
  g_array_append_val (self->entries, entry);
  return TRUE;
}

static guint64
digest_design (const guint8 *data, gsize size, guint serial_slot)
{
  guint8 base[PS_EDID_BLOCK_SIZE];

  for (gsize at = 0; at < sizeof base; at++)
    base[at] = ps_is_unit_byte (at, serial_slot) ? 0 : data[at];
  return stir (digest (base, sizeof base), digest (data + sizeof base, size - sizeof base));
}

void
ps_index_builder_add (PsIndexBuilder *self, const char *path, guint64 stamp, PsEntryKind kind,
                      const PsEdid *edid, guint number)
{
  const guint8 *data = edid != NULL ? ps_edid_get_data (edid) : NULL;
  gsize size = edid != NULL ? MIN (ps_edid_get_size (edid), PS_EDID_MAX_SIZE) : 0;
  guint8 base[PS_EDID_BLOCK_SIZE] = { 0 };
  PsIndexEntry entry = { .stamp = stamp, .kind = kind, .number = MIN (number, G_MAXUINT16) };

  if (edid != NULL)
    {
      memcpy (base, data, MIN (size, sizeof base));
      /* The rest of a chip's image is no part of the EDID. */
      entry.size = kind == PS_ENTRY_SOUND ? ps_dump_get_declared_size (data, size) : size;
      entry.serial_slot = ps_base_find_serial_slot (base);
      entry.diagonal_tenths = ps_base_get_diagonal_tenths (base);
      entry.design = kind == PS_ENTRY_SOUND ? digest_design (data, entry.size, entry.serial_slot)
                                            : digest (data, size);
    }
  if (!begin_entry (self, entry, path, data))
    return;
  if (edid != NULL)
    ps_words_append (self->texts, base, path);
  g_string_append_c (self->texts, '\0');
}

void
ps_index_builder_copy (PsIndexBuilder *self, const PsIndex *from, const PsIndexEntry *entry)
{
  const char *words = from->texts + entry->words_at;

  if (begin_entry (self, *entry, from->texts + entry->path_at, from->data + entry->data_at))
    g_string_append_len (self->texts, words, (gssize) strlen (words) + 1);
}

PsIndex *
ps_index_builder_end (PsIndexBuilder *self, GError **error)
{
  if (self->overflowed)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_TOO_LARGE,
                           _ ("The index would be over 1 GiB. Add the folders inside this one, "
                              "one by one"));
      return NULL;
    }

  Header header = { 0, FORMAT, self->entries->len, self->texts->len, self->data->len };
  gsize entries_size = header.length * sizeof (PsIndexEntry);
  GByteArray *all =
      g_byte_array_sized_new (sizeof header + entries_size + header.texts_size + header.data_size);

  g_byte_array_append (all, (const guint8 *) &header, sizeof header);
  g_byte_array_append (all, (const guint8 *) self->entries->data, entries_size);
  g_byte_array_append (all, (const guint8 *) self->texts->str, header.texts_size);
  g_byte_array_append (all, self->data->data, header.data_size);
  header.digest = digest (all->data + sizeof header.digest, all->len - sizeof header.digest);
  memcpy (all->data, &header, sizeof header);

  g_autoptr (GBytes) bytes = g_byte_array_free_to_bytes (all);

  return ps_index_new (bytes);
}

void
ps_index_builder_free (PsIndexBuilder *self)
{
  g_array_unref (self->entries);
  g_string_free (self->texts, TRUE);
  g_byte_array_unref (self->data);
  g_free (self);
}
