/* Whatever the reader accepts can be checked, solved, laid out and written. */
#include "draw/sequence/ps-diagram.h"
#include "sequence/ps-interval-text.h"
#include "sequence/ps-sequence-json.h"
#include "sequence/ps-sequence-solve.h"
#include "sequence/ps-wavedrom.h"
#include "support/ps-fuzz.h"

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autofree char *text = g_utf8_make_valid (size > 0 ? (const char *) data : "", (gssize) size);
  g_autoptr (PsJsonReader) reader = ps_json_reader_new (text, NULL);
  g_auto (PsIntervalText) line = { 0 };

  ps_interval_text_parse (&line, text, "T1", NULL);
  if (reader == NULL)
    return 0;

  g_autoptr (PsSequences) sequences =
      ps_sequences_from_json (reader, ps_json_take_array (reader, ps_json_reader_get_root (reader),
                                                          "sequences", JSON_NODE_OBJECT));

  for (guint i = 0; ps_json_reader_finish (reader, NULL) && i < sequences->len; i++)
    {
      const PsSequence *sequence = sequences->pdata[i];

      ps_solution_free (
          ps_sequence_solve (&(PsSolveInput){ NULL, sequence }, 1, (PsSolveOptions){ 10, 1 }));
      ps_diagram_free (ps_diagram_new (sequence, &(PsDiagramView){ .axis = size % 2 }, 900));
      g_free (ps_wavedrom_write (sequence, NULL));
    }
  json_array_unref (ps_sequences_to_json (sequences));
  return 0;
}
