//! The background of a map.

use base64::Engine as _;
use qra_plan::Backdrop;
use qra_plan::geometry::Point;

use super::axes::Axes;
use super::canvas::{Canvas, Colour, Pen, Xy};

/// Draws the image, then the areas that `fill` paints, which it shines through, and then the outlines.
pub fn draw(backdrop: &Backdrop, canvas: &Canvas, axes: &Axes, fill: impl FnOnce()) {
    let page = |point: &Point| axes.unbounded(point.east, point.north);
    match &backdrop.image {
        Some(image) => {
            let [(x, y), right, below] = image.corners.each_ref().map(page);
            let data = base64::engine::general_purpose::STANDARD.encode(&image.bytes);
            canvas.raw(format!(
                "<image width=\"1000\" height=\"1000\" preserveAspectRatio=\"none\" transform=\"matrix({:.6} {:.6} {:.6} {:.6} {x:.2} {y:.2})\" \
                 href=\"data:image/{};base64,{data}\"/><g opacity=\"0.6\">",
                (right.0 - x) / 1e3,
                (right.1 - y) / 1e3,
                (below.0 - x) / 1e3,
                (below.1 - y) / 1e3,
                image.format,
            ));
            fill();
            canvas.raw("</g>");
        }
        None => fill(),
    }
    for line in backdrop
        .outlines
        .iter()
        .map(|line| line.iter().map(page).collect::<Vec<Xy>>())
        .filter(|line| axes.may_show(line))
    {
        canvas.line(&line, Pen::solid(Colour(150, 150, 150), 2));
    }
}
