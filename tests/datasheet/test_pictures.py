"""Scans, and tables that are pasted in as pictures."""

import shutil

from datasheet import drawing
from datasheet.drawing import draw, scan
from datasheet.importing import ImportTest


class Pictures(ImportTest):
    def pasted(self):
        picture = scan(drawing.sequence())
        picture.text(50, 60, "6. Power Sequence", size=12)
        return draw([drawing.summary(), drawing.pins(), drawing.supplies(), drawing.timing(), picture, drawing.optics()])

    def unread(self):
        return next(reading["note"] for reading in self.report["readings"] if reading["label"] == "Pictures")

    def keep_programs(self, *names):
        (self.dir / "bin").mkdir()
        for name in names:
            (self.dir / "bin" / name).symlink_to(shutil.which(name))
        self.env["PATH"] = str(self.dir / "bin")

    def test_a_scan_that_lies_askew(self):
        self.read(draw([scan(page, slope=0.012) for page in (drawing.summary(), drawing.timing(), drawing.optics())]))
        self.expect({"timing.h_active": 800, "mechanical.active_height_mm": 64.8, "timing.h_total": (862, 1056, 1200),
                     "timing.v_front_porch": (7, 22, 147), "optics.contrast_ratio": (400, 500, None), "color.red_x": (0.56, 0.59, 0.62)})
        # The pitch vouches for the area, and an even spread for a color. Nothing does for a limit.
        trusts = {path: self.reading(path)["trust"] for path in ("mechanical.active_height_mm", "color.red_x", "optics.contrast", "timing.h_total")}
        self.assertEqual(list(trusts.values()), ["read", "read", "doubtful", "doubtful"], trusts)

    def test_a_table_that_is_a_picture(self):
        self.read(self.pasted())
        self.assertEqual(self.intervals(), {"T1": (0.5, 10), "T2": (20, 50), "T3": (200, None)})
        self.assertLessEqual({"T1", "T2", "T3"}, self.flagged())
        self.assertEqual(self.reading("timing.h_total")["trust"], "read")

        self.read(self.pasted(), "--skip-pictures")
        self.assertEqual(self.intervals(), {})
        self.assertIn("were not read: 5. Text recognition was skipped", self.unread())

    def test_without_tesseract(self):
        pasted, scanned = self.pasted(), draw([scan(drawing.summary())])
        self.keep_programs("pdftotext", "pdfimages", "pdftoppm")
        self.read(pasted)
        self.assertRegex(self.unread(), "were not read: 5. .*tesseract-ocr")
        self.assertRegex(self.refusal(scanned), "scan.*tesseract-ocr")

        (self.dir / "bin/tesseract").write_text("#!/bin/sh\necho No language is installed >&2\nexit 1\n")
        (self.dir / "bin/tesseract").chmod(0o755)
        self.read(pasted)
        self.assertIn("tesseract failed: No language is installed", self.unread())
