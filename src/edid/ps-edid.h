/* An EDID is its bytes, valid or not: any length from one byte to 256 blocks. */
#pragma once

#include <glib.h>

#define PS_EDID_BLOCK_SIZE 128
#define PS_EDID_MAX_BLOCKS 256
#define PS_EDID_MAX_SIZE (PS_EDID_BLOCK_SIZE * PS_EDID_MAX_BLOCKS)

#define PS_EDID_HEADER_SIZE 8

extern const guint8 ps_edid_header[PS_EDID_HEADER_SIZE];

typedef struct PsEdid PsEdid;

PsEdid *ps_edid_new (const guint8 *data, gsize size);
PsEdid *ps_edid_copy (const PsEdid *self);
void ps_edid_free (PsEdid *self);

const guint8 *ps_edid_get_data (const PsEdid *self);
gsize ps_edid_get_size (const PsEdid *self);
GBytes *ps_edid_dup_bytes (const PsEdid *self);
/* Either may be NULL. */
gboolean ps_edid_equal (const PsEdid *a, const PsEdid *b);

/* Replaces @removed bytes at @offset with @added others, and touches no checksum. */
void ps_edid_splice (PsEdid *self, gsize offset, gsize removed, const guint8 *data, gsize added);

/* Whether every one of them is @value. */
gboolean ps_bytes_are (const guint8 *at, gsize length, guint8 value);
/* The byte that makes @data and itself sum to zero. */
guint8 ps_edid_checksum (const guint8 *data, gsize size);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsEdid, ps_edid_free)
