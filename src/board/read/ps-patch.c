/* A patch, as distributions keep their panels in: what its new files say, on its own lines. */
#include "board/read/ps-board-private.h"
#include "core/ps-i18n.h"

#include <string.h>

typedef struct
{
  gboolean is_devicetree;
  gboolean is_excerpt; /* it changes a file, and does not add a whole one */
  gboolean in_hunk;
} Section;

gboolean
ps_patch_sniff (const char *text)
{
  return strstr (text, "\n@@ -") != NULL
         && (g_str_has_prefix (text, "+++ ") || strstr (text, "\n+++ ") != NULL);
}

/* Returns whether the line is part of the file after the patch. */
static gboolean
follow (Section *section, const char *line, gsize size)
{
  if (g_str_has_prefix (line, "+++ ") && strnlen (line + size, 5) == 5
      && strncmp (line + size, "\n@@ -", 5) == 0)
    *section = (Section){ g_strstr_len (line, (gssize) size, ".dts") != NULL };
  else if (strncmp (line, "@@ -", 4) == 0)
    {
      section->in_hunk = TRUE;
      section->is_excerpt = strncmp (line, "@@ -0,0 ", 8) != 0;
    }
  else if (*line == '+' || *line == ' ')
    return section->in_hunk;
  else if (size > 0 && *line != '-' && *line != '\\')
    section->in_hunk = FALSE;
  return FALSE;
}

char *
ps_patch_extract (const char *text, PsPatchPart part)
{
  char *result = g_strdup (text);
  Section section = { 0 };

  for (const char *line = text; *line != '\0';)
    {
      gsize size = strcspn (line, "\n");
      gboolean keeps =
          follow (&section, line, size) && section.is_devicetree == (part == PS_PATCH_DEVICETREES);

      memset (result + (line - text), ' ', keeps ? 1 : size);
      line += size + (line[size] != '\0');
    }
  return result;
}

void
ps_patch_doubt_excerpts (PsBoardFile *file)
{
  g_autoptr (GByteArray) is_excerpt = g_byte_array_new ();
  Section section = { 0 };

  for (guint i = 0; i < file->line_starts->len; i++)
    {
      const char *line = file->text + g_array_index (file->line_starts, guint, i);

      follow (&section, line, strcspn (line, "\n"));
      g_byte_array_append (is_excerpt, &(guint8){ section.is_excerpt }, 1);
    }
  for (guint i = 0; i < file->drafts->len; i++)
    {
      PsBoardDraft *draft = file->drafts->pdata[i];
      guint line = draft->place.line;

      if (line <= 1 || line > is_excerpt->len || is_excerpt->data[line - 1])
        ps_board_draft_remark (draft, PS_TRUST_DOUBTFUL, draft->place,
                               _ ("The patch may show only parts of the file. What lies between "
                                  "them is missing."));
    }
}
