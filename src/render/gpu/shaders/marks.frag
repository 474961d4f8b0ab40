#version 100
precision highp float;
varying vec2 v_offset;
// The pen's outer radius, half the length of a line, the radius of a ring, and 1 for a soft edge.
varying vec4 v_shape;
varying vec4 v_colour;

// The formulas of `Capsule::coverage`.
void main() {
    vec2 beyond = vec2(max(abs(v_offset.x) - v_shape.y, 0.0), v_offset.y);
    float inside = max(v_shape.x - abs(length(beyond) - v_shape.z), 0.0);
    float soft = inside / v_shape.x;
    float coverage = v_shape.w > 0.5 ? soft * soft * soft : min(inside, 1.0);
    gl_FragColor = vec4(v_colour.rgb, v_colour.a * coverage);
}
