#version 100
attribute vec2 corner;
uniform vec4 to_clip;
uniform vec4 bounds;
varying vec2 v_corner;

void main() {
    gl_Position = vec4((bounds.xy + corner * bounds.zw) * to_clip.xy + to_clip.zw, 0.0, 1.0);
    v_corner = corner;
}
