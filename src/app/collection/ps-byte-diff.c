#include "app/collection/ps-byte-diff.h"

#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "dump/collection/ps-unit-bytes.h"

#define ROW_BYTES 16
/* Translucent, so that they suit both themes. Bold and underline say the same without colour. */
#define DAMAGED_STYLE "weight='bold' background='#e01b24' bgalpha='35%'"
#define ORIGINAL_STYLE "weight='bold' background='#2ec27e' bgalpha='40%'"
#define UNIT_STYLE "underline='single' background='#3584e4' bgalpha='25%'"

static char *
mark_bytes (const PsEdid *shown, const PsEdid *other, gsize size, guint serial_slot,
            const char *style)
{
  GString *text = g_string_new (NULL);

  for (gsize at = 0; at < size; at++)
    {
      if (at > 0)
        g_string_append (text, at % PS_EDID_BLOCK_SIZE == 0 ? "\n\n"
                               : at % ROW_BYTES == 0        ? "\n"
                                                            : " ");
      if (at >= ps_edid_get_size (shown))
        g_string_append (text, "··");
      else if (at < ps_edid_get_size (other)
               && ps_edid_get_data (shown)[at] == ps_edid_get_data (other)[at])
        g_string_append_printf (text, "%02X", ps_edid_get_data (shown)[at]);
      else
        g_string_append_printf (text, "<span %s>%02X</span>",
                                ps_is_unit_byte (at, serial_slot) ? UNIT_STYLE : style,
                                ps_edid_get_data (shown)[at]);
    }
  return g_string_free (text, FALSE);
}

static void
add_column (GtkGrid *grid, int column, const char *heading, const char *markup, const char *css)
{
  GtkWidget *label = ps_text_label_new ("", css);

  g_object_set (label, "wrap", FALSE, "yalign", 0.0, NULL);
  gtk_label_set_markup (GTK_LABEL (label), markup);
  gtk_grid_attach (grid, ps_text_label_new (heading, "heading"), column, 0, 1, 1);
  gtk_grid_attach (grid, label, column, 1, 1, 1);
}

GtkWidget *
ps_byte_diff_new (const PsEdid *damaged, const PsEdid *original)
{
  GtkGrid *grid = g_object_new (GTK_TYPE_GRID, "column-spacing", 20, "row-spacing", 6, NULL);
  gsize size = MAX (ps_edid_get_size (damaged), ps_edid_get_size (original));
  guint slot = ps_base_find_serial_slot (ps_edid_get_data (original));
  g_autofree char *ours = mark_bytes (damaged, original, size, slot, DAMAGED_STYLE);
  g_autofree char *theirs = mark_bytes (original, damaged, size, slot, ORIGINAL_STYLE);
  g_autoptr (GString) offsets = g_string_new ("00");

  for (gsize at = ROW_BYTES; at < size; at += ROW_BYTES)
    g_string_append_printf (offsets, "%s%02zX", at % PS_EDID_BLOCK_SIZE == 0 ? "\n\n" : "\n", at);
  add_column (grid, 0, "", offsets->str, "monospace caption dim-label");
  add_column (grid, 1, _ ("Yours"), ours, "monospace caption");
  add_column (grid, 2, _ ("The Match"), theirs, "monospace caption");
  gtk_grid_attach (
      grid,
      ps_text_label_new (_ ("Bold bytes differ. Underlined ones differ between any two "
                            "units: serial number, date and checksum."),
                         "caption dim-label"),
      0, 2, 3, 1);
  return GTK_WIDGET (grid);
}
