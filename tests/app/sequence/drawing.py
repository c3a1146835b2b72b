"""Gestures on the power sequence diagram, aimed by the names that it gives its parts."""

from support.gui import GuiTest


class DrawingTest(GuiTest):
    layer = None

    def parts(self):
        """Each part's widget by its name, from the top of the diagram."""
        self.layer = self.layer or self.find("Parts of the diagram")
        return {part.name: part for part in self.layer.children()}

    def places(self, *names):
        """The middle of each part on the screen."""
        def laid_out():
            self.settle()
            parts = self.parts()
            return all(name in parts and parts[name].box[2] for name in names) and [parts[name] for name in names]
        return [self.point(part, part.box[2] // 2, part.box[3] // 2)
                for part in self.wait(laid_out, f"the places of {names}")]

    def press(self, place, button=1, times=1):
        self.click_at(place, button, times)

    def enter(self, text):
        self.type(text)
        self.key("Return")

    def draw_interval(self, start, end, line):
        self.pull(*self.places(f"Edge {start}", f"Edge {end}"))
        self.enter(line)

    def saved(self, name):
        """Save a file that has a name, and read its normal sequence back."""
        self.wait_title("edited")
        self.key("ctrl+s")
        self.wait(lambda: "edited" not in self.title(), "the save")
        return self.json("sequence", name)
