#include "app/edid/ps-hex-view.h"

#include "app/widgets/ps-canvas.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "draw/bytes/ps-byte-drawing.h"

#include <math.h>

#define GESTURE "hex"
#define WHEEL_STEP 69
/* Enough to show a block's heading above its first row. */
#define SCROLL_MARGIN 48

struct _PsHexView
{
  GtkBox parent_instance;
  GtkWidget *canvas;
  GtkWidget *scrollbar;
  GtkAdjustment *adjustment;
  GtkWidget *position;
  GtkWidget *meaning;

  PsDocument *document;
  PsByteMap *map;
  guint cursor;
  int typed_digit;
  guint marked_offset;
  guint marked_length;
  GBytes *marked_mask;
};

G_DEFINE_FINAL_TYPE (PsHexView, ps_hex_view, GTK_TYPE_BOX)

static guint byte_selected_signal;

static guint
ps_hex_view_get_size (PsHexView *self)
{
  return ps_edid_get_size (ps_byte_map_get_edid (self->map));
}

static const PsEdid *
ps_hex_view_get_saved (PsHexView *self)
{
  return ps_content_get_edid (ps_document_get_saved (self->document));
}

static void
ps_hex_view_draw_cb (cairo_t *cr, const PsTheme *theme, int width, int height, gpointer data)
{
  PsHexView *self = data;

  if (self->map == NULL)
    return;

  PsByteDrawing drawing = {
    .map = self->map,
    .saved = ps_hex_view_get_saved (self),
    .findings = ps_document_get_findings (self->document),
    .marked_offset = self->marked_offset,
    .marked_length = self->marked_length,
    .marked_bits = self->marked_mask != NULL ? g_bytes_get_data (self->marked_mask, NULL) : NULL,
    .cursor = gtk_widget_is_focus (self->canvas) ? (int) self->cursor : -1,
    .typed_digit = self->typed_digit,
  };

  cairo_translate (cr, 0, -round (gtk_adjustment_get_value (self->adjustment)));
  ps_bytes_draw (cr, &drawing, width, theme);
}

static char *
ps_hex_view_describe_field (PsHexView *self, guint offset)
{
  const PsField *field = ps_byte_map_get_field (self->map, offset);

  if (field == NULL)
    return NULL;

  g_autofree char *value = ps_field_format (field);

  /* Translators: a field and its value */
  return field->type == PS_FIELD_BYTES ? g_strdup (field->label)
                                       : g_strdup_printf (_ ("%s: %s"), field->label, value);
}

static void
ps_hex_view_describe_cursor (PsHexView *self)
{
  const PsEdid *saved = ps_hex_view_get_saved (self);
  guint8 byte = ps_edid_get_data (ps_byte_map_get_edid (self->map))[self->cursor];
  g_autoptr (GString) text = g_string_new (NULL);
  g_autofree char *meaning = ps_hex_view_describe_field (self, self->cursor);
  char bits[9] = "";

  for (guint i = 0; i < 8; i++)
    bits[i] = byte & (0x80 >> i) ? '1' : '0';
  /* Translators: an offset, then a byte in hex, decimal and binary */
  g_string_printf (text, _ ("Byte 0x%02X is 0x%02X · %u · %.4s %.4s"), self->cursor, byte, byte,
                   bits, bits + 4);
  if (saved != NULL && self->cursor < ps_edid_get_size (saved)
      && ps_edid_get_data (saved)[self->cursor] != byte)
    g_string_append_printf (text, _ (" · was 0x%02X"), ps_edid_get_data (saved)[self->cursor]);

  ps_text_label_update (self->position, text->str);
  if (!g_str_equal (gtk_label_get_text (GTK_LABEL (self->meaning)), meaning != NULL ? meaning : ""))
    gtk_label_set_text (GTK_LABEL (self->meaning), meaning);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->canvas),
                                  GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text->str, -1);
  gtk_widget_queue_draw (self->canvas);
}

static void
ps_hex_view_fit_cb (PsHexView *self)
{
  double page = gtk_widget_get_height (self->canvas);
  double height = self->map != NULL ? ps_bytes_get_height (ps_hex_view_get_size (self)) : 0;

  gtk_adjustment_configure (self->adjustment, gtk_adjustment_get_value (self->adjustment), 0,
                            MAX (height, page), WHEEL_STEP, page, page);
  gtk_widget_set_opacity (self->scrollbar, height > page);
}

static void
ps_hex_view_scroll_to (PsHexView *self, guint first, guint last)
{
  PsRect top = ps_bytes_get_cell (first, PS_BYTES_MIN_WIDTH);
  PsRect bottom = ps_bytes_get_cell (last, PS_BYTES_MIN_WIDTH);

  gtk_adjustment_clamp_page (self->adjustment, top.y - SCROLL_MARGIN, bottom.y + 2 * bottom.height);
}

static void
ps_hex_view_move (PsHexView *self, gint64 offset)
{
  self->cursor = CLAMP (offset, 0, ps_hex_view_get_size (self) - 1);
  self->typed_digit = -1;
  ps_hex_view_describe_cursor (self);
  g_signal_emit (self, byte_selected_signal, 0, self->cursor);
}

static void
ps_hex_view_type (PsHexView *self, int digit)
{
  if (self->typed_digit < 0)
    {
      self->typed_digit = digit;
      gtk_widget_queue_draw (self->canvas);
      return;
    }

  /* A gesture's draft starts from before the run of typing, so it is given the bytes so far. */
  PsContent *draft = ps_document_begin (self->document, GESTURE);
  PsEdid *edid = ps_edid_copy (ps_byte_map_get_edid (self->map));
  guint8 byte = self->typed_digit << 4 | digit;

  ps_edid_set_bytes (edid, self->cursor, &byte, 1, NULL);
  ps_content_set_edid (draft, edid);
  ps_document_commit (self->document, draft, GESTURE);
  ps_hex_view_move (self, self->cursor + 1);
}

static gboolean
ps_hex_view_find_target (PsHexView *self, guint key, gboolean control, gint64 *target)
{
  static const struct
  {
    guint key;
    int step;
  } steps[] = {
    { GDK_KEY_Left, -1 },
    { GDK_KEY_BackSpace, -1 },
    { GDK_KEY_Right, 1 },
    { GDK_KEY_Up, -PS_BYTES_PER_ROW },
    { GDK_KEY_Down, PS_BYTES_PER_ROW },
    { GDK_KEY_Page_Up, -PS_EDID_BLOCK_SIZE },
    { GDK_KEY_Page_Down, PS_EDID_BLOCK_SIZE },
  };
  gint64 row = self->cursor - self->cursor % PS_BYTES_PER_ROW;

  if (key == GDK_KEY_Home || key == GDK_KEY_End)
    {
      *target = key == GDK_KEY_Home ? (control ? 0 : row)
                                    : (control ? PS_EDID_MAX_SIZE : row + PS_BYTES_PER_ROW - 1);
      return TRUE;
    }
  for (gsize i = 0; i < G_N_ELEMENTS (steps) && !control; i++)
    if (steps[i].key == key)
      {
        *target = (gint64) self->cursor + steps[i].step;
        if (*target < 0 || *target >= ps_hex_view_get_size (self))
          *target = self->cursor;
        return TRUE;
      }
  return FALSE;
}

static gboolean
ps_hex_view_key_cb (PsHexView *self, guint key, guint code, GdkModifierType state)
{
  gboolean control = (state & GDK_CONTROL_MASK) != 0;
  gunichar character = gdk_keyval_to_unicode (key);
  gint64 target = 0;

  if (self->map == NULL || (state & GDK_ALT_MASK))
    return GDK_EVENT_PROPAGATE;

  if (!control && character < 0x80 && g_ascii_isxdigit (character))
    ps_hex_view_type (self, g_ascii_xdigit_value ((char) character));
  else if (self->typed_digit >= 0 && (key == GDK_KEY_Escape || key == GDK_KEY_BackSpace))
    ps_hex_view_move (self, self->cursor);
  else if (ps_hex_view_find_target (self, key, control, &target))
    {
      ps_document_end_gesture (self->document, GESTURE);
      ps_hex_view_move (self, target);
    }
  else
    return GDK_EVENT_PROPAGATE;

  ps_hex_view_scroll_to (self, self->cursor, self->cursor);
  return GDK_EVENT_STOP;
}

static int
ps_hex_view_find (PsHexView *self, double x, double y)
{
  if (self->map == NULL)
    return -1;
  return ps_bytes_find (ps_hex_view_get_size (self), gtk_widget_get_width (self->canvas), x,
                        y + round (gtk_adjustment_get_value (self->adjustment)));
}

static void
ps_hex_view_pressed_cb (PsHexView *self, int presses, double x, double y)
{
  int offset = ps_hex_view_find (self, x, y);

  if (offset < 0)
    return;
  gtk_widget_grab_focus (self->canvas);
  ps_document_end_gesture (self->document, GESTURE);
  ps_hex_view_move (self, offset);
}

static gboolean
ps_hex_view_tooltip_cb (PsHexView *self, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
  int offset = by_keyboard ? -1 : ps_hex_view_find (self, x, y);
  g_autofree char *text = offset >= 0 ? ps_hex_view_describe_field (self, offset) : NULL;

  gtk_tooltip_set_text (tooltip, text);
  return text != NULL;
}

static gboolean
ps_hex_view_scroll_cb (PsHexView *self, double dx, double dy, GtkEventControllerScroll *scroll)
{
  gboolean wheel = gtk_event_controller_scroll_get_unit (scroll) == GDK_SCROLL_UNIT_WHEEL;

  gtk_adjustment_set_value (self->adjustment, gtk_adjustment_get_value (self->adjustment)
                                                  + dy * (wheel ? WHEEL_STEP : 1));
  return GDK_EVENT_STOP;
}

static void
ps_hex_view_focus_cb (PsHexView *self)
{
  self->typed_digit = -1;
  if (self->map != NULL)
    ps_document_end_gesture (self->document, GESTURE);
  gtk_widget_queue_draw (self->canvas);
}

/* A save makes the changed bytes ordinary again. */
static void
ps_hex_view_state_cb (PsHexView *self)
{
  if (self->map == NULL)
    return;
  ps_hex_view_describe_cursor (self);
  /* What was drawn as changed since saving may be so no longer. */
  gtk_widget_queue_draw (self->canvas);
}

void
ps_hex_view_update (PsHexView *self, PsDocument *document, PsByteMap *map)
{
  if (self->document == NULL)
    g_signal_connect_object (document, "state-changed", G_CALLBACK (ps_hex_view_state_cb), self,
                             G_CONNECT_SWAPPED);
  self->document = document;
  self->map = map;
  self->cursor = MIN (self->cursor, ps_hex_view_get_size (self) - 1);
  self->typed_digit = -1;
  ps_hex_view_fit_cb (self);
  ps_hex_view_describe_cursor (self);
}

void
ps_hex_view_mark (PsHexView *self, guint offset, guint length, GBytes *mask)
{
  g_clear_pointer (&self->marked_mask, g_bytes_unref);
  self->marked_offset = offset;
  self->marked_length = length;
  self->marked_mask = mask;
  gtk_widget_queue_draw (self->canvas);
}

void
ps_hex_view_go_to (PsHexView *self, guint offset, guint length)
{
  self->cursor = MIN (offset, ps_hex_view_get_size (self) - 1);
  ps_hex_view_scroll_to (self, offset, offset + MAX (length, 1) - 1);
  ps_hex_view_describe_cursor (self);
}

static void
ps_hex_view_dispose (GObject *object)
{
  PS_HEX_VIEW (object)->map = NULL;
  g_clear_pointer (&PS_HEX_VIEW (object)->marked_mask, g_bytes_unref);
  G_OBJECT_CLASS (ps_hex_view_parent_class)->dispose (object);
}

static void
ps_hex_view_class_init (PsHexViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ps_hex_view_dispose;
  byte_selected_signal = g_signal_new ("byte-selected", PS_TYPE_HEX_VIEW, G_SIGNAL_RUN_LAST, 0,
                                       NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
  g_type_ensure (PS_TYPE_CANVAS);
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-hex-view.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsHexView, canvas);
  gtk_widget_class_bind_template_child (widget_class, PsHexView, scrollbar);
  gtk_widget_class_bind_template_child (widget_class, PsHexView, adjustment);
  gtk_widget_class_bind_template_child (widget_class, PsHexView, position);
  gtk_widget_class_bind_template_child (widget_class, PsHexView, meaning);
  gtk_widget_class_bind_template_callback (widget_class, ps_hex_view_fit_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_hex_view_key_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_hex_view_pressed_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_hex_view_tooltip_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_hex_view_scroll_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_hex_view_focus_cb);
}

static void
ps_hex_view_init (PsHexView *self)
{
  self->typed_digit = -1;
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_widget_set_size_request (self->canvas, PS_BYTES_MIN_WIDTH, -1);
  ps_canvas_set_func (PS_CANVAS (self->canvas), ps_hex_view_draw_cb, self);
  g_signal_connect_object (self->adjustment, "value-changed", G_CALLBACK (gtk_widget_queue_draw),
                           self->canvas, G_CONNECT_SWAPPED);
}
