#version 100
attribute vec2 position;
attribute vec2 offset;
attribute vec4 shape;
attribute vec4 colour;
uniform vec4 to_clip;
// The middle of the depths to use, and half their range.
uniform vec4 depth_slice;
varying vec2 v_offset;
varying vec4 v_shape;
varying vec4 v_colour;
// The second pass of a glow paints only where its depth equals that of the first.
invariant gl_Position;

void main() {
    // Depth falls as a glow grows stronger, by a measure that is linear across a line.
    float strength = pow(colour.a / 255.0, 1.0 / 3.0) * max(1.0 - length(offset) / shape.x, -0.9);
    float depth = depth_slice.x - depth_slice.y * 0.9 * strength;
    gl_Position = vec4(position * to_clip.xy + to_clip.zw, depth, 1.0);
    v_offset = offset;
    v_shape = shape;
    v_colour = colour / 255.0;
}
