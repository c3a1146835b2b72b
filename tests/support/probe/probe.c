/* A library that the window's tests preload, to ask over D-Bus what cannot be seen from outside. */

#include "probe.h"

#include <dlfcn.h>
#include <errno.h>
#include <malloc.h>
#include <stdlib.h>
#include <string.h>

static const char INTERFACE[] = "<node><interface name='org.panelsmith.Probe'>"
                                "<method name='Rest'>"
                                "  <arg type='t' direction='out'/><arg type='b' direction='out'/>"
                                "</method><method name='Heap'><arg type='t' direction='out'/>"
                                "</method><method name='Find'><arg type='s'/>"
                                "  <arg type='s' direction='out'/>"
                                "  <arg type='a(sssu)' direction='out'/>"
                                "</method><method name='Locate'><arg type='s'/>"
                                "  <arg type='i' direction='out'/><arg type='i' direction='out'/>"
                                "</method></interface></node>";

/* What is allocated and not freed, without the allocator's own drift. */
static guint64
get_heap_bytes (void)
{
  size_t (*ask_sanitizer) (void) = __extension__(size_t (*) (void))
      dlsym (RTLD_DEFAULT, "__sanitizer_get_current_allocated_bytes");
  struct mallinfo2 heap;

  if (ask_sanitizer != NULL)
    return ask_sanitizer ();
  heap = mallinfo2 ();
  return heap.uordblks + heap.hblkhd;
}

static void
probe_call_cb (GDBusConnection *connection, const char *sender, const char *path,
               const char *interface, const char *method, GVariant *parameters,
               GDBusMethodInvocation *invocation, gpointer data)
{
  const char *text;
  GVariant *answer;

  if (g_str_equal (method, "Rest"))
    {
      probe_rest_await (invocation);
      return;
    }
  if (g_str_equal (method, "Heap"))
    {
      g_dbus_method_invocation_return_value (invocation, g_variant_new ("(t)", get_heap_bytes ()));
      return;
    }

  g_variant_get (parameters, "(&s)", &text);
  answer = g_str_equal (method, "Find") ? probe_widgets_find (text) : probe_widgets_locate (text);
  if (answer != NULL)
    g_dbus_method_invocation_return_value (invocation, answer);
  else
    g_dbus_method_invocation_return_error (invocation, G_DBUS_ERROR, G_DBUS_ERROR_UNKNOWN_OBJECT,
                                           "%s is not on the screen", text);
}

static gboolean
probe_export_cb (gpointer data)
{
  static const GDBusInterfaceVTable vtable = { .method_call = probe_call_cb };
  g_autoptr (GDBusNodeInfo) node = g_dbus_node_info_new_for_xml (INTERFACE, NULL);
  GDBusConnection *bus = g_application_get_dbus_connection (g_application_get_default ());

  if (bus != NULL)
    g_dbus_connection_register_object (bus, "/probe", node->interfaces[0], &vtable, NULL, NULL,
                                       NULL);
  return G_SOURCE_REMOVE;
}

__attribute__ ((constructor)) static void
probe_load (void)
{
  const char *preload = getenv ("LD_PRELOAD");
  g_autofree char *others = NULL;

  /* A tracer or a shell that starts the program passes us on; the program's own helpers are spared.
   */
  if (!g_str_equal (program_invocation_short_name, "panelsmith"))
    return;
  others = g_strdup (preload != NULL ? preload + strcspn (preload, " ") : "");
  setenv ("LD_PRELOAD", others, TRUE);
  g_idle_add_full (G_PRIORITY_HIGH, probe_export_cb, NULL, NULL);
}
