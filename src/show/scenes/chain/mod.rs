//! The `chain` scene: curves joined end to end, with the same velocity on both sides of a joint.

mod route;
mod tail;

use std::sync::Arc;

use crate::curve::{Bezier, Point, Weighted, lerp};
use crate::drawing::Drawing;
use crate::picture::{Colour, Picture, Rotation, smoothstep};
use crate::show::degrees::Degrees;
use crate::show::glide::{Rider, Wireframe};
use crate::show::nd_curve::NdCurve;
use crate::show::paint::light::Light;
use crate::show::paint::strings::{self, Strings};
use crate::show::paint::trail::{self, Extent, StrokePosition};
use crate::show::playback::timeline::SceneTime;
use crate::show::random_curve;
use crate::show::scene::{Scene, SceneContext, SceneKind, SceneRequest};
use route::link_curve;
use tail::{COLOUR_CHANGE, TAIL, Tail, TailPart};

pub const KIND: SceneKind = SceneKind {
    name: "chain",
    description: "Curves end to end, with the pen never lifting",
    is_seamless_alone: true,
    create,
};

/// The number of links that one scene draws.
const LINKS: u64 = 3;

/// The t by which the previous link's strings have faded out.
const TAKEOVER: f64 = 0.5;

/// Makes a scene from the next links of the seed's endless chain.
fn create(request: SceneRequest, context: SceneContext) -> Arc<dyn Scene> {
    let SceneRequest { seed, index, is_seamless, .. } = request;
    let degrees = request.options.degrees.unwrap_or(Degrees::few_from(5));
    let first = request.occurrence * LINKS;
    let oldest = if is_seamless { first.saturating_sub(TAIL) } else { first };
    let mut links = Vec::new();
    for number in oldest..=first + LINKS {
        // The link before the first still has its strings as the scene starts.
        let has_strings = (first.saturating_sub(1)..first + LINKS).contains(&number);
        // Among other kinds, a chain starts in its scene's colours, unlike both adjacent scenes.
        let colours_of = |number: u64| {
            if is_seamless { number + 1 } else { index + 3 * number.saturating_sub(first) }
        };
        let colours = [number.saturating_sub(1), number].map(colours_of);
        links.push(Link::new(seed, number, colours, degrees, has_strings, &context));
    }
    Arc::new(ChainScene { links, first: (first - oldest) as usize, is_seamless })
}

struct ChainScene {
    /// The previous scene's visible links, this scene's links, and the next scene's first link.
    links: Vec<Link>,
    /// The index in `links` of this scene's first link.
    first: usize,
    is_seamless: bool,
}

/// One curve of the chain.
struct Link {
    curve: Bezier,
    tail: TailPart,
    /// The colour in which the link's part of the tail starts.
    colour_before: Colour,
    strings: Option<Strings>,
    context: SceneContext,
}

impl Link {
    fn new(
        seed: u64,
        number: u64,
        [colours_before, colours]: [u64; 2],
        degrees: Degrees,
        has_strings: bool,
        context: &SceneContext,
    ) -> Self {
        let area = random_curve::area(context.size);
        let curve = link_curve(seed, number, degrees, area).map(|point| area.at(point));
        let colour_before = context.with_palette_of(seed, colours_before).palette.accent;
        let context = context.with_palette_of(seed, colours);
        let tail = TailPart::new(&curve, [colour_before, context.palette.accent]);
        let strings =
            if has_strings { strings::of_curve(&context, |t| curve.layers(t)) } else { None };
        Self { curve, tail, colour_before, strings, context }
    }
}

impl ChainScene {
    fn stroke_position(&self, progress: f64) -> StrokePosition {
        let done = ((progress * LINKS as f64) as usize).min(LINKS as usize - 1);
        StrokePosition { stroke: self.first + done, t: progress * LINKS as f64 - done as f64 }
    }

    fn own_links(&self) -> &[Link] {
        &self.links[self.first..][..LINKS as usize]
    }

    fn last_link(&self) -> &Link {
        &self.own_links()[LINKS as usize - 1]
    }

    /// The tail at this time. As the scene rests, the tail is drawn in until only the last link is
    /// left, which can then leave as any single curve does.
    fn tail(&self, position: StrokePosition, scene_time: SceneTime, extent: Extent) -> Tail<'_> {
        let link = position.stroke as f64;
        let now = link + position.t;
        let start = lerp(0.0, link, smoothstep(scene_time.rest, 0.35, 1.0));
        let end = if scene_time.departure > 0.0 { link + extent.progress } else { now };
        Tail {
            parts: self.links.iter().map(|link| (&link.curve, &link.tail)).collect(),
            span: start..=end,
            now,
            context: &self.links[position.stroke].context,
        }
    }
}

impl Scene for ChainScene {
    fn paint(&self, picture: &mut Picture, mut scene_time: SceneTime, _: Rotation) {
        let position = self.stroke_position(scene_time.progress);
        let StrokePosition { stroke: index, t } = position;
        if self.is_seamless && index == 0 {
            // A seamless chain has only one entrance, at the start of its first link.
            scene_time.entrance = (t / 0.15).min(1.0);
        }
        let Link { curve, strings, context, .. } = &self.links[index];
        let layers = curve.layers(t);
        let pens = context
            .construction_pens(scene_time.layers_opacity() * trail::stroke_layers_opacity(t));
        let polygon =
            |link: usize| (self.links[link].curve.points(), context.construction_pens(1.0));
        let has_next = self.is_seamless || index + 1 < LINKS as usize;
        let polygons = [
            index.checked_sub(1).map(polygon),
            Some(polygon(index)),
            has_next.then(|| polygon(index + 1)),
        ];

        let extent = Extent::at(scene_time, context);
        let tail = self.tail(position, scene_time, extent);

        if index > 0
            && let Some(strings) = &self.links[index - 1].strings
        {
            strings.paint_faded(picture, StrokePosition::WHOLE_CURVE, smoothstep(t, TAKEOVER, 0.0));
        }
        if let Some(strings) = strings {
            strings.paint(picture, StrokePosition { stroke: 0, t }, scene_time);
        }
        tail.glow(picture, extent.opacity);
        trail::paint_polygons(picture, polygons, t, scene_time);
        pens.layer_lines(picture, &layers);
        tail.line(picture, extent.opacity);
        pens.layer_points(picture, &layers);

        // The drawing point changes from the previous link's colours in step with the glow.
        let before = &self.links[index.saturating_sub(1)].context.palette;
        let change = smoothstep(t, 0.0, COLOUR_CHANGE);
        let mut changing = context.clone();
        changing.palette.accent = before.accent.lerp_oklab(context.palette.accent, change);
        changing.palette.trail = before.trail.lerp_oklab(context.palette.trail, change);
        changing.drawing_point(picture, layers.drawing_point(), scene_time);
        if let Some(light) = Light::at(scene_time) {
            light.paint_bead(picture, context, |t| curve.point_at(t));
        }
    }

    fn opening(&self, _: Rotation) -> Option<Wireframe<'_>> {
        let Link { curve, context, .. } = &self.own_links()[0];
        Some(context.wireframe(curve.points().to_vec()))
    }

    fn rider(&self) -> Option<&dyn Rider> {
        Some(self)
    }

    fn current_curve(&self, progress: f64) -> (Bezier<Weighted>, f64) {
        let position = self.stroke_position(progress);
        (self.links[position.stroke].curve.clone().into(), position.t)
    }

    fn curves(&self) -> Vec<NdCurve> {
        NdCurve::planes(self.own_links().iter().map(|link| link.curve.clone()))
    }

    fn drawing(&self) -> Option<Drawing> {
        let curves = self.own_links().iter().map(|link| link.curve.clone().into());
        Some(self.links[0].context.drawing_of(curves))
    }
}

impl Rider for ChainScene {
    fn wireframe(&self) -> Wireframe<'_> {
        let Link { curve, context, .. } = self.last_link();
        context.wireframe(curve.points().to_vec())
    }

    fn paint_riding(&self, picture: &mut Picture, polygon: &[Point], fraction: f64) {
        let Link { colour_before, strings, context, .. } = self.last_link();
        let curve = Bezier::from_points(polygon.iter().copied());
        if let Some(strings) = strings {
            strings.paint_riding(picture, fraction, |t, marks| {
                strings::move_to_layers(marks, &curve.layers(t));
            });
        }
        let part = TailPart::new(&curve, [*colour_before, context.palette.accent]);
        let tail = Tail { parts: vec![(&curve, &part)], span: 0.0..=1.0, now: 1.0, context };
        let [glow_opacity, line_opacity] = trail::riding_opacities(fraction);
        tail.glow(picture, glow_opacity);
        tail.line(picture, line_opacity);
    }
}
