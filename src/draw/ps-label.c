#include "draw/ps-label.h"

#include <pango/pangocairo.h>

#define FONT_FAMILIES "Cantarell, DejaVu Sans, Sans"
#define DEFAULT_SIZE_PX 12
#define MAX_CACHED_LAYOUTS 2048

/* Shaping is most of a redraw's cost, and most labels are the same from one frame to the next. */
typedef struct
{
  PangoContext *context;
  GHashTable *layouts;
} Cache;

static void
ps_label_cache_free (gpointer data)
{
  Cache *cache = data;

  g_hash_table_unref (cache->layouts);
  g_object_unref (cache->context);
  g_free (cache);
}

static Cache *
ps_label_get_cache (void)
{
  static GPrivate per_thread = G_PRIVATE_INIT (ps_label_cache_free);
  Cache *cache = g_private_get (&per_thread);

  if (cache != NULL)
    return cache;

  cairo_font_options_t *options = cairo_font_options_create ();

  cache = g_new0 (Cache, 1);
  cache->layouts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_object_unref);
  cache->context = pango_font_map_create_context (pango_cairo_font_map_get_default ());
  cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style (options, CAIRO_HINT_STYLE_SLIGHT);
  cairo_font_options_set_antialias (options, CAIRO_ANTIALIAS_GRAY);
  pango_cairo_context_set_font_options (cache->context, options);
  pango_context_set_round_glyph_positions (cache->context, TRUE);
  cairo_font_options_destroy (options);
  g_private_set (&per_thread, cache);
  return cache;
}

static PangoLayout *
ps_label_get_layout (const char *text, PsLabelStyle style)
{
  Cache *cache = ps_label_get_cache ();
  int size = pango_units_from_double (style.size_px > 0 ? style.size_px : DEFAULT_SIZE_PX);
  int width = style.max_width_px > 0 ? pango_units_from_double (style.max_width_px) : -1;
  g_autofree char *key =
      g_strdup_printf ("%d %d %d %d %s", size, style.bold, width, style.wrap, text);
  PangoLayout *layout = g_hash_table_lookup (cache->layouts, key);

  if (layout != NULL)
    return layout;

  g_autoptr (PangoFontDescription) font = pango_font_description_new ();
  g_autofree char *valid = g_utf8_make_valid (text, -1);

  pango_font_description_set_family_static (font, FONT_FAMILIES);
  pango_font_description_set_absolute_size (font, size);
  pango_font_description_set_weight (font, style.bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
  layout = pango_layout_new (cache->context);
  pango_layout_set_font_description (layout, font);
  pango_layout_set_width (layout, width);
  pango_layout_set_wrap (layout, PANGO_WRAP_WORD_CHAR);
  pango_layout_set_ellipsize (layout, style.wrap ? PANGO_ELLIPSIZE_NONE : PANGO_ELLIPSIZE_END);
  pango_layout_set_text (layout, valid, -1);

  if (g_hash_table_size (cache->layouts) >= MAX_CACHED_LAYOUTS)
    g_hash_table_remove_all (cache->layouts);
  g_hash_table_insert (cache->layouts, g_steal_pointer (&key), layout);
  return layout;
}

static PsRect
ps_label_place (PangoLayout *layout, double x, double y, PsLabelStyle style)
{
  PangoRectangle extents;

  pango_layout_get_extents (layout, NULL, &extents);

  double width = pango_units_to_double (extents.width);
  double height = pango_units_to_double (extents.height);

  return (PsRect){ x - style.align_x * width, y - style.align_y * height, width, height };
}

PsRect
ps_label_measure (const char *text, double x, double y, PsLabelStyle style)
{
  return ps_label_place (ps_label_get_layout (text, style), x, y, style);
}

PsRect
ps_label_draw (cairo_t *cr, const char *text, double x, double y, PsLabelStyle style)
{
  PangoLayout *layout = ps_label_get_layout (text, style);
  PsRect box = ps_label_place (layout, x, y, style);

  cairo_move_to (cr, box.x, box.y);
  pango_cairo_show_layout (cr, layout);
  cairo_new_path (cr);
  return box;
}

gboolean
ps_rect_overlaps (PsRect a, PsRect b)
{
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

gboolean
ps_rect_contains (PsRect box, double x, double y)
{
  return x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height;
}
