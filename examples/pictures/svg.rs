//! Just enough SVG. Boxes are filled and lines are mid-grey, so a picture reads on light and dark.

pub type Point = (usize, usize);

pub const BLUE: &str = "#2563c9";
pub const GREEN: &str = "#1a7f4b";
pub const ORANGE: &str = "#c2540a";
const GREY: &str = "#7d8590";

#[derive(Default)]
pub struct Svg(String);

impl Svg {
    pub fn line(&mut self, (x1, y1): Point, (x2, y2): Point) {
        self.0 += &format!("<path d='M{x1} {y1}L{x2} {y2}' stroke='{GREY}' stroke-width='1.5'/>\n");
    }

    pub fn outline(&mut self, (x, y): Point, (width, height): Point) {
        self.0 += &format!(
            "<rect x='{x}' y='{y}' width='{width}' height='{height}' rx='8' fill='none' \
             stroke='{ORANGE}' stroke-width='1.5' stroke-dasharray='5 4'/>\n"
        );
    }

    /// A filled box around a centre.
    pub fn chip(&mut self, centre: Point, (width, height): Point, fill: &str, text: &str) {
        let (x, y) = (centre.0 - width / 2, centre.1 - height / 2);
        self.0 += &format!(
            "<rect x='{x}' y='{y}' width='{width}' height='{height}' rx='5' fill='{fill}'/>\n"
        );
        self.text(centre, "#fff", text);
    }

    pub fn label(&mut self, centre: Point, text: &str) {
        self.text(centre, GREY, text);
    }

    pub fn finish(self, title: &str, (width, height): Point) -> String {
        format!(
            "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' \
             viewBox='0 0 {width} {height}' font-family='monospace' font-size='14' \
             text-anchor='middle'>\n<title>{title}</title>\n{}</svg>\n",
            self.0
        )
    }

    fn text(&mut self, (x, y): Point, fill: &str, text: &str) {
        let text = text.replace('&', "&amp;").replace('<', "&lt;");
        self.0 += &format!("<text x='{x}' y='{}' fill='{fill}'>{text}</text>\n", y + 5);
    }
}
