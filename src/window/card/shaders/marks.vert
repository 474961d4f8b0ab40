#version 100
attribute vec2 position;
attribute vec2 offset;
attribute vec4 shape;
attribute vec4 colour;
uniform vec4 to_clip;
varying vec2 v_offset;
varying vec4 v_shape;
varying vec4 v_colour;

void main() {
    // Depth rises with the distance from the middle of the mark, and stays in range.
    float depth = min(0.5 * length(offset) / shape.x, 0.9);
    gl_Position = vec4(position * to_clip.xy + to_clip.zw, depth, 1.0);
    v_offset = offset;
    v_shape = shape;
    v_colour = colour / 255.0;
}
