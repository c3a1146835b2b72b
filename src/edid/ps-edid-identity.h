/* Who made a display and what it is called. */
#pragma once

#include "edid/ps-edid.h"

/* A descriptor's 13 characters, each of which may be an escape like \xB5. */
#define PS_EDID_TEXT_SIZE (13 * 4 + 1)

/* What an EDID is too short to hold is zero or empty. Texts are ASCII, without trailing spaces. */
typedef struct
{
  char manufacturer[4];
  guint product_code;
  guint32 serial_number;
  guint week; /* 0 if it is not given, and for a model year */
  guint year;
  gboolean is_model_year;
  char name[PS_EDID_TEXT_SIZE]; /* the product name; without one the last text, as panels have it */
  char serial_text[PS_EDID_TEXT_SIZE];
} PsEdidIdentity;

void ps_edid_get_identity (const PsEdid *self, PsEdidIdentity *identity);
/* For people: "AUO 0x615C B116XAN06.1". */
char *ps_edid_describe (const PsEdid *self);

/* The company behind three letters, from the system's pnp.ids; NULL if it is not known. */
const char *ps_vendor_get_name (const char *manufacturer);

typedef enum
{
  PS_IDENTITY_CODES = 1 << 0, /* manufacturer, product code, serial number and date */
  PS_IDENTITY_TEXTS = 1 << 1, /* the name, serial and text descriptors of the base block */
  PS_IDENTITY_ALL = PS_IDENTITY_CODES | PS_IDENTITY_TEXTS,
} PsIdentityParts;

/* A DisplayID product block follows; timings, colors and everything else stay. @kept is optional,
 * and receives the paths of the identity's fields in extension blocks that could not follow. Fails
 * with PS_ERROR_NO_ROOM, changing nothing, if the texts need more descriptors than are free of
 * other things. */
gboolean ps_edid_copy_identity (PsEdid *self, const PsEdid *source, PsIdentityParts parts,
                                GStrv *kept, GError **error);
/* A sentence that lists those paths; NULL if there are none. */
char *ps_identity_describe_kept (GStrv kept);

/* The paths of the DisplayID product blocks, which repeat the codes and the date. */
GStrv ps_edid_list_product_blocks (const PsEdid *self);
