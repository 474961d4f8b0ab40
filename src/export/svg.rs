//! Writing a picture as SVG.

use std::collections::BTreeSet;
use std::io::{self, Write};

use crate::curve::{Bezier, Point, Weighted};
use crate::geometry::approximate_with_cubics;
use crate::picture::{
    Align, Colour, Edge, FlattenedCurve, Label, LayerMix, Mark, Pen, Picture, Size, Vertex, font,
};
use crate::support::slices::ArrayWindows;

/// Writes a whole document.
pub fn write(picture: &Picture, out: &mut dyn Write) -> io::Result<()> {
    let Size { width, height } = picture.size;
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}">"#
    )?;
    let fill = paint("fill", picture.background);
    writeln!(out, r#"<rect width="{width}" height="{height}" {fill}/>"#)?;
    let area = format!(r#"x="0" y="0" width="{width}" height="{height}""#);
    let glows = picture.marks.iter().filter_map(Mark::pen).filter(|pen| pen.edge == Edge::Soft);
    for blur in glows.map(blur).collect::<BTreeSet<_>>() {
        let deviation = f64::from(blur) / 10.0;
        writeln!(
            out,
            r#"<filter id="blur{blur}" filterUnits="userSpaceOnUse" {area}><feGaussianBlur stdDeviation="{deviation}"/></filter>"#
        )?;
    }
    writeln!(
        out,
        r#"<g fill="none" stroke-linecap="round" stroke-linejoin="round" font-family="'DejaVu Sans', Verdana, sans-serif">"#
    )?;
    write_static_layers(picture, &area, out)?;
    for mark in &picture.marks {
        writeln!(out, "{}", element(mark))?;
    }
    writeln!(out, "</g>\n</svg>")
}

/// Few programs can blend in linear light, but all can filter. So the layers are drawn in their
/// linear colours, and a filter takes the square root.
fn write_static_layers(picture: &Picture, area: &str, out: &mut dyn Write) -> io::Result<()> {
    let layers = picture.static_layers();
    if layers[0].is_none() {
        return Ok(());
    }
    let LayerMix { offset, weights } = LayerMix::new(picture, layers);
    let total: f32 = weights.iter().sum();
    writeln!(
        out,
        r#"<filter id="light" filterUnits="userSpaceOnUse" {area} color-interpolation-filters="sRGB"><feComponentTransfer>"#
    )?;
    for (channel, offset) in ['R', 'G', 'B'].into_iter().zip(offset) {
        let shown = |byte: u8| (offset + total * f32::from(byte) / 255.0).clamp(0.0, 1.0).sqrt();
        // Add a little, since some programs round down.
        let table: Vec<String> =
            (0..=255).map(|byte| format!("{:.4}", shown(byte) + 0.001)).collect();
        writeln!(out, r#"<feFunc{channel} type="table" tableValues="{}"/>"#, table.join(" "))?;
    }
    writeln!(out, r#"</feComponentTransfer></filter>"#)?;
    writeln!(out, r#"<g filter="url(#light)">"#)?;
    for (index, layer) in layers.into_iter().flatten().enumerate() {
        // The second layer, laid over the first at this opacity, gives their weighted mean.
        let opacity = if index == 0 { 1.0 } else { weights[index] / total };
        writeln!(out, r#"<g opacity="{}">"#, number(opacity.into()))?;
        writeln!(out, "<rect {area} {}/>", paint("fill", layer.background))?;
        for mark in &layer.marks[..layer.shown] {
            writeln!(out, "{}", element(mark))?;
        }
        writeln!(out, "</g>")?;
    }
    writeln!(out, "</g>")
}

fn element(mark: &Mark) -> String {
    let circle = |Point([x, y]): Point, radius| {
        format!(r#"<circle cx="{}" cy="{}" r="{}""#, number(x), number(y), number(radius))
    };
    match mark {
        Mark::Line { from, to, pen } => {
            format!(r#"<path d="M{}L{}" {}/>"#, points(&[*from]), points(&[*to]), stroke(*pen))
        }
        Mark::Curves { parts, pen } => {
            let data = parts.iter().map(|part| path(&part.flattened.curve().split(part.until).0));
            format!(r#"<path d="{}" {}/>"#, data.collect::<String>(), stroke(*pen))
        }
        Mark::Polyline(vertices) => polyline(vertices),
        Mark::Dot { centre, pen } => {
            // Blurred, a disc of this size gives as much light as the window's soft dot.
            let radius = pen.width * if pen.edge == Edge::Soft { 0.16 } else { 0.5 };
            format!("{} {}{}/>", circle(*centre, radius), paint("fill", pen.colour), filter(*pen))
        }
        Mark::Ring { centre, radius, pen } => {
            format!("{} {}/>", circle(*centre, *radius), stroke(*pen))
        }
        Mark::Fill { corners, colour } => {
            format!(r#"<polygon points="{}" {}/>"#, points(corners), paint("fill", *colour))
        }
        Mark::Label(label) => text(label),
    }
}

/// A `polyline` element for each run of one pen, with butt caps so that the runs do not overlap.
fn polyline(vertices: &[Vertex]) -> String {
    let segments: Vec<&[Vertex; 2]> = vertices.windows_of().collect();
    let run = |run: &[&[Vertex; 2]]| {
        let corners: Vec<Point> =
            [run[0][0].point].into_iter().chain(run.iter().map(|[_, to]| to.point)).collect();
        let pen = stroke(run[0][1].pen);
        format!(r#"<polyline points="{}" stroke-linecap="butt" {pen}/>"#, points(&corners))
    };
    segments.chunk_by(|[_, a], [_, b]| a.pen == b.pen).map(run).collect()
}

fn path(curve: &Bezier<Weighted>) -> String {
    let rest = match curve.unweighted().points() {
        [only] => format!("L{}", points(&[*only])),
        [_, rest @ ..] if rest.len() <= 3 && !curve.is_rational() => {
            format!("{}{}", ["L", "Q", "C"][rest.len() - 1], points(rest))
        }
        _ => approximate_with_cubics(|t| curve.point_at(t).point, FlattenedCurve::TOLERANCE)
            .iter()
            .map(|cubic| format!("C{}", points(&cubic.points()[1..])))
            .collect(),
    };
    format!("M{}{rest}", points(&[curve.start().point]))
}

fn text(label: &Label) -> String {
    // In SVG, the start of a line that runs from the right is its right end.
    let (direction, left, right) = if font::is_right_to_left(&label.text) {
        (r#" direction="rtl""#, "end", "start")
    } else {
        ("", "start", "end")
    };
    let anchor = match label.align {
        Align::Left => left,
        Align::Centre => "middle",
        Align::Right => right,
    };
    let x = number(label.anchor.x());
    let y = number(label.origin().y());
    let size = number(label.size);
    let fill = paint("fill", label.colour);
    let text = escaped(&label.text);
    format!(
        r#"<text x="{x}" y="{y}" font-size="{size}" text-anchor="{anchor}"{direction} xml:space="preserve" {fill}>{text}</text>"#
    )
}

/// Escapes text for XML. Control characters become spaces, since XML cannot hold most of them.
fn escaped(text: &str) -> String {
    let text = text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

fn stroke(pen: Pen) -> String {
    // Blurred, a line of a quarter the width gives as much light as the window's soft line.
    let width = pen.width * if pen.edge == Edge::Soft { 0.25 } else { 1.0 };
    format!(r#"{} stroke-width="{}"{}"#, paint("stroke", pen.colour), number(width), filter(pen))
}

/// The standard deviation of a soft pen's blur, in tenths of a pixel.
fn blur(pen: Pen) -> u32 {
    pen.width.round() as u32
}

fn filter(pen: Pen) -> String {
    if pen.edge == Edge::Soft {
        format!(r#" filter="url(#blur{})""#, blur(pen))
    } else {
        String::new()
    }
}

fn paint(property: &str, colour: Colour) -> String {
    let [.., alpha] = colour.bytes();
    let mut attributes = format!(r#"{property}="{}""#, colour.hex());
    if alpha < u8::MAX {
        attributes += &format!(r#" {property}-opacity="{:.3}""#, colour.alpha);
    }
    attributes
}

fn points(points: &[Point]) -> String {
    let pair = |point: &Point| format!("{},{}", number(point.x()), number(point.y()));
    points.iter().map(pair).collect::<Vec<_>>().join(" ")
}

fn number(value: f64) -> f64 {
    // Adding zero turns -0 into 0.
    (value * 1e4).round() / 1e4 + 0.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text() {
        let mut picture = Picture::new(Size::new(9, 9), Colour::WHITE);
        picture.text("P₀ <script> & \"]]>\"\u{7}", Point::ZERO, Align::Left, 9.0, Colour::BLACK);
        let mut bytes = Vec::new();
        write(&picture, &mut bytes).unwrap();
        let document = roxmltree::Document::parse(str::from_utf8(&bytes).unwrap()).unwrap();
        let text = document.descendants().find(|node| node.has_tag_name("text")).unwrap();
        assert_eq!(text.text(), Some("P₀ <script> & \"]]>\" "));
    }
}
