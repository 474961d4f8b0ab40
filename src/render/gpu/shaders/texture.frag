#version 100
precision highp float;
uniform sampler2D image;
uniform vec4 tint;
varying vec2 v_corner;

void main() {
    gl_FragColor = texture2D(image, v_corner) * tint;
}
