"""Gestures on the power sequence diagram, aimed by the names that it gives its parts."""

from support.gui import GuiTest, xdotool


class DrawingTest(GuiTest):
    layer = None

    def parts(self):
        """Each part's widget by its name, from the top of the diagram."""
        self.layer = self.layer or self.find("Parts of the diagram")
        return {part.name: part for part in self.layer.children()}

    def places(self, *names):
        """The middle of each part on the screen, once the diagram has come to rest."""
        def at_rest():
            self.settle()
            parts = self.parts()
            if not all(name in parts for name in names):
                return None
            boxes = [parts[name].box for name in names]
            self.settle()
            if not boxes[0][2] or boxes != [parts[name].box for name in names]:
                return None
            x, y = self.point(parts[names[0]], 0, 0)
            return [(x - boxes[0][0] + left + width // 2, y - boxes[0][1] + top + height // 2)
                    for left, top, width, height in boxes]
        return self.wait(at_rest, f"the places of {names}")

    def pull(self, start, end):
        """Drag in a straight line between two points on the screen."""
        xdotool("mousemove", *start, "mousedown", 1)
        for step in (1, 2, 3):
            self.settle()
            xdotool("mousemove", *(a + (b - a) * step // 3 for a, b in zip(start, end)))
        self.settle()
        xdotool("mouseup", 1)
        self.settle()

    def press(self, place, button=1, times=1):
        xdotool("mousemove", *place, "click", "--repeat", times, "--delay", 30, button)
        self.settle()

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
