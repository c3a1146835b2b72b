#include "app/ps-application.h"
#include "app/ps-renderer.h"
#include "core/ps-locale.h"
#include "dump/ps-dump-wire.h"

int
main (int argc, char **argv)
{
  ps_renderer_choose ();
  ps_locale_init ();
  ps_dump_set_wire_decoder (ps_wire_decode_capture);

  g_autoptr (GApplication) application = ps_application_new ();

  return g_application_run (application, argc, argv);
}
