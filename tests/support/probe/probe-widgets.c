/* Searches the accessibility tree in one call, where a walk over D-Bus takes thousands.
 *
 * GTK keeps its accessible names private, and gives them only to D-Bus. So this file stands in
 * front of GIO, notes the handlers that GTK registers, and calls them directly: the names, roles
 * and children are those that a screen reader gets. */

#include "probe.h"

#include <dlfcn.h>
#include <gdk/x11/gdkx.h>
#include <string.h>

#define ACCESSIBLE "org.a11y.atspi.Accessible"
#define IN_GIO(function) (__extension__(__typeof__ (&(function))) dlsym (RTLD_NEXT, #function))

typedef struct
{
  char *path;
  GDBusConnection *bus;
  const GDBusInterfaceVTable *handlers;
  GtkATContext *context;
} Node;

static GHashTable *nodes_by_id;
static GHashTable *nodes_by_path;
/* Its address stands for the invocation in a direct call. */
static GVariant *direct_answer;

guint
g_dbus_connection_register_object (GDBusConnection *connection, const char *object_path,
                                   GDBusInterfaceInfo *interface_info,
                                   const GDBusInterfaceVTable *vtable, gpointer user_data,
                                   GDestroyNotify user_data_free_func, GError **error)
{
  guint id = IN_GIO (g_dbus_connection_register_object) (
      connection, object_path, interface_info, vtable, user_data, user_data_free_func, error);
  Node *node;

  if (!g_str_equal (interface_info->name, ACCESSIBLE) || !GTK_IS_AT_CONTEXT (user_data))
    return id;
  if (nodes_by_id == NULL)
    {
      nodes_by_id = g_hash_table_new_full (NULL, NULL, NULL, g_free);
      nodes_by_path = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
    }
  node = g_new (Node, 1);
  *node = (Node){ g_strdup (object_path), connection, vtable, user_data };
  g_hash_table_insert (nodes_by_id, GUINT_TO_POINTER (id), node);
  g_hash_table_insert (nodes_by_path, node->path, node);
  return id;
}

gboolean
g_dbus_connection_unregister_object (GDBusConnection *connection, guint registration_id)
{
  gpointer key = GUINT_TO_POINTER (registration_id);
  const Node *node = nodes_by_id != NULL ? g_hash_table_lookup (nodes_by_id, key) : NULL;

  if (node != NULL)
    {
      g_hash_table_remove (nodes_by_path, node->path);
      g_hash_table_remove (nodes_by_id, key);
    }
  return IN_GIO (g_dbus_connection_unregister_object) (connection, registration_id);
}

void
g_dbus_method_invocation_return_value (GDBusMethodInvocation *invocation, GVariant *parameters)
{
  if ((gpointer) invocation == &direct_answer)
    direct_answer = g_variant_ref_sink (parameters);
  else
    IN_GIO (g_dbus_method_invocation_return_value) (invocation, parameters);
}

/* No test listens to the accessibility events, which are thousands for each page. A benchmark keeps
 * them, since users pay for them. */
gboolean
g_dbus_connection_emit_signal (GDBusConnection *connection, const char *destination_bus_name,
                               const char *object_path, const char *interface_name,
                               const char *signal_name, GVariant *parameters, GError **error)
{
  if (!g_str_has_prefix (interface_name, "org.a11y.") || g_getenv ("PS_KEEP_EVENTS") != NULL)
    return IN_GIO (g_dbus_connection_emit_signal) (connection, destination_bus_name, object_path,
                                                   interface_name, signal_name, parameters, error);
  if (parameters != NULL)
    g_variant_unref (g_variant_ref_sink (parameters));
  return TRUE;
}

static GVariant *
node_call (const Node *node, const char *method)
{
  g_autoptr (GVariant) answer = NULL;

  node->handlers->method_call (node->bus, NULL, node->path, ACCESSIBLE, method, NULL,
                               (gpointer) &direct_answer, node->context);
  answer = g_steal_pointer (&direct_answer);
  return g_variant_get_child_value (answer, 0);
}

/* NULL for a page of a stack, which is accessible but no widget. */
static GtkWidget *
node_get_widget (const Node *node)
{
  GtkAccessible *accessible = gtk_at_context_get_accessible (node->context);

  return GTK_IS_WIDGET (accessible) ? GTK_WIDGET (accessible) : NULL;
}

static void
node_search (const Node *node, const Node *window, const char *text, GVariantBuilder *found)
{
  GtkWidget *widget = node_get_widget (node);
  g_autoptr (GVariant) children = NULL;
  GVariantIter iter;
  const char *path;

  /* A widget that has left the screen keeps its last size and place. */
  if (widget != NULL && !gtk_widget_get_mapped (widget))
    return;
  if (widget != NULL && gtk_widget_get_width (widget) > 0)
    {
      g_autoptr (GVariant) name = g_variant_take_ref (node->handlers->get_property (
          node->bus, NULL, node->path, ACCESSIBLE, "Name", NULL, node->context));

      if (strstr (g_variant_get_string (name, NULL), text) != NULL)
        {
          g_autoptr (GVariant) role = node_call (node, "GetRole");

          g_variant_builder_add (found, "(ss@s@u)", node->path, window->path, name, role);
        }
    }
  if (widget != NULL && gtk_widget_get_first_child (widget) == NULL)
    return;

  children = node_call (node, "GetChildren");
  g_variant_iter_init (&iter, children);
  while (g_variant_iter_next (&iter, "(&s&o)", NULL, &path))
    {
      const Node *child = g_hash_table_lookup (nodes_by_path, path);

      if (child != NULL)
        node_search (child, window, text, found);
    }
}

static gboolean
is_node_of (gpointer path, gpointer node, gpointer widget)
{
  return gtk_at_context_get_accessible (((const Node *) node)->context) == widget;
}

static int
compare_active_first (gconstpointer a, gconstpointer b)
{
  return gtk_window_is_active ((GtkWindow *) b) - gtk_window_is_active ((GtkWindow *) a);
}

GVariant *
probe_widgets_find (const char *text)
{
  /* The newest window comes first in this list, and so a dialog before its parent. */
  g_autoptr (GList) windows = g_list_sort (gtk_window_list_toplevels (), compare_active_first);
  GVariantBuilder found = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("a(sssu)"));
  const char *owner = "";

  for (const GList *each = windows; each != NULL && nodes_by_path != NULL; each = each->next)
    {
      const Node *window = g_hash_table_find (nodes_by_path, is_node_of, each->data);

      if (window == NULL)
        continue;
      owner = g_dbus_connection_get_unique_name (window->bus);
      node_search (window, window, text, &found);
    }
  return g_variant_new ("(sa(sssu))", owner, &found);
}

GVariant *
probe_widgets_locate (const char *path)
{
  const Node *node = nodes_by_path != NULL ? g_hash_table_lookup (nodes_by_path, path) : NULL;
  GtkWidget *widget = node != NULL ? node_get_widget (node) : NULL;
  Display *display;
  Window child;
  double left, top;
  int x, y;

  if (!GTK_IS_NATIVE (widget) || !gtk_widget_get_mapped (widget))
    return NULL;
  display = gdk_x11_display_get_xdisplay (gtk_widget_get_display (widget));
  gtk_native_get_surface_transform (GTK_NATIVE (widget), &left, &top);
  XTranslateCoordinates (display,
                         gdk_x11_surface_get_xid (gtk_native_get_surface (GTK_NATIVE (widget))),
                         DefaultRootWindow (display), (int) left, (int) top, &x, &y, &child);
  return g_variant_new ("(ii)", x, y);
}
