#include "sequence/samples.h"

int
main (int argc, char **argv)
{
  /* The user's own panels stay out of it. */
  g_setenv ("XDG_DATA_HOME", "/nonexistent", TRUE);
  g_test_init (&argc, &argv, NULL);
  add_model_tests ();
  add_solver_tests ();
  add_sketch_tests ();
  add_diagram_tests ();
  return g_test_run ();
}
