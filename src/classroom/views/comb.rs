//! The `comb` view: teeth on the outside of each bend, with lengths proportional to curvature.

use super::joints;
use crate::classroom::view::{Part, Ui, View, ViewName, Viewport, ZOrder, fractions};
use crate::curve::{Bezier, Point, Weighted};

pub const VIEW: View = View::new(ViewName("comb"), "Curvature comb")
    .key('k')
    .also_in_space()
    .parts(&[Part::Overlay(ZOrder::UnderCurve, paint)]);

/// The length, in ems, of a tooth at a high curvature. No tooth is more than twice as long.
const LENGTH: f64 = 2.6;

struct Tooth {
    root: Point,
    normal: Point,
    curvature: f64,
}

fn paint(viewport: &Viewport, ui: &mut Ui) {
    // The combs on both sides of a joint share a scale, so that a jump in curvature shows.
    let curves = match viewport
        .editor
        .joint()
        .filter(|_| viewport.editor.view_state.shows(joints::VIEW.name))
    {
        Some(pair) => pair.map(|curve| viewport.camera.curve_to_screen(curve)).to_vec(),
        None => vec![viewport.curve.clone()],
    };
    let combs: Vec<Vec<Tooth>> = curves.iter().map(teeth).collect();
    // Scale by the 90th percentile, since near a cusp the maximum would flatten the other teeth.
    let mut curvatures: Vec<f64> =
        combs.iter().flatten().map(|tooth| tooth.curvature.abs()).collect();
    curvatures.sort_by(f64::total_cmp);
    let high = curvatures.get(curvatures.len() * 9 / 10).map_or(1.0, |high| high.max(1e-3 / ui.em));

    let colour = ui.palette.along(0.0);
    for comb in combs {
        let mut tips = Vec::new();
        for Tooth { root, normal, curvature } in comb {
            let tip = root - normal * ((curvature / high).clamp(-2.0, 2.0) * LENGTH * ui.em);
            ui.line(root, tip, 0.05, colour.faded(0.5));
            tips.push(tip);
        }
        ui.picture.polyline(&tips, ui.pen(0.08, colour));
    }
}

fn teeth(curve: &Bezier<Weighted>) -> Vec<Tooth> {
    let steps = (12 * curve.degree() + 40).min(240) as u32;
    let mut teeth = Vec::new();
    for t in fractions(steps) {
        if let Some(tangent) = curve.tangent(t) {
            teeth.push(Tooth {
                root: curve.point_at(t).point,
                normal: tangent.perpendicular(),
                curvature: curve.curvature(t).unwrap_or(0.0),
            });
        }
    }
    teeth
}
