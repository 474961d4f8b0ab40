//! The GPU calls: drawing a mesh, and drawing a texture.

use std::ops::Range;

use anyhow::{Result, anyhow};
use image::{DynamicImage, RgbImage, RgbaImage};
use macroquad::miniquad::{
    BlendFactor, BlendState, BlendValue, BufferId, BufferLayout, BufferSource, BufferType,
    BufferUsage, Comparison, Equation, FilterMode, GlContext, PassAction, Pipeline, PipelineParams,
    RenderPass, RenderingBackend, ShaderId, ShaderMeta, ShaderSource, TextureAccess, TextureFormat,
    TextureId, TextureParams, TextureSource, UniformBlockLayout, UniformDesc, UniformType,
    UniformsSource, VertexAttribute, VertexFormat,
};

use super::driver;
use super::mesh::{GpuVertex, Mesh};
use crate::geometry::Rect;
use crate::picture::{Colour, LayerMix, MAX_STATIC_LAYERS, Size};
use crate::support::remarks::shortened;

/// The depth range is split among this many overlapping draws, so the buffer is seldom cleared.
const DEPTH_SLICES: usize = 16;

/// miniquad's rendering backend, with our pipelines and buffers.
pub struct Device {
    pub backend: GlContext,
    marks: Pipeline,
    /// The first pass finds each pixel's strongest triangle, and the second paints that triangle.
    nearest_only: [Pipeline; 2],
    texture: Pipeline,
    layers: Pipeline,
    /// The mesh that was last uploaded.
    mesh: MeshBuffers,
    square: MeshBuffers,
}

/// Vertices and indices on the card.
#[derive(Clone, Copy)]
struct MeshBuffers {
    vertices: BufferId,
    indices: BufferId,
}

impl Device {
    /// Compiles the shaders in the current context.
    pub fn new() -> Result<Self> {
        let mut owned_backend = GlContext::new();
        let backend = &mut owned_backend;
        let layout = [BufferLayout::default()];
        let sources = [include_str!("shaders/marks.vert"), include_str!("shaders/marks.frag")];
        let marks_shader = shader(backend, sources, &["to_clip", "depth_slice"], &[])?;
        let attributes = [
            VertexAttribute::new("position", VertexFormat::Float2),
            VertexAttribute::new("offset", VertexFormat::Float2),
            VertexAttribute::new("shape", VertexFormat::Float4),
            VertexAttribute::new("colour", VertexFormat::Byte4),
        ];
        let with_depth =
            |depth_test| PipelineParams { depth_test, depth_write: true, ..alpha_blending() };
        let depth_only = PipelineParams {
            color_write: (false, false, false, false),
            ..with_depth(Comparison::Less)
        };
        let [marks, find_nearest, paint_nearest] =
            [alpha_blending(), depth_only, with_depth(Comparison::LessOrEqual)]
                .map(|params| backend.new_pipeline(&layout, &attributes, marks_shader, params));

        let sources = [include_str!("shaders/texture.vert"), include_str!("shaders/texture.frag")];
        let texture_shader = shader(backend, sources, &["to_clip", "bounds", "tint"], &["image"])?;
        let attributes = [VertexAttribute::new("corner", VertexFormat::Float2)];
        let texture = backend.new_pipeline(&layout, &attributes, texture_shader, alpha_blending());
        let sources = [include_str!("shaders/texture.vert"), include_str!("shaders/layers.frag")];
        let uniforms = ["to_clip", "bounds", "offset", "weights"];
        let layers_shader = shader(backend, sources, &uniforms, &["first", "second"])?;
        let layers = backend.new_pipeline(&layout, &attributes, layers_shader, Default::default());
        let corners = [[0.0_f32, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
        let square =
            MeshBuffers::new(backend, BufferUsage::Immutable, &corners, &[0, 1, 2, 0, 2, 3]);
        let mesh = MeshBuffers::new::<GpuVertex>(backend, BufferUsage::Stream, &[], &[]);
        Ok(Self {
            backend: owned_backend,
            marks,
            nearest_only: [find_nearest, paint_nearest],
            texture,
            layers,
            mesh,
            square,
        })
    }

    /// Creates a texture that is drawn pixel for pixel, or without `rgba` a render target.
    pub fn new_texture(&mut self, size: Size, rgba: Option<&[u8]>) -> TextureId {
        let params = TextureParams {
            width: size.width,
            height: size.height,
            format: TextureFormat::RGBA8,
            min_filter: FilterMode::Nearest,
            mag_filter: FilterMode::Nearest,
            ..TextureParams::default()
        };
        match rgba {
            Some(bytes) => {
                self.backend.new_texture(TextureAccess::Static, TextureSource::Bytes(bytes), params)
            }
            None => self.backend.new_render_texture(params),
        }
    }

    /// Creates a pass that stands for a screen of this size, with a depth buffer as a screen has.
    pub fn new_offscreen_pass(&mut self, size: Size) -> RenderPass {
        let colour = self.new_texture(size, None);
        let params = self.backend.texture_params(colour);
        let depth = self
            .backend
            .new_render_texture(TextureParams { format: TextureFormat::Depth, ..params });
        self.backend.new_render_pass(colour, Some(depth))
    }

    /// What a pass that stands for a screen now holds.
    pub fn read_pixels(&mut self, pass: RenderPass, size: Size) -> RgbImage {
        let mut rgba = RgbaImage::new(size.width, size.height);
        self.backend.texture_read_pixels(self.backend.render_pass_texture(pass), &mut rgba);
        image::imageops::flip_vertical_in_place(&mut rgba);
        DynamicImage::from(rgba).into_rgb8()
    }

    /// Starts drawing in a pass, or with none on the screen. With a background, clears it first.
    pub fn begin_pass(
        &mut self,
        pass: Option<RenderPass>,
        size: Size,
        background: Option<Colour>,
    ) -> Result<()> {
        if pass.is_some() {
            self.backend.begin_pass(pass, PassAction::Nothing);
        } else {
            // miniquad's own pass on the screen needs miniquad's window, which Wayland does without.
            // The screen is bound whenever no pass is.
            self.backend.apply_viewport(0, 0, size.width as i32, size.height as i32);
            self.backend.apply_scissor_rect(0, 0, size.width as i32, size.height as i32);
        }
        driver::check_framebuffer()?;
        if let Some(background) = background {
            let [red, green, blue] = background.rounded().rgb;
            self.backend.clear(Some((red, green, blue, 1.0)), Some(1.0), None);
        }
        Ok(())
    }

    /// Uploads the mesh from which the next triangles are drawn.
    ///
    /// It goes into new buffers. The card may still be reading the old ones, and to overwrite them
    /// would make a driver wait for it. The driver frees them once the card is done.
    pub fn upload(&mut self, mesh: &Mesh) {
        let backend = &mut self.backend;
        backend.delete_buffer(self.mesh.vertices);
        backend.delete_buffer(self.mesh.indices);
        self.mesh = MeshBuffers::new(backend, BufferUsage::Stream, &mesh.vertices, &mesh.indices);
    }

    /// Draws triangles whose overlaps do not matter.
    pub fn draw_triangles(&mut self, indices: Range<usize>, target: RenderTarget) {
        self.draw_with(self.marks, indices, 0, target);
    }

    /// Draws triangles that may fold over one another, without streaks.
    ///
    /// `earlier` is the number of overlapping draws already made in this pass.
    pub fn draw_overlapping(
        &mut self,
        indices: Range<usize>,
        earlier: usize,
        target: RenderTarget,
    ) {
        let slice = earlier % DEPTH_SLICES;
        if slice == 0 && earlier > 0 {
            self.backend.clear(None, Some(1.0), None);
        }
        for pipeline in self.nearest_only {
            self.draw_with(pipeline, indices.clone(), slice, target);
        }
    }

    fn draw_with(
        &mut self,
        pipeline: Pipeline,
        indices: Range<usize>,
        slice: usize,
        target: RenderTarget,
    ) {
        if indices.is_empty() {
            return;
        }
        // Each depth slice lies in front of the earlier slices.
        let half = 1.0 / DEPTH_SLICES as f32;
        let depth_slice = [1.0 - half * (2 * slice + 1) as f32, half, 0.0, 0.0];
        self.backend.apply_pipeline(&pipeline);
        self.backend.apply_bindings_from_slice(&[self.mesh.vertices], self.mesh.indices, &[]);
        self.backend.apply_uniforms(UniformsSource::table(&[target.to_clip(), depth_slice]));
        self.backend.draw(indices.start as i32, indices.len() as i32, 1);
    }

    /// Covers a screen of this size with the mix of the static layers' textures.
    pub fn draw_layers(
        &mut self,
        textures: [TextureId; MAX_STATIC_LAYERS],
        mix: LayerMix,
        size: Size,
    ) {
        let LayerMix { offset: [red, green, blue], weights: [first, second] } = mix;
        self.backend.apply_pipeline(&self.layers);
        self.backend.apply_bindings_from_slice(
            &[self.square.vertices],
            self.square.indices,
            &textures,
        );
        self.backend.apply_uniforms(UniformsSource::table(&[
            RenderTarget::Screen(size).to_clip(),
            [0.0, 0.0, size.width as f32, size.height as f32],
            [red, green, blue, 0.0],
            [first, second, 0.0, 0.0],
        ]));
        self.backend.draw(0, 6, 1);
    }

    /// Draws a texture over `bounds`, multiplied by `tint`.
    pub fn draw_texture(
        &mut self,
        texture: TextureId,
        bounds: Rect,
        tint: Colour,
        target: RenderTarget,
    ) {
        let bounds = [bounds.min.x(), bounds.min.y(), bounds.width(), bounds.height()]
            .map(|value| value as f32);
        let [red, green, blue] = tint.rgb;
        self.backend.apply_pipeline(&self.texture);
        self.backend.apply_bindings_from_slice(
            &[self.square.vertices],
            self.square.indices,
            &[texture],
        );
        let uniforms = [target.to_clip(), bounds, [red, green, blue, tint.alpha]];
        self.backend.apply_uniforms(UniformsSource::table(&uniforms));
        self.backend.draw(0, 6, 1);
    }
}

impl MeshBuffers {
    fn new<Vertex>(
        backend: &mut GlContext,
        usage: BufferUsage,
        vertices: &[Vertex],
        indices: &[u32],
    ) -> Self {
        let vertices = BufferSource::slice(vertices);
        let indices = BufferSource::slice(indices);
        Self {
            vertices: backend.new_buffer(BufferType::VertexBuffer, usage, vertices),
            indices: backend.new_buffer(BufferType::IndexBuffer, usage, indices),
        }
    }
}

/// The surface that a draw call paints.
#[derive(Clone, Copy)]
pub enum RenderTarget {
    Screen(Size),
    /// A texture, whose first row is at the top. The screen's first row is at the bottom.
    Texture(Size),
}

impl RenderTarget {
    /// The scale and the shift from pixels to clip space.
    fn to_clip(self) -> [f32; 4] {
        let (size, down) = match self {
            Self::Screen(size) => (size, -1.0),
            Self::Texture(size) => (size, 1.0),
        };
        [2.0 / size.width as f32, 2.0 * down / size.height as f32, -1.0, -down]
    }
}

/// Compiles a shader. Every uniform is a `vec4`.
fn shader(
    backend: &mut GlContext,
    [vertex, fragment]: [&str; 2],
    uniforms: &[&str],
    images: &[&str],
) -> Result<ShaderId> {
    let uniforms =
        uniforms.iter().map(|name| UniformDesc::new(name, UniformType::Float4)).collect();
    let meta = ShaderMeta {
        uniforms: UniformBlockLayout { uniforms },
        images: images.iter().map(|&name| name.into()).collect(),
    };
    backend.new_shader(ShaderSource::Glsl { vertex, fragment }, meta).map_err(|error| {
        // The driver's log has many lines, of which miniquad's heading is the first.
        let log = error.to_string();
        anyhow!(
            "it refused a shader ({})",
            shortened(log.lines().nth(1).unwrap_or(&log).trim(), 60)
        )
    })
}

fn alpha_blending() -> PipelineParams {
    let remainder = BlendFactor::OneMinusValue(BlendValue::SourceAlpha);
    let over = |source| Some(BlendState::new(Equation::Add, source, remainder));
    PipelineParams {
        color_blend: over(BlendFactor::Value(BlendValue::SourceAlpha)),
        // Keeps the window opaque under a compositor.
        alpha_blend: over(BlendFactor::One),
        ..PipelineParams::default()
    }
}
