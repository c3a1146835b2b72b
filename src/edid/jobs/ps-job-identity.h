/* A display's name, maker, serial number and size. See ps-job-report.h for what all jobs share. */
#pragma once

#include "edid/jobs/ps-job-report.h"
#include "edid/ps-edid-identity.h"

typedef struct
{
  char name[PS_EDID_TEXT_SIZE]; /* up to 13 ASCII characters; empty if it has none */
  char manufacturer[4];         /* three capital letters */
  guint product_code;
  guint32 serial_number;
  char serial_text[PS_EDID_TEXT_SIZE]; /* like the name */
  guint width_mm;                      /* of the picture; both 0 if it is not given */
  guint height_mm;
} PsIdentityJob;

void ps_identity_job_read (PsIdentityJob *self, const PsEdid *edid);
PsJobReport *ps_identity_job_apply (const PsIdentityJob *self, PsEdid *edid, GError **error);

/* Reads "344x194", in millimeters, or a diagonal such as "15.6in", which takes the shape of
 * @h_pixels by @v_pixels. */
gboolean ps_picture_size_parse (const char *text, int h_pixels, int v_pixels, guint *width_mm,
                                guint *height_mm, GError **error);
