// The WebAssembly program: unpacking it, and calling it. src/web/exports.rs is the other side.

/** @param {string} text */
function fromBase64(text) {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) {
    bytes[index] = binary.charCodeAt(index);
  }
  return bytes;
}

/** What an element holds as gzip in base64. @param {Element} holder */
function unpack(holder) {
  const packed = new Blob([fromBase64(holder.textContent)]);
  return new Response(packed.stream().pipeThrough(new DecompressionStream("gzip")));
}

class Program {
  /** The message that it is reading, and the bytes attached to that. @type {Uint8Array[]} */
  #parts = [];
  #reply = "";
  #panic = "";
  #startedAt = performance.now();
  /** @type {any} */
  #exports;
  /** Draws the letters that the program's own font lacks. */
  #scratch = /** @type {CanvasRenderingContext2D} */ (
    document.createElement("canvas").getContext("2d", { willReadFrequently: true })
  );

  /**
   * @param {WebAssembly.Module} module
   * @param {CanvasRenderingContext2D} context
   */
  async load(module, context) {
    /** @type {Record<string, (...numbers: number[]) => unknown>} */
    const page = {
      read_message: (part, address) => this.#memory(address, this.#parts[part].length).set(this.#parts[part]),
      write_reply: (address, length) => (this.#reply = this.#text(address, length)),
      report_panic: (address, length) => (this.#panic = this.#text(address, length)),
      put_pixels: (address, left, top, width, height) => {
        context.putImageData(new ImageData(this.#memory(address, 4 * width * height), width), left, top);
      },
      measure_text: (address, length) => {
        this.#scratch.font = "100px sans-serif";
        return this.#scratch.measureText(this.#text(address, length)).width / 100;
      },
      draw_text: (address, length, size, x, y, target, width, height) => {
        Object.assign(this.#scratch.canvas, { width, height });
        this.#scratch.font = `${size}px sans-serif`;
        this.#scratch.fillText(this.#text(address, length), x, y);
        const { data } = this.#scratch.getImageData(0, 0, width, height);
        this.#memory(target, width * height).set(data.filter((_, index) => index % 4 === 3));
      },
    };
    this.#exports = (await WebAssembly.instantiate(module, { page })).exports;
  }

  /** @param {Start} start */
  start(start) {
    this.#call("start", start, new Uint8Array(), 0);
  }

  /**
   * @param {Message} message
   * @param {Uint8Array} attachment
   * @param {number} now In milliseconds, as `performance.now()` counts.
   * @returns {Reply}
   */
  send(message, attachment, now) {
    this.#call("handle", message, attachment, Math.max(now - this.#startedAt, 0) / 1000);
    return JSON.parse(this.#reply);
  }

  /**
   * Once this has thrown, the program cannot be used again.
   * @param {string} name
   * @param {Start | Message} message
   * @param {Uint8Array} attachment
   * @param {number} seconds
   */
  #call(name, message, attachment, seconds) {
    // Half of a surrogate pair would be written as an escape that is no letter.
    const json = JSON.stringify(message, (_, value) => (typeof value === "string" ? value.toWellFormed() : value));
    this.#parts = [new TextEncoder().encode(json), attachment];
    try {
      this.#exports[name](this.#parts[0].length, attachment.length, seconds);
    } catch (error) {
      throw this.#panic ? new Error(this.#panic) : error;
    }
  }

  /** @param {number} address @param {number} length */
  #memory(address, length) {
    return new Uint8ClampedArray(/** @type {ArrayBuffer} */ (this.#exports.memory.buffer), address >>> 0, length);
  }

  /** @param {number} address @param {number} length */
  #text(address, length) {
    return new TextDecoder().decode(this.#memory(address, length));
  }
}
