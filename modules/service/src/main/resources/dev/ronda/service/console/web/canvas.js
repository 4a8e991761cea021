/** @import {Pixel} from "./geometry.js" */

/** Clears a canvas and sizes it for the screen's density. @param {HTMLCanvasElement} canvas @param {number} width @param {number} height */
export function freshContext(canvas, width, height) {
  const density = Math.min(2, devicePixelRatio);
  const [across, down] = [Math.round(width * density), Math.round(height * density)];
  if (canvas.width !== across || canvas.height !== down) {
    Object.assign(canvas, { width: across, height: down });
    Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
  }
  const context = canvas.getContext("2d");
  if (!context) throw new Error("this browser cannot draw on a canvas");
  context.setTransform(density, 0, 0, density, 0, 0);
  context.clearRect(0, 0, width, height);
  return Object.assign(context, { lineCap: "round", lineJoin: "round", textBaseline: "middle", globalAlpha: 1 });
}

/** Adds a line to the path. @param {CanvasRenderingContext2D} context @param {Pixel[]} pixels */
export function trace(context, pixels) {
  pixels.forEach(([x, y], index) => {
    if (index === 0) context.moveTo(x, y);
    else context.lineTo(x, y);
  });
}

/** @param {CanvasRenderingContext2D} context @param {Pixel[]} pixels @param {string} colour @param {number} width */
export function stroke(context, pixels, colour, width) {
  context.beginPath();
  trace(context, pixels);
  context.strokeStyle = colour;
  context.lineWidth = width;
  context.stroke();
}

/**
 * @param {CanvasRenderingContext2D} context @param {Pixel} centre @param {number} radius
 * @param {string} fill @param {string} [rim]
 */
export function disc(context, [x, y], radius, fill, rim) {
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
  context.fillStyle = fill;
  context.fill();
  if (rim) {
    context.strokeStyle = rim;
    context.lineWidth = 2;
    context.stroke();
  }
}

/** Text with a halo that keeps it readable over lines. @param {CanvasRenderingContext2D} context @param {string} text @param {Pixel} at @param {string} colour @param {string} halo */
export function label(context, text, [x, y], colour, halo) {
  context.strokeStyle = halo;
  context.lineWidth = 3.5;
  context.strokeText(text, x, y);
  context.fillStyle = colour;
  context.fillText(text, x, y);
}

/** @param {string} text @param {number} most */
export function clipped(text, most) {
  const letters = [...text];
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : text;
}
