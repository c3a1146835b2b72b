/* DisplayID's transfer curves and stereo interface, as edid-decode reads them. */
#include "edid/tables/ps-row.h"

#define CURVES_AT 4
#define FORMULA_SIZE 6
#define METHOD_AT 4

const PsLayout ps_layout_curve_step = {
  "step",
  N_ ("Step"),
  PARTS ({ ROWS (NUMBER ("rise", BYTE (0), N_ ("Rise"),
                         N_ ("From the level before; the curve ends at 1023"))) }),
  .summary = "rise",
};

static const PsList steps = { PS_SECTION_ENTRY, .element = &ps_layout_curve_step,
                              .run = { 1, 0, 1 }, .fixed = TRUE };

static const PsRow point_count[] = {
  NUMBER ("points", BYTE (0), N_ ("Points in each curve"), N_ ("Changing it moves no bytes"),
          .flags = PS_ROW_SELECTS),
  { 0 },
};

static const PsLayout sampled_curve = { "curve", N_ ("Transfer curve"),
                                        PARTS ({ point_count, N_ ("Structure") }), LISTS (&steps) };

static const PsRow formula[] = {
  NUMBER ("a0", BYTE (1), "A0", NULL),
  NUMBER ("a1", BYTE (2), "A1", NULL),
  NUMBER ("a2", BYTE (3), "A2", NULL),
  NUMBER ("a3", BYTE (4), "A3", NULL),
  NUMBER ("gamma", BYTE (5), N_ ("Gamma"), NULL, RATIO),
  { 0 },
};

static const PsLayout formula_curve = { "curve", N_ ("Transfer curve"),
                                        PARTS ({ formula, NULL, TRANSFER_HELP },
                                               { point_count, N_ ("Structure") }) };

static gboolean
locate_formulas (const PsNode *block, PsRun *run)
{
  return (ps_node_byte (block, 3) & 0x20) != 0;
}

static gboolean
locate_samples (const PsNode *block, PsRun *run)
{
  return !locate_formulas (block, run);
}

static const PsList curves[] = {
  { PS_SECTION_ENTRY, .element = &sampled_curve, .run.start = CURVES_AT, .locate = locate_samples,
    .measure = ps_measure_by_first_byte, .fixed = TRUE },
  { PS_SECTION_ENTRY, .element = &formula_curve, .run = { CURVES_AT, 0, FORMULA_SIZE },
    .locate = locate_formulas, .fixed = TRUE },
};

static const PsRow transfer[] = {
  NUMBER ("color_block", BITS (1, 7, 4), N_ ("Belongs to color block"), NULL),
  TICK ("first_is_white", 3, 7, N_ ("The first curve is white’s")),
  TICK ("individual", 3, 6, N_ ("One for each color")),
  FLAG ("by_formula", 3, 5, N_ ("Given by a formula"), TYPE_HELP),
  { 0 },
};

const PsLayout ps_layout_transfer = {
  "transfer",
  N_ ("Transfer curve"),
  PARTS ({ transfer, NULL, TRANSFER_HELP }, DISPLAYID_HEADER),
  LISTS (&curves[0], &curves[1]),
  "0e0007 a0 05 00000000 78",
  PS_DISPLAYID_TRANSFER,
  .can_add = ps_is_displayid_1,
  .former = &ps_layout_displayid_unknown,
};

enum
{
  FIELD_SEQUENTIAL,
  SIDE_BY_SIDE,
  INTERLEAVED,
  TWO_INTERFACES,
  MULTI_VIEW,
  STACKED,
};

static const PsChoice methods[] = {
  { FIELD_SEQUENTIAL, "field_sequential", N_ ("Field sequential") },
  { SIDE_BY_SIDE, "side_by_side", N_ ("Side by side") },
  { INTERLEAVED, "interleaved", N_ ("Interleaved pixels") },
  { TWO_INTERFACES, "two_interfaces", N_ ("An interface for each eye") },
  { MULTI_VIEW, "multi_view", N_ ("Several views") },
  { STACKED, "stacked", N_ ("Stacked") },
  { 0xff, "proprietary", N_ ("Proprietary") },
  { 0 },
};

static const PsChoice scopes[] = {
  { 0, "marked", N_ ("Timings marked as stereo") },
  { 1, "marked_and_listed", N_ ("Those, and the codes here") },
  { 2, "all", N_ ("All timings") },
  { 3, "listed", N_ ("Only the codes here") },
  { 0 },
};

static const PsChoice mirrorings[] = {
  { 0, "none", N_ ("None") },
  { 1, "horizontal", N_ ("Horizontal") },
  { 2, "vertical", N_ ("Vertical") },
  { 0 },
};

/* A method whose parameters are cut short has none: the codes lie there. */
static gboolean
has_method (const PsNode *block, guint method, guint parameters)
{
  return ps_node_byte (block, METHOD_AT) == method && ps_node_byte (block, 3) > parameters;
}

static gboolean
is_sequential (const PsNode *block)
{
  return has_method (block, FIELD_SEQUENTIAL, 1);
}

static gboolean
is_split (const PsNode *block)
{
  return has_method (block, SIDE_BY_SIDE, 1) || has_method (block, STACKED, 1);
}

static gboolean
is_interleaved (const PsNode *block)
{
  return has_method (block, INTERLEAVED, 8);
}

static gboolean
has_two_interfaces (const PsNode *block)
{
  return has_method (block, TWO_INTERFACES, 1);
}

static gboolean
is_multi_view (const PsNode *block)
{
  return has_method (block, MULTI_VIEW, 2);
}

static const PsRow stereo[] = {
  CHOICE ("method", BYTE (METHOD_AT), methods, N_ ("Method"), NULL),
  CHOICE ("applies_to", BITS (1, 7, 6), scopes, N_ ("Applies to"), NULL),
  FLAG ("right_is_high", 5, 0, N_ ("Stereo sync is high for the right eye"), NULL,
        .when = is_sequential),
  FLAG ("right_first", 5, 0, N_ ("The first half is the right eye’s"), NULL, .when = is_split),
  TEXT ("pattern", 5, 8, ps_codec_hex, N_ ("Pattern"),
        N_ ("Eight rows of eight pixels; a set bit is the left eye’s"), .when = is_interleaved),
  FLAG ("carries_right", 5, 0, N_ ("This interface is the right eye’s"), NULL,
        .when = has_two_interfaces),
  CHOICE ("mirroring", BITS (5, 2, 1), mirrorings, N_ ("Mirroring"), NULL,
          .when = has_two_interfaces),
  NUMBER ("views", BYTE (5), N_ ("Views"), NULL, .when = is_multi_view),
  NUMBER ("interleaving_code", BYTE (6), N_ ("Code of the interleaving"), NULL,
          .when = is_multi_view),
  { 0 },
};

#define STEREO_HELP N_ ("How the pictures for the two eyes are sent")

static const PsLayout code = {
  "code",
  N_ ("Code"),
  PARTS (
      { ROWS (NUMBER ("code", BYTE (0), N_ ("Code"), N_ ("A mode that may be sent in stereo"))) }),
  .summary = "code",
};

static const PsList codes = { PS_SECTION_ENTRY, .element = &code, .run = { 1, 0, 1 },
                              .fixed = TRUE };

static const PsLayout code_group = {
  "codes",
  N_ ("Codes"),
  PARTS ({ ROWS (CHOICE ("code_type", BITS (0, 7, 6), ps_code_types, N_ ("Type of code"),
                         N_ ("The list that the codes are from"))) },
         { ROWS (NUMBER ("count", BITS (0, 4, 0), N_ ("Length"), N_ ("Changing it moves no bytes"),
                         .flags = PS_ROW_SELECTS)),
           N_ ("Structure") }),
  LISTS (&codes),
  .summary = "code_type",
};

static gboolean
locate_groups (const PsNode *block, PsRun *run)
{
  run->start = METHOD_AT + MAX (ps_node_byte (block, 3), 1);
  return (ps_node_byte (block, 1) & 0x40) != 0;
}

static guint
measure_group (const guint8 *group, guint available)
{
  return 1 + (group[0] & 0x1f);
}

static const PsList groups = { PS_SECTION_ENTRY, .element = &code_group, .locate = locate_groups,
                               .measure = measure_group, .fixed = TRUE };

static const PsPart stereo_parts[] = {
  { stereo, NULL, STEREO_HELP },
  DISPLAYID_HEADER,
  { ROWS (NUMBER ("method_length", BYTE (3), N_ ("Length of the method"),
                  N_ ("Changing it moves no bytes"), .unit = PS_UNIT_BYTES)),
    N_ ("Structure") },
  { 0 },
};

const PsLayout ps_layout_stereo_1 = {
  "stereo",
  N_ ("Stereo"),
  stereo_parts,
  LISTS (&groups),
  "100003 020000",
  PS_DISPLAYID_STEREO_1,
  .can_add = ps_is_displayid_1,
  .summary = "method",
  .former = &ps_layout_displayid_unknown,
};

const PsLayout ps_layout_stereo_2 = {
  "stereo",
  N_ ("Stereo"),
  stereo_parts,
  LISTS (&groups),
  "270003 020000",
  PS_DISPLAYID_STEREO_2,
  .can_add = ps_is_displayid_2,
  .summary = "method",
  .former = &ps_layout_displayid_unknown,
};
