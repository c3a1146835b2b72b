"""Files that hold lists of commands: their names, the figures beside them, and their headers."""

from board.read.boards import BoardTest, line_of

VENDOR = """4寸屏 初始化代码
H:480  V:800
HBP:40 HFP:20 HSW:4
VBP=12
VFP=16
#define VSA 2
PCLK:27.5MHz
WriteComm（0xB9）；WriteData(0xFF); // 解锁
//WriteComm(0xBA);
WriteComm(0x11); Delay(120);
WriteComm(0x29);
void window(int x) { WriteComm(0x2A); WriteData(x); }
void sleep_in(void) { WriteComm(0x28); Delay(20); WriteComm(0x10); }
"""

ESPHOME = """substitutions: { turn: "0x08" }
display:
  - platform: st7701s
    id: round
    dimensions: { width: 480, height: 320 }
    pclk_frequency: 12MHz
    pclk_inverted: true
    hsync_back_porch: 20
    lambda: !lambda return;
    init_sequence:
      - 1
      - [0x36, "${turn}"]
      - delay 1s
      - [0x29]
"""

PYTHON = '''"""A display."""
from micropython import const
_WAKE = const(0x11)
class Round:
    def __init__(self):
        self._init_sequence = bytes((0xB0, 0x01, 0x7F, _WAKE, 0x80, 0xFF, 0x29, 0x00))
        self._timings = {"frequency": 16_000_000, "width": 480, "height": 360, "hsync_back_porch": 40,
                         "pclk_active_high": True}
'''

CLASSES = """struct A : Base { const uint8_t *get() const override {
  static constexpr uint8_t list0[] = { CMD_OWN, 1, 5, 0xFF, 0xFF }; return list0; }
  static constexpr uint8_t CMD_OWN = 0xB0; };
struct B : Base { static constexpr uint8_t CMD_OWN = 0xC0;
  const uint8_t *get() { static constexpr uint8_t list0[] = { CMD_OWN, 1, 6, 0xFF, 0xFF }; return list0; } };
"""


class Lists(BoardTest):
    def test_vendor_text(self):
        for encoding in "utf-8", "gbk", "utf-16":
            self.read(VENDOR.replace("\n", "\r\n").encode(encoding))
            self.assertEqual((self.steps(), self.steps("off")), (["b9ff", "11", 120, "29"], ["28", 20, "10"]))
            self.expect({"timing.h_active": 480, "timing.v_active": 800, "mode.h_back_porch": 40, "mode.h_sync": 4,
                         "mode.v_back_porch": 12, "mode.v_front_porch": 16, "mode.v_sync": 2, "mode.pixel_clock_khz": 27500})
            self.assertEqual(self.flagged(), [])

    def test_figures_that_disagree(self):
        self.read(VENDOR + "#define HBP 60\n")
        self.expect({"mode.h_back_porch": None})
        self.expect_flag(VENDOR.count("\n") + 1, "another value")

    def test_esphome(self):
        self.read(ESPHOME)
        self.assertEqual(self.steps(), ["3608", 1000, "29"])
        self.expect({"interface.type": "rgb", "timing.v_active": 320, "mode.pixel_clock_khz": 12000,
                     "interface.sample_edge": "falling", "mode.h_back_porch": 20})
        self.expect_flag(line_of(ESPHOME, "- 1"), "built into ESPHome")

    def test_esphome_spellings(self):
        self.read("base: &base { hsync_back_porch: 0x14, vsync_back_porch: 1 }\ndisplay:\n  - platform: rpi_dpi_rgb\n"
                  "    <<: *base\n    vsync_back_porch: 9\n    pclk_inverted: no\n    pclk_frequency: 900kHz\n")
        self.expect({"mode.h_back_porch": 20, "mode.v_back_porch": 9, "interface.sample_edge": "rising",
                     "mode.pixel_clock_khz": 900})

    def test_a_space_before_the_comma(self):
        self.read("{\nWrite(Command , 0x36);\nWrite(Parameter , 0x08);\n}")
        self.assertEqual((self.steps(), self.flagged()), (["3608"], []))

    def test_circuitpython(self):
        self.read(PYTHON, "--name", "_init_sequence")
        self.assertEqual(self.steps(), ["b07f", "11", 500, "29"])
        self.expect({"timing.v_active": 360, "mode.pixel_clock_khz": 16000, "interface.sample_edge": "rising"})

    def test_namesakes_in_classes(self):
        for name, steps in ("list0", ["b005"]), ("A::list0", ["b005"]), ("B::list0", ["c006"]):
            self.read(CLASSES, "--name", name)
            self.assertEqual(self.steps(), steps)

    def test_a_table_behind_an_if(self):
        text = "#if BIG\nu8 big_init[] = { 0xB0, 0, 0xFF, 0xFF };\n#else\nu8 init[] = { 0xB1, 0, 0xFF, 0xFF };\n#endif\n"
        for options, steps in [((), ["b1"]), (("--name", "big_init"), ["b0"])]:
            self.read(text, *options)
            self.assertEqual(self.steps(), steps)
            self.expect_flag(1, "BIG")

    def test_headers_beside_the_file(self):
        text = "{ writecommand(0x11); writecommand(POWER); writedata(3); }\n"
        self.read('#include "names.h"\n' + text)
        self.expect_flag(2, "POWER")
        for name in "names.h", "X_Defines.h":
            (self.dir / name).write_text("#define POWER 0xC0\n")
        self.read('#include "names.h"\n' + text)
        self.assertEqual(self.steps(), ["11", "c003"])
        (self.dir / "X_Init.h").write_text(text)
        self.cli("import", "X_Init.h", "-o", "x.panel.json")
        self.assertEqual(self.json("show", "x.panel.json")["panel"]["commands"]["on"][1]["write"], "c003")
