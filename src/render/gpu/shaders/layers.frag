#version 100
precision highp float;
uniform sampler2D first;
uniform sampler2D second;
uniform vec4 offset;
uniform vec4 weights;
varying vec2 v_corner;

// The formula of `LayerMix`.
void main() {
    vec3 light = texture2D(first, v_corner).rgb * weights.x + texture2D(second, v_corner).rgb * weights.y;
    gl_FragColor = vec4(sqrt(max(light + offset.rgb, 0.0)), 1.0);
}
